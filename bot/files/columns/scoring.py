"""Which columns hold the scores, where each row is about one person or pair."""

from collections.abc import Collection

from bot.files.columns import hints
from bot.files.columns.silent import is_mean, is_sum, rows_of
from bot.files.errors import FileError, listed, quoted
from bot.files.table import Column, Table
from bot.files.text import folded, words


def score_columns(
    table: Table, rater: Column, ratee: Column, taken: Collection[Column]
) -> tuple[list[Column], dict[Column, str]]:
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
    if len(scores) == 1 and not _is_headed_as_score(scores[0]):
        # "Note" and "Points given" are no score beside "Score", but may be one beside "Séance".
        is_flat = _is_about(scores[0], rater)
        headed = [column for column in (free if is_flat else numeric) if hints.SCORE.marks(column.heading)]
        headed = [column for column in headed if left_out.get(column) != "an id" and column.texts]
        if headed and not is_flat:
            raise _in_doubt([headed[0], *scores], rater)
        scores = [column for column in headed if column.is_numeric or column.index < scores[0].index][:1] or scores
    for column in scores[::-1]:
        if len(scores) > 1 and (kind := _kind(column, [other for other in scores if other is not column], rater)):
            left_out[column] = kind
            scores.remove(column)
    if len(scores) > 1 and not _are_criteria(scores, rater, ratee):
        raise _in_doubt(scores, rater)
    return scores, left_out


def _headed_as(column: Column) -> str | None:
    """What the heading says that it is. "Time management" and "Number of tasks" are criteria all the same."""
    kind = None if "number of" in folded(column.heading) else hints.other_data(column.heading)
    return kind if kind in ("an id", "a total", "a team") or len(column.heading.split()) == 1 else None


def _kind(column: Column, others: list[Column], rater: Column) -> str | None:
    rows = rows_of(others)
    if is_sum(column, rows):
        return "a total"
    if is_mean(column, rows) and column.index > others[-1].index:
        return "an average"
    is_far = _smallest(column) >= max(1000, 10 * min(map(_largest, others)))
    counts_rows = len(rows) > 3 and column.numbers == list(range(1, len(rows) + 1))
    if is_far or counts_rows or (column.index < rater.index < others[0].index and _is_about(column, rater)):
        return "an id"
    is_beside_the_score = len(others) == 1 and _is_the_score(others[0]) and not _is_about(others[0], rater)
    may_be_a_score = hints.QUALITY.marks(column.heading) or hints.SELF.marks(column.heading)
    if is_beside_the_score and _is_about(column, rater) and not may_be_a_score:
        return "compares no one"
    return None


def _are_criteria(scores: list[Column], rater: Column, ratee: Column) -> bool:
    unknown = [column for column in scores if not hints.QUALITY.marks(column.heading)]
    # A final grade is the same from every rater. So is a criterion on which all agree, but then the others often are.
    agreed = [column for column in scores if _is_about(column, ratee) and len(column.rows) > 2 * len(ratee.values)]
    if any(_is_about(column, rater) or (column in agreed and agreed != scores) for column in unknown):
        return False
    plain = [folded(column.heading) for column in scores if _is_the_score(column)]
    if any(word in plain for column in scores if not _is_the_score(column) for word in words(column.heading)):
        return False  # "Adjusted score" beside "Score"
    tops = list(map(_largest, scores))
    return all(map(_is_headed_as_score, scores)) or (max(tops) <= 2.5 * min(tops) and len(plain) != 1)


def _in_doubt(scores: list[Column], rater: Column) -> FileError:
    likeliest = max(scores, key=lambda column: (not _is_about(column, rater), _is_the_score(column)))
    return FileError(
        f"the columns {listed(quoted(column.label) for column in scores)} hold numbers, but may not all be scores. "
        f"Name each one that is, as in --column score={likeliest.argument}. Several are averaged."
    )


def _is_headed_as_score(column: Column) -> bool:
    return hints.QUALITY.marks(column.heading) or hints.SCORE.marks(column.heading)


def _is_the_score(column: Column) -> bool:
    return hints.SCORE.marks(column.heading) and len(words(column.heading)) == 1


def _is_about(column: Column, person: Column) -> bool:
    """Whether it is the same in all the rows of each person. What is about the rater compares no one."""
    return len({(folded(row[person.index]), row[column.index]) for row in column.rows}) <= len(person.values)


def _largest(column: Column) -> float:
    return max(filter(None, column.numbers), default=0)


def _smallest(column: Column) -> float:
    return min(filter(None, column.numbers), default=0)
