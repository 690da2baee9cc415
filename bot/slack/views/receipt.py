"""What a member sees after submitting: the split that their own answers imply, and their worst contradiction."""

import slackblocks as kit

from bot.rounds.collecting.counting import worst_contradiction
from bot.rounds.collecting.forms import Receipt
from bot.slack.ids import Action, Form
from bot.slack.views.blocks import Json, button, buttons, footnote, modal, paragraph
from bot.text import answering, joined
from bot.text.answering import ImpliedSplit

TITLE = answering.RECEIPT_TITLE
_BAR_WIDTH = 12


def thanks() -> Json:
    return modal(TITLE, paragraph(answering.THANKS), close=answering.DONE)


def receipt_view(receipt: Receipt) -> Json:
    splits, key = answering.implied_splits(receipt), receipt.round_key
    warning: list[kit.Block] = []
    ways = [button(answering.CORRECT, Action.TYPE_NUMBERS, key)]
    if found := worst_contradiction(receipt.answers):
        warning = list(map(paragraph, answering.contradiction(found, receipt)))
        ways.insert(0, button(answering.CHANGE_THAT, Action.ANSWER, f"{key} {found.question}"))
    view = modal(
        TITLE,
        paragraph(answering.THANKS, answering.introduction(splits, receipt)),
        *warning,
        buttons(*ways) if receipt.can_change else None,
        footnote(answering.what_next(receipt)),
        close=answering.DONE,
        callback_id=Form.RECEIPT,
        private_metadata=key,
        notify_on_close=receipt.mending_until is not None,
    )
    view["blocks"][1:1] = map(_bars, splits)
    return view


def _bars(split: ImpliedSplit) -> Json:
    rows, largest = [split.criterion] if split.criterion else [], split.rows[0][1].value
    for name, percent in split.rows:
        bar = "█" * max(1, round(_BAR_WIDTH * percent.value / largest))
        rows.append(f"{joined(percent)!s:>6} {bar:{_BAR_WIDTH}} {name}")
    preformatted = {"type": "rich_text_preformatted", "elements": [{"type": "text", "text": "\n".join(rows)}]}
    return {"type": "rich_text", "elements": [preformatted]}
