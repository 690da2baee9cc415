"""A header and the rows below it, and what each column holds."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from bot.files.errors import FileError, listed, quoted
from bot.files.limits import MAX_ROWS_ABOVE_HEADER
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.options import ReadOptions
from bot.files.sheet import Cell, Row, Sheet
from bot.files.text import clean, folded

NO_HEADER = 'no header row found. Put one above the answers, such as "rater,ratee,score".'


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    heading: str
    rows: Sequence[Row]

    @property
    def label(self) -> str:
        return self.heading or f"column {self.index + 1}"

    @property
    def argument(self) -> str:
        """How the user names it after --column or --ignore."""
        return f'"{self.heading}"' if 0 < len(self.heading) <= 40 else str(self.index + 1)

    def cell(self, row: Row) -> Cell:
        return Cell(row[self.index], row, self.label)

    @cached_property
    def texts(self) -> Counter[str]:
        """How often each text stands in the column, leaving out those that mean no opinion."""
        counts = Counter(row[self.index] for row in self.rows)
        return Counter({text: count for text, count in counts.items() if not is_no_opinion(text)})

    @cached_property
    def values(self) -> set[str]:
        return set(map(folded, self.texts))

    @cached_property
    def is_numeric(self) -> bool:
        """Whether at least half of it is numbers. The rest may be mistakes, which are refused later."""
        numbers = sum(count for text, count in self.texts.items() if rough_number(text) is not None)
        return 2 * numbers >= self.texts.total() > 0

    @cached_property
    def numbers(self) -> list[float | None]:
        return [rough_number(row[self.index]) for row in self.rows]


@dataclass(frozen=True)
class Table:
    header: Row
    rows: Sequence[Row]
    options: ReadOptions
    above_header: Sequence[Row] = ()
    separator: str | None = None

    @cached_property
    def all_columns(self) -> list[Column]:
        columns = (Column(index, heading, self.rows) for index, heading in enumerate(self.header.cells))
        return [column for column in columns if column.heading or column.texts]

    @cached_property
    def columns(self) -> list[Column]:
        """Those that the user does not ignore."""
        ignored = {column for name in self.options.ignored for column in self.named(name)}
        return [column for column in self.all_columns if column not in ignored]

    def column_at(self, index: int) -> Column:
        return next(column for column in self.all_columns if column.index == index)

    def named(self, name: str) -> list[Column]:
        """The columns with this heading in any letter case, or else the one with this number."""
        headed = [column for column in self.all_columns if folded(column.heading) == folded(clean(name))]
        return headed or [column for column in self.all_columns if str(column.index + 1) == name]

    def chosen(self, role: str) -> list[Column]:
        """The columns that the user gave this role."""
        for name in self.options.columns.get(role, ()):
            if not self.named(name):
                raise self.no_such_column(name)
        names = self.options.columns.get(role, ())
        return list(dict.fromkeys(column for name in names for column in self.named(name)))

    def column_for(self, role: str) -> Column | None:
        """The column that the user gave this role, or else the one that has the role for its heading."""
        found = self.chosen(role) or [column for column in self.columns if folded(column.heading) == role]
        if len(found) > 1:
            raise FileError(f"{self.header.place}: two columns are headed {quoted(found[1].heading)}. Rename one.")
        return found[0] if found else None

    def no_such_column(self, name: str) -> FileError:
        headings = listed(quoted(column.label) for column in self.all_columns)
        return FileError(f"{self.header.place}: no column is headed {quoted(name)}. Choose from {headings}.")


def names_rater(cells: Iterable[str], rater: str = "rater") -> bool:
    headings = [folded(cell) for cell in cells if cell]
    return len(headings) >= 3 and folded(rater) in headings


def find_table(sheet: Sheet, options: ReadOptions) -> Table:
    """Find the header. A title may come before it, and files that were pasted together repeat it."""
    position = _header_position(sheet.rows, options)
    header = sheet.rows[position]
    body = [row for row in sheet.rows[position + 1 :] if row.cells != header.cells]
    if not body:
        raise FileError(f"{header.place}: there are no answers below the header. Check that this is the right file.")
    return Table(header, body, options, sheet.rows[:position], sheet.separator)


def _header_position(rows: Sequence[Row], options: ReadOptions) -> int:
    top = rows[: MAX_ROWS_ABOVE_HEADER + 1]
    for rater in [*options.columns.get("rater", ()), "rater"]:
        for position, row in enumerate(top):
            if not rater.isdigit() and names_rater(row.cells, rater):
                return position
    wide = [position for position, row in enumerate(top) if len(row.filled) >= 2 and any(row.cells[2:])]
    if not wide:
        raise FileError(NO_HEADER)
    # Answers hold numbers, and repeat each other's names. So the header has the most words that its column has once.
    sample = {tuple(row.cells) for row in rows[: 4 * MAX_ROWS_ABOVE_HEADER]}
    counts = Counter(entry for cells in sample for entry in enumerate(cells))

    def headings(position: int) -> int:
        once = (text for column, text in enumerate(rows[position].cells) if counts[column, text] == 1)
        return sum(not is_no_opinion(text) and rough_number(text) is None for text in once)

    best = max(reversed(wide[:-1] or wide), key=headings)
    is_all_words = all(rough_number(text) is None for text in rows[best].cells)
    if headings(best) >= 2 and is_all_words:
        return best
    numbers = [text for text in rows[wide[0]].cells if rough_number(text) is not None]
    if numbers and headings(wide[0]) < 3 and not any(counts[0, number] for number in numbers):
        raise FileError(NO_HEADER)  # members may be numbers, but then the first column has them too
    return wide[0]
