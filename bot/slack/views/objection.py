"""Asking an objector for their reason."""

from typing import Any

import slackblocks as kit

from bot.rounds.approving.votes import REASON_LENGTH
from bot.slack.ids import Form
from bot.slack.views.blocks import Json, modal, paragraph, strong
from bot.text import position as words
from bot.text import say_as
from storage.models import Proposal, Share

FIELD = "reason:text"


def reason_form(proposal: Proposal, share: Share) -> Json:
    field = kit.PlainTextInput(FIELD, multiline=True, max_length=REASON_LENGTH, initial_value=share.reason)
    return modal(
        say_as("title", "Your objection"),
        strong(proposal.round.title),
        kit.InputBlock(str(words.WHY), field, block_id=FIELD, optional=True),
        paragraph(words.who_reads_a_reason(proposal.round)),
        close=say_as("button", "Not now"),
        submit=say_as("button", "Send"),
        callback_id=Form.REASON,
        private_metadata=proposal.key,
    )


def read_reason(values: dict[str, Any]) -> str:
    return values[FIELD][FIELD].get("value") or ""
