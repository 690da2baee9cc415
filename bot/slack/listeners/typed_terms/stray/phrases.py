"""The stretches of a text that could each be one term."""

import re
from collections.abc import Iterator

from bot.slack.listeners.typed_terms.tokens import PUNCTUATION

Span = tuple[int, int]
_MOST_WORDS = 6


def phrases(text: str, beginning: str) -> Iterator[Span]:
    """From each beginning to the end of a word, the longest first."""
    ends = [word.start() + len(word[0].rstrip(PUNCTUATION + "~")) for word in re.finditer(r"\S+", text)]
    for found in re.finditer(beginning, text):
        for end in reversed([end for end in ends if end > found.start()][:_MOST_WORDS]):
            yield found.start(), end
