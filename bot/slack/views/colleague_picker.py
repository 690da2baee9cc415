"""Asking whom a member worked with: the form's first page in a large round, and the DMs that ask for more."""

from collections.abc import Sequence
from typing import Any

import slackblocks as kit

from bot.rounds.collecting.colleagues import FEWEST, MOST, Picker
from bot.slack.ids import Action, Form
from bot.slack.views import ballot_form
from bot.slack.views.blocks import (
    Content,
    Json,
    button,
    buttons,
    footnote,
    mentions,
    message,
    modal,
    paragraph,
    strong,
    when,
)
from storage.models import Round

FIELD = "colleagues:picked"
_MENU = "colleagues"
_PRIVATE = "No one in Slack is shown whom you pick."


def picker_page(picker: Picker) -> Json:
    menu = kit.UserMultiSelectMenu(_MENU, initial_users=picker.picked or None, placeholder="Pick colleagues")
    hint = f"Pick {FEWEST} to {MOST}. If you leave this empty, I pick for you."
    return modal(
        ballot_form.TITLE,
        strong(picker.title),
        ballot_form.brief(picker.brief),
        paragraph(
            f"This round has {picker.team_size} members, so you compare only those whose work you know.",
            "Include a few from outside your usual group: that is how the groups are set against each other.",
        ),
        kit.InputBlock("Whom did you work with?", menu, block_id=FIELD, hint=hint, optional=True),
        paragraph("These are the people you picked last time.") if picker.from_last_round else None,
        paragraph(_more_wanted(picker.suggested)) if picker.suggested else None,
        footnote(
            _PRIVATE,
            "Your answers about those who stay on the list are kept."
            if picker.has_answers
            else "You can change the list later.",
        ),
        submit="Next",
        callback_id=Form.COLLEAGUES,
        private_metadata=picker.round_key,
    )


def read_picked(values: dict[str, Any]) -> list[str]:
    return list(values[FIELD][_MENU].get("selected_users") or ())


def not_members(names: Sequence[str]) -> str:
    return f"Not in this round: {', '.join(names)}. Take them off the list, or ask the organiser to add them."


def witness_request(round_: Round, suggested: Sequence[str]) -> Content:
    return message(
        f"{round_.title}: did you work with any of these colleagues?",
        strong(round_.title),
        paragraph(
            _more_wanted(suggested),
            f"Anyone else from outside your usual group helps too. You have until {when(round_.deadline)}.",
        ),
        buttons(button("Add colleagues", Action.ANSWER, round_.key, primary=True)),
        footnote(
            "Your answers stand, and you get only the new questions. If you know none of them, do nothing.", _PRIVATE
        ),
    )


def link_missing(round_: Round) -> Content:
    return message(
        f"{round_.title} needs a few more answers",
        strong(round_.title),
        paragraph(
            "Everyone has answered, but no colleague has compared some of the members with the rest.",
            "I have asked the team for that, and will count as soon as it comes,",
            f"or else {when(round_.deadline)}.",
            "You can count now with `/peershare close`, but the round may then stall.",
        ),
    )


def _more_wanted(suggested: Sequence[str]) -> str:
    return f"More opinions are needed on {mentions(suggested)}. Please add any whose work you know."
