"""Makes text that looks the same compare the same, whichever keyboard typed it."""

import re
import unicodedata

# Not all of NFKC, which would turn 10² into 102.
_SAME_CHARACTER = ("<wide>", "<narrow>", "<noBreak>", "<font>", "<small>")
_JOINERS = "\u200c\u200d"  # invisible, but part of some scripts and emoji
_ARABIC_MARKS = str.maketrans("٫٬", ".'")  # for decimals and for thousands


def plain_forms(text: str) -> str:
    """With full-width and styled characters made ordinary, single spaces, and no direction or other hidden marks."""
    characters = (
        unicodedata.normalize("NFKC", each) if unicodedata.decomposition(each).startswith(_SAME_CHARACTER) else each
        for each in text
        if unicodedata.category(each) != "Cf" or each in _JOINERS
    )
    return " ".join(unicodedata.normalize("NFC", "".join(characters)).split())


def as_written(part: str, text: str) -> str:
    """A part of `plain_forms(text)`, with the characters that the text itself has there, such as full-width commas."""
    text = " ".join(text.split())
    start = "".join(plain if len(plain := plain_forms(each)) == 1 else each for each in text).find(part)
    return part if start < 0 else text[start : start + len(part)]


def ascii_digits(text: str) -> str:
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text).translate(_ARABIC_MARKS)
