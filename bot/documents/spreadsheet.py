"""CSV that is safe to open in a spreadsheet."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import Decimal

_FORMULA_STARTS = "=+-@"
# Excel splits a .csv on the separator of the reader's locale, so a cell can also begin after any of these.
_OTHER_CELL_BREAKS = ";\t\r\n"


def to_csv(rows: Iterable[Sequence[str | Decimal | float | int]]) -> str:
    """Rows as CSV with CRLF line ends. Numbers stay numbers, and no text can become a formula.

    Excel reads the text as UTF-8 only if the caller starts the file with a byte-order mark.
    """
    output = io.StringIO()
    csv.writer(output).writerows([_defuse(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return output.getvalue()


def _defuse(text: str) -> str:
    """Put an apostrophe before what would start a formula, as OWASP advises against CSV injection."""
    defused = []
    at_cell_start = True
    for character in text:
        # NFKC, since some locales also take the full-width signs.
        if at_cell_start and unicodedata.normalize("NFKC", character) in _FORMULA_STARTS:
            defused.append("'")
        defused.append(character)
        skipped = character.isspace() or character == '"' or not character.isprintable()
        at_cell_start = character in _OTHER_CELL_BREAKS or (at_cell_start and skipped)
    return "".join(defused)
