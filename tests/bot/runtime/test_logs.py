import logging

import pytest

from bot.runtime.logs import DiscreetFormatter
from bot.sandbox.errors import DeliveryError
from bot.slack.views import ballot_form
from bot.slack.workspace import Workspace
from tests.support.team import running_team


def test_a_round_with_faults_logs_no_answer_and_no_token(caplog, monkeypatch):
    caplog.set_level(logging.DEBUG)
    caplog.handler.setFormatter(DiscreetFormatter())
    with running_team() as team:
        secrets = [team.workspace.bot_token, team.workspace.signing_secret]

        def fail(*arguments):
            raise ValueError(arguments, secrets)

        team.start()
        submission = team.submission("Alder")
        monkeypatch.setattr(Workspace, "lock_round", fail)
        team.harness.deliver(submission)
        monkeypatch.setattr(ballot_form, "read_answers", fail)
        with pytest.raises(DeliveryError):
            team.harness.deliver(submission)
        monkeypatch.undo()
        team.answer()
        questions = list(team.ballot("Alder"))

    assert caplog.text.count("  ValueError\n") >= 2
    assert [text for text in [*secrets, *questions, "as much", "first:", "second:"] if text in caplog.text] == []


def test_a_token_is_masked_even_in_the_bots_own_line():
    record = logging.LogRecord("bot.runtime.service", logging.ERROR, "", 0, "Refused %s", ("xapp-1-A1-secret",), None)
    assert DiscreetFormatter().format(record).endswith("Refused [token]")
