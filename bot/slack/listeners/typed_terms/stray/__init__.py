"""Finds terms in free text, as in `split $1000 by Friday`. Each is a doubt, with the best reading filled in.

A finder returns where it found a term that it filled in, so that those words can be cut out.
"""

import re
from collections.abc import Callable

from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.stray.amounts import find_amount
from bot.slack.listeners.typed_terms.stray.dates import find_date
from bot.slack.listeners.typed_terms.stray.options import find_choice, find_choice_in_title, find_named_option
from bot.slack.listeners.typed_terms.stray.phrases import Span

_LONGEST = 300  # more than this is in doubt for its length alone
_UNKNOWN_OPTION = re.compile(r"\S*\d ?%|(?<![:\w])[^\W\d]+[:=](?!//)(?![\w+-]+:)\S+|(?<!\S)--\w+")
_UNSPACED_HEADING = re.compile(r"[\u3040-\u9fff]+:")  # Chinese and Japanese put no space after a colon


def take_stray_terms(text: str, request: Request, *, is_title: bool) -> str:
    """Returns the text without the terms that were filled in."""
    rest, tail = text[:_LONGEST], text[_LONGEST:]
    finders: list[Callable[[str, Request], Span | None]] = [find_named_option, find_date, find_amount]
    for find in [*finders, find_choice_in_title if is_title else find_choice]:
        while span := find(rest, request):
            rest = f"{rest[: span[0]].rstrip(' ,;:=(-')} {rest[span[1] :].lstrip(' ,;.)')}"
            request.title_is_a_remnant |= is_title and "title" not in request.options
    heading = _UNSPACED_HEADING.match(rest) if is_title else None
    if found := _UNKNOWN_OPTION.search(rest, heading.end() if heading else 0):
        request.doubt_option(found[0])
    return rest + tail
