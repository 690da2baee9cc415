"""Class lists keep first and last names in two columns."""

import re
from collections.abc import Sequence

from bot.files.sheet import Row
from bot.files.text import folded, words

_FIRST = re.compile(r"(?:first|given) ?name|forename|vorname|prenom|imie")
_LAST = re.compile(r"(?:last|family) ?name|surname|nachname|\bnom\b|nazwisko")


def with_full_names(header: Row, rows: Sequence[Row]) -> Sequence[Row]:
    """The rows with the whole name in each column of first names, unless the rest of the table uses first names."""
    headings = [" ".join(words(heading)) for heading in header.cells]
    lasts = {_LAST.sub("", heading): index for index, heading in enumerate(headings) if _LAST.search(heading)}
    pairs = {
        index: lasts[whose]
        for index, heading in enumerate(headings)
        if _FIRST.search(heading) and (whose := _FIRST.sub("", heading)) in lasts
    }
    if not pairs:
        return rows
    if len(pairs) == 1:
        [(first, last)] = pairs.items()
        names = {folded(f"{row[first]} {row[last]}") for row in rows if row[first] and row[last]}
        header_text = folded("\n".join(header.cells))
        if not any(name in header_text for name in names) and names.isdisjoint(
            folded(text) for row in rows for text in row.cells
        ):
            return rows

    def joined(row: Row, index: int) -> str:
        return f"{row[index]} {row[pairs[index]]}".strip() if index in pairs else row[index]

    return [Row(row.place, [joined(row, index) for index in range(len(row.cells))]) for row in rows]
