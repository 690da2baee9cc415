"""A form for a whole course: each rater names a colleague and scores them, then names the next, all in one row."""

from collections import Counter
from itertools import pairwise

from bot.files.columns import hints
from bot.files.columns.grouping import team_column
from bot.files.columns.people import heading_stem, people_columns
from bot.files.errors import FileError, listed, quoted
from bot.files.layouts.assembly import Roles, Source, assemble
from bot.files.ratings import Found
from bot.files.table import Column, Table
from bot.files.text import words


def read(table: Table) -> Found | None:
    people = _people(table)
    if len(people) < 3:
        return None
    rater = table.column_for("rater") or people[0]
    bounds = [*(column.index for column in people), len(table.header.cells)]
    slots = {
        person: [column for column in table.columns if start < column.index < end and _holds_scores(column)]
        for person, (start, end) in zip(people, pairwise(bounds), strict=True)
    }
    own_scores = slots.pop(rater, [])
    if not all(slots.values()):
        slots, own_scores = _by_number(list(slots), list(filter(_holds_scores, table.columns))), []
    if not all(slots.values()):
        return None
    [(size, _)] = Counter(map(len, slots.values())).most_common(1)
    for scores in [*slots.values(), *filter(None, [own_scores])]:
        if len(scores) != size:
            raise FileError(
                f"each name should be followed by the same scores, but {listed(quoted(each.label) for each in scores)} "
                "differ in number from the others. Leave out what is no score with --ignore HEADING."
            )
    first = next(iter(slots.values()))
    titles = [column.label if size > 1 else "" for column in first]
    if own_scores:
        own_headings = table.header.cells[rater.index + 1 : own_scores[-1].index + 1]
        if not (any(map(hints.SELF.marks, own_headings)) or own_scores[0].heading == first[0].heading):
            raise FileError(
                f"{quoted(own_scores[0].label)} follows the rater's own name. If it is their score for themselves, "
                f'put "yourself" in the heading. If not, add --ignore {own_scores[0].argument}.'
            )
        slots[rater] = own_scores
    sources = [
        Source(column, person, title)
        for person, scores in slots.items()
        for column, title in zip(scores, titles, strict=True)
    ]
    taken = [*people, *(source.column for source in sources)]
    team = team_column(table, rater, lambda row: (row[person.index] for person in slots), taken)
    return assemble("slots", table, Roles(rater, sources, team, None), {})


def _people(table: Table) -> list[Column]:
    """A slot that names only silent members shares no name with the others, but is headed as they are."""
    found = people_columns(table)
    stems = {heading_stem(column) for column in found}
    texts = [column for column in table.columns if column.texts and not column.is_numeric]
    people = [column for column in texts if heading_stem(column) in stems]
    if people and not any(map(_heads_raters, people)):
        people += [column for column in texts if column.index < people[0].index and _heads_raters(column)][-1:]
    return sorted({*found, *people}, key=lambda column: column.index)


def _heads_raters(column: Column) -> bool:
    return hints.person_role(column.heading) == "rater" or words(column.heading) == ("name",)


def _by_number(people: list[Column], scores: list[Column]) -> dict[Column, list[Column]]:
    """Where all the names come first, "Score 2" belongs to "Teammate 2"."""

    def number(column: Column) -> str | None:
        return next(filter(str.isdigit, words(column.heading)), None)

    return {person: [column for column in scores if number(column) == (number(person) or "")] for person in people}


def _holds_scores(column: Column) -> bool:
    is_other_data = hints.other_data(column.heading) in ("an id", "a total", "a team")
    return column.is_numeric and (hints.SCORE.marks(column.heading) or not is_other_data)
