"""From one team's ratings to each rater's scores, on any scale."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import nan

from bot.files.ballots import ScoreBallots
from bot.files.errors import FileError, quoted
from bot.files.members import Members
from bot.files.numbers import DATE_ADVICE, NumberReader, fraction_terms, is_percentage, may_be_date_serial
from bot.files.ratings import Rating
from bot.files.sheet import Cell, Row
from bot.files.text import folded

_Scores = dict[int, tuple[float, Cell]]  # by the position of the member who is rated
_OWN_CELL = ("x", "xx", "xxx", "×", "/", "\\", "*", "self", "me", "myself")
_USUAL_SCALES = ("5", "10", "20", "100")


def score_ballots(
    ratings: Sequence[Rating], numbers: NumberReader, *, row_is_ballot: bool, missing_is_zero: bool
) -> ScoreBallots:
    """With `row_is_ballot`, a rater's second row must repeat their first. Otherwise their rows add up to one ballot."""
    members = Members(ratings, admit_unrated=missing_is_zero)
    given: dict[tuple[str, int, Row | None], _Scores] = defaultdict(dict)
    for rating in ratings:
        if rating.ratee and not _crosses_out_self(rating, members) and (score := numbers.read(rating.cell)) is not None:
            scores = given[rating.criterion, members.rater(rating), rating.cell.row if row_is_ballot else None]
            earlier_score, earlier = scores.setdefault(members.position(rating.ratee), (score, rating.cell))
            if score != earlier_score:
                raise FileError(
                    f"{rating.cell.place}: {quoted(rating.rater)} gives {quoted(rating.ratee)} another score than in "
                    f"{earlier.place}. Delete one, or tell them apart with --column criterion=HEADING."
                )

    ballots: dict[tuple[str, int], _Scores] = {}
    for (criterion, rater, _), scores in given.items():
        if missing_is_zero and not any(_values(scores).values()):
            continue  # they gave nothing, as does a member with no row
        _check_one_scale(scores, members.names[rater])
        first = ballots.setdefault((criterion, rater), scores)
        if first is not scores and _values(first) != _values(scores):
            name = quoted(members.names[rater])
            raise FileError(f"{_place(scores)}: {name} gave other scores in {_place(first)}. Delete one of the two.")

    criteria: dict[str, dict[int, list[float]]] = defaultdict(dict)
    for (criterion, rater), scores in ballots.items():
        row = [0.0 if missing_is_zero and member != rater else nan for member in range(len(members.names))]
        for member, (score, _) in scores.items():
            row[member] = score
        criteria[criterion][rater] = row
    return ScoreBallots(members, dict(criteria))


def _crosses_out_self(rating: Rating, members: Members) -> bool:
    return folded(rating.cell.text) in _OWN_CELL and members.rater(rating) == members.position(rating.ratee)


def _values(scores: _Scores) -> Mapping[int, float]:
    return {member: score for member, (score, _) in scores.items()}


def _place(scores: _Scores) -> str:
    return next(cell.row.place for _, cell in scores.values())


def _check_one_scale(scores: _Scores, rater: str) -> None:
    positive = [(score, cell) for score, cell in scores.values() if score]
    if not positive:
        raise FileError(
            f"{_place(scores)}: every score is 0 from {quoted(rater)}. "
            "Give someone more, or leave the cells empty for no opinion."
        )
    smallest = min(score for score, _ in positive)
    texts = {cell.text for _, cell in positive}
    has_percentages = any(map(is_percentage, texts))
    out_of = _marked_out_of(texts)
    for score, cell in positive:
        if score > 1000 * smallest and may_be_date_serial(score):
            raise cell.refusal(f"looks like the number of a date. {DATE_ADVICE}")
        if has_percentages and score >= 1 and not is_percentage(cell.text):
            raise cell.refusal("stands among percentages. Put % on all of this rater's scores, or on none.")
        if out_of and score >= 1 and not fraction_terms(cell.text):
            raise cell.refusal(
                f"stands among marks out of {out_of}. Put /{out_of} on all of this rater's scores, or on none."
            )


def _marked_out_of(texts: set[str]) -> str | None:
    """The 10 of 8/10, where it reads as a scale. 1/3 beside 2 is a plain fraction."""
    fractions = [terms for text in texts if "/" in text and (terms := fraction_terms(text))]
    bottoms = {bottom for _, bottom in fractions}
    if len(bottoms) != 1 or all(top == "1" for top, _ in fractions):
        return None
    [bottom] = bottoms
    return bottom if len(fractions) > 1 or bottom in _USUAL_SCALES else None
