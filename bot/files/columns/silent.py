"""In a grid, a column that never rates is a silent member, or no member at all. Only a member may be paid."""

from collections.abc import Mapping, Sequence
from math import isclose, log10
from statistics import median

from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.numbers import is_damaged_number, is_percentage, rough_number
from bot.files.table import Column

_Rows = list[list[float]]


def non_members(names: Mapping[Column, str], members: Sequence[Column], rater: Column) -> dict[Column, str]:
    """Of the columns in `names`, those that are no members, with what they are. `members` are known to be some.

    A column that could be either is refused, since a wrong guess pays a column or robs a member.
    """
    # Where the members are "Team 1" and "Team 2", that word says nothing against "Team 3".
    usual = {hints.other_data(names[column]) for column in members}
    left_out = {}
    for column, name in names.items():
        kind = hints.other_data(name)
        if column not in members and (reason := (kind not in usual and kind) or _holds_no_scores(column)):
            left_out[column] = reason
    if len(names) - len(left_out) < 2:  # then the words stand where scores should, and get their own refusal
        return {column: reason for column, reason in left_out.items() if reason != "text"}
    silent = [column for column in names if column not in members and column not in left_out]
    if not silent or not members:
        return left_out

    known = rows_of(members)
    first, last = members[0].index, members[-1].index
    for column in silent:
        if _is_id(column, known):
            left_out[column] = "an id"
        elif column.index < rater.index < first and (reason := _oddity(column, known)):
            left_out[column] = reason
        elif column.index > last:
            before = rows_of([other for other in names if other.index < column.index and other not in left_out])
            # Where a team gives a silent member 50 of 100, that too is the sum of the rest.
            if is_sum(column, before) and not _spend_a_budget([[2 * sum(row)] for row in before if row]):
                left_out[column] = "a total"
            elif is_mean(column, before) and not all(number.is_integer() for number in _numbers(column)):
                left_out[column] = "an average"

    kept = [column for column in names if column not in left_out]
    rows = rows_of(kept)
    for column in silent:
        if column not in left_out and (doubt := _doubt(column, members, known, rows)):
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


def _doubt(column: Column, members: Sequence[Column], known: _Rows, rows: _Rows) -> str | None:
    is_total = is_sum(column, [[sum(row) / 2, 0] for row in rows]) and max(map(len, rows)) > 2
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
    if oddity == "a constant":
        # Raters may simply agree. That is the likelier if there are two, or if they agree on everyone.
        is_highest = _numbers(column)[0] > max(max(row, default=0) for row in known)
        all_agree = all(len(set(_numbers(member))) <= 1 for member in members)
        if is_inside or ((len(_numbers(column)) < 3 or all_agree) and not (is_highest and _numbers(column)[0] > 5)):
            return None
    return oddity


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


def is_mean(column: Column, rows: _Rows) -> bool:
    is_flat = all(len(set(row)) <= 1 for row in rows)
    return not is_flat and _is_each(column, [sum(row) / len(row) if len(row) > 1 else None for row in rows])


def _is_each(column: Column, expected: Sequence[float | None]) -> bool:
    pairs = [(number, value) for number, value in zip(column.numbers, expected, strict=True) if number and value]
    return len(pairs) > 1 and all(isclose(number, value, rel_tol=0.015) for number, value in pairs)


def _spend_a_budget(rows: _Rows) -> bool:
    """Whether each rater hands out the same 1, 10, 100 or 1000 in all, but for rounding."""
    sums = [sum(row) for row in rows if any(row)]
    return len(sums) > 1 and all(isclose(total, 10 ** round(log10(sums[0])), rel_tol=0.03) for total in sums)


def _numbers(column: Column) -> list[float]:
    return [number for number in column.numbers if number is not None]


def rows_of(columns: Sequence[Column]) -> _Rows:
    rows = zip(*(column.numbers for column in columns), strict=True)
    return [[number for number in row if number is not None] for row in rows]
