"""Finds terms in free text, as in `split $1000 by Friday`. Each is a doubt, with the best reading filled in."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, cast

from aggregation import METHODS
from bot.money import PotError, parse_pot
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.deadlines.translation import in_english
from bot.rounds.setup.repeats import PERIODS
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.tokens import OPTIONS, PUNCTUATION, option_meant_by
from bot.slack.listeners.typed_terms.values import plain_pot, read_value
from bot.unicode_forms import ascii_digits

_LONGEST = 300  # more than this is in doubt for its length alone
_MOST_WORDS = 6
_DUE = r"(?:by|until|till|due|before|in|within|on|deadline)"
# Without a word like "by", these are dates, but "1st prize", "3D printing" and "end of year bonus" are titles.
_SURELY_A_DATE = re.compile(
    r"(?:mon|tues|wednes|thurs|fri|satur|sun|to)day|tomorrow|tonight|next week|\beo[dwm]\b|\d:\d\d|\d ?[ap]m\b"
    r"|\d/\d|\d[-.]\d+[-.]\d{4}|\d{4}-\d\d-|\d.*\b(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)"
    r"|^(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)\w*\.? \d"
)
_A_DATE_IF_LAST = re.compile(
    r"(?:\d+ ?|(?:a|one|two|three) )(?:days?|weeks?|months?)|\d+[hdw]|mon|tue|thu|fri|\d\d\.0\d"
)
_UNREADABLE_AMOUNT = re.compile(
    r"\S*(?:[$€£¥₹₽]\s?\d|\d\s?[$€£¥₹₽円元万원]|\d(?:eur|usd|gbp))\S*"
    r"|\b(?:hundred|thousand|million|dollars|euros|pounds|bucks)\b",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"(?i)(?:\b(?:sprint|release|version|build|issue|round|iteration|cycle|no\.?) ?|[#.\d]-?)$")
_CHOICE_WORDS = dict.fromkeys(METHODS, "method") | dict.fromkeys(PERIODS, "repeat") | {"majority": "approval"}
_NOUNS = {"self": "self-ratings", "about": "what to judge", "repeat": "how often"}

Span = tuple[int, int]


def take_stray_terms(text: str, request: Request, *, is_title: bool) -> str:
    """Returns the text without the terms that were filled in."""
    rest, tail = text[:_LONGEST], text[_LONGEST:]
    finders: list[Callable[[str, Request], Span | None]] = [_named_option, _date, _amount]
    for find in [*finders, _choice_in_title if is_title else _choice]:
        while span := find(rest, request):
            rest = f"{rest[: span[0]].rstrip(' ,;:=(-')} {rest[span[1] :].lstrip(' ,;.)')}"
            request.title_is_a_remnant |= is_title
    if found := re.search(r"\S*\d ?%|(?<![:\w])[^\W\d]+[:=](?!//)(?![\w+-]+:)\S+|(?<!\S)--\w+", rest):
        request.doubts.append(f"I don't know what {quoted(found[0])} sets. The options are {', '.join(OPTIONS)}.")
    return rest + tail


def _fill(request: Request, name: str, value: object, typed: str) -> bool:
    """Whether it was still free. Either way, the author has to look."""
    options = cast(dict[str, Any], request.options)
    if name in options or name in request.given:
        request.doubts.append(f"{quoted(typed)} could be another {name}, and I didn't use it.")
        return False
    options[name] = value
    request.doubts.append(f"I took {quoted(typed)} for {_NOUNS.get(name, f'the {name}')}.")
    return True


def _named_option(text: str, request: Request) -> Span | None:
    """`pot 1000 EUR`, `Amount: $1000` or `dedline:3d`. But `Post: launch` is no slip, since "launch" is no pot."""
    for found in re.finditer(r"(?<![\w:-])([A-Za-z]+)(?![^\W\d])( ?[:=])?(?: ?(?:is|of|to)\b)?", text):
        word, has_colon = found[1].lower(), bool(found[2])
        name = word if word in OPTIONS else option_meant_by(word) if has_colon else None
        if name in (None, "except"):
            continue
        words = list(re.finditer(r"\S+", text[found.end() :]))
        with suppress(RefusalError):
            value = read_value(str(name), [each[0] for each in words], request) if words else None
            # Any words would do for these, so only "title" at the very start is taken at its word.
            is_any_text = name in ("title", "about") and not (word == "title" and not text[: found.start()].strip())
            is_no_date = name == "deadline" and value and not grammar.read(value.value, request.now, request.zone)
            if value and not is_any_text and not is_no_date:
                end = found.end() + words[value.words - 1].end()
                if _fill(request, str(name), value.value, text[found.start() : end]):
                    return found.start(), end
                continue
        if word in OPTIONS:
            request.doubts.append(f"{quoted(found[1])} is also the name of an option, which I didn't set.")
            request.title_is_a_remnant |= len(text.split()) == 1
    return None


def _date(text: str, request: Request) -> Span | None:
    for start, end in _phrases(text, r"(?<![\w'’:/.-])\w"):
        typed = text[start:end]
        phrase = in_english(typed)
        due = re.match(rf"{_DUE}:? ", phrase)
        phrase = phrase[due.end() :] if due else phrase
        is_last = not text[end:].strip(PUNCTUATION)
        is_meant = (
            (due and not phrase.isdigit())
            or (is_last and _A_DATE_IF_LAST.fullmatch(phrase))
            or _SURELY_A_DATE.search(phrase)
        )
        if not is_meant or not grammar.read(phrase, request.now, request.zone):
            continue
        if due or is_last:
            return (start, end) if _fill(request, "deadline", phrase, typed) else None
        request.doubts.append(f"{quoted(typed)} could be a deadline, and I didn't use it.")
        break
    return None


def _amount(text: str, request: Request) -> Span | None:
    for start, end in _phrases(text, r"(?<![A-Za-z0-9$€£¥₹.,'’])(?:[A-Za-z]|[^\w\s(\[*`~:=,-]|\d)"):
        typed = text[start:end]
        try:
            pot = plain_pot(typed)
        except PotError as error:
            pot = parse_pot(error.likeliest) if error.likeliest else None
        if pot is None or (typed.isdigit() and _is_only_a_number(typed, text[:start], request)):
            continue
        if pot.currency is None and re.fullmatch(r"\d+\.\d+", typed) and pot.amount < 100:  # a version
            continue
        if typed.isdigit() and re.match(r" +[A-Z]?[a-z]", text[end:]) and not typed.endswith("0"):  # "Room 101 prize"
            request.doubts.append(f"{quoted(typed)} could be an amount, and I didn't use it.")
            continue
        lead_in = re.search(r"(?i)(?:\b(?:of|worth|for|amount|budget|total) |[~≈] ?)$", text[:start])
        return (lead_in.start() if lead_in else start, end) if _fill(request, "pot", pot, typed) else None
    if found := _UNREADABLE_AMOUNT.search(text):
        request.doubts.append(f"{quoted(found[0])} could be an amount, and I didn't use it.")
    return None


def _is_only_a_number(digits: str, before: str, request: Request) -> bool:
    """As in `Sprint 142` and `2026 bonus`."""
    number = int(ascii_digits(digits))
    is_small = number < 100 and not before.rstrip().endswith(":")
    is_year = abs(number - request.now.year) <= 10
    return is_small or is_year or bool(_NUMBERED.search(before))


def _choice(text: str, request: Request) -> Span | None:
    for found in re.finditer(r"\b(?:every (week|month|quarter)|\w+)\b", text, re.I):
        word = (f"{found[1]}ly" if found[1] else found[0]).lower()
        if word in _CHOICE_WORDS and _fill(request, _CHOICE_WORDS[word], word, found[0]):
            return found.span()
    return None


def _choice_in_title(text: str, request: Request) -> Span | None:
    """`Bonus monthly` may ask for a repeat, but `Monthly bonus` is only a name."""
    name = re.match(rf"(?i).*\b(?:{'|'.join(PERIODS)}) +(?=\w)", text)
    skipped = name.end() if name else 0
    span = _choice(text[skipped:], request)
    return span and (span[0] + skipped, span[1] + skipped)


def _phrases(text: str, beginning: str) -> Iterator[Span]:
    """From each beginning to the end of a word, the longest first."""
    ends = [word.start() + len(word[0].rstrip(PUNCTUATION + "~")) for word in re.finditer(r"\S+", text)]
    for found in re.finditer(beginning, text):
        for end in reversed([end for end in ends if end > found.start()][:_MOST_WORDS]):
            yield found.start(), end
