"""From one team's ratings of pairs to each rater's answers."""

from collections import defaultdict
from collections.abc import Sequence
from math import isclose, sqrt

from aggregation import Answer
from bot.files.ballots import PairBallots
from bot.files.errors import FileError, quoted
from bot.files.limits import MAX_RATIO
from bot.files.members import Members
from bot.files.numbers import DATE_ADVICE, NumberReader, may_be_date_serial
from bot.files.ratings import Rating
from bot.files.sheet import Cell

ROUNDING = 0.045  # lets a reciprocal be rounded to two decimals, as 0.13 for 1/8


def pair_ballots(ratings: Sequence[Rating], numbers: NumberReader) -> PairBallots:
    members = Members(ratings)
    answered: dict[tuple[str, int], dict[tuple[int, int], tuple[float, Rating]]] = defaultdict(dict)
    for rating in filter(lambda rating: rating.rated, ratings):
        ratio = _ratio(numbers, rating.cell)
        pair = members.position(rating.ratee), members.position(rating.against)
        if pair[0] == pair[1] and ratio != 1:
            place = rating.cell.row.place
            raise FileError(f"{place}: {quoted(rating.ratee)} is compared with themselves. Correct one of the names.")
        if ratio is not None and pair[0] != pair[1]:
            ballot = answered[rating.criterion, members.rater(rating)]
            _check_agrees(rating, ratio, ballot.get(pair), 1e-6)
            _check_agrees(rating, 1 / ratio, ballot.get(pair[::-1]), ROUNDING)
            ballot[pair] = ratio, rating

    criteria: dict[str, dict[int, list[Answer]]] = defaultdict(dict)
    for (criterion, rater), ballot in answered.items():
        pairs = sorted({(min(pair), max(pair)) for pair in ballot})
        criteria[criterion][rater] = [
            Answer(*pair, _joined(ballot.get(pair), ballot.get(pair[::-1]))) for pair in pairs
        ]
    return PairBallots(members, dict(criteria))


def _joined(forward: tuple[float, Rating] | None, backward: tuple[float, Rating] | None) -> float:
    """A pair's ratio from either direction. Of 3 and 0.33, the one below 1 is the one that was rounded."""
    ratios = [*([forward[0]] if forward else []), *([1 / backward[0]] if backward else [])]
    if not (forward and backward):
        return ratios[0]
    return sqrt(ratios[0] * ratios[1]) if forward[0] == backward[0] else ratios[forward[0] < backward[0]]


def _check_agrees(rating: Rating, ratio: float, earlier: tuple[float, Rating] | None, tolerance: float) -> None:
    if earlier and not isclose(ratio, earlier[0], rel_tol=tolerance):
        now, before = (
            f"{quoted(each.ratee)} against {quoted(each.against)} with {quoted(each.cell.text)}"
            for each in (rating, earlier[1])
        )
        raise FileError(
            f"{rating.cell.row.place}: {quoted(rating.rater)} answers {now}, "
            f"but {earlier[1].cell.row.place} has {before}. Delete one of them."
        )


def _ratio(numbers: NumberReader, cell: Cell) -> float | None:
    ratio = numbers.read(cell)
    if ratio is None or 1 / MAX_RATIO < ratio < MAX_RATIO:
        return ratio
    if may_be_date_serial(ratio):
        raise cell.refusal(f"looks like the number of a date. {DATE_ADVICE}")
    raise cell.refusal(f"is out of range. Use a ratio above 1/{MAX_RATIO} and below {MAX_RATIO}.")
