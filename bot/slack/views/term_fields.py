"""The fields that the start form and the edit form share, and how to read them when they come back.

A field that is out of sight is at its default, or as the chosen starting point says. So nothing unseen shapes a round.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import slackblocks as kit

from bot.rounds.options import OPTIONS, STARTING_POINTS
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.terms import Person, Terms
from bot.slack.ids import Action
from bot.slack.views.blocks import Json, button, modal, plain
from bot.text import Mention, Text, joined, say, say_as, sentence
from bot.text.terms import WORDINGS

VALUE = "value"
DEFAULTS = {name: option.write(Terms("", datetime.fromtimestamp(0, UTC))) for name, option in OPTIONS.items()}
_ONLY_TYPED = ("mpdam", "aaip", "gaip")
_MOST_CHECKS = 6
_MOST_OPTIONS = 100
_LONGEST_TEXT = 3000
WRITTEN_ADDRESS = "Larch Wood <larch@example.org>"  # as a value, or Slack would take the brackets for a link
OUTSIDE_SLACK = say("People outside Slack")
_PREFILLS = {
    "value": "initial_value",
    "selected_option": "initial_option",
    "selected_options": "initial_options",
    "selected_users": "initial_users",
    "selected_date_time": "initial_date_time",
}


def block_id(name: str) -> str:
    return f"start:{'about' if name == 'brief' else name}"


def field(name: str, label: Text, element: kit.Element, optional_hint: Text | None = None) -> kit.Block:
    hint = str(optional_hint) if optional_hint else None
    return kit.InputBlock(str(label), element, block_id=block_id(name), hint=hint, optional=bool(hint))


def term(name: str, text: str) -> kit.Block:
    wording = WORDINGS[name]
    element: kit.Element
    if wording.choices:
        offered = [choice for choice in wording.choices if choice == text or choice not in _ONLY_TYPED]
        options = {choice: kit.Option(kit.PlainText(str(wording.choices[choice])), choice) for choice in offered}
        element = kit.StaticSelectMenu(VALUE, list(options.values()), initial_option=options[text])
    else:
        example = str(wording.example) if wording.example else None
        element = kit.PlainTextInput(VALUE, text or None, max_length=OPTIONS[name].longest, placeholder=example)
    return field(name, wording.label, element, wording.hint)


def deadline(moment: datetime, *, to_approve: bool = False) -> kit.Block:
    label = say("Approve by") if to_approve else say("Answer by")
    return field("deadline", label, kit.DateTimePicker(VALUE, int(moment.timestamp())))


def people(users: Sequence[str]) -> kit.Element:
    return kit.UserMultiSelectMenu(VALUE, initial_users=list(users) or None, placeholder=str(say("Choose people")))


def left_out(users: Sequence[str] = (), hint: Text | None = None) -> kit.Block:
    return field("except", say("Leave out"), people(users), hint or say("You can leave yourself out."))


def addressed(people: Sequence[Person] = ()) -> kit.Block:
    written = "\n".join(f"{person.name} <{person.address}>" for person in people)
    if len(written) > _LONGEST_TEXT:
        raise RefusalError(say("That command is too long for me to confirm. Do it in parts."))
    hint = say("One on each line, as {example}. Each gets a personal link by mail.", example=WRITTEN_ADDRESS)
    return field("addresses", OUTSIDE_SLACK, kit.PlainTextInput(VALUE, written or None, multiline=True), hint)


def outside_slack(names: Mapping[str, str], chosen: Collection[str] = ()) -> kit.Block | None:
    """Those of these members whom Slack's own menu of people lacks."""
    outside = [user for user in names if not Mention(user).in_slack][:_MOST_OPTIONS]
    options = [kit.Option(kit.PlainText(names[user]), user) for user in outside]
    if not options:
        return None
    initial = [option for option in options if option.value in chosen] or None
    menu = kit.StaticMultiSelectMenu(VALUE, options, initial, placeholder=str(say("Pick")))  # type: ignore[arg-type]
    return kit.InputBlock(str(OUTSIDE_SLACK), menu, block_id=block_id("outside"), optional=True)


def checks(doubts: Iterable[Text]) -> kit.Block | None:
    """What to look at before submitting."""
    shown = [one_line(doubt, 400) for doubt in dict.fromkeys(map(str, doubts))]
    if shown[_MOST_CHECKS:]:
        shown[_MOST_CHECKS:] = [str(say("There was more that I wasn't sure of, so look at each field."))]
    return plain(joined(say("⚠️ Please check:"), *shown, by="\n• " if shown[1:] else " ")) if shown else None


def more_options(hidden: Sequence[str]) -> kit.Block | None:
    if not hidden:
        return None
    more = button(say_as("button", "More options"), Action.MORE_OPTIONS, " ".join(hidden))
    return kit.ActionsBlock([more], block_id=block_id("more"))


def with_more_options(view: Json, hidden: str) -> Json:
    """The form as it was filled in, with the hidden fields in place of their button and the starting points."""
    entries = Entries(view["state"]["values"])
    names = ["except", *OPTIONS] if hidden == "more" else hidden.split()  # as an earlier release drew the button
    texts = DEFAULTS | entries.texts()
    of_people: dict[str, Callable[[], kit.Block]] = {"except": left_out, "addresses": addressed}
    further = [of_people[n]() if n in of_people else term(n, texts[n]) for n in names if not entries.shows(n)]
    blocks: list[Json] = []
    for block in view["blocks"]:
        if block.get("block_id") == block_id("more"):
            blocks += modal(say("Peershare"), *further, submit=say("Peershare"))["blocks"]
        elif block.get("block_id") != block_id("kind"):
            blocks.append(entries.as_filled_in(block) if block["type"] == "input" else block)
    kept = {key: view[key] for key in ("type", "title", "submit", "close", "callback_id", "private_metadata")}
    return kept | {"blocks": blocks}


class Entries:
    """What a submitted form holds. A field that it did not show reads as empty."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._states: Json = {block: next(iter(inputs.values()), {}) for block, inputs in values.items()}

    def shows(self, name: str) -> bool:
        return block_id(name) in self._states

    def texts(self) -> dict[str, str]:
        """The terms that it shows, and those that its starting point sets."""
        texts = STARTING_POINTS.get(self._text("kind"), {}) | {n: self._text(n) for n in OPTIONS if self.shows(n)}
        return texts | {"repeat": "off"} if texts.get("repeat") == "never" else texts  # from an earlier release

    def people(self, name: str) -> tuple[str, ...]:
        ticked = [option["value"] for option in self._state(name).get("selected_options") or ()]
        return tuple(self._state(name).get("selected_users") or ticked)

    def addresses(self) -> str:
        return self._text("addresses")

    def deadline(self) -> datetime:
        return datetime.fromtimestamp(self._state("deadline").get("selected_date_time") or 0, UTC)

    def errors(self, refusal: RefusalError) -> dict[str, str]:
        """On the field that the refusal is about, if the form shows that."""
        is_preset = refusal.topic in STARTING_POINTS.get(self._text("kind"), {})
        name = refusal.topic if refusal.topic and self.shows(refusal.topic) else "kind" if is_preset else "title"
        return {block_id(name): str(sentence(refusal))}

    def as_filled_in(self, block: Json) -> Json:
        state = self._states.get(block["block_id"], {})
        element = {key: value for key, value in block["element"].items() if key not in _PREFILLS.values()}
        return block | {"element": element | {_PREFILLS[key]: state[key] for key in _PREFILLS if state.get(key)}}

    def _text(self, name: str) -> str:
        state = self._state(name)
        return str((state.get("selected_option") or state).get("value") or "").strip()

    def _state(self, name: str) -> dict[str, Any]:
        return dict(self._states.get(block_id(name), {}))
