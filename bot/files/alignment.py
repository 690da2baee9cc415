"""Checks that no value has slipped into another column, or above the header."""

from collections.abc import Collection

from bot.files.errors import FileError, quoted
from bot.files.table import Column, Table
from bot.files.text import folded


def check_cells_have_headings(table: Table) -> None:
    """An unquoted 2,5 moves the rest of its row to the right, where empty cells can hide the overflow."""
    header = table.header
    corner = next(index for index, heading in enumerate(header.cells) if heading)
    ignored = {column.index for column in table.all_columns} - {column.index for column in table.columns}
    unheaded = {index for index, heading in enumerate(header.cells) if not heading and index > corner} - ignored
    expected = max(len(header.cells), min(len(row.cells) for row in table.rows))
    for row in table.rows:
        for index in (*unheaded, *range(len(header.cells), len(row.cells))):
            if row[index]:
                raise FileError(
                    f"{row.place}: {quoted(row[index])} is in column {index + 1}, which has no heading. "
                    "Name or delete the column, or put quotes around a value that holds the separator."
                )
        if table.separator == "," and len(row.cells) > expected:
            raise FileError(
                f"{row.place} has {len(row.cells)} cells where {expected} are expected. "
                "Delete the extra comma, or write a decimal with a point: 2.5."
            )


def check_no_cell_was_skipped(table: Table) -> None:
    """In a short row of scores, there is no telling whose score is the missing one."""
    expected = table.all_columns[-1].index + 1
    for row in table.rows if table.separator else ():
        if len(row.cells) < expected and len(row.filled) > 1:
            raise FileError(
                f"{row.place} has {len(row.cells)} cells where {expected} are expected. "
                "Keep an empty cell for each member with no score."
            )


def check_no_row_is_above_the_header(table: Table, rater: Column, people: Collection[str]) -> None:
    """Sorting a sheet can move the header down, and the answers above it would pass for a title."""
    for row in table.above_header:
        if folded(row[rater.index]) in people and len(row.filled) > 1:
            raise FileError(f"{row.place} holds answers, but stands above the header. Move the header to the top.")
