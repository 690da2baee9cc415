"""The form that corrects a round or the next of its series, and how to read it when it comes back."""

from collections.abc import Sequence
from dataclasses import replace

from pydantic import BaseModel, Field, field_validator

from bot.rounds.lifecycle import table_id
from bot.rounds.options import OPTIONS, Changes
from bot.rounds.steering.editing import editable
from bot.rounds.terms import Terms
from bot.slack.ids import Form
from bot.slack.views import term_fields as fields
from bot.slack.views.blocks import Json, footnote, modal
from bot.text import Text, say, say_as
from bot.text.rounds import channel
from storage.models import Round

_ALWAYS_SHOWN = ("brief", "base", "approval")


class EditStamp(BaseModel):
    """How the round stood when the form was drawn. Only a field that differs from this was changed in the form."""

    round_id: str = Field(coerce_numbers_to_str=True)  # its key, which an earlier release wrote as a number
    table: int
    terms: dict[str, str]
    drawing: int = 0
    confirmed: bool = False  # the form has put a ConfirmationError's question
    is_next: bool = False  # it is about the next round of the series

    @field_validator("terms")
    @classmethod
    def _from_an_earlier_release(cls, terms: dict[str, str]) -> dict[str, str]:
        return {"approval": "majority" if terms.get("majority_approves") else "all"} | terms

    def differences(self, terms: Terms) -> Changes:
        return {n: getattr(terms, n) for n, text in as_shown(terms).items() if text != self.terms.get(n, text)}


def as_shown(terms: Terms) -> dict[str, str]:
    minute = str(int(terms.deadline.timestamp()) // 60)  # Slack's picker has no seconds
    return {name: option.write(terms) for name, option in OPTIONS.items()} | {"deadline": minute}


def edit_form(
    round_: Round,
    present: Terms,
    wanted: Changes,
    doubts: Sequence[Text],
    *,
    is_next: bool,
    drawing: int = 0,
    confirmed: bool = False,
) -> Json:
    stamp = EditStamp(
        round_id=round_.key,
        table=table_id(round_),
        terms=as_shown(present),
        drawing=drawing,
        confirmed=confirmed,
        is_next=is_next,
    )
    texts = as_shown(terms := replace(present, **wanted))
    offered = (*editable(round_), *wanted)  # what was typed is shown, even if saving it will be refused
    further = [name for name in OPTIONS if name not in ("title", "pot") and (is_next or name in offered)]
    shown = [name for name in further if name in (*_ALWAYS_SHOWN, *wanted) or texts[name] != fields.DEFAULTS[name]]
    has_table = round_.proposal is not None and not is_next
    form = modal(
        say("Edit the next round") if is_next else say("Edit the round"),
        fields.checks(doubts),
        fields.term("title", texts["title"]),
        fields.term("pot", texts["pot"]),
        fields.deadline(terms.deadline, to_approve=has_table),
        *(fields.term(name, texts[name]) for name in shown),
        fields.more_options([name for name in further if name not in shown]),
        footnote(
            say("Round {number} in {channel}.", number=str(round_.id), channel=channel(round_)),
            say("This changes the rounds after it.") if is_next else say("No answer is lost."),
            say("A change to the title, the pot or a share gives a new table to approve.") if has_table else None,
        ),
        submit=say_as("button", "Save"),
        close=say_as("button", "Cancel"),
        callback_id=Form.EDIT,
        private_metadata=stamp.model_dump_json(),
    )
    # Slack keeps what an input holds while its ids stay the same, and a stale value would then read as a change.
    for block in form["blocks"]:
        if block["type"] == "input" and stamp.drawing:
            block["element"]["action_id"] += str(stamp.drawing)
    return form
