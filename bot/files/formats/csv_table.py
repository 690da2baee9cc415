"""CSV and TSV, with whichever separator makes a table of them."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from bot.files.errors import FileError
from bot.files.header import names_rater
from bot.files.limits import MAX_ROWS_ABOVE_HEADER
from bot.files.sheet import Sheet, numbered_rows
from bot.files.text import clean

_SEPARATORS = "\t;|,"  # the comma loses a tie, since it is also found in names and numbers


def read_csv(text: str) -> Sheet:
    declared = text[4:5].strip('"\r\n ') if text[:4].lower() == "sep=" else ""
    separator = max(declared + _SEPARATORS, key=lambda separator: _fit(text, separator))
    return Sheet(numbered_rows(_records(text, separator)), separator)


def _fit(text: str, separator: str) -> tuple[bool, int]:
    """Whether the separator gives a header with "rater" in it, and how many of the first rows it makes equally wide."""
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    try:
        records = list(islice(reader, 2 * MAX_ROWS_ABOVE_HEADER))
    except csv.Error:
        return False, 0  # with the wrong separator, a quote can swallow more than a cell may hold
    widths = Counter(len(record) for record in records if len(record) >= 3)
    return any(names_rater(map(clean, record)) for record in records), max(widths.values(), default=0)


def _records(text: str, separator: str) -> Iterator[list[str]]:
    read = 0
    try:
        # Strict, or a quote that is never closed would silently swallow the rows below it.
        for record in csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=True):
            read += 1
            yield record
    except csv.Error as error:
        raise FileError(
            f'row {read + 1}: a quote (") is not closed at the end of its cell, or the cell is far too long. '
            "Correct the cell."
        ) from error


def _lines(text: str) -> io.StringIO:
    return io.StringIO(text, newline="")
