"""The rows of text that every format is read into, how much they may hold, and how a file is refused."""

import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

# The limits are far above real use, and keep a wrong file from taking minutes.
MAX_FILE_BYTES = 5_000_000
MAX_ROWS = 50_000
MAX_COLUMNS = 400
MAX_CELLS = 1_000_000
MAX_MEMBERS = 300
MAX_ROWS_ABOVE_HEADER = 50

_MOST_LISTED = 6
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_JOINERS = "\u200c\u200d"  # invisible, but part of Persian words and of emoji
_ONE_APOSTROPHE = str.maketrans("’", "'", _JOINERS)
_STROKED = str.maketrans("łøđı", "lodi")  # Unicode does not split these into a letter and an accent


class FileError(ValueError):
    """A file that is wrong or ambiguous. The message names the place, the cause and the next step."""


def quoted(value: str) -> str:
    """A cell's text for a message, short enough to leave room for the cause."""
    return f'"{value}"' if len(value) <= 40 else f'"{value[:20]}…{value[-19:]}"'


def listed(texts: Iterable[str]) -> str:
    """The first few in quotes, and how many more there are."""
    shown = list(map(quoted, texts))
    if len(shown) > _MOST_LISTED:
        return f"{', '.join(shown[: _MOST_LISTED - 1])} and {len(shown) - _MOST_LISTED + 1} more"
    return ", ".join(shown)


def typed(text: str) -> str:
    """The text as one argument of a command that the user can paste."""
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


@lru_cache(maxsize=4096)  # names repeat, and the rows then share one copy of each
def clean(cell: str) -> str:
    """The text that a person sees in a cell: no stray spaces, line breaks, or invisible characters."""
    spaced = " ".join(_COLOUR_CODE.sub("", cell).split())
    if not spaced.isprintable():
        visible = "".join(character for character in spaced if character.isprintable() or character in _JOINERS)
        spaced = " ".join(visible.split())
    return unicodedata.normalize("NFC", spaced)


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """What two spellings of one name or heading share, whatever their case, width or kind of apostrophe."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFKC", text).casefold().translate(_ONE_APOSTROPHE)


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words and numbers of a name or heading, without case or accents. senderId has two."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    letters = "".join(sign for sign in unicodedata.normalize("NFKD", folded(spaced)) if not unicodedata.combining(sign))
    return tuple(re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFC", letters).translate(_STROKED)))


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


class Sheet(NamedTuple):
    rows: Sequence[Row]  # none of them empty
    separator: str | None = None  # for CSV


def numbered_rows(records: Iterable[tuple[int, Sequence[str]]], unit: str = "row") -> list[Row]:
    """The records that hold anything, cleaned. Stops reading as soon as there are too many."""
    rows, cells = [], 0
    for number, record in records:
        if any(record) and any(cleaned := [cell and clean(cell) for cell in record]):
            rows.append(Row(f"{unit} {number}", cleaned))
            check_column_count(len(rows[-1].filled), rows[-1].place)
        cells += len(record) * any(record)
        if len(rows) > MAX_ROWS + 1 or cells > MAX_CELLS:  # one more for the header
            limit = f"{MAX_CELLS:,} cells" if cells > MAX_CELLS else f"{MAX_ROWS:,} rows"
            raise FileError(f"{unit} {number}: the table has more than {limit}. Copy only the answers to a new file.")
    return rows


def check_column_count(columns: int, place: str) -> None:
    if columns > MAX_COLUMNS:
        raise FileError(f"{place}: there are more than {MAX_COLUMNS} columns. Name {MAX_MEMBERS} members at most.")


def names_rater(cells: Iterable[str], rater: str = "rater") -> bool:
    headings = [folded(cell) for cell in cells if cell]
    return len(headings) >= 3 and folded(rater) in headings
