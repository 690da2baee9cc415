"""Which columns hold the scores, where each row is about one person or pair."""

from collections.abc import Collection

from bot.files.columns import hints
from bot.files.columns.silent import is_mean, is_sum, rows_of
from bot.files.errors import FileError, listed, quoted
from bot.files.table import Column, Table
from bot.files.text import folded


def score_columns(table: Table, rater: Column, taken: Collection[Column]) -> tuple[list[Column], dict[Column, str]]:
    """One column for each criterion, and the other columns of numbers, each with what it is."""
    if chosen := table.chosen("score"):
        return chosen, {}
    free = [column for column in table.columns if column not in taken and column.heading]
    numeric = [column for column in free if column.is_numeric]
    left_out = {column: kind for column in numeric if (kind := _headed_as(column))}
    scores = [column for column in numeric if column not in left_out]
    # "Points given" and "Total" are the score where there is no other. Words under "Score" get their own refusal.
    scores = scores or [column for column in numeric if left_out[column] == "a total"]
    scores = scores or [column for column in free if hints.SCORE.marks(column.heading)][:1]
    for column in scores[::-1]:
        if len(scores) > 1 and (kind := _kind(column, [other for other in scores if other is not column], rater)):
            left_out[column] = kind
            scores.remove(column)
    if len(scores) > 1:
        _check_are_criteria(scores, rater)
    return scores, left_out


def _headed_as(column: Column) -> str | None:
    """What the heading says that it is. "Time management" and "Team spirit" are criteria all the same."""
    kind = hints.other_data(column.heading)
    return kind if kind in ("an id", "a total", "a team") or len(column.heading.split()) == 1 else None


def _kind(column: Column, others: list[Column], rater: Column) -> str | None:
    rows = rows_of(others)
    if is_sum(column, rows):
        return "a total"
    if is_mean(column, rows) and column.index > others[-1].index:
        return "an average"
    is_far = _smallest(column) >= max(1000, 10 * min(map(_largest, others)))
    counts_rows = len(rows) > 3 and column.numbers == list(range(1, len(rows) + 1))
    if is_far or counts_rows or (column.index < rater.index < others[0].index and _is_about_rater(column, rater)):
        return "an id"
    return None


def _check_are_criteria(scores: list[Column], rater: Column) -> None:
    if all(hints.QUALITY.marks(column.heading) or hints.SCORE.marks(column.heading) for column in scores):
        return
    tops = list(map(_largest, scores))
    is_one_the_score = sum(hints.SCORE.marks(column.heading) and " " not in column.heading for column in scores) == 1
    if max(tops) > 2.5 * min(tops) or is_one_the_score or any(_is_about_rater(column, rater) for column in scores):
        raise FileError(
            f"the columns {listed(quoted(column.label) for column in scores)} hold numbers, but may not all be scores. "
            f"Name each one that is, as in --column score={scores[0].argument}. Several are averaged."
        )


def _is_about_rater(column: Column, rater: Column) -> bool:
    """Whether it is the same in all the rows of each rater, and so compares no one."""
    return len({(folded(row[rater.index]), row[column.index]) for row in column.rows}) <= len(rater.values)


def _largest(column: Column) -> float:
    return max(filter(None, column.numbers), default=0)


def _smallest(column: Column) -> float:
    return min(filter(None, column.numbers), default=0)
