"""An amount in free text."""

import re

from bot.rounds.refusal import quoted
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.stray.phrases import Span, phrases
from bot.slack.listeners.typed_terms.values import plain_pot
from bot.split.money import Pot, PotError, is_currency, parse_pot

# A letter, a sign or a digit. It may follow a letter of another script, since Japanese and Chinese have no spaces.
_BEGINNING = r"(?<![A-Za-z0-9$€£¥₹.,'’])(?:[A-Za-z]|[^\w\s(\[*`~:=,-]|\d)"
_UNREADABLE_AMOUNT = re.compile(
    r"\S*(?:[$€£¥₹₽]\s?\d|\d\s?[$€£¥₹₽円元万원]|\d(?:eur|usd|gbp))\S*"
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


def find_amount(text: str, request: Request) -> Span | None:
    for start, end in phrases(text, _BEGINNING):
        typed = text[start:end]
        try:
            pot = plain_pot(typed)
        except PotError as error:
            pot = parse_pot(error.likeliest) if error.likeliest else None
        if pot is None or _is_only_a_number(pot, typed, text[:start], text[end:], request):
            continue
        if typed.isdigit() and re.match(r" +[A-Z]?[a-z]", text[end:]) and not typed.endswith("0"):  # "Room 101 prize"
            request.doubts.append(f"{quoted(typed)} could be an amount, and I didn't use it.")
            continue
        lead_in = re.search(r"(?i)(?:\b(?:of|worth|for|amount|budget|total) |[~≈] ?|(?<=\w )\w+:)$", text[:start])
        return (lead_in.start() if lead_in else start, end) if request.guess("pot", pot, typed) else None
    if found := _UNREADABLE_AMOUNT.search(text):
        request.doubts.append(f"{quoted(found[0])} could be an amount, and I didn't use it.")
    return None


def _is_only_a_number(pot: Pot, typed: str, before: str, after: str, request: Request) -> bool:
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
