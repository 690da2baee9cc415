"""Cleaning a cell's text, and telling when two spellings are the same."""

import re
import unicodedata
from functools import lru_cache

_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_JOINERS = "\u200c\u200d"  # invisible, but part of Persian words and of emoji
_ONE_APOSTROPHE = str.maketrans("’", "'", _JOINERS)
_STROKED = str.maketrans("łøđı", "lodi")  # Unicode does not split these into a letter and an accent


@lru_cache(maxsize=4096)  # names repeat, and the rows then share one copy of each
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
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFKC", text).casefold().translate(_ONE_APOSTROPHE)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words and numbers of a name or heading, without case or accents. senderId has two."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    letters = "".join(sign for sign in unicodedata.normalize("NFKD", folded(spaced)) if not unicodedata.combining(sign))
    return tuple(re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFC", letters).translate(_STROKED)))
