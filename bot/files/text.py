"""Cleaning a cell's text, and telling when two spellings are the same."""

import re
import unicodedata
from functools import lru_cache

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_JOINERS = "\u200c\u200d"  # invisible, but part of Persian words and of emoji


def clean(cell: str) -> str:
    """The text that a person sees in a cell: no stray spaces, line breaks, or invisible characters."""
    spaced = " ".join(_COLOUR_CODE.sub("", cell).split())
    if not spaced.isprintable():
        visible = "".join(character for character in spaced if character.isprintable() or character in _JOINERS)
        spaced = " ".join(visible.split())
    return unicodedata.normalize("NFC", spaced)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """What two spellings of one name or heading share, whatever their case, width or kind of apostrophe."""
    return unicodedata.normalize("NFKC", text).casefold().translate(str.maketrans("’", "'", _JOINERS))
