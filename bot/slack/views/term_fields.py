"""The fields that the start form and the edit form share, and how to read them when they come back."""

from collections.abc import Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any

import slackblocks as kit

from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.terms import BRIEF_LENGTH, TITLE_LENGTH
from bot.slack.views import phrases
from bot.slack.views.blocks import plain
from bot.split.base import BaseSplitError, parse_base
from bot.split.money import Pot, PotError, as_typed, parse_pot

VALUE = "value"
_APPROVAL = {"all": "Every member", "majority": "More than half of the members"}
_MOST_CHECKS = 6


def block_id(name: str) -> str:
    return f"start:{name}"


def field(name: str, label: str, element: kit.Element, optional_hint: str | None = None) -> kit.Block:
    return kit.InputBlock(label, element, block_id=block_id(name), hint=optional_hint, optional=bool(optional_hint))


def menu(choices: dict[str, str], chosen: str) -> kit.Element:
    options = {value: kit.Option(kit.PlainText(label), value) for value, label in choices.items()}
    return kit.StaticSelectMenu(VALUE, list(options.values()), initial_option=options[chosen])


def checks(doubts: Sequence[str]) -> kit.Block | None:
    """What to look at before submitting."""
    shown = [one_line(doubt, 400) for doubt in doubts[:_MOST_CHECKS]]
    if doubts[_MOST_CHECKS:]:
        shown.append("There was more that I wasn't sure of, so look at each field.")
    return plain(("\n• " if shown[1:] else " ").join(["⚠️ Please check:", *shown])) if shown else None


def title(text: str) -> kit.Block:
    element = kit.PlainTextInput(VALUE, text or None, max_length=TITLE_LENGTH, placeholder="Q4 bonus")
    return field("title", "What is being split?", element)


def pot(value: Pot | None) -> kit.Block:
    element = kit.PlainTextInput(VALUE, as_typed(value) if value else None, placeholder="1000 EUR, or 500 points")
    return field("pot", "How much, in all?", element, "Leave empty to get percentages only.")


def deadline(moment: datetime, label: str = "Answer by") -> kit.Block:
    return field("deadline", label, kit.DateTimePicker(VALUE, int(moment.timestamp())))


def approval(majority_approves: bool) -> kit.Block:
    chosen = "majority" if majority_approves else "all"
    return field("approval", "Who must approve the shares?", menu(_APPROVAL, chosen))


def base(percent: Decimal | None) -> kit.Block:
    element = kit.PlainTextInput(VALUE, phrases.percent(percent) if percent else None, placeholder="30%")
    return field("base", "Split a part equally?", element, "The answers decide the rest.")


def about(brief: str | None) -> kit.Block:
    element = kit.PlainTextInput(VALUE, brief or None, max_length=BRIEF_LENGTH, placeholder="Work on the launch")
    return field("about", "What should members weigh?", element, "They see this beside the questions.")


class Entries:
    """What a submitted form holds. A field that it did not show reads as empty."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    def text(self, name: str) -> str:
        return str(self._state(name).get("value") or "").strip()

    def choice(self, name: str) -> str | None:
        option = self._state(name).get("selected_option")
        return str(option["value"]) if option else None

    def people(self, name: str) -> tuple[str, ...]:
        ticked = [option["value"] for option in self._state(name).get("selected_options") or ()]
        return tuple(self._state(name).get("selected_users") or ticked)

    def deadline(self) -> datetime:
        return datetime.fromtimestamp(self._state("deadline").get("selected_date_time") or 0, UTC)

    def pot(self) -> Pot | None:
        try:
            return parse_pot(self.text("pot")) if self.text("pot") else None
        except PotError as error:
            raise RefusalError(str(error), "pot") from error

    def base(self) -> Decimal | None:
        try:
            return parse_base(self.text("base") or "0") or None
        except BaseSplitError as error:
            raise RefusalError(str(error), "base") from error

    def errors(self, refusal: RefusalError) -> dict[str, str]:
        """On the field that the refusal is about, if the form shows that."""
        name = refusal.topic if refusal.topic and self._state(refusal.topic) else "title"
        return {block_id(name): str(refusal)}

    def _state(self, name: str) -> dict[str, Any]:
        return dict(next(iter(self._values.get(block_id(name), {}).values()), {}))
