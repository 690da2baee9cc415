"""From a path to ballots: the format, then the layout, then the sense of the numbers."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bot.files.ballots import NO_ANSWERS, Ballots, ballots_by_team
from bot.files.exports import read_by_recipient, read_stacked, read_teammates
from bot.files.formats import decode, read_csv, read_json
from bot.files.grids import misnamed_rater_column, read_form, read_grid, read_members
from bot.files.headings import other_data
from bot.files.lists import read_long, read_pairs, read_slots
from bot.files.names import Directory, is_address, mistyped_for
from bot.files.ratings import Reading
from bot.files.sense import check_sense
from bot.files.sheet import (
    MAX_COLUMNS,
    MAX_FILE_BYTES,
    FileError,
    Row,
    Sheet,
    clean,
    folded,
    listed,
    names_rater,
    quoted,
)
from bot.files.table import ReadOptions, Table, check_cells_have_headings, find_table
from bot.files.workbook import read_xlsx

_MARKDOWN_FENCE = re.compile(r"^ {0,3}(```|~~~)\w*[ ,;\t]*(?=\r|$)", re.MULTILINE)
_ZIP_START = b"PK\x03\x04"
_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"


class Contents(NamedTuple):
    reading: Reading
    teams: Mapping[str, Ballots | FileError]  # a file without teams has one, named "", and a fault in it is raised


def read_file(path: Path, options: ReadOptions) -> Contents:
    """Read any layout from CSV, TSV, xlsx or JSON. Raises FileError rather than guess."""
    sheet, code_page = _read_sheet(path, options)
    reading = _in_several_tables(sheet, options) or _in_one_table(find_table(sheet, options))
    if options.ignored:
        _ignore_criteria(reading, options)
    if len(reading.criteria) > MAX_COLUMNS:
        raise FileError(f"there are more than {MAX_COLUMNS} criteria. Keep only those that are to count.")
    if reading.layout != "pairs":
        check_sense(reading, options)
    elif options.transpose or options.missing_is_zero:
        raise FileError("--transpose and --missing-is-zero are for scores, and these rows compare pairs. Drop them.")
    if options.transpose:
        _transpose(reading)
    for name in map(clean, options.without):
        _leave_out_person(reading, name)
    teams = ballots_by_team(reading, options, point_is_decimal=sheet.separator in (None, ","))
    if len(teams) < 2:
        only = next(iter(teams.values()), FileError(NO_ANSWERS))
        if isinstance(only, FileError):
            raise only
        teams = {"": only}
    doubtful = (name for rating in reading.ratings for name in rating.rated if not name.isascii())
    if code_page and (example := next(doubtful, None)):
        reading.warnings.append(
            f"The file is not Unicode, and was read as {code_page}. "
            f'If names such as {quoted(example)} look wrong, save it as "CSV UTF-8".'
        )
    return Contents(reading, teams)


def _read_sheet(path: Path, options: ReadOptions) -> tuple[Sheet, str | None]:
    """The sheet, and the code page if one had to be guessed. Content counts for more than the file's name."""
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)  # a pipe has no size to ask for
    except OSError as error:
        raise FileError(f"cannot be read ({error.strerror}). Check the path.") from error
    if len(content) > MAX_FILE_BYTES:
        raise FileError(f"the file is larger than {MAX_FILE_BYTES // 10**6} MB. Copy only the answers to a new file.")
    if content.startswith(_OLD_OFFICE_START):
        raise FileError("this is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.")
    if content.startswith(_ZIP_START):
        return read_xlsx(content, lambda sheet: _first_answer(sheet, options)), None
    text, code_page = decode(content)
    if not (text := _MARKDOWN_FENCE.sub("", text)).strip():
        raise FileError("the file is empty. Check that it was saved.")
    suffix = path.suffix.lower()
    is_json = suffix == ".json" or (suffix not in (".csv", ".tsv") and text.lstrip().startswith(("[", "{")))
    return (read_json if is_json else read_csv)(text), code_page


def _first_answer(sheet: Sheet, options: ReadOptions) -> Row | None:
    """The first row of answers, if the sheet has any. A workbook also has sheets of notes and results."""
    try:
        if reading := _in_several_tables(sheet, options):
            return reading.ratings[0].cell.row if reading.ratings else None
        table = find_table(sheet, options)
    except FileError:
        return None
    with suppress(FileError):  # it has a layout, and a fault that will be reported
        if not (names_rater(table.header.cells) or _first_layout(table)):
            return None
    return table.rows[0]


def _in_several_tables(sheet: Sheet, options: ReadOptions) -> Reading | None:
    return read_teammates(sheet, options) or read_by_recipient(sheet) or read_stacked(sheet, options)


def _first_layout(table: Table) -> Reading | None:
    """Each layout gives None for a table that is not its own."""
    roles = table.options.columns.keys()
    if roles & {"a", "b", "ratio"} or all(map(table.column_for, ("a", "b", "ratio"))):
        return read_pairs(table)
    if roles & {"ratee", "score"}:
        return (None if "ratee" in roles else read_pairs(table)) or read_long(table)
    return read_form(table) or read_grid(table) or read_slots(table) or read_pairs(table) or read_long(table)


def _in_one_table(table: Table) -> Reading:
    check_cells_have_headings(table)
    for role in table.options.columns:
        table.chosen(role)  # refuses a heading that the file lacks
    if reading := _first_layout(table):
        return reading
    names = [column.heading for column in table.columns if column.is_numeric and not other_data(column.heading)]
    rater = misnamed_rater_column(table, names) if len(names) > 1 else table.column_for("rater")
    if rater and not table.options.columns.keys() - {"rater", "member", "team", "criterion"}:
        return read_members("grid", table, rater)  # which will say that the raters are not among the members
    raise FileError(
        f"{table.header.place}: nothing in {listed(column.label for column in table.columns)} shows who gave whom "
        "which score. Use the single ratings, not each person's total, "
        "or add --column rater=HEADING and --column ratee=HEADING."
    )


def _ignore_criteria(reading: Reading, options: ReadOptions) -> None:
    account = str(reading)
    reading.leave_out({name: "ignored" for name in reading.criteria if name and options.ignores(name)})
    for name in options.ignored:
        is_a_number = name.isdigit() and "ignored" in reading.left_out.values()
        if folded(clean(name)) not in map(folded, reading.left_out) and not is_a_number:
            raise FileError(f"there is no column or criterion {quoted(name)} to ignore. {account}")
    if not reading.ratings:
        raise FileError("--ignore leaves no scores. Keep at least one criterion.")


def _transpose(reading: Reading) -> None:
    reading.ratings = [one._replace(rater=one.ratee, ratee=one.rater) if one.ratee else one for one in reading.ratings]
    swapped = {"rater": "ratee", "ratee": "rater", "member": "rater"}
    reading.columns = {swapped.get(role, role): headings for role, headings in reading.columns.items()}
    reading.layout = "transposed" if reading.layout == "grid" else reading.layout


def _leave_out_person(reading: Reading, name: str) -> None:
    """Drop what they gave and what they were given, under their name or their address."""
    rated = {each for rating in reading.ratings for each in rating.rated}
    matches = cache(Directory([*rated, *([] if is_address(name) else [name])]).matches)
    people = rated | {rating.rater for rating in reading.ratings}
    is_one = len(matches(name)) == 1
    own = {each for each in people if folded(each) == folded(name) or (is_one and matches(each) == matches(name))}
    if not own and folded(name) not in map(folded, reading.left_out):
        similar = mistyped_for(name, people)
        choice = f"Did you mean {quoted(similar)}?" if similar else f"Choose from {listed(sorted(people))}."
        raise FileError(f"there is no one called {quoted(name)} to leave out. {choice}")
    kept = [rating for rating in reading.ratings if own.isdisjoint((rating.rater, *rating.rated))]
    # Whoever only they rated must not vanish with them.
    lost = rated - own - {each for rating in kept for each in rating.rated}
    for rating in (rating for rating in reading.ratings if rating.ratee in lost and not rating.against):
        kept.append(rating._replace(rater=rating.ratee, cell=rating.cell._replace(text="")))
    reading.ratings, reading.left_out[name] = kept, "by --without"
    reading.columns = {role: [each for each in used if each not in own] for role, used in reading.columns.items()}
