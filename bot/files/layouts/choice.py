"""Which layout a sheet has. Each layout gives None for a sheet that is not its own, and the first to answer wins."""

from collections.abc import Callable
from dataclasses import replace

from bot.files.alignment import check_cells_have_headings
from bot.files.columns import hints
from bot.files.errors import FileError, listed, quoted
from bot.files.header import find_table, names_rater
from bot.files.layouts import by_recipient, form, grid, long, pairs, slots, stacked, teammates
from bot.files.options import ReadOptions
from bot.files.ratings import Found
from bot.files.sheet import Row, Sheet
from bot.files.table import Table
from bot.files.text import clean, folded

_Layout = Callable[[Table], Found | None]


def find_ratings(sheet: Sheet, options: ReadOptions) -> Found:
    found = _in_several_tables(sheet, options) or _in_one_table(find_table(sheet, options))
    found = _without_ignored_criteria(found, options)
    if found.reading.layout == "pairs" and (options.transpose or options.missing_is_zero):
        raise FileError(
            "--transpose and --missing-is-zero are for scores, and these rows compare pairs. Leave them out."
        )
    return _transposed(found) if options.transpose else found


def first_answer(sheet: Sheet, options: ReadOptions) -> Row | None:
    """The first row of answers, if the sheet has any. A workbook also has sheets of notes and results."""
    try:
        found = _in_several_tables(sheet, options)
        if found:
            return found.ratings[0].cell.row
        table = find_table(sheet, options)
    except FileError:
        return None
    try:
        has_answers = names_rater(table.header.cells) or any(layout(table) for layout in _layouts(table))
    except FileError:
        has_answers = True  # it has a layout, and a fault that will be reported
    return table.rows[0] if has_answers else None


def _in_several_tables(sheet: Sheet, options: ReadOptions) -> Found | None:
    return teammates.read(sheet, options) or by_recipient.read(sheet) or stacked.read(sheet, options)


def _layouts(table: Table) -> list[_Layout]:
    roles = table.options.columns.keys()
    if roles & {"a", "b", "ratio"} or all(map(table.column_for, ("a", "b", "ratio"))):
        return [pairs.read]
    if "ratee" in roles:
        return [long.read]
    if "score" in roles:
        return [pairs.read, long.read]
    return [form.read, grid.read, slots.read, pairs.read, long.read]


def _in_one_table(table: Table) -> Found:
    check_cells_have_headings(table)
    for role in table.options.columns:
        table.chosen(role)  # refuses a heading that the file lacks
    for layout in _layouts(table):
        if found := layout(table):
            return found
    names = [column.heading for column in table.columns if column.is_numeric and not hints.other_data(column.heading)]
    rater = grid.misnamed_rater_column(table, names) if len(names) > 1 else table.column_for("rater")
    if rater and not table.options.columns.keys() - {"rater", "member", "team", "criterion"}:
        return grid.read_as(table, rater)  # which will say that the raters are not among the members
    raise FileError(
        f"{table.header.place}: nothing shows who rated whom. No two of the columns "
        f"{listed(quoted(column.label) for column in table.columns)} name the same people, and none holds the names "
        "in the headings. Use the single ratings, not each person's total, or add --column rater=HEADING and "
        "--column ratee=HEADING."
    )


def _without_ignored_criteria(found: Found, options: ReadOptions) -> Found:
    if not options.ignored:
        return found
    criteria = dict.fromkeys(rating.criterion for rating in found.ratings)
    ignored = [criterion for criterion in criteria if criterion and options.ignores(criterion)]
    left_out = {**found.reading.left_out, **dict.fromkeys(ignored, "ignored")}
    for name in options.ignored:
        if folded(clean(name)) not in map(folded, left_out) and not (name.isdigit() and "ignored" in left_out.values()):
            raise FileError(f"there is no column or criterion {quoted(name)} to ignore. {found.reading}")
    ratings = [rating for rating in found.ratings if rating.criterion not in ignored]
    if not ratings:
        raise FileError("--ignore leaves no scores. Keep at least one criterion.")
    dropped = {rating.cell.heading for rating in found.ratings} - {rating.cell.heading for rating in ratings}
    columns = {role: [each for each in used if each not in dropped] for role, used in found.reading.columns.items()}
    return replace(found, reading=replace(found.reading, columns=columns, left_out=left_out), ratings=ratings)


def _transposed(found: Found) -> Found:
    ratings = [each._replace(rater=each.ratee, ratee=each.rater) if each.ratee else each for each in found.ratings]
    swapped = {"rater": "ratee", "ratee": "rater", "member": "rater"}
    columns = {swapped.get(role, role): headings for role, headings in found.reading.columns.items()}
    layout = "transposed" if found.reading.layout == "grid" else found.reading.layout
    return replace(found, reading=replace(found.reading, layout=layout, columns=columns), ratings=ratings)
