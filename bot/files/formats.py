"""From the bytes of a CSV, TSV or JSON file to its rows."""

import codecs
import csv
import io
import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from bot.files.sheet import (
    MAX_ROWS_ABOVE_HEADER,
    FileError,
    Row,
    Sheet,
    check_column_count,
    clean,
    folded,
    names_rater,
    numbered_rows,
    quoted,
)

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# A few names are too little text for charset-normalizer, which reads French and Spanish ones as Czech. So a Latin
# code page is chosen by whether the accented letters then belong to one language. The earlier wins a tie.
_ALPHABETS = (
    ("cp1252", "àâçèéêëîïôùûü äöüß áéíñóúü àáâãçéêíóôõú àèéìòù åæéø äåéö áæéíðóöúýþ"),
    ("cp1250", "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž"),
    ("cp1254", "çğıİöşü"),
    ("cp1257", "ąčęėįšūųž āčēģīķļņšūž äõöšüž"),
)
_PUNCTUATION = set("\u00a0‘’“”–—…€½¼¾×")
_OTHER_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_SEPARATORS = "\t;|,"  # the comma loses a tie, since it is also found in names and numbers
_MARKDOWN_RULE = re.compile(r":?-{3,}:?")  # the cells below a table's header
_EXPECTED = (
    'Write a list such as [{"rater": "Alder", "a": "Alder", "b": "Birch", "ratio": 2}] '
    'or [{"rater": "Alder", "Alder": 60, "Birch": 40}].'
)


def decode(content: bytes) -> tuple[str, str | None]:
    """The text, and the Windows code page if one had to be guessed. Unicode is recognised for certain."""
    encoding = next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)
    even_zeros, odd_zeros = content[0::2].count(0), content[1::2].count(0)
    if not encoding and max(even_zeros, odd_zeros) > len(content) / 4:  # UTF-16 has one in every plain letter
        encoding = "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    try:
        return content.decode(encoding or "utf-8"), None
    except UnicodeDecodeError as error:
        text = content.decode("utf-8", errors="replace")
        if encoding or len(text) - len(text.encode("ascii", errors="ignore")) >= 2 * text.count("\ufffd"):
            line = error.object[: error.start].count(b"\n") + 1
            raise FileError(f"row {line}: a character is damaged or in another encoding. Retype it.") from error
    if code_page := _latin_code_page(content):
        return content.decode(code_page), code_page
    from charset_normalizer import from_bytes

    if match := from_bytes(content, cp_isolation=_OTHER_CODE_PAGES).best():
        return str(match), match.encoding
    raise FileError('the file is not text in any known encoding. Save it as "CSV UTF-8" or as xlsx.')


def _latin_code_page(content: bytes) -> str | None:
    if re.search(rb"(?<![A-Za-z\x80-\xff])[\xa1-\xff]{2,}+(?![A-Za-z\x80-\xff])", content):
        return None  # a whole word without one plain letter is in another script
    high_bytes = bytes(byte for byte in set(content) if byte > 127)
    misfits = {}
    for code_page, alphabets in _ALPHABETS:
        signs = set(high_bytes.decode(code_page, errors="replace")) - _PUNCTUATION
        if "\ufffd" not in signs and 2 * sum(map(str.isalpha, signs)) >= len(signs) - 1:
            foreign = min(len(signs - set(alphabet + alphabet.upper())) for alphabet in alphabets.split())
            misfits[code_page] = foreign + sum(not sign.isalpha() for sign in signs)
    return min(misfits, key=misfits.__getitem__, default=None)


def read_csv(text: str) -> Sheet:
    """With whichever separator makes a table of it."""
    declared = text[4:5].strip('"\r\n ') if text[:4].lower() == "sep=" else ""
    separators = [separator for separator in declared + _SEPARATORS if separator in text]
    separator = max(separators, key=lambda separator: _fit(text, separator), default=" ")
    rows = numbered_rows(_records(text, separator))
    rows = [row for row in rows if not all(map(_MARKDOWN_RULE.fullmatch, row.filled))]
    # R starts each row with its name or number, and writes no heading above those.
    if len(rows) > 2 and all(len(row.cells) == len(rows[0].cells) + 1 for row in rows[1:]):
        starts = [row[0] for row in rows[1:]]
        if rows[0][0] in starts or (separator != "," and starts == list(map(str, range(1, len(rows))))):
            rows[0] = Row(rows[0].place, ["", *rows[0].cells]) if any(row.cells[-1] for row in rows[1:]) else rows[0]
    return Sheet(rows, separator)


def _fit(text: str, separator: str) -> tuple[bool, int]:
    """Whether the separator gives a header with "rater" in it, and how many of the first rows it makes equally wide."""
    try:
        records = [record for _, record in islice(_records(text, separator, strict=False), 2 * MAX_ROWS_ABOVE_HEADER)]
    except FileError:
        return False, 0  # with the wrong separator, a quote can swallow more than a cell may hold
    widths = Counter(len(record) for record in records if len(record) >= 3)
    return any(names_rater(map(clean, record)) for record in records), max(widths.values(), default=0)


def _records(text: str, separator: str, strict: bool = True) -> Iterator[tuple[int, list[str]]]:
    """Unless it is strict, a quote that is never closed silently swallows the rows below it."""
    number = 0
    try:
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)
        for number, record in enumerate(reader, start=1):
            yield number, record
    except csv.Error as error:
        raise FileError(
            f'row {number + 1}: a quote (") is not closed at the end of its cell, or the cell is far too long. '
            "Correct the cell."
        ) from error


class _Object(list[tuple[str, object]]):
    """An object's entries in order. A dict would silently keep only the last of a repeated key."""


def read_json(text: str) -> Sheet:
    """A list with one object for each row, or an object that maps each rater to their scores."""
    try:
        # Numbers stay text, so that they meet the same checks as a CSV cell.
        found = json.loads(text, object_pairs_hook=_Object, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise FileError(f"line {error.lineno}, column {error.colno}: not valid JSON. {error.msg}.") from error
    except RecursionError as error:
        raise FileError(f"the JSON is nested too deeply. {_EXPECTED}") from error
    if isinstance(found, _Object):
        found = [_Object([("rater", name), *said]) if isinstance(said, _Object) else None for name, said in found]
    headings: dict[str, str] = {}
    entries = enumerate(found if isinstance(found, list) else [found], start=1)
    cells = {number: _cells(entry, f"entry {number}", headings) for number, entry in entries if entry != _Object()}
    if len(headings) < 3:
        raise FileError(f'the JSON needs the key "rater" and at least two more. {_EXPECTED}')
    records = ((number, [entry.get(key, "") for key in headings]) for number, entry in cells.items())
    return Sheet([Row("the keys", list(headings.values())), *numbered_rows(records, unit="entry")])


def _cells(entry: object, place: str, headings: dict[str, str]) -> dict[str, str]:
    """One entry's text by folded key. Keys that are new are added to the headings."""
    if not isinstance(entry, _Object):
        raise FileError(f"{place} is not an object. {_EXPECTED}")
    cells: dict[str, str] = {}
    for spelling, value in entry:
        key = folded(clean(spelling))
        if key in cells:
            raise FileError(f"{place}: the key {quoted(spelling)} is there twice. Delete one.")
        if isinstance(value, list):
            raise FileError(f"{place}: {quoted(spelling)} holds a list or an object, not one value. {_EXPECTED}")
        cells[key] = "" if value is None else str(value)
        headings.setdefault(key, clean(spelling))
    check_column_count(len(headings), place)
    return cells
