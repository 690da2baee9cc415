"""From a file's ratings to the ballots of each team. A fault in one team does not stop the others."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import isclose, nan

from aggregation import Answer
from bot.files.names import Directory, Members
from bot.files.numbers import (
    DATE_ADVICE,
    NumberReader,
    fraction_terms,
    is_blank_or_zero,
    is_no_opinion,
    is_percentage,
    may_be_date_serial,
)
from bot.files.ratings import Rating, Reading
from bot.files.sheet import Cell, FileError, Row, folded, quoted, words
from bot.files.table import ReadOptions

NO_ANSWERS = "no rater gave a number. Check that this is the right file."
MAX_RATIO = 1000  # so a ratio of 1,500 can only be one and a half
_ROUNDING = 0.045  # lets a reciprocal be rounded to two decimals, as 0.13 for 1/8
_OWN_CELL = ("x", "xx", "xxx", "×", "/", "\\", "*", "self", "me", "myself")
_USUAL_SCALES = ("5", "10", "20", "100")

_Scores = dict[int, tuple[float, Cell]]  # by the position of the member who is rated


@dataclass
class Ballots:
    """One team's, by criterion and then by the rater's position. A file without criteria has one, named ""."""

    team: str
    members: Members
    scores: dict[str, dict[int, list[float]]] = field(default_factory=dict)  # for each member; NaN is no opinion
    answers: dict[str, dict[int, list[Answer]]] = field(default_factory=dict)  # about pairs, in place of scores

    @property
    def criteria(self) -> Mapping[str, Mapping[int, Sequence[object]]]:
        return self.scores or self.answers

    @property
    def raters(self) -> set[int]:
        return {rater for by_rater in self.criteria.values() for rater in by_rater}


def ballots_by_team(
    reading: Reading, options: ReadOptions, *, point_is_decimal: bool
) -> dict[str, Ballots | FileError]:
    are_pairs = reading.layout == "pairs"
    texts = (rating.cell.text for rating in reading.ratings if rating.ratee)
    numbers = NumberReader(texts, point_is_decimal=point_is_decimal, may_have_thousands=not are_pairs)
    by_team = defaultdict(list)
    for rating in reading.ratings:
        by_team[rating.team].append(rating)
    homes = _homes(reading.ratings) if len(by_team) > 1 else {}

    teams: dict[str, Ballots | FileError] = {}
    for team in sorted(by_team, key=lambda name: [word.zfill(12) if word.isdigit() else word for word in words(name)]):
        try:
            if team in reading.faults:
                raise reading.faults[team]
            ratings = list(_within_team(by_team[team], homes)) if homes else by_team[team]
            if all(is_no_opinion(rating.cell.text) for rating in ratings if rating.ratee):
                raise FileError(NO_ANSWERS)
            ballots = Ballots(team, Members(ratings, admit_unrated=options.missing_is_zero))
            if are_pairs:
                ballots.answers = _answers(ratings, ballots.members, numbers)
            else:
                row_is_ballot = reading.layout in ("grid", "form") and not options.transpose
                ballots.scores = _scores(ratings, ballots.members, numbers, row_is_ballot, options.missing_is_zero)
            teams[team] = ballots if ballots.raters else FileError(NO_ANSWERS)
        except FileError as fault:
            teams[team] = fault
    return teams


def _homes(ratings: Sequence[Rating]) -> dict[str, set[str]]:
    """The teams in which each name has a row as rater, or else is given more than 0."""
    directory = Directory({name for rating in ratings for name in rating.rated})
    homes = defaultdict(set)
    for rater, team in {(rating.rater, rating.team) for rating in ratings}:
        for name in directory.matches(rater):
            homes[name].add(team)
    raters = set(homes)
    for rating in ratings:
        for name in set(map(folded, rating.rated)) - raters:
            if not is_blank_or_zero(rating.cell.text):
                homes[name].add(rating.team)
    return homes


def _within_team(ratings: Sequence[Rating], homes: Mapping[str, set[str]]) -> Iterator[Rating]:
    for rating in ratings:
        outsiders = [name for name in rating.rated if rating.team not in homes.get(folded(name), {rating.team})]
        if not outsiders:
            yield rating
        elif not is_blank_or_zero(rating.cell.text):
            raise FileError(
                f"{rating.cell.place}: {quoted(rating.rater)} rates {quoted(outsiders[0])}, who is in the team "
                f"{quoted(min(homes[folded(outsiders[0])]))}. Delete the rating, or correct the team. "
                "For a namesake, add a row with only the team and their name as rater."
            )


def _scores(
    ratings: Sequence[Rating], members: Members, numbers: NumberReader, row_is_ballot: bool, missing_is_zero: bool
) -> dict[str, dict[int, list[float]]]:
    """With `row_is_ballot`, a rater's second row must repeat their first. Otherwise their rows add up to one ballot."""
    given: dict[tuple[str, int, Row | None], _Scores] = defaultdict(dict)
    for rating in (rating for rating in ratings if rating.ratee):
        rater, ratee = members.rater(rating), members.position(rating.ratee)
        is_crossed_out = rater == ratee and folded(rating.cell.text) in _OWN_CELL
        if not is_crossed_out and (score := numbers.read(rating.cell)) is not None:
            scores = given[rating.criterion, rater, rating.cell.row if row_is_ballot else None]
            earlier_score, earlier = scores.setdefault(ratee, (score, rating.cell))
            if score != earlier_score:
                raise FileError(
                    f"{rating.cell.place}: {quoted(rating.rater)} gives {quoted(rating.ratee)} another score than in "
                    f"{earlier.place}. Delete one, or tell them apart with --column criterion=HEADING."
                )

    criteria: dict[str, dict[int, list[float]]] = defaultdict(dict)
    places: dict[tuple[str, int], str] = {}
    for (criterion, rater, _), scores in given.items():
        name, place = quoted(members.names[rater]), next(cell.row.place for _, cell in scores.values())
        if positive := [(score, cell) for score, cell in scores.values() if score]:
            _check_one_scale(positive)
        elif missing_is_zero:
            continue  # they gave nothing, as does a member with no row
        else:
            raise FileError(
                f"{place}: every score is 0 from {name}. Give someone more, or leave the cells empty for no opinion."
            )
        row = [0.0 if missing_is_zero and member != rater else nan for member in range(len(members.names))]
        for member, (score, _) in scores.items():
            row[member] = score
        first = places.setdefault((criterion, rater), place)
        if criteria[criterion].setdefault(rater, row) != row:  # in a list, NaN equals itself
            raise FileError(f"{place}: {name} gave other scores in {first}. Delete one of the two.")
    return dict(criteria)


def _check_one_scale(positive: Sequence[tuple[float, Cell]]) -> None:
    smallest = min(score for score, _ in positive)
    texts = {cell.text for _, cell in positive}
    has_percentages, out_of = any(map(is_percentage, texts)), _marked_out_of(texts)
    for score, cell in positive:
        if score > 1000 * smallest and may_be_date_serial(score):
            raise cell.refusal(f"looks like the number of a date. {DATE_ADVICE}")
        if has_percentages and score >= 1 and not is_percentage(cell.text):
            raise cell.refusal("stands among percentages. Put % on all of this rater's scores, or on none.")
        if out_of and score >= 1 and not fraction_terms(cell.text):
            cure = f"Put /{out_of} on all of this rater's scores, or on none."
            raise cell.refusal(f"stands among marks out of {out_of}. {cure}")


def _marked_out_of(texts: set[str]) -> str | None:
    """The 10 of 8/10, where it reads as a scale. 1/3 beside 2 is a plain fraction."""
    fractions = [terms for text in texts if "/" in text and (terms := fraction_terms(text))]
    bottoms = {bottom for _, bottom in fractions}
    if len(bottoms) != 1 or all(top == "1" for top, _ in fractions):
        return None
    [bottom] = bottoms
    return bottom if len(fractions) > 1 or bottom in _USUAL_SCALES else None


def _answers(ratings: Sequence[Rating], members: Members, numbers: NumberReader) -> dict[str, dict[int, list[Answer]]]:
    answered: dict[tuple[str, int], dict[tuple[int, int], tuple[float, Rating]]] = defaultdict(dict)
    for rating in (rating for rating in ratings if rating.rated):
        ratio, cell = numbers.read(rating.cell), rating.cell
        if ratio is not None and may_be_date_serial(ratio):
            raise cell.refusal(f"looks like the number of a date. {DATE_ADVICE}")
        if ratio is not None and not 1 / MAX_RATIO < ratio < MAX_RATIO:
            raise cell.refusal(f"is out of range. Use a ratio above 1/{MAX_RATIO} and below {MAX_RATIO}.")
        a, b = members.position(rating.ratee), members.position(rating.against)
        if a == b and ratio != 1:
            name = quoted(rating.ratee)
            raise FileError(f"{cell.row.place}: {name} is compared with themselves. Correct one of the names.")
        if ratio is not None and a != b:
            ballot = answered[rating.criterion, members.rater(rating)]
            for pair, expected, tolerance in [((a, b), ratio, 1e-6), ((b, a), 1 / ratio, _ROUNDING)]:
                if pair in ballot and not isclose(expected, ballot[pair][0], rel_tol=tolerance):
                    raise _contradiction(rating, ballot[pair][1])
            ballot[a, b] = ratio, rating

    criteria: dict[str, dict[int, list[Answer]]] = defaultdict(dict)
    for (criterion, rater), ballot in answered.items():
        joined = {}
        for (a, b), (ratio, _) in sorted(ballot.items(), key=lambda answer: answer[1][0]):
            # Of 3 and 0.33, the one below 1 was rounded, so the larger wins. Equal ones can only mean 1.
            ratio = 1 if (b, a) in ballot and ballot[b, a][0] == ratio else ratio
            joined[min(a, b), max(a, b)] = ratio if a < b else 1 / ratio
        criteria[criterion][rater] = [Answer(*pair, ratio) for pair, ratio in sorted(joined.items())]
    return dict(criteria)


def _contradiction(new: Rating, old: Rating) -> FileError:
    now, before = (f"{quoted(it.ratee)} against {quoted(it.against)} with {quoted(it.cell.text)}" for it in (new, old))
    cause = f"{quoted(new.rater)} answers {now}, but {old.cell.row.place} has {before}"
    return FileError(f"{new.cell.row.place}: {cause}. Delete one of them.")
