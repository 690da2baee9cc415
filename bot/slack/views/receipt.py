"""What a member sees after submitting: the split that their own answers imply, and their worst contradiction."""

from functools import lru_cache

import slackblocks as kit

from bot.rounds.collecting.counting import Contradiction, worst_contradiction
from bot.rounds.collecting.forms import Receipt
from bot.slack.ids import Action, Form
from bot.slack.views.blocks import Json, button, buttons, footnote, modal, paragraph
from bot.text import Percent, Reader, answering, current_reader, joined
from bot.text.answering import ImpliedSplit

TITLE = answering.RECEIPT_TITLE
_BAR_WIDTH = 12


def thanks() -> Json:
    return modal(TITLE, paragraph(answering.THANKS), close=answering.DONE)


def receipt_view(receipt: Receipt) -> Json:
    splits, found = answering.implied_splits(receipt), worst_contradiction(receipt.answers)
    introduction = str(answering.introduction(splits, receipt))
    if found:
        frame = _frame(receipt, introduction, found)
    else:
        frame = _usual_frame(receipt.round_key, receipt.can_change, introduction, current_reader())
    opening, *rest = frame["blocks"]
    return frame | {"blocks": [opening, *map(_bars, splits), *rest]}


@lru_cache(maxsize=256)  # drawing it takes longer than the mathematics, and a whole team may be waiting
def _usual_frame(round_key: str, can_change: bool, introduction: str, reader: Reader) -> Json:
    return _frame(Receipt(round_key, "", {}, {}, can_change), introduction, None)


def _frame(receipt: Receipt, introduction: str, found: Contradiction | None) -> Json:
    key = receipt.round_key
    warning: list[kit.Block] = []
    ways = [button(answering.CORRECT, Action.TYPE_NUMBERS, key)]
    if found:
        warning = list(map(paragraph, answering.contradiction(found, receipt)))
        ways.insert(0, button(answering.CHANGE_THAT, Action.ANSWER, f"{key} {found.question}"))
    return modal(
        TITLE,
        paragraph(answering.THANKS, introduction),
        *warning,
        buttons(*ways) if receipt.can_change else None,
        footnote(answering.what_next(receipt)),
        close=answering.DONE,
        callback_id=Form.RECEIPT,
        private_metadata=key,
        notify_on_close=receipt.mending_until is not None,
    )


@lru_cache(maxsize=4096)
def _written(percent: Percent, reader: Reader) -> str:
    return str(joined(percent))


def _bars(split: ImpliedSplit) -> Json:
    rows, largest = [split.criterion] if split.criterion else [], split.rows[0][1].value
    for name, percent in split.rows:
        bar = "█" * max(1, round(_BAR_WIDTH * percent.value / largest))
        rows.append(f"{_written(percent, current_reader()):>6} {bar:{_BAR_WIDTH}} {name}")
    preformatted = {"type": "rich_text_preformatted", "elements": [{"type": "text", "text": "\n".join(rows)}]}
    return {"type": "rich_text", "elements": [preformatted]}
