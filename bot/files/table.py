"""The table of text that every format is read into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from bot.files.errors import FileError, quoted
from bot.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_MEMBERS, MAX_ROWS, MAX_ROWS_ABOVE_HEADER
from bot.files.text import clean, folded

RATER = "rater"
NO_HEADER = 'no header row found. Start the table with "rater,a,b,ratio", or with "rater" and the members\' names.'


@dataclass(frozen=True)
class Row:
    place: str  # as the user would look for it: "row 7", "entry 3"
    cells: Sequence[str]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    header: Row
    rows: Sequence[Row]
    above_header: Sequence[Row]
    point_is_decimal: bool  # whether the format rules out 1.500 for fifteen hundred

    def column(self, heading: str) -> int | None:
        """Where a heading stands, in any letter case."""
        return next((i for i, cell in enumerate(self.header.cells) if folded(cell) == folded(heading)), None)

    @cached_property
    def rater_column(self) -> int:
        return [folded(cell) for cell in self.header.cells].index(RATER)

    @cached_property
    def holds_pairs(self) -> bool:
        """Whether the headings are those of answers about pairs, even with one missing, and not members' names."""
        if self.column("ratio") is not None:
            return True
        headings = {folded(cell) for cell in self.header.cells if cell}
        return {"a", "b"} <= headings and not any(folded(row[self.rater_column]) in headings for row in self.rows)

    def place(self, row: Row, column: int) -> str:
        return f"{row.place}, column {quoted(self.header[column])}"


def find_header(records: Iterable[Sequence[str]]) -> int | None:
    """The position of the first record that has `rater` and two more headings. A title may come before it."""
    for position, record in enumerate(islice(records, MAX_ROWS_ABOVE_HEADER + 1)):
        headings = [folded(text) for text in map(clean, filter(None, record)) if text]
        if RATER in headings and len(headings) >= 3:
            return position
    return None


def numbered_rows(records: Iterable[Sequence[str]], unit: str = "row") -> list[Row]:
    """The records that hold anything, cleaned and numbered from 1. Stops reading as soon as there are too many."""
    rows = []
    cells = 0
    for number, record in enumerate(records, start=1):
        cells += len(record) or 1
        if any(record) and any(cleaned := [cell and clean(cell) for cell in record]):
            rows.append(Row(f"{unit} {number}", cleaned))
        if len(rows) > MAX_ROWS or cells > MAX_CELLS:
            limit = f"{MAX_ROWS:,} rows" if len(rows) > MAX_ROWS else f"{MAX_CELLS:,} cells"
            raise FileError(f"{unit} {number}: the table has more than {limit}. Copy only the answers to a new file.")
    return rows


def build_table(rows: Sequence[Row], *, point_is_decimal: bool) -> Table:
    """Find the header, and check that every value below it has one heading."""
    position = find_header(row.cells for row in rows)
    if position is None:
        raise FileError(NO_HEADER)
    header = rows[position]
    check_column_count(sum(map(bool, header.cells)), header.place)
    _check_headings_differ(header)
    # Files that were pasted together repeat the header.
    body = [row for row in rows[position + 1 :] if row.cells != header.cells]
    if not body:
        raise FileError(f"{header.place}: there are no answers below the header. Check that this is the right file.")
    for row in body:
        for column, cell in enumerate(row.cells):
            if cell and not header[column]:
                raise FileError(
                    f"{row.place}: {quoted(cell)} is in column {column + 1}, which has no heading. "
                    "Name or delete the column, or put quotes around a value that holds the separator."
                )
    return Table(header, body, rows[:position], point_is_decimal)


def check_column_count(columns: int, place: str) -> None:
    if columns > MAX_COLUMNS:
        raise FileError(f"{place}: there are more than {MAX_COLUMNS} columns. Name {MAX_MEMBERS} members at most.")


def _check_headings_differ(header: Row) -> None:
    seen = set()
    for heading in filter(None, header.cells):
        if folded(heading) in seen:
            raise FileError(f"{header.place}: two columns are headed {quoted(heading)}. Rename or delete one.")
        seen.add(folded(heading))
