"""Finds terms in free text, as in `split $1000 by Friday`. Each is a doubt, with the best reading filled in.

A finder returns where it found a term that it filled in, so that those words can be cut out.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from aggregation import METHODS
from bot.rounds.options import read_options
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.deadlines.guessing import in_english
from bot.slack.listeners.typed_terms.request import TypedTerms
from bot.slack.listeners.typed_terms.tokens import NAMES, PUNCTUATION, option_meant_by
from bot.slack.listeners.typed_terms.values import plain_pot, read_value
from bot.split.money import Pot, PotError, as_typed, is_currency, parse_pot

Span = tuple[int, int]
_MOST_WORDS = 6
_LONGEST = 300  # more than this is in doubt for its length alone
_UNKNOWN_OPTION = re.compile(r"\S{0,40}\d ?%|(?<![:\w])[^\W\d]+[:=](?!//)(?![\w+-]+:)\S+|(?<!\S)--\w+")
_UNSPACED_HEADING = re.compile(r"[\u3040-\u9fff]+:")  # Chinese and Japanese put no space after a colon
_PERIODS = ("weekly", "monthly", "quarterly")
_CHOICE_WORDS = dict.fromkeys(METHODS, "method") | dict.fromkeys(_PERIODS, "repeat") | {"majority": "approval"}
# Read even with no colon. "Trade show" and "Step 2" are only titles.
_TELLING_WORDS = ("title", "pot", "deadline", "base", "about", "method", "self", "approval", "repeat")
_DUE = r"(?:by|until|till|due|before|in|within|on|deadline)"
# Without a word like "by", these are dates, but "1st prize", "3D printing" and "end of year bonus" are titles.
_SURELY_A_DATE = re.compile(
    r"(?:mon|tues|wednes|thurs|fri|satur|sun|to)day|tomorrow|tonight|next week|\beo[dwm]\b|\d:\d\d|\d ?[ap]m\b"
    r"|\d/\d|\d[-.]\d+[-.]\d{4}|\d{4}-\d\d-|\d.{0,40}\b(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)"
    r"|^(?:jan|feb|mar|apr|may|ju[nl]|aug|sep|oct|nov|dec)\w*\.? \d"
)
_A_DATE_IF_LAST = re.compile(
    r"(?:\d+ ?|(?:a|one|two|three) )(?:days?|weeks?|months?)|\d+[hdw]|mon|tue|thu|fri|\d\d\.0\d"
)
# A letter, a sign or a digit. It may follow a letter of another script, since Japanese and Chinese have no spaces.
_BEGINNING = r"(?<![A-Za-z0-9$€£¥₹.,'’])(?:[A-Za-z]|[^\w\s(\[*`~:=,-]|\d)"
_UNREADABLE_AMOUNT = re.compile(
    r"\S{0,40}(?:[$€£¥₹₽]\s?\d|\d\s?[$€£¥₹₽円元万원]|\d(?:eur|usd|gbp))\S*"
    r"|\b(?:hundred|thousand|million|dollars|euros|pounds|bucks)\b",
    re.IGNORECASE,
)
_NUMBERED = re.compile(
    r"(?:(?i:\b(?:sprint|release|version|build|issue|round|iteration|cycle|no\.?)[ :]?)|[#.\d][-:]?|\b[A-Z]{2,}-)$"
)
# After one of these, even a small number may well be the pot. After any other word it counts, as in `Hackathon 12`.
_MONEY = re.compile(
    r"(?i)\b(?:bonus|split|divide|share|tips?|prize|reward|pay|payout|cash|money|gift|fund|kitty|pool|budget|total"
    r"|amount|of|worth|prämie|trinkgeld|prime|pourboires?|bono|bônus|premio|prêmio|premia|propinas?|бонус|премия"
    r"|премія|ボーナス|奖金|보너스) *$"
)


def take_stray_terms(text: str, request: TypedTerms, *, is_title: bool) -> str:
    """Returns the text without the terms that were filled in."""
    rest, tail = text[:_LONGEST], text[_LONGEST:]
    for find in (_find_named_option, _find_date, _find_amount, partial(_find_choice, is_title=is_title)):
        while span := find(rest, request):
            rest = f"{rest[: span[0]].rstrip(' ,;:=(-')} {rest[span[1] :].lstrip(' ,;.)')}"
            request.title_is_a_remnant |= is_title and "title" not in request.options
    heading = _UNSPACED_HEADING.match(rest) if is_title else None
    if found := _UNKNOWN_OPTION.search(rest, heading.end() if heading else 0):
        request.doubt(found[0])
    return rest + tail


def _find_named_option(text: str, request: TypedTerms) -> Span | None:
    """`pot 1000 EUR`, `Amount: $1000` or `dedline:3d`. But `Post: launch` is no slip, since "launch" is no pot."""
    for found in re.finditer(r"(?<![\w:-])([A-Za-z]+)(?![^\W\d])( ?[:=])?(?: ?(?:is|of|to)\b)?", text):
        word, has_colon = found[1].lower(), bool(found[2])
        name = NAMES[word] if word in _TELLING_WORDS else option_meant_by(word) if has_colon else None
        if name is None or name == "except":
            continue
        words = list(re.finditer(r"\S+", text[found.end() :]))
        # Any words would do for these, so they need a colon, or "title" at the very start.
        is_any_text = (
            name in ("title", "brief") and not has_colon and (word != "title" or text[: found.start()].strip())
        )
        with suppress(RefusalError):
            value = read_value(name, [each[0] for each in words], request) if words and not is_any_text else None
            if value and _makes_sense(name, value.text, request):
                end = found.end() + words[value.words - 1].end()
                if request.guess(name, value.text, text[found.start() : end]):
                    return found.start(), end
                continue
        if word in _TELLING_WORDS:
            request.doubt(found[1])
            request.title_is_a_remnant |= len(text.split()) == 1
    return None


def _makes_sense(name: str, text: str, request: TypedTerms) -> bool:
    """Or it raises the refusal."""
    if name == "reference":  # which takes any words
        return bool(re.search(r"\b10\.\d{4,}/|://", text))
    return bool(grammar.read(text, request.now, request.zone) if name == "deadline" else read_options({name: text}))


def _find_choice(text: str, request: TypedTerms, *, is_title: bool) -> Span | None:
    """`Bonus monthly` may ask for a repeat, but `Monthly bonus` is only a name."""
    name = re.match(rf"(?i).*\b(?:{'|'.join(_PERIODS)}) +(?=\w)", text) if is_title else None
    for found in re.compile(r"(?i)\b(?:every (week|month|quarter)|\w+)\b").finditer(text, name.end() if name else 0):
        word = (f"{found[1]}ly" if found[1] else found[0]).lower()
        if word in _CHOICE_WORDS and request.guess(_CHOICE_WORDS[word], word, found[0]):
            return found.span()
    return None


def _find_date(text: str, request: TypedTerms) -> Span | None:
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
            return (start, end) if request.guess("deadline", phrase, typed) else None
        request.doubt(typed)
        break
    return None


def _find_amount(text: str, request: TypedTerms) -> Span | None:
    for start, end in _phrases(text, _BEGINNING):
        typed = text[start:end]
        try:
            pot = plain_pot(typed)
        except PotError as error:
            pot = parse_pot(error.likeliest) if error.likeliest else None
        if pot is None or _is_only_a_number(pot, typed, text[:start], text[end:], request):
            continue
        if typed.isdigit() and re.match(r" +[A-Z]?[a-z]", text[end:]) and not typed.endswith("0"):  # "Room 101 prize"
            request.doubt(typed)
            continue
        lead_in = re.search(r"(?i)(?:\b(?:of|worth|for|amount|budget|total) |[~≈] ?|(?<=\w )\w+:)$", text[:start])
        return (lead_in.start() if lead_in else start, end) if request.guess("pot", as_typed(pot), typed) else None
    if found := _UNREADABLE_AMOUNT.search(text):
        request.doubt(found[0])
    return None


def _is_only_a_number(pot: Pot, typed: str, before: str, after: str, request: TypedTerms) -> bool:
    """As in `Sprint 142`, `Release 2.5 credit` and `2026 bonus`."""
    is_plain = re.fullmatch(r"\d+(?:\.\d+)?", typed)
    has_own_unit = pot.currency and not is_currency(pot.currency)
    if has_own_unit and re.match(r"[A-Za-z][a-z]{2,}", typed):  # `Day 2`
        return True
    if _NUMBERED.search(before) and (is_plain or has_own_unit):
        return True
    if not is_plain or (typed.isdigit() and abs(pot.amount - request.now.year) <= 10):
        return bool(is_plain)
    lacks_a_pot = "pot" not in (*request.given, *request.options)
    ends_on_a_sum = lacks_a_pot and pot.amount >= 10 and _MONEY.search(before) and not after.strip(" .,;!")
    return pot.amount < 100 and not before.rstrip().endswith(":") and not ends_on_a_sum


def _phrases(text: str, beginning: str) -> Iterator[Span]:
    """From each beginning to the end of a word, the longest first."""
    ends = [word.start() + len(word[0].rstrip(PUNCTUATION + "~")) for word in re.finditer(r"\S+", text)]
    for found in re.finditer(beginning, text):
        for end in reversed([end for end in ends if end > found.start()][:_MOST_WORDS]):
            yield found.start(), end
