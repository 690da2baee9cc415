"""Whether the numbers make sense as scores in which more is better, whatever the layout that they came in."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import chain, compress, islice, tee
from math import isclose
from statistics import fmean
from typing import TypeVar

import numpy as np

from bot.files.headings import RANK
from bot.files.numbers import is_blank_or_zero, label_of, rough_number
from bot.files.ratings import Oddity, Reading
from bot.files.sheet import Cell, FileError, folded, quoted, typed
from bot.files.table import ReadOptions

_ROUNDING = 0.07  # lets a reciprocal be cut to one decimal, as 0.1 for 1/6
_AGAINST = -0.5  # the correlation below which a criterion runs against the others
_MOST_COMPARED = 30  # criteria, each with the others
_ENOUGH_ROWS = 1000  # to show how criteria go together
_LABEL_IN_WORDING = re.compile(r"(\b[01] ?=|\([01] ?[-–:]) ?[^\W\d][^\d,;()]*")  # Work (1 = best)

_Key = TypeVar("_Key")
Numbers = Sequence[float | None]
_Grid = dict[str, dict[str, float]]  # by rater, then by ratee
_Grids = dict[str, dict[str, _Grid]]  # by criterion, then by team


def check_sense(reading: Reading, options: ReadOptions) -> None:
    """Leave out totals, refuse what is surely no score, and add a finding for what may be none."""
    grids: _Grids = defaultdict(lambda: defaultdict(lambda: defaultdict(dict)))
    leaves_out = cache(options.leaves_out)
    for rater, ratee, cell, criterion, team, *_ in reading.ratings:
        if ratee and (number := rough_number(cell.text)) is not None:
            rater, ratee = (ratee, rater) if options.transpose else (rater, ratee)
            if not leaves_out(rater):
                grids[criterion][team][folded(rater)][folded(ratee)] = number
    confirmed = {*options.weighted, *map(folded, options.columns.get("score", ()))}
    if len(grids) > 2:
        columns = _side_by_side(grids)
        totals = totals_among(columns) if len(next(iter(columns.values()))) > 3 else {}
        reading.leave_out({name: kind for name, kind in totals.items() if folded(name) not in confirmed})
        grids = {name: grids[name] for name in reading.criteria if name in grids}
    ranked = []
    for criterion, by_team in grids.items():
        title = criterion or "".join(reading.columns.get("score", ())[:1])
        if ranks := _ranks(reading, title, by_team.values(), folded(title) in confirmed, is_alone=len(grids) == 1):
            reading.findings.append(ranks)
            ranked.append(criterion)
        for team, grid in by_team.items() if "rater" not in options.columns else ():
            _check_direction(reading, team, criterion, grid, options.transpose)
    reading.findings += [*_scales(reading, ranked), *_opposed(reading, grids)]


def totals_among(columns: Mapping[_Key, Numbers]) -> dict[_Key, str]:
    """The columns that are worked out from the others, and would count those twice."""
    totals: dict[_Key, str] = {}
    keys = list(columns)[:_MOST_COMPARED]
    rows = list(islice(filter(any, zip(*map(columns.__getitem__, keys), strict=True)), _ENOUGH_ROWS))
    sample = {key: [row[position] for row in rows] for position, key in enumerate(keys)}
    sums: list[int] = []  # the positions of the plain ones
    for position, key in [*enumerate(keys), *enumerate(keys)]:  # twice, for a total that precedes another
        before = [sample[other] for other in keys[:position] if other not in totals]
        after = [sample[other] for other in keys[position + 1 :] if other not in totals]
        numbers, earlier_sums = sample[key], [sample[keys[each]] for each in sums if each < position]
        if key in totals or len(before + after) < 2:
            continue
        # A subtotal adds up its neighbours. In few rows, some neighbours would fit by chance.
        sizes = range(2, min(len(keys), 10)) if sum(map(bool, numbers)) > 5 else ()
        runs = [before, after, before + after, *(run for size in sizes for run in (before[-size:], after[:size]))]
        if any(is_sum(numbers, rows_of(run)) for run in runs if len(run) > 1):
            totals[key] = "a total"
            sums.append(position)
        elif before[1:] and is_mean(numbers, rows_of(before)) and (not after or has_fractions(numbers)):
            totals[key] = "an average"
        elif _is_weighted_sum(numbers, before) or any(_mostly_equal(numbers, each) for each in earlier_sums):
            totals[key] = "a total"
    return totals


def _is_weighted_sum(numbers: Numbers, parts: Sequence[Numbers]) -> bool:
    """Such as a percentage of the full marks. Few rows would fit some weights by chance."""
    rows = np.array([[each or 0 for each in row] for row in set(zip(numbers, *parts, strict=True)) if row[0]], float)
    if len(parts) < 2 or len(rows) < len(parts) + 4 or np.linalg.matrix_rank(rows[:, 1:]) < len(parts):
        return False
    weights = np.linalg.lstsq(rows[:, 1:], rows[:, 0])[0]
    return bool((weights > 0.01).sum() > 1 and np.allclose(rows[:, 1:] @ weights, rows[:, 0], rtol=0.005))


def _mostly_equal(one: Numbers, other: Numbers) -> bool:
    """As a final mark is to the sum, but for a few penalties."""
    return 2 * sum(a == b for a, b in zip(one, other, strict=True) if a) > sum(map(bool, other))


def rows_of(columns: Iterable[Numbers]) -> Iterator[list[float]]:
    """Lazily, since most checks fail on the first row."""
    return ([number for number in row if number is not None] for row in zip(*columns, strict=True))


def has_fractions(numbers: Iterable[float | None]) -> bool:
    return any(number % 1 for number in numbers if number)


def is_sum(numbers: Numbers, rows: Iterable[Sequence[float]]) -> bool:
    return _is_each(numbers, (sum(row) if len(row) > 1 else None for row in rows))


def is_mean(numbers: Numbers, rows: Iterable[Sequence[float]], within: float = 0.051) -> bool:
    """By default, it may be rounded to one decimal."""
    rows, again = tee(rows)
    means = (fmean(row) if len(row) > 1 else None for row in rows)
    fits = _is_each(numbers, means, within if max(filter(None, numbers), default=0) > 1 else 0)
    return fits and any(len(set(row)) > 1 for row in again)


def _is_each(numbers: Numbers, expected: Iterable[float | None], within: float = 0) -> bool:
    pairs = ((number, value) for number, value in zip(numbers, expected, strict=True) if number and value)
    fits = (isclose(number, value, rel_tol=0.015, abs_tol=within) for number, value in pairs)
    return next(fits, False) and next(fits, False) and all(fits)  # two at least


def share_a_budget(people: Iterable[str], numbers: Iterable[float | None]) -> bool:
    """Whether each person's numbers add up alike, as those of raters do who each hand out 100 points."""
    sums: dict[str, float] = defaultdict(float)
    for person, number in zip(people, numbers, strict=True):
        sums[person] += number or 0
    spent = list(filter(None, sums.values()))
    return len(spent) > 1 and isclose(min(spent), max(spent), rel_tol=0.011)


def _ranks(reading: Reading, title: str, grids: Iterable[_Grid], is_confirmed: bool, is_alone: bool) -> Oddity | None:
    cure = "Collect scores in which more is better." if is_alone else f"To leave them out, add --ignore {typed(title)}."
    if RANK.marks(title) and not is_confirmed:
        raise FileError(
            f"{quoted(title)} holds ranks, where 1 is the best, and a rank does not say how much someone did. {cure} "
            f"If a higher number means more, add --weight {typed(f'{title}=1')}."
        )
    if _are_places([(rater, scores) for grid in grids for rater, scores in grid.items()]):
        message = (
            f"The numbers{f' in {reading.titled(title)}' if title else ''} look like ranks: raters give 1, 2 and so on "
            f"once each. Higher counted as better, so if 1 means first, the shares are backwards. {cure}"
        )
        return Oddity("ranks", message)
    return None


def _are_places(given: Sequence[tuple[str, dict[str, float]]]) -> bool:
    """Whether most raters give 1, 2, 3, or 1, 2, 2, 4 with a tie. Or each may keep their own place free."""
    ballots = [numbers for _, scores in given if len(numbers := sorted(filter(None, scores.values()))) > 1]
    orders = [each for each in ballots if each[-1] > 1 and each == [bisect_left(each, place) + 1 for place in each]]
    if not any(rater in scores for rater, scores in given) and all(
        len(set(each).intersection(range(1, len(each) + 2))) == len(each) > 2 for each in ballots
    ):
        orders = ballots
    is_strict = any(len(set(each)) == len(each) for each in orders)
    return is_strict and 3 * len(orders) >= 2 * len(ballots) > 2 and sum(map(len, orders)) >= 6


def _check_direction(reading: Reading, team: str, criterion: str, grid: _Grid, is_transposed: bool) -> None:
    """Read the wrong way round, a grid gives wrong shares that look right."""
    scores = {(rater, ratee): number for rater in grid for ratee, number in grid[rater].items()}
    is_grid = "member" in reading.columns
    if (is_grid or (reading.layout == "long" and len(set(grid).union(*grid.values())) > 2)) and _is_comparison_matrix(
        scores
    ):
        if is_transposed:
            _complete_matrix(reading, team, criterion)
        else:
            reading.faults[team] = FileError(
                "this is one person's pairwise comparison matrix, and read as scores it would reverse their order. "
                "For that person's priorities, add --transpose --method gaip. "
                f"If each row is one rater's scores, add --column rater={reading.rater_argument}."
            )
    elif is_grid and not is_transposed:
        raters, ratees = [rater for rater, _ in scores], [ratee for _, ratee in scores]
        cure = "If each column is one rater's scores, add --transpose."
        if share_a_budget(ratees, scores.values()) and not share_a_budget(raters, scores.values()):
            reading.findings.append(Oddity("transposed", f"The columns add up alike, and the rows do not. {cure}"))
        elif set(ratees) < set(raters):
            reading.findings.append(Oddity("transposed", f"A member rates, but has an empty column. {cure}"))


def _is_comparison_matrix(scores: Mapping[tuple[str, str], float]) -> bool:
    """Ones on the diagonal, and most entries the reciprocal of their mirror image, unless one half is left empty."""
    diagonal = [number for (row, column), number in scores.items() if row == column]
    if set(diagonal) - {1} or set(scores.values()) <= {0, 1}:
        return False
    given = {pair: number for pair, number in scores.items() if number and pair[0] != pair[1]}
    if pairs := [sorted((number, given[b, a])) for (a, b), number in given.items() if (b, a) in given]:
        fits = [small < 1 < big and abs(small - 1 / big) < _ROUNDING for small, big in pairs if (small, big) != (1, 1)]
        return 3 * sum(fits) >= 2 * len(fits) > 0 and 2 * len(pairs) > len(given)
    # In one half, each row has one entry fewer than the row before it, unless some pairs were skipped.
    lengths = Counter(row for row, _ in given)
    is_whole_half = sorted(lengths.values()) == list(range(1, len(set(chain(*given))))) and len(lengths) > 1
    return is_whole_half or (
        len(diagonal) > 1 and all(lengths[a] >= lengths[b] for a, b in given) and len(lengths) < len(diagonal)
    )


def _complete_matrix(reading: Reading, team: str, criterion: str) -> None:
    """The empty or zero half of a comparison matrix holds no gaps, but the reciprocals. Its diagonal is ones."""
    own = {each for each in reading.ratings if each.ratee and (each.team, each.criterion) == (team, criterion)}
    reading.ratings = [each for each in reading.ratings if each not in own or not is_blank_or_zero(each.cell.text)]
    given = {(folded(one.rater), folded(one.ratee)): one for one in reading.ratings if one in own}
    for (row, column), one in given.items():
        mirrored = [(one.rater, one.rater, 1.0), (one.ratee, one.ratee, 1.0)]
        if (column, row) not in given and (number := rough_number(one.cell.text)):
            mirrored.append((one.ratee, one.rater, 1 / number))
        reading.ratings += [
            one._replace(rater=rater, ratee=ratee, cell=one.cell._replace(text=f"{ratio:.12e}"))
            for rater, ratee, ratio in mirrored
        ]


def _scales(reading: Reading, ranked: Collection[str]) -> Iterator[Oddity]:
    """Only the reader knows whether "1 - Excellent" is the top of the scale, or whether 99 is on it."""
    firsts: dict[str, dict[str, Cell]] = defaultdict(dict)
    for rating in reading.ratings:
        firsts[rating.criterion].setdefault(rating.cell.text, rating.cell)
    for criterion, cells in firsts.items():
        numbers = {text: number for text in cells if (number := rough_number(text)) is not None}
        texts, sizes = sorted(numbers, key=numbers.__getitem__), sorted(set(numbers.values()))
        wording = reading.wordings.get(criterion) or criterion or "".join(reading.columns.get("score", ())[:1])
        if texts[1:] and any(map(label_of, texts)):
            ends = f"The labels run from {quoted(texts[0])} to {quoted(texts[-1])}, and higher counted as better."
            yield Oddity("labels", f"{ends} If it is not, renumber them. Empty any cell that means no opinion.")
        elif (label := _LABEL_IN_WORDING.search(wording)) and criterion not in ranked:
            says = f"{reading.titled(criterion or wording)} says {quoted(label[0].strip('( '))}"
            yield Oddity("labels", f"{says}, and higher counted as better. If it is not, renumber the scores.")
        elif len(sizes) > 2 and 1 < sizes[-2] <= 10 and sizes[-1] > 5 * sizes[-2]:
            place = f"In {cells[texts[-1]].place}, {quoted(texts[-1])} is far above all other scores, and counts."
            yield Oddity("outlier", f"{place} If it is a slip, or a code for no opinion, correct or empty it.")


def _opposed(reading: Reading, grids: _Grids) -> Iterator[Oddity]:
    """A criterion in which less is better, such as days late, runs against the rest."""
    if not 1 < len(grids) <= _MOST_COMPARED:
        return
    leads = np.nan_to_num(np.array(list(_side_by_side(grids, _leads).values()), float))
    leads /= np.maximum(np.linalg.norm(leads, axis=1, keepdims=True), 1e-12)
    rest = leads.sum(axis=0) - leads
    is_opposed = (leads * rest).sum(axis=1) < _AGAINST * np.linalg.norm(rest, axis=1) - 1e-9
    named: set[str] = set()
    for name, own in reversed(list(compress(zip(grids, leads, strict=True), is_opposed))):
        if name not in named:
            # The cells cannot tell on which side less is better.
            named.update(others := list(compress(grids, leads @ own < 0)))
            yield Oddity(
                "opposed",
                f"{reading.titled(name)} runs against {', '.join(map(reading.titled, others))}: who scores high on one "
                "scores low on the other. Higher counted as better. Leave out the side on which less is better, with "
                f"--ignore {typed(name)} or {' '.join(f'--ignore {typed(other)}' for other in others)}.",
            )


def _leads(scores: dict[str, float]) -> dict[str, float]:
    """How far each score is above the rater's average."""
    mean = fmean(scores.values() or [0])
    return {ratee: round(score - mean, 9) for ratee, score in scores.items()}


def _side_by_side(grids: _Grids, change: Callable[[dict[str, float]], dict[str, float]] = dict) -> dict[str, Numbers]:
    """Each criterion as a column, with a row for each rater and ratee."""
    compared = dict(islice(grids.items(), _MOST_COMPARED))
    given = (
        (team, rater, ratee)
        for by_team in compared.values()
        for team, grid in by_team.items()
        for rater, scores in grid.items()
        for ratee in scores
    )
    keys = list(dict.fromkeys(given))[:_ENOUGH_ROWS]
    ballot = cache(lambda name, team, rater: change(compared[name].get(team, {}).get(rater, {})))
    return {name: [ballot(name, team, rater).get(ratee) for team, rater, ratee in keys] for name in compared}
