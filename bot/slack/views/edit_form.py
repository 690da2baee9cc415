"""The form that corrects a round, and how to read it when it comes back."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, cast

from pydantic import BaseModel, Field

from bot.rounds.lifecycle import table_id
from bot.rounds.steering.editing import Changes, present_terms
from bot.slack.ids import Form
from bot.slack.views import phrases
from bot.slack.views import term_fields as fields
from bot.slack.views.blocks import Json, footnote, modal
from bot.slack.views.term_fields import Entries
from bot.split.money import Pot, as_typed
from storage.models import Round

TITLE = "Edit the round"


class EditStamp(BaseModel):
    """How the round stood when the form was drawn. Only a field that differs from this was changed in the form."""

    round_id: str = Field(coerce_numbers_to_str=True)  # its key, which an earlier release wrote as a number
    table: int
    terms: dict[str, str]
    drawing: int = 0
    confirmed: bool = False  # the form has put a ConfirmationError's question

    def differences(self, terms: Changes) -> Changes:
        return cast(Changes, {name: value for name, value in terms.items() if _as_shown(value) != self.terms[name]})


def stamp_of(round_: Round) -> EditStamp:
    terms = {name: _as_shown(value) for name, value in present_terms(round_).items()}
    return EditStamp(round_id=round_.key, table=table_id(round_), terms=terms)


def edit_form(
    round_: Round, wanted: Changes, doubts: Sequence[str], *, after: EditStamp | None = None, confirmed: bool = False
) -> Json:
    """`after` is the stamp of the form that this one replaces."""
    terms, stamp = present_terms(round_) | wanted, stamp_of(round_)
    stamp.drawing, stamp.confirmed = after.drawing + 1 if after else 0, confirmed
    form = modal(
        TITLE,
        fields.checks(doubts),
        fields.title(terms["title"]),
        fields.pot(terms["pot"]),
        fields.deadline(terms["deadline"], "Approve by" if round_.proposal else "Answer by"),
        fields.about(terms["brief"]),
        fields.base(terms["base"]),
        fields.approval(terms["majority_approves"]),
        footnote(
            f"Round {round_.id} in {phrases.channel(round_)}. No answer is lost, and its thread shows each change.",
            "A new pot or equal part gives a new table, which is approved afresh." if round_.proposal else None,
        ),
        submit="Save",
        close="Cancel",
        callback_id=Form.EDIT,
        private_metadata=stamp.model_dump_json(),
    )
    # Slack keeps what an input holds while its ids stay the same, and a stale value would then read as a change.
    for block in form["blocks"]:
        if block["type"] == "input" and stamp.drawing:
            block["element"]["action_id"] += str(stamp.drawing)
    return form


def read_terms(entries: Entries) -> Changes:
    return Changes(
        title=entries.text("title"),
        pot=entries.pot(),
        deadline=entries.deadline(),
        majority_approves=entries.choice("approval") == "majority",
        base=entries.base(),
        brief=entries.text("about") or None,
    )


def _as_shown(value: Any) -> str:
    match value:
        case Pot():
            return as_typed(value)
        case datetime():
            return str(int(value.timestamp()) // 60)  # Slack's picker has no seconds
        case Decimal():
            return phrases.percent(value)
    return str(value or "")
