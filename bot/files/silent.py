"""A name that never rates is a silent member, or no member at all. Only a member may be paid."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain, filterfalse
from math import isclose, log10
from statistics import fmean, median

import numpy as np

from bot.files.headings import (
    beside_members,
    continues_a_series,
    is_unlike_names,
    may_be_a_surname,
    means_self,
    no_name,
)
from bot.files.names import Directory, is_address
from bot.files.numbers import is_damaged_number, is_percentage, rough_number
from bot.files.sense import has_fractions, is_mean, is_sum, rows_of
from bot.files.sheet import FileError, folded, quoted, typed
from bot.files.table import Column, ReadOptions

_Rows = list[list[float]]


def non_members(names: Mapping[Column, str], members: Sequence[Column], rater: Column) -> dict[Column, str]:
    """Of a grid's columns, those that are no members, with what they are. `members` are known to be some.

    A column that could be either is refused, since a wrong guess pays a column or robs a member.
    """
    known_names = [names[column] for column in members]
    # Where the members are "Red team" and "Blue team", that word says nothing against "Green team".
    usual = set(map(beside_members, known_names))
    left_out, unknown = {}, []
    for column, name in names.items():
        kind = None if {beside_members(name)} == usual else no_name(name, known_names)
        if column not in members and (reason := kind or _holds_no_scores(column)):
            left_out[column] = reason
        elif column not in members and not (is_address(name) or continues_a_series(name, known_names)):
            unknown.append(column)
    if len(names) - len(left_out) < 2:  # then the words stand where scores should, and get their own refusal
        return {column: reason for column, reason in left_out.items() if reason != "text"}
    if not unknown or not members:
        return left_out

    members = [column for column in names if column not in unknown and column not in left_out]
    known = rows_of(column.numbers for column in members)
    leading = [column for column in unknown if column.index < rater.index < members[0].index]
    hinted = {
        column: kind
        for column in unknown
        if (kind := beside_members(names[column]))
        and {kind} != usual
        and not may_be_a_surname(names[column], known_names)
    }
    floor = max(1000, 10 * max(chain([0], *known)))
    for column in unknown:
        numbers = column.given
        if len(set(numbers)) == len(numbers) > 1 and min(numbers) >= floor and not has_fractions(numbers):
            left_out[column] = "an id"
        elif (column in leading or column in hinted) and (oddity := _oddity(column, known)):
            left_out[column] = hinted.get(column, oddity)
        elif column.index > members[-1].index:
            before = rows_of(other.numbers for other in names if other.index < column.index and other not in left_out)
            # Where a team gives a silent member 50 of 100, that too is the sum of the rest. So is 5 beside 3 and 2.
            may_be_scores = max(numbers, default=0) <= 5 and not has_fractions(numbers)
            if is_sum(column.numbers, before) and not (may_be_scores or _spend_a_budget([row * 2 for row in before])):
                left_out[column] = "a total"
            elif is_mean(column.numbers, before) and has_fractions(numbers):
                left_out[column] = "an average"

    rows = rows_of(column.numbers for column in names if column not in left_out)
    for column in filterfalse(left_out.__contains__, unknown):
        is_total = is_sum(column.numbers, [[sum(row) / 2, 0] if len(row) > 2 else [] for row in rows])
        if _spend_a_budget(rows) and not (is_total and column.index > members[-1].index):
            continue
        is_apart = any(column.index < other.index < members[0].index for other in left_out)
        is_misplaced = column in leading and folded(rater.heading) != "rater"  # with that heading, any order is allowed
        if doubt := (
            (is_total and "a total")
            or _doubt(column, members, known, rows, is_in_a_question=names[column] != column.heading)
            or (is_apart and _oddity(column, known))
            or ((is_misplaced or is_unlike_names(names[column], known_names)) and "other data")
            or hinted.get(column)
        ):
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


def _doubt(column: Column, members: Sequence[Column], known: _Rows, rows: _Rows, is_in_a_question: bool) -> str | None:
    oddity, numbers, highest = _oddity(column, known), column.given, max(chain([0], *known))
    is_inside = members[0].index < column.index < members[-1].index
    if oddity == "another scale":  # between two members, it is likelier one who did much more
        return None if is_inside and 1 < min(_ratios(column, known), default=0) < 5 else oddity
    if oddity == "a constant":
        # Raters may simply agree. A true constant fills every row, and is often the top of the scale.
        has_gaps = len(numbers) < sum(map(bool, known))
        all_agree = all(len(set(member.given)) <= 1 for member in members)
        is_likely = has_gaps or len(numbers) < 3 or all_agree or (is_in_a_question and numbers[0] < highest)
        return None if is_inside or (is_likely and numbers[0] <= max(highest, 5)) else oddity
    if oddity or is_inside:
        return None if (is_inside or is_in_a_question) and max(numbers, default=0) <= highest else oddity
    rests = [sum(row) - number for number, row in zip(column.numbers, rows, strict=True) if number]
    if len(rests) > 2 and all(isclose(rest, 100) for rest in rests):
        return "something else: the rest of each row adds up to 100"
    # It may be the average of what each rater received, or of its row, rounded to a whole number.
    received = sorted(fmean(member.given) for member in members if member.given)
    if len(numbers) == len(received) > 2 and has_fractions(numbers):
        return "an average" if np.allclose(sorted(numbers), received, rtol=0.015) else None
    return "an average" if len(numbers) > 2 and min(numbers) > 10 and is_mean(column.numbers, known, 0.5) else None


def _oddity(column: Column, known: _Rows) -> str | None:
    numbers = column.given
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


def _spend_a_budget(rows: _Rows) -> bool:
    """Whether each rater hands out the same 1, 10, 100 or 1000 in all, but for rounding."""
    sums = [sum(row) for row in rows if any(row)]
    return len(sums) > 1 and all(isclose(total, 10 ** round(log10(sums[0])), rel_tol=0.03) for total in sums)


def check_ratees_are_people(rater: Column, ratee: Column, score: Column, options: ReadOptions) -> None:
    """In a list, one who is rated and never rates may be a subtotal, or the team as a whole."""
    directory = Directory(ratee.values)
    silent = ratee.values - {name for value in rater.values for name in directory.matches(value)}
    members = [text for text in ratee.texts if folded(text) not in silent]
    given: dict[str, dict[str, float]] = defaultdict(dict)
    for giver, name, number in zip(rater.keys, ratee.keys, score.numbers, strict=True) if silent else ():
        given[giver][name] = number or 0
    # A subtotal comes last, which sets it apart from a member who is given half of everything.
    last = {next(reversed(scores)) for scores in given.values()}
    for text in (text for text in ratee.texts if folded(text) in silent):
        if means_self(text) or is_address(text) or continues_a_series(text, members) or options.leaves_out(text):
            continue
        ballots = [scores for scores in given.values() if folded(text) in scores] if folded(text) in last else []
        own = [scores[folded(text)] for scores in ballots]
        rests = [[number for name, number in scores.items() if name != folded(text)] for scores in ballots]
        is_odd = beside_members(text) and (no_name(text, members) or not may_be_a_surname(text, members))
        if doubt := (
            (is_sum(own, rests) and "gets the sum of each rater's other scores")
            or (is_mean(own, rests, 0) and has_fractions(own) and "gets each rater's average")
            or (is_odd and not all(map(beside_members, members)) and "does not look like a name")
        ):
            raise FileError(
                f"{quoted(text)} never rates, and {doubt}. If it is a member, add a row with only their name as rater. "
                f"If not, add --without {typed(text)}."
            )
