"""The layout `rater,Alder,Birch,…`: a row for each rater and a column for each member, under any corner heading."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from bot.files.addresses import Directory
from bot.files.alignment import check_no_cell_was_skipped
from bot.files.columns import hints
from bot.files.columns.grouping import criterion_column, team_column
from bot.files.columns.people import holds_addresses
from bot.files.columns.silent import non_members
from bot.files.errors import FileError, quoted
from bot.files.layouts.assembly import Roles, Source, assemble
from bot.files.layouts.direction import check_direction
from bot.files.layouts.total_rows import grid_without_totals
from bot.files.numbers import is_blank_or_zero
from bot.files.ratings import Found
from bot.files.table import Column, Table
from bot.files.text import folded, words

Subjects = Mapping[int, tuple[str, str]]  # by column index: the member, and the criterion


def read(table: Table) -> Found | None:
    rater = rater_column(table, [column.heading for column in table.columns])
    return read_as(table, rater) if rater else None


def read_as(table: Table, rater: Column) -> Found:
    subjects = {column.index: (column.heading, "") for column in table.columns if column is not rater}
    return read_members("grid", table, rater, subjects)


def rater_column(table: Table, names: list[str]) -> Column | None:
    """The column that holds the most of these names, or addresses that spell them."""
    directory = Directory(filter(None, names))

    def named(column: Column) -> int:
        return sum(bool(directory.matches(value)) for value in column.values)

    if given := table.column_for("rater"):
        return given if named(given) else None
    candidates = [
        column for column in table.columns if column.may_name_people and 2 * named(column) >= len(column.values)
    ]
    return max(
        candidates,
        key=lambda column: (named(column), not holds_addresses(column), hints.person_role(column.heading) == "rater"),
        default=None,
    )


def misnamed_rater_column(table: Table, names: list[str]) -> Column | None:
    """A column that is meant to hold these names, but spells them otherwise. Reading it then says what to correct."""
    known = {word for name in names for word in words(name) if word.isalpha()}
    texts = [column for column in table.columns if column.values and not column.is_numeric]
    alike = (column for column in texts if all(known.intersection(words(value)) for value in column.values))
    return table.column_for("rater") or next(alike, None) or next(filter(holds_addresses, texts), None)


def read_members(layout: str, table: Table, rater: Column, subjects: Subjects) -> Found:
    """Read a table whose columns each belong to one member, if to anyone."""
    check_no_cell_was_skipped(table)
    table, totals = grid_without_totals(table, rater.index)
    rater = table.column_at(rater.index)
    names = {column: subjects[column.index][0] for column in table.columns if column.index in subjects}
    directory = Directory(filter(None, names.values()))
    raters = {name for value in rater.values for name in directory.matches(value)}
    chosen = table.chosen("member")
    members = [
        column for column, name in names.items() if folded(name) in raters or hints.means_self(name) or column in chosen
    ]

    team = team_column(
        table,
        rater,
        lambda row: (names[column] for column in members if not is_blank_or_zero(row[column.index])),
        [rater, *(members or names)],  # with no member known, any scores would seem to divide the raters
    )
    criterion = criterion_column(table, [rater, *filter(None, [team])], members)
    by_criterion: dict[str, dict[Column, str]] = defaultdict(dict)
    for column in names:
        if column not in (team, criterion):
            by_criterion[subjects[column.index][1]][column] = names[column]
    reasons: dict[Column, str] = {}
    rated = {folded(name) for columns in by_criterion.values() if columns.keys() & members for name in columns.values()}
    for title, columns in by_criterion.items():
        if table.options.ignores(title):
            continue
        if members and rated.isdisjoint(map(folded, columns.values())):
            reasons |= dict.fromkeys(columns, "not about members")
            continue
        reasons |= non_members(columns, [column for column in members if column in columns], rater)
        _check_headings_differ(table, {column: name for column, name in columns.items() if column not in reasons})

    sources = [
        Source(column, name, title)
        for title, columns in by_criterion.items()
        for column, name in columns.items()
        if column not in reasons
    ]
    found = assemble(layout, table, Roles(rater, sources, team, criterion), reasons)
    warnings = list(found.warnings)
    warnings += [
        f"The column {quoted(column.label)} is not taken for a member, and is left out. "
        f"To pay it, add --column member={column.argument}."
        for column, reason in reasons.items()
        if column.heading and (column.is_numeric or reason == "empty")
        if column.index > rater.index or not hints.other_data(column.heading)  # a form's own ID is no news
    ]
    is_settled = table.options.transpose or table.chosen("rater")
    doubts = [] if is_settled else list(check_direction(found.ratings, rater))
    return replace(
        found,
        reading=replace(found.reading, left_out={**found.reading.left_out, **totals}),
        warnings=warnings,
        doubts=doubts,
    )


def _check_headings_differ(table: Table, names: Mapping[Column, str]) -> None:
    seen = set()
    for column, name in names.items():
        if folded(name) in seen:
            raise FileError(
                f"{table.header.place}: two columns are headed {quoted(column.label)}. Give namesakes different names. "
                f'For two criteria, name them, as in "Quality [{name[:40]}]".'
            )
        seen.add(folded(name))
