"""A header and the rows below it, what each column holds, and what the user says about them."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse, islice

from bot.files.names import Directory, is_address
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.sheet import (
    MAX_ROWS_ABOVE_HEADER,
    Cell,
    FileError,
    Row,
    Sheet,
    clean,
    folded,
    listed,
    names_rater,
    quoted,
    typed,
    words,
)

NO_HEADER = 'no header row found. Put one above the answers, such as "rater,ratee,score".'

_ROLES = ("rater", "ratee", "score", "member", "team", "criterion", "a", "b", "ratio")
_SAMPLE = 1000  # different texts
_MOST_PEOPLE_NAMED_ONCE = 10_000
_FIRST = re.compile(r"(?:first|given) ?name|forename|vorname|prenom|imie")
_LAST = re.compile(r"(?:last|family) ?name|surname|nachname|\bnom\b|nazwisko")
_TIME = re.compile(r"\d+(:\d\d|([-/.])\d+\2\d)")


@dataclass(frozen=True)
class ReadOptions:
    """What the user says counts for more than anything that the cells suggest."""

    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by role: headings, or numbers from 1
    ignored: Sequence[str] = ()  # headings and criteria
    transpose: bool = False
    missing_is_zero: bool = False
    without: Sequence[str] = ()  # people
    weighted: Collection[str] = ()  # criteria, folded

    def ignores(self, heading: str) -> bool:
        return any(folded(clean(ignored)) == folded(heading) for ignored in self.ignored)

    def leaves_out(self, person: str) -> bool:
        return bool(self.without and Directory(map(clean, self.without)).matches(person))


def parse_columns(arguments: Sequence[str]) -> dict[str, list[str]]:
    """From `rater=Giver` and the like to the headings of each role."""
    columns: dict[str, list[str]] = {}
    for argument in arguments:
        role, _, heading = map(clean, argument.partition("="))
        if (role := role.lower()) not in _ROLES or not heading:
            raise FileError(f"--column {quoted(argument)} is not ROLE=HEADING. The roles are {', '.join(_ROLES)}.")
        if role in columns and role not in ("score", "member"):
            raise FileError(f"--column names two columns as {role}. Keep one.")
        columns.setdefault(role, []).append(heading)
    return columns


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
        return typed(self.heading) if 0 < len(self.heading) <= 40 else str(self.index + 1)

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
    def keys(self) -> list[str]:
        """Each row's text, folded."""
        return [folded(row[self.index]) for row in self.rows]

    @cached_property
    def numbers(self) -> list[float | None]:
        return [rough_number(row[self.index]) for row in self.rows]

    @cached_property
    def given(self) -> list[float]:
        return [number for number in self.numbers if number is not None]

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
    def addresses(self) -> set[str]:
        return set(filter(is_address, self.values))

    @property
    def holds_addresses(self) -> bool:
        return 2 * len(self.addresses) > len(self.values)

    @cached_property
    def directory(self) -> Directory:
        return Directory(self.values)

    def named_in(self, directory: Directory) -> int:
        """How many of its names and addresses stand for someone there."""
        spelling = (address for address in self.addresses - directory.names if directory.matches(address))
        return len(self.values & directory.names) + len(list(spelling))

    @property
    def holds_times(self) -> bool:
        return bool(_TIME.match(min(self.values, default="")))

    def is_about(self, person: "Column") -> bool:
        """Whether it is the same in all the rows of each person."""
        return len(set(zip(person.keys, self.keys, strict=True))) <= len(person.values)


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

    def same(self, column: Column) -> Column:
        """This table's own version of a column."""
        return next((own for own in self.all_columns if own.index == column.index), column)

    def named(self, name: str) -> list[Column]:
        """The columns with this heading in any letter case, or else the one with this number."""
        headed = [column for column in self.all_columns if folded(column.heading) == folded(clean(name))]
        return headed or [column for column in self.all_columns if str(column.index + 1) == name]

    def chosen(self, role: str) -> list[Column]:
        """The columns that the user gave this role."""
        names = self.options.columns.get(role, ())
        for name in filterfalse(self.named, names):
            headings = listed(column.label for column in self.all_columns)
            raise FileError(f"{self.header.place}: no column is headed {quoted(name)}. Choose from {headings}.")
        return list(dict.fromkeys(column for name in names for column in self.named(name)))

    def column_for(self, role: str) -> Column | None:
        """The column that the user gave this role, or else the one that has the role for its heading."""
        found = self.chosen(role) or [column for column in self.columns if folded(column.heading) == role]
        if len(found) > 1:
            raise FileError(f"{self.header.place}: two columns are headed {quoted(found[1].heading)}. Rename one.")
        return found[0] if found else None


def find_table(sheet: Sheet, options: ReadOptions) -> Table:
    """Find the header. A title may come before it, and files that were pasted together repeat it."""
    rows = list(sheet.rows)
    top = enumerate(rows[: MAX_ROWS_ABOVE_HEADER + 2])
    codes = next((at for at, row in top if any(cell.startswith('{"ImportId"') for cell in row.cells)), None)
    if codes is not None:  # Qualtrics puts them right below its questions
        del rows[codes]
    position = _header_position(rows, options, ends_before=codes)
    header = rows[position]
    body = [row for row in rows[position + 1 :] if row.cells != header.cells]
    if not body:
        raise FileError(f"{header.place}: there are no answers below the header. Check that this is the right file.")
    return Table(header, _with_full_names(header, body), options, rows[:position], sheet.separator)


def _header_position(rows: Sequence[Row], options: ReadOptions, ends_before: int | None) -> int:
    top = rows[: MAX_ROWS_ABOVE_HEADER + 1]
    for rater in [*options.columns.get("rater", ()), "rater"]:
        for position, row in enumerate(top):
            if not rater.isdigit() and names_rater(row.cells, rater):
                return position
    if ends_before:
        return ends_before - 1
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


def _with_full_names(header: Row, rows: Sequence[Row]) -> Sequence[Row]:
    """Class lists keep first and last names apart. Join them, unless the rest of the table uses first names."""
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
                    "Give each column a heading, the first too, or put quotes around a value that holds the separator."
                )
        if table.separator == "," and len(row.cells) > expected:
            raise FileError(
                f"{row.place} has {len(row.cells)} cells where {expected} are expected. "
                "Delete the extra comma, or write a decimal with a point: 2.5."
            )
