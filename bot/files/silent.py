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
from bot.files.names import is_address
from bot.files.numbers import is_damaged_number, is_percentage, rough_number
from bot.files.sense import Numbers, has_fractions, is_mean, is_sum, rows_of
from bot.files.sheet import FileError, folded, quoted, typed
from bot.files.table import Column, ReadOptions


def non_members(names: Mapping[Column, str], members: Sequence[Column], rater: Column) -> dict[Column, str]:
    """Of a grid's columns, those that are no members, with what they are. `members` are known to be some.

    A column that could be either is refused, since a wrong guess pays a column or robs a member.
    """
    known_names = [names[column] for column in members]
    usual = set(map(beside_members, known_names))
    left_out, unknown = {}, {}  # the unknown ones, each with what a word of its heading suggests
    for column in filterfalse(members.__contains__, names):
        name = names[column]
        # Where the members are "Red team" and "Blue team", that word says nothing against "Green team".
        hint = None if {beside_members(name)} == usual else beside_members(name)
        if reason := (hint and no_name(name, known_names)) or _holds_no_scores(column):
            left_out[column] = reason
        elif not (is_address(name) or continues_a_series(name, known_names)):
            unknown[column] = None if may_be_a_surname(name, known_names) else hint
    if len(names) - len(left_out) < 2:  # then the words stand where scores should, and get their own refusal
        return {column: reason for column, reason in left_out.items() if reason != "text"}
    if not unknown or not members:
        return left_out

    known = _Known([column for column in names if column not in unknown and column not in left_out])
    first, last = known.members[0].index, known.members[-1].index
    for column, hint in unknown.items():
        before = [other.numbers for other in names if other.index < column.index and other not in left_out]
        if known.is_id(column):
            left_out[column] = "an id"
        elif (hint or column.index < rater.index < first) and (oddity := known.oddity(column)):
            left_out[column] = hint or oddity
        elif column.index > last and (kind := _worked_out(column, before)):
            left_out[column] = kind

    rows = list(rows_of(column.numbers for column in names if column not in left_out))
    sums = list(map(sum, rows))
    halves = [[sum(row) / 2, 0] if len(row) > 2 else [] for row in rows]
    for column in filterfalse(left_out.__contains__, unknown):
        is_total = is_sum(column.numbers, halves)
        if _are_a_budget(sums) and not (is_total and column.index > last):
            continue
        is_apart = any(column.index < other.index < first for other in left_out)
        is_misplaced = column.index < rater.index < first and folded(rater.heading) != "rater"
        if doubt := (
            (is_total and "a total")
            or known.doubt(column, sums)
            or (is_apart and known.oddity(column))
            or ((is_misplaced or is_unlike_names(names[column], known_names)) and "other data")
            or unknown[column]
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


def _worked_out(column: Column, before: Sequence[Numbers]) -> str | None:
    if has_fractions(column.given) and is_mean(column.numbers, rows_of(before)):
        return "an average"
    # Where a team gives a silent member 50 of 100, that too is the sum of the rest. So is 5 beside 3 and 2.
    may_be_scores = set(column.given) <= {0, 1, 2, 3, 4, 5} or _are_a_budget([2 * each for each in column.given])
    return "a total" if not may_be_scores and is_sum(column.numbers, rows_of(before)) else None


def _are_a_budget(sums: Sequence[float]) -> bool:
    """Whether each rater hands out the same 1, 10, 100 or 1000 in all, but for rounding."""
    spent = list(filter(None, sums))
    return len(spent) > 1 and all(isclose(total, 10 ** round(log10(spent[0])), rel_tol=0.03) for total in spent)


def pattern_in(column: Column) -> str | None:
    numbers = column.given
    if len(numbers) > 1 and len(set(numbers)) == 1:
        return "a constant"
    counts_up = len(numbers) > 2 and numbers == [numbers[0] + step for step in range(len(numbers))]
    return "a row number" if counts_up and not 1 < numbers[0] < 10 else None


class _Known:
    """The columns of those who are surely members, against which the others are measured."""

    def __init__(self, members: Sequence[Column]) -> None:
        self.members = members
        self._rows = list(rows_of(member.numbers for member in members))
        self._tops = [max(row, default=0) for row in self._rows]
        self._full_marks = next((top for top in (5, 10, 20, 100) if top >= max(self._tops)), max(self._tops))
        self._scores = set(chain(*self._rows))
        self._received = sorted(fmean(member.given) for member in members if member.given)

    def is_id(self, column: Column) -> bool:
        numbers, floor = column.given, max(1000, 10 * max(self._tops))
        return len(set(numbers)) == len(numbers) > 1 and min(numbers) >= floor and not has_fractions(numbers)

    def oddity(self, column: Column) -> str | None:
        numbers, ratios = column.given, self._ratios(column)
        is_larger = ratios and min(ratios) > 1 and median(ratios) > 2 and max(numbers) > 10
        is_smaller = ratios and max(ratios) < 1 / 3 and max(numbers) <= 1 and min(filter(None, numbers)) < 1
        is_rate = all(map(is_percentage, column.texts)) and max(self._tops) > 1
        return pattern_in(column) or ("another scale" if numbers[1:] and (is_larger or is_smaller or is_rate) else None)

    def doubt(self, column: Column, row_sums: Sequence[float]) -> str | None:
        """Numbers on the members' scale are a member's, unless other cells say otherwise. Raters may simply agree."""
        oddity, numbers = self.oddity(column), column.given
        is_inside = self.members[0].index < column.index < self.members[-1].index
        if oddity == "another scale":  # between two members, it is likelier one who did much more
            return None if is_inside and 1 < min(self._ratios(column), default=0) < 5 else oddity
        if oddity and max(numbers) > self._full_marks and not (is_inside and oddity == "a constant"):
            return oddity
        if is_inside or (oddity and self._scores >= set(numbers)):
            return None
        rests = [total - number for number, total in zip(column.numbers, row_sums, strict=True) if number]
        if len(rests) > 2 and all(isclose(rest, 100) for rest in rests):
            return "something else: the rest of each row adds up to 100"
        # It may be the average of what each rater received, or of its row, rounded to a whole number.
        if has_fractions(numbers) and len(numbers) == len(self._received) > 2:
            return "an average" if np.allclose(sorted(numbers), self._received, rtol=0.015) else None
        return "an average" if numbers[2:] and min(numbers) > 10 and is_mean(column.numbers, self._rows, 0.5) else None

    def _ratios(self, column: Column) -> list[float]:
        """Each of the column's numbers against the highest score in its row."""
        return [number / top for number, top in zip(column.numbers, self._tops, strict=True) if number and top]


def check_ratees_are_people(rater: Column, ratee: Column, score: Column, options: ReadOptions) -> None:
    """In a list, one who is rated and never rates may be a subtotal, or the team as a whole."""
    silent = ratee.values - {name for value in rater.values for name in ratee.directory.matches(value)}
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
