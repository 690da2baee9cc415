"""Each term as text, and until when it can be edited. The command, the forms and a series all go by this table."""

import re
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from decimal import Decimal
from enum import Enum, auto
from functools import partial
from typing import Any

from aggregation import METHODS
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.terms import BRIEF_LENGTH, LANGUAGES, TITLE_LENGTH, Terms
from bot.split.money import Pot, PotError, as_typed, parse_pot
from bot.split.reading import parse_base, parse_limit
from bot.split.unicode_forms import ascii_digits, plain_forms
from storage.values import Approval, Criteria, Criterion, Portion

Changes = dict[str, Any]
"""Some of the terms, by their names in `Terms`."""

FEWEST_CRITERIA, MOST_CRITERIA = 2, 4
CRITERION_LENGTH = 30
_WEIGHT = r"(?P<weight>-?\d{1,6}(?:\.\d{1,3})?) ?(?P<percent>%)?"
_WEIGHTED = (rf"(?P<name>.*?)(?:^|[ :=(]+){_WEIGHT}\)?", rf"{_WEIGHT} (?P<name>.+)")


class WhyOption(Enum):
    NOT_A_CHOICE = auto()
    NUMBER_OF_CRITERIA = auto()
    CRITERION_NAMES = auto()
    CRITERION_WEIGHTS = auto()
    WEIGHTS_MISS_100 = auto()


class Editable(Enum):
    ALWAYS = auto()
    UNTIL_A_BALLOT = auto()  # it decides which questions are asked


@dataclass(frozen=True)
class Option:
    name: str  # in `Terms`
    word: str  # in a command
    parse: Callable[[str, Pot | None], Any] = lambda text, _: text
    format: Callable[[Any, Pot | None], str] = lambda value, _: str(value)
    choices: Mapping[str, object] = field(default_factory=dict)  # in place of those two
    longest: int | None = None  # of free text
    editable: Editable = Editable.ALWAYS
    moves_shares: bool = False

    def read(self, text: str, pot: Pot | None = None) -> Any:
        """Empty text is the default."""
        if not (text := one_line(text, self.longest or 400)):
            return getattr(Terms, self.name, "")
        if self.choices and text not in self.choices:
            typed = one_line(f"{self.word}:{text}", 60)
            raise RefusalError(WhyOption.NOT_A_CHOICE, self.name, typed=typed, choices=", ".join(self.choices))
        try:
            return self.choices[text] if self.choices else self.parse(text, pot)
        except PotError as error:
            raise RefusalError(error, self.name) from error

    def write(self, terms: Terms) -> str:
        """Text that `read` takes back."""
        value = getattr(terms, self.name)
        if self.choices:
            return next(text for text, choice in self.choices.items() if choice == value)
        return self.format(value, terms.pot) if value else ""


def read_options(texts: Mapping[str, str], pot: Pot | None = None) -> Changes:
    """Both are by the names in `Terms`. A limit is part of the pot among these texts, or else of `pot`."""
    pot = OPTIONS["pot"].read(texts["pot"]) if "pot" in texts else pot
    return {name: option.read(texts[name], pot) for name, option in OPTIONS.items() if name in texts}


def tidied(changes: Changes) -> Changes:
    """With free text on one line and no longer than it may be, and no base of zero."""
    texts = {n: OPTIONS[n].read(changes[n] or "") for n in changes if n in OPTIONS and OPTIONS[n].longest}
    return changes | texts | ({"base": None} if changes.get("base") == 0 else {})


def as_json(value: object) -> Any:
    """A term, as the audit log and the export hold it."""
    match value:
        case Pot():
            return {"amount": format(value.amount, "f"), "currency": value.currency}
        case Portion() | Criterion():
            return {name: as_json(part) for name, part in asdict(value).items()}
        case tuple():
            return list(map(as_json, value))
        case Decimal():
            return format(value.normalize(), "f")
        case datetime():
            return value.astimezone(UTC).isoformat()
    return value


def _parse_criteria(text: str, _: Pot | None) -> Criteria:
    parts = [part.strip() for part in re.split("[,;、]", ascii_digits(plain_forms(text))) if part.strip()]
    if not FEWEST_CRITERIA <= len(parts) <= MOST_CRITERIA:
        raise RefusalError(WhyOption.NUMBER_OF_CRITERIA, "criteria", least=FEWEST_CRITERIA, most=MOST_CRITERIA)
    weighted = [found for part in parts if (found := _weighted(part))]
    if weighted and (len(weighted) < len(parts) or any(float(found["weight"]) <= 0 for found in weighted)):
        raise RefusalError(WhyOption.CRITERION_WEIGHTS, "criteria")
    total = sum(Decimal(found["weight"]) for found in weighted)
    if any(found["percent"] for found in weighted) and not 99 <= total <= 100:  # three times 33% will do
        raise RefusalError(WhyOption.WEIGHTS_MISS_100, "criteria", total=total)
    criteria = [Criterion(found["name"], float(found["weight"])) for found in weighted] or list(map(Criterion, parts))
    names = {criterion.name.casefold() for criterion in criteria if 0 < len(criterion.name) <= CRITERION_LENGTH}
    if len(names) < len(criteria):
        raise RefusalError(WhyOption.CRITERION_NAMES, "criteria", most=CRITERION_LENGTH)
    return tuple(criteria)


def _weighted(text: str) -> re.Match[str] | None:
    return next(filter(None, (re.fullmatch(pattern, text) for pattern in _WEIGHTED)), None)


def _format_criteria(criteria: Criteria, _: Pot | None) -> str:
    if all(each.weight == 1 and not _weighted(each.name) for each in criteria):
        return ", ".join(each.name for each in criteria)
    return ", ".join(f"{each.name} {each.weight:.9g}" for each in criteria)


def _format_percent(percent: Decimal, _: Pot | None) -> str:
    return f"{percent.normalize():f}%"


def _format_limit(limit: Portion, pot: Pot | None) -> str:
    if limit.amount is None:
        return _format_percent(limit.percent or Decimal(), pot)
    text = as_typed(Pot(limit.amount, pot.currency if pot else None))
    return text if (pot and pot.currency) or limit.amount >= 100 else f"amount:{text}"


def _limit(name: str) -> Option:
    return Option(name, name, partial(parse_limit, what=name), _format_limit, moves_shares=True)


_EARLY = Editable.UNTIL_A_BALLOT
_REPEATS = ("weekly", "2w", "monthly", "quarterly")
OPTIONS = {  # in the order of the forms
    option.name: option
    for option in (
        Option("title", "title", longest=TITLE_LENGTH),
        Option("pot", "pot", lambda text, _: parse_pot(text), lambda pot, _: as_typed(pot), moves_shares=True),
        Option("brief", "about", longest=BRIEF_LENGTH),
        Option("criteria", "criteria", _parse_criteria, _format_criteria, editable=_EARLY),
        Option("method", "method", choices={method: method for method in METHODS}, editable=_EARLY),
        Option("self_ratings", "self", choices={"on": True, "off": False}, editable=_EARLY),
        Option("base", "base", lambda text, _: parse_base(text) or None, _format_percent, moves_shares=True),
        _limit("floor"),
        _limit("cap"),
        _limit("step"),
        Option("show_own", "show", choices={"all": False, "own": True}),
        Option("approval", "approval", choices={rule.value: rule for rule in Approval}),
        Option("repeat", "repeat", choices={every: every for every in _REPEATS} | {"off": None}),
        Option("language", "language", choices={code: None if code == "en" else code for code in LANGUAGES}),
        Option("reference", "reference", longest=200),
    )
}

STARTING_POINTS = {
    "prize": {"method": "impartial"},
    "bonus": {"method": "impartial", "show_own": "own", "approval": "no-objection"},
    "paper": {"step": "1%"},
}
