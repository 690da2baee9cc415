"""JSON: a list with one object for each row, or an object that maps each rater to their scores."""

import json

from bot.files.errors import FileError, quoted
from bot.files.sheet import Row, Sheet, check_column_count, numbered_rows
from bot.files.text import clean, folded

_EXPECTED = (
    'Write a list such as [{"rater": "Alder", "a": "Alder", "b": "Birch", "ratio": 2}] '
    'or [{"rater": "Alder", "Alder": 60, "Birch": 40}].'
)


class _Object(list[tuple[str, object]]):
    """An object's entries in order. A dict would silently keep only the last of a repeated key."""


def read_json(text: str) -> Sheet:
    try:
        # Numbers stay text, so that they meet the same checks as a CSV cell.
        document = json.loads(text, object_pairs_hook=_Object, parse_int=str, parse_float=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise FileError(f"line {error.lineno}, column {error.colno}: not valid JSON. {error.msg}.") from error
    except RecursionError as error:
        raise FileError(f"the JSON is nested too deeply. {_EXPECTED}") from error

    headings: dict[str, str] = {}
    entries = [_cells(entry, f"entry {number}", headings) for number, entry in enumerate(_entries(document), start=1)]
    if len(headings) < 3:
        raise FileError(f'the JSON needs the key "rater" and at least two more. {_EXPECTED}')
    rows = numbered_rows(([entry.get(key, "") for key in headings] for entry in entries), unit="entry")
    return Sheet([Row("the keys", list(headings.values())), *rows])


def _entries(document: object) -> list[object]:
    if isinstance(document, _Object):
        return [
            _Object([("rater", name), *scores]) if isinstance(scores, _Object) else None for name, scores in document
        ]
    return document if isinstance(document, list) else [document]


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
