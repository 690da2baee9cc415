"""Rows that add up other rows. Left in, they would pass for a rater or for a member."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from math import isclose

from bot.files.addresses import Directory
from bot.files.columns import hints
from bot.files.columns.personal_names import is_personal_name
from bot.files.errors import FileError, quoted
from bot.files.numbers import rough_number
from bot.files.sheet import Row
from bot.files.table import Column, Table
from bot.files.text import folded, words


def grid_without_totals(table: Table, rater: int) -> tuple[Table, dict[str, str]]:
    """The rest of the table, and the labels of the rows that were left out."""
    confirmed = {folded(column.heading) for column in table.chosen("member")}
    headings = set(map(folded, table.header.cells))
    totals = {
        row: label
        for row in table.rows
        if folded(label := row[rater]) not in confirmed
        and (_says_total(label, headings) or (hints.RESULT.marks(label) and folded(label) not in headings))
    }
    *above, last = [row for row in table.rows if row not in totals] or table.rows
    if len(above) > 1 and _adds_up(last, above, table.columns, rater):
        totals[last] = last[rater] or last.place
    return _without(table, totals)


def list_without_totals(table: Table, people: Sequence[Column]) -> tuple[Table, dict[str, str]]:
    """As `grid_without_totals`, for one row for each rating."""
    members = people[0].values & people[1].values
    labels = [(column.index, text) for column in people for text in column.texts if _says_total(text, members)]
    totals = {row: text for index, text in labels for row in table.rows if row[index] == text}
    nameless = (row for row in table.rows if not (row[people[0].index] or row[people[1].index]))
    return _without(
        table, totals | {row: text for row in nameless for text in row.filled if _says_total(text, members)}
    )


def check_ratees_are_people(rater: Column, ratee: Column, score: Column) -> None:
    """One who is rated and never rates may be a subtotal, or the team as a whole."""
    directory = Directory(ratee.values)
    silent = ratee.values - {name for value in rater.values for name in directory.matches(value)}
    members = [text for text in ratee.texts if folded(text) not in silent]
    given: dict[str, dict[str, float]] = defaultdict(dict)
    for row, number in zip(score.rows, score.numbers, strict=True) if silent else ():
        given[folded(row[rater.index])][folded(row[ratee.index])] = number or 0
    # A subtotal comes last, which sets it apart from a member who is given half of everything.
    last = {next(reversed(scores)) for scores in given.values()}
    are_plain = not all(map(hints.beside_members, members))
    for text in ratee.texts:
        if (name := folded(text)) not in silent or hints.means_self(text) or is_personal_name(text, members):
            continue
        doubt = _summary(name, [scores for scores in given.values() if name in scores]) if name in last else None
        if doubt or (are_plain and hints.beside_members(text)):
            raise FileError(
                f"{quoted(text)} never rates, and {doubt or 'does not look like a name'}. If it is a member, "
                "add a row with only their name as rater. If not, delete its rows."
            )


def _summary(name: str, ballots: Sequence[Mapping[str, float]]) -> str | None:
    if len(ballots) < 2 or any(len(each) < 3 for each in ballots):
        return None
    if all(isclose(2 * each[name], sum(each.values())) for each in ballots):
        return "gets the sum of each rater's other scores"
    is_mean = all(isclose(len(each) * each[name], sum(each.values()), rel_tol=0.015) for each in ballots)
    return "gets each rater's average" if is_mean and any(each[name] % 1 for each in ballots) else None


def _says_total(label: str, members: Collection[str]) -> bool:
    """True of "Grand total" and "Alder Total", but not of Luca Somma, who rates and is rated."""
    if len(words(label)) > 2 or not hints.TOTAL.marks(label):
        return False
    first, *rest = words(label)
    is_titled = bool(rest) and label.istitle() and not hints.TOTAL.marks(first) and first not in ("grand", "row")
    return not (is_titled and (folded(label) in members or is_personal_name(label, members)))


def _without(table: Table, totals: dict[Row, str]) -> tuple[Table, dict[str, str]]:
    if not totals or len(totals) == len(table.rows):
        return table, {}
    rows = [row for row in table.rows if row not in totals]
    return replace(table, rows=rows), dict.fromkeys(totals.values(), "a row of totals")


def _adds_up(last: Row, above: Collection[Row], columns: Sequence[Column], rater: int) -> bool:
    totals = {
        column.index: total
        for column in columns
        if column.index != rater and (total := rough_number(last[column.index]))
    }
    numbers = {index: [number for row in above if (number := rough_number(row[index])) is not None] for index in totals}
    are_sums = len(totals) > 1 and all(isclose(totals[index], sum(numbers[index]), rel_tol=0.001) for index in totals)
    if Directory(filter(None, (column.heading for column in columns))).matches(last[rater]):
        # It has a column too, so that must be the last one, and a total as well.
        is_last = folded(columns[-1].heading) == folded(last[rater])
        return are_sums and is_last and isclose(2 * totals.get(columns[-1].index, 0), sum(totals.values()))
    are_means = all(
        isclose(totals[index] * len(numbers[index]), sum(numbers[index]), rel_tol=0.015) for index in totals
    )
    # A stranger who agrees with everyone has the mean too, but in whole numbers.
    return are_sums or (are_means and len(totals) > 1 and any(total % 1 for total in totals.values()))
