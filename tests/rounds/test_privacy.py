"""The claims of docs/privacy.md, in its order."""

import json
import logging

import pytest

from bot.slack.scopes import SCOPES
from tests.support.faults import failing
from tests.support.team import TRUTH, running_team

# The two differ in every answer. Only the order in which people submit is the same.
ONE, ANOTHER = TRUTH, {"Alder": 1, "Birch": 3, "Cedar": 9, "Elm": 2}


def seen_by(team, name):
    """All that Slack shows this person, and all that they can ask for."""
    replies = [team.say(command, by=name) for command in ("status", "history", "export")]
    channel = map(team.read, team.workspace.messages(team.channel))
    return [*channel, *team.thread, *team.dms(name), *replies, team.read(team.home(name))]


@pytest.mark.parametrize("ending", ["status", "close", "cancel"])
def test_before_a_table_nothing_that_others_see_depends_on_a_members_answers(ending):
    views = []
    for opinion in (ONE, ANOTHER):
        with running_team() as team:
            team.hire("Fir", is_admin=True, in_channel=False)
            team.start()
            team.answer("Birch", opinion=opinion)
            team.say(ending)
            views.append([seen_by(team, name) for name in ("Alder", "Cedar", "Fir")] + team.records)
    assert views[0] == views[1]


def test_only_the_organiser_sees_who_has_yet_to_answer_or_whose_dm_was_refused(team):
    team.workspace.fault = failing("chat.postMessage", "cannot_dm_bot", when=lambda a: a["channel"] == team.ids["Elm"])
    team.start()
    team.hire("Fir", is_admin=True)
    team.answer("Alder", "Birch", "Cedar")
    team.say("remind")
    assert all(words in team.say("status") for words in ("Waiting for @Elm", "couldn't send a DM to @Elm"))
    for name in ("Birch", "Fir"):
        assert "@Elm" not in "".join(seen_by(team, name))


def test_the_flag_on_few_witnesses_does_not_show_who_answered(make_team):
    team = make_team(*TRUTH, "Fir")
    team.start()
    team.answer("Birch", "Cedar", "Fir")
    team.say("close")
    assert "Fewer than three colleagues judged some members" in team.read(team.table)


def test_the_list_of_refused_dms_stays_out_of_the_channel_when_the_organisers_is_refused_too(team):
    refused = {team.ids["Alder"], team.ids["Elm"]}
    team.workspace.fault = failing("chat.postMessage", "cannot_dm_bot", when=lambda a: a["channel"] in refused)
    team.start()
    assert "can't send you a DM" in team.thread[-1]
    assert "@Elm" not in "".join(seen_by(team, "Birch"))


def test_a_form_shows_only_its_readers_own_answers(team):
    team.start()
    team.answer("Birch")
    team["Cedar"].click(team.invitation("Birch"), "")
    assert "initial_option" not in json.dumps(team.workspace.modal(team.ids["Cedar"]))
    team.open_form("Birch")
    assert "initial_option" in json.dumps(team.workspace.modal(team.ids["Birch"]))


def test_the_bot_has_no_scope_to_read_a_conversation():
    assert SCOPES
    assert not [scope for scope in SCOPES if scope.endswith(":history")]


@pytest.mark.parametrize(
    ("size", "promise"),
    [
        (2, "can work out the other's answer"),
        (3, "lets the others estimate"),
        (4, "If fewer than four answer"),
    ],
)
def test_the_invitation_says_where_the_table_gives_answers_away(make_team, size, promise):
    team = make_team(*list(TRUTH)[:size])
    team.start()
    invitation = team.read(team.invitation("Birch"))
    assert promise in invitation
    assert ("Not even the organiser sees" in invitation) == (size > 3)


def test_no_export_log_or_metric_holds_an_answer_a_reason_or_a_token(team, caplog):
    caplog.set_level(logging.DEBUG, logger="bot")
    team.propose()
    team.react("Elm", emoji="x")
    team["Elm"].click(team.workspace.messages(team.ids["Elm"])[-1], "Give a reason")
    team["Elm"].submit({"reason:text": "Too little"})
    team.settle()
    record, metrics = json.dumps(team.records), team.http("/metrics")[1]
    secrets = [*team.ballot("Birch"), "Too little", team.workspace.bot_token]
    assert not [secret for secret in secrets if secret in record + caplog.text + metrics]
    assert not [words for words in ("Q4", "Birch", team.ids["Birch"], team.channel) if words in metrics]
