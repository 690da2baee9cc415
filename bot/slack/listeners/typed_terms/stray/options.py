"""An option's name, or one of its choices, in free text."""

import re
from contextlib import suppress

from aggregation import METHODS
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.deadlines import grammar
from bot.rounds.setup.repeats import PERIODS
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.stray.phrases import Span
from bot.slack.listeners.typed_terms.tokens import OPTIONS, option_meant_by
from bot.slack.listeners.typed_terms.values import read_value

_CHOICE_WORDS = dict.fromkeys(METHODS, "method") | dict.fromkeys(PERIODS, "repeat") | {"majority": "approval"}


def find_named_option(text: str, request: Request) -> Span | None:
    """`pot 1000 EUR`, `Amount: $1000` or `dedline:3d`. But `Post: launch` is no slip, since "launch" is no pot."""
    for found in re.finditer(r"(?<![\w:-])([A-Za-z]+)(?![^\W\d])( ?[:=])?(?: ?(?:is|of|to)\b)?", text):
        word, has_colon = found[1].lower(), bool(found[2])
        name = word if word in OPTIONS else option_meant_by(word) if has_colon else None
        if name in (None, "except"):
            continue
        words = list(re.finditer(r"\S+", text[found.end() :]))
        with suppress(RefusalError):
            value = read_value(str(name), [each[0] for each in words], request) if words else None
            # Any words would do for these, so they need a colon, or "title" at the very start.
            opens_with_title = word == "title" and not text[: found.start()].strip()
            is_any_text = name in ("title", "about") and not (has_colon or opens_with_title)
            is_no_date = name == "deadline" and value and not grammar.read(value.value, request.now, request.zone)
            if value and not is_any_text and not is_no_date:
                end = found.end() + words[value.words - 1].end()
                if request.guess(str(name), value.value, text[found.start() : end]):
                    return found.start(), end
                continue
        if word in OPTIONS:
            request.doubts.append(f"{quoted(found[1])} is also the name of an option, which I didn't set.")
            request.title_is_a_remnant |= len(text.split()) == 1
    return None


def find_choice(text: str, request: Request) -> Span | None:
    for found in re.finditer(r"\b(?:every (week|month|quarter)|\w+)\b", text, re.I):
        word = (f"{found[1]}ly" if found[1] else found[0]).lower()
        if word in _CHOICE_WORDS and request.guess(_CHOICE_WORDS[word], word, found[0]):
            return found.span()
    return None


def find_choice_in_title(text: str, request: Request) -> Span | None:
    """`Bonus monthly` may ask for a repeat, but `Monthly bonus` is only a name."""
    name = re.match(rf"(?i).*\b(?:{'|'.join(PERIODS)}) +(?=\w)", text)
    skipped = name.end() if name else 0
    span = find_choice(text[skipped:], request)
    return span and (span[0] + skipped, span[1] + skipped)
