"""An amount in free text."""

import re

from bot.money import PotError, parse_pot
from bot.rounds.refusal import quoted
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.stray.phrases import Span, phrases
from bot.slack.listeners.typed_terms.values import plain_pot
from bot.unicode_forms import ascii_digits

# A letter, a sign or a digit. It may follow a letter of another script, since Japanese and Chinese have no spaces.
_BEGINNING = r"(?<![A-Za-z0-9$€£¥₹.,'’])(?:[A-Za-z]|[^\w\s(\[*`~:=,-]|\d)"
_UNREADABLE_AMOUNT = re.compile(
    r"\S*(?:[$€£¥₹₽]\s?\d|\d\s?[$€£¥₹₽円元万원]|\d(?:eur|usd|gbp))\S*"
    r"|\b(?:hundred|thousand|million|dollars|euros|pounds|bucks)\b",
    re.IGNORECASE,
)
_NUMBERED = re.compile(r"(?i)(?:\b(?:sprint|release|version|build|issue|round|iteration|cycle|no\.?) ?|[#.\d]-?)$")


def find_amount(text: str, request: Request) -> Span | None:
    for start, end in phrases(text, _BEGINNING):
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
        return (lead_in.start() if lead_in else start, end) if request.guess("pot", pot, typed) else None
    if found := _UNREADABLE_AMOUNT.search(text):
        request.doubts.append(f"{quoted(found[0])} could be an amount, and I didn't use it.")
    return None


def _is_only_a_number(digits: str, before: str, request: Request) -> bool:
    """As in `Sprint 142` and `2026 bonus`."""
    number = int(ascii_digits(digits))
    is_small = number < 100 and not before.rstrip().endswith(":")
    is_year = abs(number - request.now.year) <= 10
    return is_small or is_year or bool(_NUMBERED.search(before))
