"""A header and the rows below it, and what each column holds."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from bot.files.errors import FileError, listed, quoted
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.options import ReadOptions
from bot.files.sheet import Cell, Row
from bot.files.text import clean, folded

_SAMPLE = 1000  # different texts
_MOST_PEOPLE_NAMED_ONCE = 10_000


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
        sample = list(islice(self.texts.items(), _SAMPLE))
        numbers = sum(count for text, count in sample if rough_number(text) is not None)
        return 2 * numbers >= sum(count for _, count in sample) > 0

    @property
    def may_name_people(self) -> bool:
        """False of a long file's comments and times, which are all different, and would be slow to compare."""
        return 0 < len(self.texts) <= max(_MOST_PEOPLE_NAMED_ONCE, len(self.rows) / 2)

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
