"""In a grid, a column that never rates is a silent member, or no member at all. Only a member may be paid."""

from collections.abc import Mapping, Sequence
from math import isclose, log10
from statistics import fmean, median

from bot.files.columns import hints
from bot.files.columns.personal_names import is_personal_name, is_unlike_names
from bot.files.errors import FileError, quoted
from bot.files.numbers import is_damaged_number, is_percentage, rough_number
from bot.files.table import Column
from bot.files.text import folded

_Rows = list[list[float]]


def non_members(names: Mapping[Column, str], members: Sequence[Column], rater: Column) -> dict[Column, str]:
    """Of the columns in `names`, those that are no members, with what they are. `members` are known to be some.

    A column that could be either is refused, since a wrong guess pays a column or robs a member.
    """
    known_names = [names[column] for column in members]
    others = [column for column in names if column not in members]
    people = [column for column in others if is_personal_name(names[column], known_names)]
    # Where the members are "Red team" and "Blue team", that word says nothing against "Green team".
    usual = set(map(hints.beside_members, known_names))
    left_out = {}
    for column in others:
        kind = None if column in people else hints.beside_members(names[column])
        if reason := ({kind} != usual and kind) or _holds_no_scores(column):
            left_out[column] = reason
    if len(names) - len(left_out) < 2:  # then the words stand where scores should, and get their own refusal
        return {column: reason for column, reason in left_out.items() if reason != "text"}
    unknown = [column for column in others if column not in people and column not in left_out]
    if not unknown or not members:
        return left_out

    members = [column for column in names if column not in unknown and column not in left_out]
    known = rows_of(members)
    leading = [column for column in unknown if column.index < rater.index < members[0].index]
    for column in unknown:
        if _is_id(column, known):
            left_out[column] = "an id"
        elif column in leading and (reason := _oddity(column, known)):
            left_out[column] = reason
        elif column.index > members[-1].index:
            before = rows_of([other for other in names if other.index < column.index and other not in left_out])
            # Where a team gives a silent member 50 of 100, that too is the sum of the rest. So is 5 beside 3 and 2.
            may_be_scores = max(_numbers(column), default=0) <= 5 and all(map(float.is_integer, _numbers(column)))
            if is_sum(column, before) and not (
                may_be_scores or _spend_a_budget([[2 * sum(row)] for row in before if row])
            ):
                left_out[column] = "a total"
            elif is_mean(column, before) and not all(number.is_integer() for number in _numbers(column)):
                left_out[column] = "an average"

    rows = rows_of([column for column in names if column not in left_out])
    for column in (column for column in unknown if column not in left_out):
        doubt = _doubt(column, members, known, rows, is_in_a_question=names[column] != column.heading)
        is_misplaced = column in leading and folded(rater.heading) != "rater"  # with that heading, any order is allowed
        is_apart = any(column.index < other.index < members[0].index for other in left_out)
        if is_apart and not _spend_a_budget(rows):
            doubt = doubt or _oddity(column, known)
        if (is_misplaced or is_unlike_names(names[column], known_names)) and not _spend_a_budget(rows):
            doubt = doubt or "other data"
        if doubt:
            raise FileError(
                f"the column {quoted(column.label)} never rates, and looks like {doubt}. To leave it out, add "
                f"--ignore {column.argument}. If it is a member, add --column member={column.argument}."
            )
    return left_out


def _holds_no_scores(column: Column) -> str | None:
    if not column.heading:
        return "no heading"
    if any(rough_number(text) is not None or is_damaged_number(text) for text in column.texts):
        return None
    return "text" if column.texts else "empty"


def _doubt(
    column: Column, members: Sequence[Column], known: _Rows, rows: _Rows, *, is_in_a_question: bool
) -> str | None:
    is_total = is_sum(column, [[sum(row) / 2, 0] if len(row) > 2 else [] for row in rows])
    if is_total and column.index > members[-1].index:
        return "a total"
    if _spend_a_budget(rows):
        return None
    oddity = "a total" if is_total else _oddity(column, known)
    is_inside = members[0].index < column.index < members[-1].index
    if not (oddity or is_inside) and _is_beyond_a_budget(column, rows):
        return "something else: the rest of each row adds up to 100"
    if oddity == "another scale" and is_inside and 1 < min(_ratios(column, known), default=0) < 5:
        return None  # between two members, this is likelier one who did much more
    numbers, highest = _numbers(column), max(max(row, default=0) for row in known)
    if oddity == "a constant":
        # Raters may simply agree. A true constant fills every row, and is often the top of the scale.
        has_gaps = len(numbers) < sum(map(bool, known))
        all_agree = all(len(set(_numbers(member))) <= 1 for member in members)
        is_likely = has_gaps or len(numbers) < 3 or all_agree or (is_in_a_question and numbers[0] < highest)
        return None if is_inside or (is_likely and numbers[0] <= max(highest, 5)) else oddity
    if oddity == "a row number" and (is_inside or is_in_a_question) and max(numbers) <= highest:
        return None
    return oddity or (None if is_inside or not _may_be_an_average(column, members, known) else "an average")


def _may_be_an_average(column: Column, members: Sequence[Column], known: _Rows) -> bool:
    """Of its row, rounded to a whole number, or of what each rater received."""
    numbers = sorted(_numbers(column))
    received = sorted(fmean(scores) for scores in map(_numbers, members) if scores)
    if len(numbers) == len(received) > 2 and any(number % 1 for number in numbers):
        return all(isclose(number, mean, rel_tol=0.015) for number, mean in zip(numbers, received, strict=True))
    return len(numbers) > 2 and numbers[0] > 10 and is_mean(column, known, within=0.5)


def _is_beyond_a_budget(column: Column, rows: _Rows) -> bool:
    rests = [sum(row) - number for number, row in zip(column.numbers, rows, strict=True) if number]
    return len(rests) > 2 and all(isclose(rest, 100) for rest in rests)


def _oddity(column: Column, known: _Rows) -> str | None:
    numbers = _numbers(column)
    ratios = _ratios(column, known)
    if len(numbers) < 2:
        return None
    if len(set(numbers)) == 1:
        return "a constant"
    if len(numbers) > 2 and not 1 < numbers[0] < 10 and numbers == [numbers[0] + step for step in range(len(numbers))]:
        return "a row number"
    is_larger = bool(ratios) and min(ratios) > 1 and median(ratios) > 2 and max(numbers) > 10
    is_smaller = bool(ratios) and max(ratios) < 1 / 3 and max(numbers) <= 1 and min(filter(None, numbers)) < 1
    is_rate = all(map(is_percentage, column.texts)) and any(max(row, default=0) > 1 for row in known)
    return "another scale" if is_larger or is_smaller or is_rate else None


def _ratios(column: Column, known: _Rows) -> list[float]:
    """Each of the column's numbers against the highest score in its row."""
    return [number / max(row) for number, row in zip(column.numbers, known, strict=True) if number and any(row)]


def _is_id(column: Column, known: _Rows) -> bool:
    floor = max(1000, 10 * max(max(row, default=0) for row in known))
    numbers = _numbers(column)
    return len(set(numbers)) == len(numbers) > 1 and all(number >= floor and number.is_integer() for number in numbers)


def is_sum(column: Column, rows: _Rows) -> bool:
    return _is_each(column, [sum(row) if len(row) > 1 else None for row in rows])


def is_mean(column: Column, rows: _Rows, within: float = 0.051) -> bool:
    """By default, it may be rounded to one decimal."""
    is_flat = all(len(set(row)) <= 1 for row in rows)
    means = [sum(row) / len(row) if len(row) > 1 else None for row in rows]
    return not is_flat and _is_each(column, means, within if max(_numbers(column), default=0) > 1 else 0)


def _is_each(column: Column, expected: Sequence[float | None], within: float = 0) -> bool:
    pairs = [(number, value) for number, value in zip(column.numbers, expected, strict=True) if number and value]
    return len(pairs) > 1 and all(isclose(number, value, rel_tol=0.015, abs_tol=within) for number, value in pairs)


def _spend_a_budget(rows: _Rows) -> bool:
    """Whether each rater hands out the same 1, 10, 100 or 1000 in all, but for rounding."""
    sums = [sum(row) for row in rows if any(row)]
    return len(sums) > 1 and all(isclose(total, 10 ** round(log10(sums[0])), rel_tol=0.03) for total in sums)


def _numbers(column: Column) -> list[float]:
    return [number for number in column.numbers if number is not None]


def rows_of(columns: Sequence[Column]) -> _Rows:
    rows = zip(*(column.numbers for column in columns), strict=True)
    return [[number for number in row if number is not None] for row in rows]
