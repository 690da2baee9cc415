"""Rows that add up other rows. Left in, they would pass for a rater or for a member."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from math import isclose

from bot.files.addresses import Directory
from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.numbers import rough_number
from bot.files.sheet import Row
from bot.files.table import Column, Table
from bot.files.text import folded, words


def grid_without_totals(table: Table, rater: int) -> tuple[Table, dict[str, str]]:
    """The rest of the table, and the labels of the rows that were left out."""
    confirmed = {folded(column.heading) for column in table.chosen("member")}
    totals = {row: row[rater] for row in table.rows if _says_total(row[rater]) and folded(row[rater]) not in confirmed}
    *above, last = [row for row in table.rows if row not in totals] or table.rows
    if len(above) > 1 and _adds_up(last, above, table.columns, rater):
        totals[last] = last[rater] or last.place
    return _without(table, totals)


def list_without_totals(table: Table, people: Sequence[Column]) -> tuple[Table, dict[str, str]]:
    """As `grid_without_totals`, for one row for each rating."""
    labels = [(column.index, text) for column in people for text in column.texts if _says_total(text)]
    totals = {row: text for index, text in labels for row in table.rows if row[index] == text}
    nameless = (row for row in table.rows if not (row[people[0].index] or row[people[1].index]))
    return _without(table, totals | {row: text for row in nameless for text in row.filled if _says_total(text)})


def check_no_ratee_is_a_total(rater: Column, ratee: Column, score: Column) -> None:
    silent = ratee.values - rater.values
    given: dict[str, dict[str, float]] = defaultdict(dict)
    for row, number in zip(score.rows, score.numbers, strict=True) if silent else ():
        given[folded(row[rater.index])][folded(row[ratee.index])] = number or 0
    # A subtotal comes last, which sets it apart from a member who is given half of everything.
    for name in silent & {next(reversed(scores)) for scores in given.values()}:
        ballots = [scores for scores in given.values() if name in scores]
        if len(ballots) > 1 and all(len(each) > 2 and isclose(2 * each[name], sum(each.values())) for each in ballots):
            text = next(text for text in ratee.texts if folded(text) == name)
            if not any(name in Directory([text]).matches(value) for value in rater.values):
                raise FileError(
                    f"{quoted(text)} never rates, and gets the sum of each rater's other scores. If it is a total, "
                    "delete its rows. If it is a member, add a row with only their name as rater."
                )


def _says_total(label: str) -> bool:
    return len(words(label)) <= 2 and hints.TOTAL.marks(label)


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
