"""Answers the submission of the start form or the edit form."""

from collections.abc import Callable

from slack_bolt import Ack

from bot.rounds.refusal import RefusalError
from bot.slack.listeners.replies import ack_form, in_time
from bot.slack.views.blocks import Content, Json, notice
from bot.slack.views.term_fields import Entries
from bot.slack.workspace import Workspace
from bot.text import say, sentence

_NOT_DONE = say("Something changed while your form was open, so I did nothing with it. Please try again.")


def answer_submission(
    workspace: Workspace, ack: Ack, entries: Entries, work: Callable[[], Json | None], tell: Callable[[Content], object]
) -> None:
    """`work` returns None when it is done, or the form to show again. `tell` is for when the form has closed."""

    def if_late(outcome: Json | RefusalError | None) -> None:
        if outcome is not None:
            tell(notice(sentence(outcome) if isinstance(outcome, RefusalError) else _NOT_DONE))

    outcome = in_time(workspace, work, if_late)
    ack_form(ack, outcome, entries.errors)
