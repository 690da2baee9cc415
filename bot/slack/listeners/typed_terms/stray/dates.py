"""A date in free text."""

import re

from bot.rounds.refusal import quoted
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.deadlines.translation import in_english
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.stray.phrases import Span, phrases
from bot.slack.listeners.typed_terms.tokens import PUNCTUATION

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


def find_date(text: str, request: Request) -> Span | None:
    for start, end in phrases(text, r"(?<![\w'’:/.-])\w"):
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
        request.doubts.append(f"{quoted(typed)} could be a deadline, and I didn't use it.")
        break
    return None
