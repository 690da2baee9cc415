"""Excel workbooks: the one visible sheet that holds answers.

The XML is streamed against a budget. With openpyxl or calamine, a file of 20 KB can cost over 500 MB,
and calamine does not tell 60% from 0.6.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import compress, islice, zip_longest
from math import inf
from xml.parsers import expat

from bot.files.numbers import rough_number
from bot.files.sheet import (
    MAX_CELLS,
    MAX_ROWS,
    MAX_ROWS_ABOVE_HEADER,
    FileError,
    Row,
    Sheet,
    clean,
    names_rater,
    numbered_rows,
    quoted,
)

MAX_UNPACKED_BYTES = 20_000_000
_MAX_ELEMENTS = 2_000_000
MAX_SCORES = 200_000  # each costs time and memory, and a small workbook can hold millions
_MAX_DEPTH = 100
_MAX_SHEETS = 50  # that have to be searched for answers
_ENDLESS_TAG = re.compile(rb"<[^<]{1000000}")
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\[\]]*\]')  # in a number format
# Of the formats that need no definition, those that matter here.
_BUILT_IN = {"9": "%", "10": "%"} | dict.fromkeys(map(str, [*range(14, 23), *range(27, 37), 45, 46, 47]), "d")

_Attributes = dict[str, str]


@dataclass
class _Worksheet:
    title: str
    records: dict[int, dict[int, str]] = field(default_factory=dict)  # by row and column, without the empty cells
    false_blanks: list[tuple[float, str]] = field(default_factory=list)  # each refusal, with the row that it starts in

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        for number, cells in sorted(self.records.items()):
            yield number, [cells.get(column, "") for column in range(max(cells) + 1)]


def read_xlsx(content: bytes, first_answer: Callable[[Sheet], Row | None]) -> Sheet:
    """`first_answer` tells the sheets apart: it gives a sheet's first row of answers, if it has any."""
    try:
        visible = list(_Workbook(content).worksheets())
    except FileError:
        raise
    except Exception as error:  # zipfile, zlib and expat have many errors for a damaged file, and share none
        raise FileError("the file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.") from error
    tops = (islice(each.records.values(), MAX_ROWS_ABOVE_HEADER + 1) for each in visible)
    is_headed = (any(names_rater(map(clean, cells.values())) for cells in top) for top in tops)
    candidates = list(compress(visible, is_headed)) or visible
    if len(candidates) > _MAX_SHEETS:
        raise _too_large(f"has more than {_MAX_SHEETS} sheets to search")
    if sum(max(cells) + 1 for each in candidates for cells in each.records.values()) > MAX_CELLS:
        raise _too_large(f"has more than {MAX_CELLS:,} cells to search")
    sheets = [Sheet(numbered_rows(each.rows())) for each in candidates]
    if sum(map(_room_for_scores, sheets)) > MAX_SCORES:
        raise _too_large(f"has more than {MAX_SCORES:,} cells in its columns of numbers")
    if len(sheets) == 1 and not candidates[0].false_blanks:
        return sheets[0]
    starts = list(islice(((index, row) for index, sheet in enumerate(sheets) if (row := first_answer(sheet))), 2))
    if len(starts) > 1:
        first, second = (quoted(candidates[index].title) for index, _ in starts)
        raise FileError(f"the sheets {first} and {second} both hold answers. Hide or delete all but one.")
    for index, start in starts:
        for top, refusal in candidates[index].false_blanks:
            if top >= int(start.place.split()[-1]):  # a title may be merged
                raise FileError(refusal)
        return sheets[index]
    return max(sheets, key=lambda sheet: len(sheet.rows), default=Sheet([]))  # the layouts will say what it lacks


def _room_for_scores(sheet: Sheet) -> int:
    columns = zip_longest(*(row.cells for row in sheet.rows), fillvalue="")
    return len(sheet.rows) * sum(any(map(rough_number, set(column))) for column in columns)


def _too_large(cause: str) -> FileError:
    return FileError(f"the workbook {cause}. Save the sheet with the answers as CSV.")


class _Workbook:
    def __init__(self, content: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._bytes = self._elements = self._letters = 0  # a part counts each time that it is read

    def worksheets(self) -> Iterator[_Worksheet]:
        book = self._links("")["officeDocument"]
        links = self._links(book)
        strings: list[str] = []
        styles: list[str] = []
        formats = dict(_BUILT_IN)
        sheets: list[_Attributes] = []

        def on_style(tag: str, parent: str, attributes: _Attributes, _: str) -> None:
            if parent == "numFmts":
                formats[attributes["numFmtId"]] = _LITERALS.sub("", attributes["formatCode"][:255]).lower()
            elif parent == "cellXfs":
                styles.append(formats.get(attributes.get("numFmtId", ""), ""))

        if "styles" in links:
            self._walk(links["styles"], {"numFmt", "xf"}, on_style)
        if "sharedStrings" in links:
            self._walk(links["sharedStrings"], {"si"}, lambda tag, parent, _, text: strings.append(_unescaped(text)))
        self._walk(book, {"sheet"}, lambda tag, parent, attributes, _: sheets.append(attributes))
        for sheet in sheets:
            if sheet.get("state", "visible") == "visible":
                [link] = [value for key, value in sheet.items() if key.endswith(":id")]
                yield self._worksheet(_Worksheet(sheet["name"]), links[link], strings, styles)

    def _links(self, part: str) -> dict[str, str]:
        """The parts that this one refers to, by their id and by their type."""
        folder, name = posixpath.split(part)
        links = {}

        def on_link(tag: str, parent: str, link: _Attributes, _: str) -> None:
            target = posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/")
            links[link["Id"]] = links[link["Type"].rpartition("/")[2]] = target

        self._walk(posixpath.join(folder, "_rels", f"{name}.rels"), {"Relationship"}, on_link)
        return links

    def _worksheet(self, sheet: _Worksheet, part: str, strings: list[str], styles: list[str]) -> _Worksheet:
        row, column, has_formula = 1, -1, False
        cells: dict[int, str] = {}

        def on_end(tag: str, parent: str, attributes: _Attributes, text: str) -> None:
            nonlocal row, column, has_formula, cells
            if tag == "c":
                place = attributes.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                if text:
                    kind, style = attributes.get("t", "n"), int(attributes.get("s", 0))
                    text = strings[int(text)] if kind == "s" else _shown(text, kind, "".join(styles[style : style + 1]))
                    self._letters += len(text)
                    if self._letters > MAX_UNPACKED_BYTES:
                        raise _too_large("holds far more text than answers need")
                    cells[column] = text
                elif has_formula and attributes.get("t") != "str":
                    cause = "the formula has no saved value. Open the workbook in a spreadsheet program, and save it."
                    sheet.false_blanks[:1] = [(inf, f"cell {place}: {cause}")]
                has_formula = False
            elif tag == "row":
                row = int(attributes.get("r", row))
                if cells and len(sheet.records) <= 2 * MAX_ROWS:  # more than enough to refuse it by
                    sheet.records.setdefault(row, {}).update(cells)
                row, column, cells = row + 1, -1, {}
            elif tag == "f":
                has_formula = parent == "c"
            elif top := re.search(r"\d+", attributes["ref"]):
                cause = "are merged. Unmerge them, and fill in each one."
                sheet.false_blanks.append((int(top[0]), f"cells {attributes['ref'][:30]} {cause}"))

        self._walk(part, {"c", "row", "f", "mergeCell"}, on_end)
        return sheet

    def _walk(self, part: str, tags: set[str], on_end: Callable[[str, str, _Attributes, str], None]) -> None:
        """At the end of each of these tags, report it with its parent, its attributes and the values inside it."""
        entry = self._archive.getinfo(part)
        self._bytes += entry.file_size + 1000
        # zipfile keeps to the declared size only for these two methods.
        if self._bytes > MAX_UNPACKED_BYTES or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _too_large(f"unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB")
        xml = self._archive.open(entry).read(entry.file_size)
        self._elements += xml.count(b"<") - xml.count(b"</")
        if self._elements > _MAX_ELEMENTS or _ENDLESS_TAG.search(xml):
            raise _too_large("has far more cells or styles than answers need")
        path: list[tuple[str, _Attributes]] = [("", {})]
        values: list[str] = []

        def start(tag: str, attributes: _Attributes) -> None:
            path.append((tag.rpartition(":")[2] if ":" in tag else tag, attributes))
            if len(path) > _MAX_DEPTH:
                raise ValueError("nested too deeply")

        def text(data: str) -> None:
            if path[-1][0] in ("v", "t") and path[-2][0] != "rPh":  # rPh says how to pronounce the text
                values.append(data)

        def end(_: str) -> None:
            tag, attributes = path.pop()
            if tag in tags:
                on_end(tag, path[-1][0], attributes, "".join(values))
                values.clear()

        def doctype(*_: object) -> None:
            raise ValueError("a document type could define entities that expand without end")

        parser = expat.ParserCreate()
        parser.buffer_text, parser.StartDoctypeDeclHandler = True, doctype
        parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, text, end
        parser.Parse(xml, True)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    """From 0, for A."""
    return sum(26**power * (int(letter, 36) - 9) for power, letter in enumerate(letters[:3][::-1])) - 1


def _unescaped(text: str) -> str:
    return re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _shown(value: str, kind: str, number_format: str) -> str:
    """A cell's value as text, in which a percentage, a date and a truth value each show what they are."""
    if kind != "n":
        return str(value == "1") if kind == "b" else _unescaped(value)
    number = float(value)
    if re.search("[dmyhs]", number_format) and 0 <= number < 2_900_000:
        return f"{datetime(1899, 12, 30) + timedelta(number):%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")  # noqa: DTZ001
    return f"{number * 100:.15g}%" if "%" in number_format else value if value.isdigit() else str(number)
