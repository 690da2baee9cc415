"""What the layouts of one table share: from the role of each column to the ratings, and the account of the reading."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bot.files.alignment import check_no_row_is_above_the_header
from bot.files.columns import hints
from bot.files.columns.grouping import Labels
from bot.files.columns.people import holds_addresses, namesakes
from bot.files.errors import FileError, quoted
from bot.files.numbers import is_no_opinion
from bot.files.ratings import Found, Rating, Reading
from bot.files.table import Column, Table
from bot.files.text import folded


class Source(NamedTuple):
    """A column of scores or ratios, and whom they are about: a member, or whoever another column names."""

    column: Column
    ratee: str | Column
    criterion: str = ""
    against: Column | None = None

    @property
    def named_in(self) -> tuple[str, str]:
        naming = self.ratee if isinstance(self.ratee, Column) else self.column
        return naming.label, self.against.label if self.against else ""


class Roles(NamedTuple):
    rater: Column
    sources: Sequence[Source]
    team: Column | None
    criterion: Column | None


def assemble(layout: str, table: Table, roles: Roles, reasons: Mapping[Column, str]) -> Found:
    """`reasons` says why columns were left out, where the layout knows better than their headings do."""
    ratees = list(dict.fromkeys(source.ratee for source in roles.sources if isinstance(source.ratee, Column)))
    ratees = [column for column in ratees if column is not roles.rater or len(ratees) == 1]  # a self-rating's
    against = list(dict.fromkeys(source.against for source in roles.sources if source.against))
    scores = [source.column for source in roles.sources]
    used = {"rater": [roles.rater]}
    if against:
        used |= {"a": ratees, "b": against, "ratio": scores}
    else:
        used |= {"ratee": ratees, "score": scores} if ratees else {"member": scores}
    used |= {role: [column] for role, column in [("team", roles.team), ("criterion", roles.criterion)] if column}
    taken = [column for columns in used.values() for column in columns]
    if len(set(taken)) < len(taken):
        twice = next(column for column in taken if taken.count(column) > 1)
        raise FileError(f"the column {quoted(twice.label)} cannot have two roles. Check each --column.")
    _check_are_no_ranks(table, roles.sources)

    team_of = Labels(roles.team)
    ratings = list(_ratings(table, roles, team_of))
    if table.above_header:
        people = {folded(name) for rating in ratings for name in rating.rated}
        check_no_row_is_above_the_header(table, roles.rater, people)
    left_out = {
        column.label: "ignored" if column not in table.columns else reasons.get(column) or _reason(column)
        for column in table.all_columns
        if column not in taken
    }
    warnings = [
        f"The column {quoted(column.label)} names teams, but they rate each other, and share one split."
        for column in table.columns
        if not roles.team and column not in taken and len(column.values) > 1 and hints.heads_teams(column.heading)
    ]
    reading = Reading(layout, {role: [column.label for column in used[role]] for role in used}, left_out)
    return Found(reading, ratings, warnings, dict(namesakes(table, [roles.rater, *ratees], team_of)))


def _ratings(table: Table, roles: Roles, team_of: Labels) -> Iterator[Rating]:
    criterion_of = Labels(roles.criterion)
    sources = [(*source, source.named_in) for source in roles.sources]
    for row in table.rows:
        rater = row[roles.rater.index]
        found = []
        for column, ratee, criterion, against, named_in in sources:
            name = ratee if isinstance(ratee, str) else row[ratee.index]
            other = row[against.index] if against else ""
            is_blank = is_no_opinion(row[column.index])
            if isinstance(ratee, str):
                if is_blank and folded(ratee) != folded(rater):
                    continue  # in a grid of several teams, a blank does not make someone a colleague
            elif is_blank and is_no_opinion(name) and not other:
                continue
            elif not name or (against and not other):
                raise FileError(
                    f"{(against if name and against else ratee).cell(row).place}: the name is missing. "
                    "Fill it in, or delete the row."
                )
            name = rater if hints.means_self(name) else name
            other = rater if hints.means_self(other) else other
            if roles.criterion:
                criterion = f"{criterion_of(row)} {criterion}".strip()
            found.append(Rating(rater, name, column.cell(row), criterion, team_of(row), other, named_in))
        if found or rater:
            yield from found or [Rating(rater, "", roles.rater.cell(row), team=team_of(row))]


def _check_are_no_ranks(table: Table, sources: Sequence[Source]) -> None:
    confirmed = table.chosen("score") + table.chosen("member")
    for column, ratee, criterion, _ in sources:
        title = criterion if isinstance(ratee, str) else column.heading
        if hints.RANK.marks(title) and column not in confirmed and not table.options.ignores(title):
            raise FileError(
                f"{quoted(title)} holds ranks, where 1 is the best, and a rank does not say how much someone did. "
                f'Add --ignore "{title}", or rename it if a higher number means more.'
            )


def _reason(column: Column) -> str:
    if not column.texts:
        return "empty"
    if holds_addresses(column):
        return "addresses"
    return hints.other_data(column.heading) or ("not a score" if column.is_numeric else "text")
