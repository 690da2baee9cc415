"""Excel workbooks: the one visible sheet that holds answers."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import islice
from typing import Any
from xml.etree.ElementTree import iterparse

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from bot.files.errors import FileError, quoted
from bot.files.header import names_rater
from bot.files.limits import MAX_ROWS_ABOVE_HEADER, MAX_UNPACKED_BYTES, MEGABYTE
from bot.files.sheet import Row, Sheet, numbered_rows
from bot.files.text import clean


def read_xlsx(content: bytes, first_answer: Callable[[Sheet], Row | None]) -> Sheet:
    """`first_answer` tells the sheets apart: it gives a sheet's first row of answers, if it has any."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            return _answer_sheet(content, first_answer)
    except FileError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file: anything may come up
        raise FileError("the file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.") from error


def _answer_sheet(content: bytes, first_answer: Callable[[Sheet], Row | None]) -> Sheet:
    # The declared sizes can be trusted: zipfile unpacks no more than an entry declares.
    if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // MEGABYTE
        raise FileError(f"the workbook unpacks to more than {limit} MB. Save the sheet with the answers as CSV.")
    workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    visible = [sheet for sheet in workbook.worksheets if sheet.sheet_state == "visible"]
    headed = [sheet for sheet in visible if _has_rater_heading(sheet)]
    sheets = {sheet: Sheet(numbered_rows(_records(sheet))) for sheet in headed or visible}
    starts = {sheet: row for sheet in sheets if (row := first_answer(sheets[sheet]))}
    if len(starts) > 1:
        first, second, *_ = (quoted(sheet.title) for sheet in starts)
        raise FileError(f"the sheets {first} and {second} both hold answers. Hide or delete all but one.")
    if not starts:
        return max(sheets.values(), key=lambda sheet: len(sheet.rows))  # the layouts will say what it lacks
    [(sheet, start)] = starts.items()
    _check_blanks_are_real(sheet, first_row=int(start.place.split()[-1]))
    return sheets[sheet]


def _has_rater_heading(sheet: Any) -> bool:
    """Such a sheet is surely the one, and the others need not be read."""
    return any(names_rater(map(clean, record)) for record in islice(_records(sheet), MAX_ROWS_ABOVE_HEADER + 1))


def _records(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs declare too small a range, and the rest would go unread
    for row in sheet.iter_rows():
        yield [_text(cell) for cell in row]


def _text(cell: Any) -> str:
    if cell.value is None:
        return ""
    if isinstance(cell.value, datetime):
        return cell.value.date().isoformat()
    if cell.data_type == "n" and "%" in cell.number_format:
        return f"{cell.value * 100:.15g}%"
    return str(cell.value)


def _check_blanks_are_real(sheet: Any, first_row: int) -> None:
    """openpyxl shows a formula with no saved value, and the rest of a merged cell, as blank: as no opinion."""
    with sheet._get_source() as xml:  # read-only sheets offer no public way to either
        for _, element in iterparse(xml):
            match element.tag.rpartition("}")[2]:
                case "c" if element.find("{*}f") is not None:
                    if not element.findtext("{*}v") and element.get("t") != "str":
                        raise FileError(
                            f"cell {element.get('r')}: the formula {quoted('=' + element.findtext('{*}f', ''))} "
                            "has no saved value. Open the workbook in a spreadsheet program, and save it."
                        )
                case "mergeCell" if (range_boundaries(element.attrib["ref"])[1] or 0) >= first_row:
                    raise FileError(f"cells {element.get('ref')} are merged. Unmerge them, and fill in each one.")
                case "row":
                    element.clear()
