"""Reads an option's value from the start of the words that follow it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from babel import Locale

from aggregation import METHODS
from bot.rounds.options import OPTIONS
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.deadlines.guessing import in_english
from bot.rounds.setup.repeats import PERIODS
from bot.slack.listeners.typed_terms.request import TypedTerms, excerpt
from bot.slack.listeners.typed_terms.tokens import PUNCTUATION
from bot.split.money import Pot, PotError, as_typed, is_currency, is_familiar_unit, parse_pot
from bot.split.terms import LIMITS
from bot.text import LANGUAGES, Text, joined, say

_SAME_CHOICE = {
    other: choice
    for choice, others in {
        "on": "yes, true",
        "off": "no, false, none, never",
        "all": "everyone, unanimous",
        "no-objection": "no objection, no objections, no-objections, no_objection",
        "weekly": "week, 1w",
        "2w": "14d, 2 weeks, two weeks, fortnight, fortnightly",
        "monthly": "month",
        "quarterly": "quarter",
    }.items()
    for other in others.split(", ")
} | {name.lower(): code for code, own in LANGUAGES.items() for name in (own, str(Locale(code).english_name))}
POT_IS_THE_TOTAL = say("The pot is the total for everyone.")
JOINERS = ("and", "with", "&")
_NOTHING = ("none", "off")
_MOST_WORDS = {"pot": 6, "deadline": 8}
_NEVER_A_UNIT = {"all", "for", "to", "by", "in", "of", "among", "between", "split", "gross", "net", "max", "majority"}


@dataclass(frozen=True)
class Value:
    text: str  # as `Option.read` takes it
    words: int  # how many of them it took
    doubt: Text | None = None


def read_value(name: str, words: list[str], request: TypedTerms) -> Value:
    """The longest reading, or a refusal. Where a title has been given, a last strange word may be the pot's unit."""
    if name == "deadline":
        for count, text in _beginnings(words, name):
            # "30 Feb" is not 30 days, nor "2-3 days" a date.
            is_cut_short = "title" in request.options and words[count:] and re.fullmatch(r"\d+(-\d)?", text)
            if not is_cut_short and any(grammar.read(t, request.now, request.zone) for t in (text, in_english(text))):
                return Value(text, count)
    elif OPTIONS[name].choices:
        return _choice(name, words)
    elif name != "title" and len(words) == 1 and words[0].strip(PUNCTUATION).lower() in _NOTHING:
        return Value("", 1)
    elif name == "pot":
        return _pot(words, request)
    elif name in ("base", *LIMITS):
        return _portion(words, has_unit=name != "base")
    return Value(" ".join(words).rstrip(",;"), len(words))


def read_quoted(name: str, text: str, request: TypedTerms) -> Value:
    """Quotes say where a value ends, so it is read whole."""
    try:
        if name == "pot" and text.lower() not in _NOTHING:
            return Value(as_typed(parse_pot(text)), 1)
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


def _pot(words: list[str], request: TypedTerms) -> Value:
    if re.match(r"[~≈].", words[0]):
        rest = _pot([words[0][1:], *words[1:]], request)
        return Value(rest.text, rest.words, _left_out(words[0][0]))
    if not re.search(r"\d", words[0]) and not is_familiar_unit(words[0]) and re.search(r"\d", " ".join(words[1:3])):
        rest = _pot(words[1:], request)  # "about 1000 EUR"
        return Value(rest.text, rest.words + 1, _left_out(words[0]))
    for count, text in _beginnings(words, "pot"):
        if found := re.fullmatch(r"(.+)(/[^\W\d]+)", text):  # "100EUR/person"
            with suppress(PotError):
                return Value(as_typed(parse_pot(found[1])), count, _left_out(found[2]))
    failure = None
    for count, text in _beginnings(words, "pot"):
        try:
            if pot := plain_pot(text):
                return Value(as_typed(pot), count)
            unit = [word.lower() for word in words[1:count] if word[0].isalpha()]
            says_more = any(word in _NEVER_A_UNIT or word in (*METHODS, *PERIODS, *JOINERS) for word in unit)
            says_more |= bool(grammar.read(" ".join(unit), request.now, request.zone))
            if count == 1 or ("title" in request.options and count == len(words) and not says_more):
                pot = parse_pot(text)
                return Value(as_typed(pot), count, say("I took “{unit}” for the unit of the pot.", unit=pot.currency))
        except PotError as error:
            failure = error
            if error.likeliest or (count == 2 and is_currency(words[1])):
                return _despite(error, count)
    raise RefusalError(failure, "pot")


def _left_out(typed: str) -> Text:
    return joined(say("I left “{typed}” out of the pot.", typed=excerpt(typed)), POT_IS_THE_TOTAL)


def _despite(error: PotError, count: int) -> Value:
    if error.likeliest is None:
        raise RefusalError(error, "pot") from error
    doubt = joined(error.cause, say("I took {amount}.", amount=error.likeliest))
    return Value(as_typed(parse_pot(error.likeliest)), count, doubt)


def _portion(words: list[str], *, has_unit: bool) -> Value:
    """A percentage or an amount. Whether it fits is known only with the pot."""
    for count, text in _beginnings(words, "pot"):
        with suppress(PotError):
            has_own_unit = count == len(words) == 2 and words[0][-1].isdigit() and words[1] not in JOINERS
            if re.fullmatch(r"(?i)[\d.,]+ (%|percent)\.?", text) or (has_unit and (has_own_unit or plain_pot(text))):
                return Value(text.rstrip(PUNCTUATION), count)
    return Value(words[0].rstrip(PUNCTUATION) or words[0], 1)


def read_choice(name: str, text: str) -> str:
    """Where the choice is all that there is."""
    value = _choice(name, text.split())
    return value.text if value.words == len(text.split()) else _choice(name, [text]).text


def _choice(name: str, words: list[str]) -> Value:
    option = OPTIONS[name]
    for count, text in _beginnings(words, name):
        typed = re.sub("^(every|each) ", "", text.strip(PUNCTUATION).lower())
        if (choice := _SAME_CHOICE.get(typed, typed)) in option.choices:
            return Value(choice, count)
    option.read(words[0])  # which refuses it
    return Value(words[0], 1)


def _beginnings(words: list[str], name: str) -> Iterator[tuple[int, str]]:
    """The longest first."""
    for count in range(min(len(words), _MOST_WORDS.get(name, 3)), 0, -1):
        yield count, " ".join(words[:count]).rstrip(",;")
