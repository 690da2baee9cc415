"""From a file's ratings to the ballots of each team. A fault in one team does not stop the others."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from bot.files.addresses import Directory
from bot.files.answers import pair_ballots
from bot.files.ballots import Ballots
from bot.files.errors import FileError, quoted
from bot.files.numbers import NumberReader, is_blank_or_zero
from bot.files.options import ReadOptions
from bot.files.ratings import Found, Rating
from bot.files.scores import score_ballots
from bot.files.text import folded, words


def ballots_by_team(found: Found, options: ReadOptions, *, point_is_decimal: bool) -> dict[str, Ballots | FileError]:
    layout = found.reading.layout
    texts = (rating.cell.text for rating in found.ratings if rating.ratee)
    numbers = NumberReader(texts, point_is_decimal=point_is_decimal, may_have_thousands=layout != "pairs")
    by_team = defaultdict(list)
    for rating in found.ratings:
        by_team[rating.team].append(rating)
    homes = _homes(found.ratings) if len(by_team) > 1 else {}

    teams: dict[str, Ballots | FileError] = {}
    for team in sorted(by_team, key=lambda name: [word.zfill(12) if word.isdigit() else word for word in words(name)]):
        try:
            ratings = list(_within_team(by_team[team], homes)) if homes else by_team[team]
            teams[team] = found.faults.get(team) or _ballots(ratings, numbers, layout, options)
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


def _ballots(ratings: Sequence[Rating], numbers: NumberReader, layout: str, options: ReadOptions) -> Ballots:
    ballots: Ballots
    if layout == "pairs":
        ballots = pair_ballots(ratings, numbers)
    else:
        row_is_ballot = layout in ("grid", "form") and not options.transpose
        ballots = score_ballots(ratings, numbers, row_is_ballot=row_is_ballot, missing_is_zero=options.missing_is_zero)
    if not (raters := ballots.raters):
        raise FileError("no rater gave a number. Check that this is the right file.")
    members = ballots.members
    warnings = list(members.warnings)
    if members.matches:
        matches = ", ".join(f"{address} is {name}" for address, name in members.matches.items())
        warnings.append(f"Matched by address: {matches}.")
    if silent := [name for member, name in enumerate(members.names) if member not in raters]:
        warnings.append(f"No answers from {', '.join(silent)}. A silent member gets the share that the others give.")
    return replace(ballots, warnings=warnings)
