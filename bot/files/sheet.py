"""The rows of text that every format is read into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bot.files.errors import FileError, quoted
from bot.files.limits import MAX_CELLS, MAX_COLUMNS, MAX_MEMBERS, MAX_ROWS
from bot.files.text import clean


@dataclass(frozen=True, slots=True, eq=False)
class Row:
    place: str  # as the user would look for it: "row 7", "entry 3"
    cells: Sequence[str]

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


class Cell(NamedTuple):
    text: str
    row: Row
    heading: str

    @property
    def place(self) -> str:
        return f"{self.row.place}, column {quoted(self.heading)}"

    def refusal(self, cause: str) -> FileError:
        return FileError(f"{self.place}: {quoted(self.text)} {cause}")


@dataclass(frozen=True)
class Sheet:
    rows: Sequence[Row]  # none of them empty
    separator: str | None = None  # for CSV

    @property
    def point_is_decimal(self) -> bool:
        """Whether the format rules out 1.500 for fifteen hundred."""
        return self.separator in (None, ",")


def numbered_rows(records: Iterable[Sequence[str]], unit: str = "row") -> list[Row]:
    """The records that hold anything, cleaned and numbered from 1. Stops reading as soon as there are too many."""
    rows = []
    cells = 0
    for number, record in enumerate(records, start=1):
        cells += len(record) or 1
        if any(record) and any(cleaned := [cell and clean(cell) for cell in record]):
            rows.append(Row(f"{unit} {number}", cleaned))
            if len(cleaned) > MAX_COLUMNS:
                check_column_count(len(rows[-1].filled), rows[-1].place)
        if len(rows) > MAX_ROWS + 1 or cells > MAX_CELLS:  # one more for the header
            limit = f"{MAX_CELLS:,} cells" if cells > MAX_CELLS else f"{MAX_ROWS:,} rows"
            raise FileError(f"{unit} {number}: the table has more than {limit}. Copy only the answers to a new file.")
    return rows


def check_column_count(columns: int, place: str) -> None:
    if columns > MAX_COLUMNS:
        raise FileError(f"{place}: there are more than {MAX_COLUMNS} columns. Name {MAX_MEMBERS} members at most.")
