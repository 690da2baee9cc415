"""The shape `rater,Alder,Birch,…`: in each row one rater's scores, on any scale."""

from collections.abc import Mapping
from math import nan

from bot.files.ballots import ScoreBallots
from bot.files.errors import FileError, quoted
from bot.files.members import Members, Mention
from bot.files.numbers import DATE_ADVICE, NumberReader, is_percentage, may_be_date_serial
from bot.files.table import RATER, Row, Table
from bot.files.text import folded

# Columns that forms and people add. Any other heading is a member.
_NOT_MEMBERS = {
    *("total", "sum", "average", "id", "date", "timestamp", "email", "email address"),
    *("note", "notes", "comment", "comments", "remark", "remarks"),
}


def read_scores(table: Table) -> ScoreBallots:
    header = table.header
    columns = [i for i, cell in enumerate(header.cells) if cell and folded(cell) not in {RATER, *_NOT_MEMBERS}]
    mentions = [
        Mention(header[column], f"{header.place}, column {column + 1}", _only_rater(table, column))
        for column in columns
    ]
    members = Members(table, mentions)
    columns.sort(key=lambda column: members.position(header[column]))
    numbers = NumberReader(table, columns, may_have_thousands=True)

    ballots: dict[int, tuple[dict[int, float], Row]] = {}
    for row in table.rows:
        scores = {column: score for column in columns if (score := numbers.read(row, column)) is not None}
        if not scores:
            continue
        _check_one_scale(numbers, row, scores)
        rater = members.rater(row)
        earlier_scores, earlier = ballots.setdefault(rater, (scores, row))
        if scores != earlier_scores:
            name = quoted(members.names[rater])
            raise FileError(f"{row.place}: {name} gave other scores in {earlier.place}. Delete one of the two.")

    by_rater = {
        rater: [scores.get(column, nan) for column in columns] for rater, (scores, _) in sorted(ballots.items())
    }
    left_out = [cell for cell in header.cells if folded(cell) in _NOT_MEMBERS]
    warnings = tuple(
        f"The column {quoted(heading)} is not taken for a member, and is left out." for heading in left_out
    )
    return ScoreBallots(members.names, members.places, by_rater, warnings)


def _only_rater(table: Table, column: int) -> str | None:
    """Who scores this member, if only one rater does."""
    rows = (row for row in table.rows if row[column])
    first, second = next(rows, None), next(rows, None)
    return first[table.rater_column] if first and not second else None


def _check_one_scale(numbers: NumberReader, row: Row, scores: Mapping[int, float]) -> None:
    if not any(scores.values()):
        raise FileError(f"{row.place}: every score is 0. Give someone more, or leave the cells empty for no opinion.")
    has_percentages = any(is_percentage(row[column]) for column in scores)
    smallest = min(score for score in scores.values() if score)
    for column, score in scores.items():
        if may_be_date_serial(score) and score > 1000 * smallest:
            raise numbers.refusal(row, column, f"looks like the number of a date. {DATE_ADVICE}")
        if has_percentages and score >= 1 and not is_percentage(row[column]):
            raise numbers.refusal(row, column, "stands among percentages. Put % on every score in the row, or on none.")
