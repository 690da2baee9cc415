"""The layout `rater,ratee,score`: one row for each rating, as in Coordinape's gifts and most databases."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bot.files.columns import hints
from bot.files.columns.grouping import criterion_column, team_column
from bot.files.columns.people import holds_addresses, people_columns
from bot.files.columns.scoring import score_columns
from bot.files.errors import FileError, quoted
from bot.files.header import NO_HEADER
from bot.files.layouts.assembly import Roles, Source, assemble
from bot.files.layouts.direction import are_alike
from bot.files.layouts.total_rows import check_ratees_are_people, list_without_totals
from bot.files.numbers import rough_number
from bot.files.ratings import Found
from bot.files.table import Column, Table
from bot.files.text import folded


def read(table: Table) -> Found | None:
    people = _people(table)
    if people is None:
        return None
    table, totals = list_without_totals(table, people)
    people = table.column_at(people[0].index), table.column_at(people[1].index)
    rater, ratee = _in_order(table, *people)
    team = team_column(table, rater, lambda row: [row[ratee.index]], people)
    key = [rater, ratee, *filter(None, [team])]
    criterion = criterion_column(table, key, table.chosen("score"))
    scores, reasons = score_columns(table, rater, ratee, [*key, *filter(None, [criterion])])
    if not scores:
        raise FileError(
            f"{quoted(rater.label)} rates {quoted(ratee.label)}, but no column holds numbers for scores. "
            "Replace words with numbers, or add --column score=HEADING."
        )
    if rough_number(scores[0].heading) is not None and folded(rater.heading) in rater.values | ratee.values:
        raise FileError(NO_HEADER)
    check_ratees_are_people(rater, ratee, scores[0])
    sources = [Source(column, ratee, column.label if len(scores) > 1 else "") for column in scores]
    found = assemble("long", table, Roles(rater, sources, team, criterion), reasons).leaving_out(totals)
    has_gaps = len(table.rows) < len(rater.values) * (len(ratee.values) - 1)
    if hints.GIFT.marks(scores[0].heading) and has_gaps and not table.options.missing_is_zero:
        warning = "A missing gift counts as no opinion. If it means that nothing was given, add --missing-is-zero."
        return replace(found, doubts=[warning])
    return found


def _people(table: Table) -> tuple[Column, Column] | None:
    known = [column for role in ("rater", "ratee") if (column := table.column_for(role))]
    if len(known) < 2:
        found = people_columns(table)
        if not set(known) <= set(found) or len(found) != 2:
            # Too few names may recur to show it, or the raters may be given another way than the rated.
            roles = {
                hints.person_role(column.heading): column for column in table.columns[::-1] if not column.is_numeric
            }
            found = [roles[role] for role in ("rater", "ratee") if role in roles and not table.column_for(role)]
        known += [column for column in found if column not in known]
    return (known[0], known[1]) if len(known) == 2 else None


def _in_order(table: Table, one: Column, other: Column) -> tuple[Column, Column]:
    """The rater, then the ratee: by the user's word, the headings, a fixed budget, or whose address a form took."""
    orders = [(one, other), (other, one)]
    for rater, ratee in orders:
        if rater is table.column_for("rater") or ratee is table.column_for("ratee"):
            return rater, ratee
    headed = [
        (rater, ratee)
        for rater, ratee in orders
        if hints.person_role(rater.heading) == "rater" or hints.person_role(ratee.heading) == "ratee"
    ]
    scores = table.chosen("score") or [column for column in table.columns if column.is_numeric][-1:]
    budgeted = [(rater, ratee) for rater, ratee in orders if scores and are_alike(_sums(rater, scores[0]))]
    addressed = [(rater, ratee) for rater, ratee in orders if holds_addresses(rater)]
    for fitting in (headed, budgeted, addressed):
        if len(fitting) == 1:
            return fitting[0]
    raise FileError(
        f"{quoted(one.label)} and {quoted(other.label)} both name members, and nothing says who rates whom. "
        f"Add --column rater={one.argument} or --column rater={other.argument}."
    )


def _sums(person: Column, score: Column) -> Sequence[float]:
    sums: dict[str, float] = defaultdict(float)
    for row, number in zip(score.rows, score.numbers, strict=True):
        sums[folded(row[person.index])] += number or 0
    return list(sums.values())
