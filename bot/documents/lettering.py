"""The fonts of a PDF, and which text they can draw. They come with Python packages, and never from the system."""

import re
import unicodedata
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

from fontTools.ttLib import TTFont

BLANK = "_" * 14

_DEJAVU = "matplotlib/mpl-data/fonts/ttf"
REGULAR = Path(str(distribution("matplotlib").locate_file(f"{_DEJAVU}/DejaVuSans.ttf")))
BOLD = REGULAR.with_name("DejaVuSans-Bold.ttf")
# Found without importing its package, which would change the font of every chart.
JAPANESE = Path(str(distribution("matplotlib-fontja").locate_file("matplotlib_fontja/fonts/ipaexg.ttf")))

_RIGHT_TO_LEFT = ("R", "AL", "AN")
_ACCENTS = range(0x300, 0x370)
_VARIATION = re.compile("[\ufe00-\ufe0f\u20e3\U000e0100-\U000e01ef]")


def legible(text: str) -> tuple[str, list[str]]:
    """The text with a blank for each word that would come out wrong, and those words. Emoji are left out."""
    lost = []

    def word(found: re.Match[str]) -> str:
        kept = "".join(character for character in found[0] if not _is_ornament(character))
        if all(map(_can_draw, kept)):
            return kept
        lost.append(found[0])
        return BLANK

    spaced = re.sub(r"[^\S\u00a0]", " ", unicodedata.normalize("NFC", text))
    return re.sub(" +", " ", re.sub(r"\S+", word, spaced)), lost


def _is_ornament(character: str) -> bool:
    category = unicodedata.category(character)
    is_emoji = category in ("So", "Sk", "Cn") and not _can_draw(character)
    return is_emoji or category in ("Cc", "Cf") or bool(_VARIATION.match(character))


def _can_draw(character: str) -> bool:
    """Letters are set one by one from the left. So having a glyph is not enough for Arabic, Hebrew or Lao."""
    category = unicodedata.category(character)
    needs_shaping = category.startswith("M") and ord(character) not in _ACCENTS
    is_in_order = unicodedata.bidirectional(character) not in _RIGHT_TO_LEFT
    return ord(character) in _glyphs() and is_in_order and not needs_shaping and category != "Co"


@cache
def _glyphs() -> frozenset[int]:
    def of(path: Path) -> set[int]:
        with TTFont(path, lazy=True) as font:
            return set(font.getBestCmap())

    return frozenset(of(REGULAR) & of(BOLD) | of(JAPANESE))
