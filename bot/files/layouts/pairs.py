"""The layout `rater,a,b,ratio`: one answer in each row, that `a` did `ratio` times as much as `b`."""

from bot.files.columns import hints
from bot.files.columns.grouping import criterion_column, team_column
from bot.files.columns.people import people_columns
from bot.files.columns.scoring import score_columns
from bot.files.errors import FileError, listed, quoted
from bot.files.layouts.assembly import Roles, Source, assemble
from bot.files.ratings import Found
from bot.files.table import Column, Table
from bot.files.text import words


def read(table: Table) -> Found | None:
    rater, a, b, ratio = map(table.column_for, ("rater", "a", "b", "ratio"))
    if not table.chosen("a") and rater and not rater.values.isdisjoint({"a", "b"}) and a and a.is_numeric and not ratio:
        return None  # a grid, whose members are called A and B
    if not (a and b):
        people = people_columns(table)
        if len(people) == 3 and not any(column.is_numeric for column in people):
            rater = rater or _rater(people)
            others = sorted((column for column in people if column not in (rater, a, b)), key=_is_headed_as_second)
            if not ratio and [hints.person_role(column.heading) for column in others].count("ratee") == 1:
                return None  # one is rated, and the third person is another, such as their mentor
            a, b = a or others.pop(0), b or others.pop(0)
        elif ratio and (a or b):
            raise _missing(table, "b" if a else "a")
        else:
            return None
    elif a.is_numeric and b.is_numeric and not ratio:
        return None
    rater = rater or _rater([column for column in table.columns if column not in (a, b) and not column.is_numeric])
    pair = a.index, b.index
    taken = [rater, a, b, *filter(None, [ratio])]
    team = team_column(table, rater, lambda row: (row[index] for index in pair), taken)
    key = [rater, a, b, *filter(None, [team])]
    criterion = criterion_column(table, key, taken)
    ratios, reasons = ([ratio], {}) if ratio else score_columns(table, rater, a, [*key, *filter(None, [criterion])])
    if not ratios:
        raise _missing(table, "ratio")
    if not ratio and not table.chosen("score") and (len(ratios) > 1 or hints.SCORE.marks(ratios[0].heading)):
        raise FileError(
            f"three columns name people, as in answers about pairs, but {quoted(ratios[0].label)} may be a score. "
            f"Add --column ratio={ratios[0].argument} for pairs, or --column ratee=HEADING for scores."
        )
    sources = [Source(column, a, column.label if len(ratios) > 1 else "", b) for column in ratios]
    return assemble("pairs", table, Roles(rater, sources, team, criterion), reasons)


def _is_headed_as_second(column: Column) -> bool:
    return not {"2", "b", "second", "right"}.isdisjoint(words(column.heading))


def _rater(candidates: list[Column]) -> Column:
    headed = [column for column in candidates if hints.person_role(column.heading) == "rater"] or candidates
    if len(headed) != 1:
        choice = f", with one of {listed(quoted(column.label) for column in headed)}" if headed else ""
        raise FileError(f"the rows compare pairs, but nothing says who answered. Add --column rater=HEADING{choice}.")
    return headed[0]


def _missing(table: Table, role: str) -> FileError:
    return FileError(
        f'{table.header.place}: the column "{role}" is missing. '
        f"Use the headings rater, a, b, ratio, or add --column {role}=HEADING."
    )
