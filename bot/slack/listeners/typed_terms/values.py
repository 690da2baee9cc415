"""Reads an option's value from the start of the words that follow it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from aggregation import METHODS
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.deadlines.translation import in_english
from bot.rounds.setup.repeats import PERIODS
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.tokens import PUNCTUATION
from bot.split.base import BaseSplitError, parse_base
from bot.split.money import Pot, PotError, is_currency, is_familiar_unit, parse_pot

CHOICES = {"method": METHODS, "self": ("on", "off"), "approval": ("all", "majority"), "repeat": (*PERIODS, "off")}
_SAME_CHOICE = {"yes": "on", "true": "on", "everyone": "all", "unanimous": "all"}
_SAME_CHOICE |= dict.fromkeys(("no", "false", "none", "never"), "off")
_SAME_CHOICE |= {period.removesuffix("ly"): period for period in PERIODS}
POT_IS_THE_TOTAL = "The pot is the total for everyone."
JOINERS = ("and", "with", "&")
_NOTHING = ("none", "off")
_MOST_WORDS = {"pot": 6, "deadline": 8, "base": 2}
_NEVER_A_UNIT = {"all", "for", "to", "by", "in", "of", "among", "between", "split", "gross", "net", "max", "majority"}


@dataclass(frozen=True)
class Value:
    value: Any
    words: int  # how many of them it took
    doubt: str | None = None


def read_value(name: str, words: list[str], request: Request) -> Value:
    """The longest reading, or a refusal. Where a title has been given, a last strange word may be the pot's unit."""
    if name in ("pot", "base", "about") and len(words) == 1 and words[0].strip(PUNCTUATION).lower() in _NOTHING:
        return Value(None, 1)
    if name == "pot":
        return _pot(words, request)
    if name == "deadline":
        for count, text in _beginnings(words, name):
            # "30 Feb" is not 30 days, nor "2-3 days" a date.
            is_cut_short = "title" in request.options and words[count:] and re.fullmatch(r"\d+(-\d)?", text)
            if not is_cut_short and any(grammar.read(t, request.now, request.zone) for t in (text, in_english(text))):
                return Value(text, count)
    if name == "base":
        return _base(words)
    if name == "repeat" and words[0].lower() in ("every", "each") and words[1:]:
        return Value(_choice(name, words[1]).value, 2)
    return _choice(name, words[0]) if name in CHOICES else Value(" ".join(words).rstrip(",;"), len(words))


def read_quoted(name: str, text: str, request: Request) -> Value:
    """Quotes say where a value ends, so it is read whole."""
    try:
        if name == "pot" and text.lower() not in _NOTHING:
            return Value(parse_pot(text), 1)
    except PotError as error:
        return _despite(error, 1)
    return read_value(name, [text], request)


def plain_pot(text: str) -> Pot | None:
    """A pot whose unit, if it has one, can be nothing else. Raises PotError."""
    pot = parse_pot(text)
    words = text.rstrip(PUNCTUATION).split()
    if any(word.upper() == pot.currency and is_currency(word.upper()) and not is_currency(word) for word in words):
        return None  # "500 top performers"
    return pot if pot.currency is None or is_familiar_unit(pot.currency) else None


def _pot(words: list[str], request: Request) -> Value:
    if re.match(r"[~≈].", words[0]):
        rest = _pot([words[0][1:], *words[1:]], request)
        return Value(rest.value, rest.words, f"I left {quoted(words[0][0])} out of the pot.")
    if not re.search(r"\d", words[0]) and not is_familiar_unit(words[0]) and re.search(r"\d", " ".join(words[1:3])):
        rest = _pot(words[1:], request)  # "about 1000 EUR"
        return Value(rest.value, rest.words + 1, f"I left {quoted(words[0])} out of the pot.")
    for count, text in _beginnings(words, "pot"):
        if found := re.fullmatch(r"(.+)(/[^\W\d]+)", text):  # "100EUR/person"
            with suppress(PotError):
                return Value(parse_pot(found[1]), count, f"I left out {quoted(found[2])}. {POT_IS_THE_TOTAL}")
    failure = None
    for count, text in _beginnings(words, "pot"):
        try:
            if pot := plain_pot(text):
                return Value(pot, count)
            unit = [word.lower() for word in words[1:count] if word[0].isalpha()]
            says_more = any(word in _NEVER_A_UNIT or word in (*METHODS, *PERIODS, *JOINERS) for word in unit)
            says_more |= bool(grammar.read(" ".join(unit), request.now, request.zone))
            if count == 1 or ("title" in request.options and count == len(words) and not says_more):
                pot = parse_pot(text)
                return Value(pot, count, f"I took {quoted(str(pot.currency))} for the unit of the pot.")
        except PotError as error:
            failure = error
            if error.likeliest or (count == 2 and is_currency(words[1])):
                return _despite(error, count)
    raise RefusalError(str(failure), "pot")


def _despite(error: PotError, count: int) -> Value:
    if error.likeliest is None:
        raise RefusalError(str(error), "pot") from error
    return Value(parse_pot(error.likeliest), count, f"{str(error).partition(' Try ')[0]} I took {error.likeliest}.")


def _base(words: list[str]) -> Value:
    with suppress(BaseSplitError):
        return Value(parse_base(" ".join(words[:2]).rstrip(PUNCTUATION)), len(words[:2]))
    try:
        return Value(parse_base(words[0].rstrip(PUNCTUATION)), 1)
    except BaseSplitError as error:
        raise RefusalError(str(error), "base") from error


def _choice(name: str, word: str) -> Value:
    typed = word.strip(PUNCTUATION).lower()
    if (choice := _SAME_CHOICE.get(typed, typed)) not in CHOICES[name]:
        raise RefusalError(f"{quoted(f'{name}:{word}')} is not a choice. Use one of: {', '.join(CHOICES[name])}.")
    return Value(choice, 1)


def _beginnings(words: list[str], name: str) -> Iterator[tuple[int, str]]:
    """The longest first."""
    for count in range(min(len(words), _MOST_WORDS[name]), 0, -1):
        yield count, " ".join(words[:count]).rstrip(",;")
