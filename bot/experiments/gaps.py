"""How often a round with gaps finds no shares, or needs least squares to stand in for the silence rule."""

from collections import Counter
from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

import numpy as np

from aggregation import LEAST_SQUARES, CutOffError, NoConvergenceError, TooFewBallotsError, aggregate_opinions, opinions
from bot.experiments.ballots import EXTREMES, SCALE, random_ballots

SIZES = (5, 8, 20, 50)
METHODS = ("apdam", "mpdam", "aaip", "gaip")
ANSWERING = 0.75


class Answering(Enum):
    HONEST = "honest"
    RANDOM = "random"
    WILD = "wild"


class Tally(NamedTuple):
    linked: int  # rounds with enough ballots, and no one cut off
    unsolved: int  # counts, by any method
    least_squares: Counter[str]  # rounds, for each method


def study_gaps(
    answering: Answering,
    members: int,
    rounds: int,
    *,
    seed: int,
    advance: Callable[[int], object] = lambda rounds: None,
) -> Tally:
    """Count each round by each of the paper's four methods."""
    rng = np.random.default_rng([seed, members])
    ratios, cannot_judge = (EXTREMES, 0.5) if answering is Answering.WILD else (SCALE, 0.2)
    linked = unsolved = 0
    least_squares: Counter[str] = Counter()
    for _ in range(rounds):
        advance(1)
        truth = rng.dirichlet(np.full(members, 3)) if answering is Answering.HONEST else None
        ballots = random_ballots(rng, members, round(ANSWERING * members), ratios, cannot_judge, truth)
        heard = [opinions(ballot, members) for ballot in ballots]
        for method in METHODS:
            try:
                least_squares[method] += aggregate_opinions(heard, method).solver == LEAST_SQUARES
            except NoConvergenceError:
                unsolved += 1
            except (CutOffError, TooFewBallotsError):
                break
        else:
            linked += 1
    return Tally(linked, unsolved, least_squares)
