"""Asking an objector for their reason."""

from typing import Any

import slackblocks as kit

from bot.rounds.approving.objections import REASON_LENGTH
from bot.slack.ids import Action, Form
from bot.slack.views.blocks import Content, Json, button, buttons, mention, message, modal, paragraph, strong
from storage.models import Proposal, Share

FIELD = "reason:text"


def request_for_reason(proposal: Proposal) -> Content:
    round_ = proposal.round
    return message(
        f"{round_.title}: would you like to say why you object?",
        strong(round_.title),
        paragraph("Your objection is noted. Would you like to say why? You don't have to.", _where_it_shows(proposal)),
        buttons(button("Give a reason", Action.REASON, proposal.key)),
    )


def reason_form(proposal: Proposal, share: Share) -> Json:
    field = kit.PlainTextInput(FIELD, multiline=True, max_length=REASON_LENGTH, initial_value=share.reason)
    return modal(
        "Your objection",
        strong(proposal.round.title),
        kit.InputBlock("What seems wrong, or what would you accept?", field, block_id=FIELD, optional=True),
        paragraph(_where_it_shows(proposal)),
        close="Not now",
        submit="Send",
        callback_id=Form.REASON,
        private_metadata=proposal.key,
    )


def read_reason(values: dict[str, Any]) -> str:
    return values[FIELD][FIELD].get("value") or ""


def _where_it_shows(proposal: Proposal) -> str:
    return (
        f"A reason goes, with your name, to the round's organiser, now {mention(proposal.round.organiser)}. "
        "It is not posted in the channel."
    )
