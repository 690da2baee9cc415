"""CSV and TSV, with whichever separator the header uses."""

import csv
import io
from collections.abc import Iterator

from bot.files.errors import FileError
from bot.files.table import NO_HEADER, Table, build_table, find_header, numbered_rows

_SEPARATORS = ",;\t|"


def read_csv(text: str) -> Table:
    separator = _separator(text)
    table = build_table(numbered_rows(_records(text, separator)), point_is_decimal=separator == ",")
    if separator == ",":
        _check_no_cell_was_split(table)
    _check_no_cell_was_skipped(table)
    return table


def _separator(text: str) -> str:
    declared = text[4:5] if text[:4].lower() == "sep=" else ""
    for separator in declared.strip('"\r\n ') + _SEPARATORS:
        try:
            if find_header(csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)) is not None:
                return separator
        except csv.Error:
            continue  # with the wrong separator, a quote can swallow more than a cell may hold
    raise FileError(NO_HEADER)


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


def _check_no_cell_was_split(table: Table) -> None:
    """An unquoted 2,5 moves the rest of its row to the right, where empty cells can hide the overflow."""
    expected = max(len(table.header.cells), min(len(row.cells) for row in table.rows))
    for row in table.rows:
        if len(row.cells) > expected:
            raise FileError(
                f"{row.place} has {len(row.cells)} cells where {expected} are expected. "
                "Delete the extra comma, or write a decimal with a point: 2.5."
            )


def _check_no_cell_was_skipped(table: Table) -> None:
    """In a short row of scores, there is no telling whose score is the missing one."""
    if table.holds_pairs:
        return
    expected = max(column for column, heading in enumerate(table.header.cells, start=1) if heading)
    for row in table.rows:
        if len(row.cells) < expected and sum(map(bool, row.cells)) > 1:
            raise FileError(
                f"{row.place} has {len(row.cells)} cells where {expected} are expected. "
                "Keep an empty cell for each member with no score."
            )
