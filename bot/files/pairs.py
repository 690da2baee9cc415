"""The shape `rater,a,b,ratio`: one answer in each row, that `a` did `ratio` times as much as `b`."""

from collections import defaultdict
from math import isclose

from aggregation.pairwise.answers import Answer
from bot.files.ballots import PairBallots
from bot.files.errors import FileError, quoted
from bot.files.limits import MAX_RATIO
from bot.files.members import Members, Mention
from bot.files.numbers import DATE_ADVICE, NumberReader, may_be_date_serial
from bot.files.table import Row, Table


def read_pairs(table: Table) -> PairBallots:
    a, b, ratio_column = (_required_column(table, heading) for heading in ("a", "b", "ratio"))
    # A row with nothing but a rater says only that this person is a member.
    rows = [row for row in table.rows if row[a] or row[b] or row[ratio_column]]
    members = Members(table, [_mention(table, row, column) for row in rows for column in (a, b)])
    numbers = NumberReader(table, [ratio_column], may_have_thousands=False)

    answered: dict[tuple[int, int, int], tuple[float, Row]] = {}
    for row in rows:
        ratio = _ratio(numbers, row, ratio_column)
        first, second = members.position(row[a]), members.position(row[b])
        if first == second and ratio != 1:
            raise FileError(f"{row.place}: {quoted(row[a])} is compared with themselves. Correct one of the names.")
        if ratio is None or first == second:
            continue
        if first > second:
            first, second, ratio = second, first, 1 / ratio
        earlier_ratio, earlier = answered.setdefault((members.rater(row), first, second), (ratio, row))
        if not isclose(ratio, earlier_ratio, rel_tol=1e-6):
            now, before = (
                f"{quoted(each[a])} against {quoted(each[b])} with {quoted(each[ratio_column])}"
                for each in (row, earlier)
            )
            who = quoted(row[table.rater_column])
            raise FileError(f"{row.place}: {who} answers {now}, but {earlier.place} has {before}. Delete one of them.")

    by_rater = defaultdict(list)
    for (rater, first, second), (ratio, _) in sorted(answered.items()):
        by_rater[rater].append(Answer(first, second, ratio))
    return PairBallots(members.names, members.places, dict(by_rater))


def _required_column(table: Table, heading: str) -> int:
    column = table.column(heading)
    if column is None:
        raise FileError(
            f'{table.header.place}: the column "{heading}" is missing. Use the headings rater, a, b, ratio.'
        )
    return column


def _mention(table: Table, row: Row, column: int) -> Mention:
    place = table.place(row, column)
    if not row[column]:
        raise FileError(f"{place}: the name is missing. Fill it in, or delete the row.")
    return Mention(row[column], place, row[table.rater_column])


def _ratio(numbers: NumberReader, row: Row, column: int) -> float | None:
    ratio = numbers.read(row, column)
    if ratio is None or 1 / MAX_RATIO < ratio < MAX_RATIO:
        return ratio
    if may_be_date_serial(ratio):
        raise numbers.refusal(row, column, f"looks like the number of a date. {DATE_ADVICE}")
    raise numbers.refusal(row, column, f"is out of range. Use a ratio above 1/{MAX_RATIO} and below {MAX_RATIO}.")
