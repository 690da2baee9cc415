"""How much of the pot each method misallocates in simulated teams, honest or not."""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

import numpy as np

from aggregation import METHODS, aggregate_many
from bot.experiments.matrices import Floats

NOISE = 0.3  # the standard deviation of a log score
MOST_NOISE = 1.2
INFLATED_SCORE = 9
BLOCK = 100
EQUAL_SPLIT = "equal split"


class TeamKind(Enum):
    HONEST = "honest"
    INFORMED = "informed"  # bigger contributors know more
    SELF_PROMOTER = "one self-promoter"
    COLLUDING_PAIR = "a colluding pair"


class Misallocation(NamedTuple):
    """A fraction of the pot."""

    mean: float
    standard_error: float


def simulate(rng: np.random.Generator, team: TeamKind, count: int, members: int) -> tuple[Floats, Floats]:
    """The true shares (count, members), and the matrices of opinions about them."""
    truth = rng.dirichlet(np.full(members, 3), count)
    noise = np.minimum(MOST_NOISE, NOISE / (members * truth))[:, None, :] if team is TeamKind.INFORMED else NOISE
    scores = truth[:, :, None] * np.exp(noise * rng.standard_normal((count, members, members)))
    cheats = {TeamKind.SELF_PROMOTER: 1, TeamKind.COLLUDING_PAIR: 2}.get(team, 0)
    scores[:, :, :cheats] = 1
    scores[:, :cheats, :cheats] = INFLATED_SCORE
    return truth, scores


def study_team(
    team: TeamKind, count: int, *, members: int, seed: int, advance: Callable[[int], object] = lambda teams: None
) -> dict[str, Misallocation]:
    """For each method, and for an equal split, over `count` teams (2 or more). All see the same teams."""
    rng = np.random.default_rng(seed)
    errors: dict[str, list[float]] = {method: [] for method in (*METHODS, EQUAL_SPLIT)}
    for first in range(0, count, BLOCK):
        truth, scores = simulate(rng, team, min(BLOCK, count - first), members)
        for method, found in errors.items():
            shares = 1 / members if method == EQUAL_SPLIT else aggregate_many(scores, method)
            found.extend(np.abs(shares - truth).sum(axis=1) / 2)
        advance(len(truth))
    return {
        method: Misallocation(float(np.mean(found)), float(np.std(found, ddof=1) / np.sqrt(count)))
        for method, found in errors.items()
    }
