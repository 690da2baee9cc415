"""Simulated ballots shaped like a round's."""

from collections.abc import Sequence

import numpy as np

from aggregation import Answer
from bot.experiments.manipulation import NOISE
from bot.experiments.matrices import Floats
from bot.rounds.collecting.ballots import SCALE as TIMES_AS_MUCH
from bot.rounds.collecting.questions import MOST_RATED

SCALE = (*(1 / times for times in reversed(TIMES_AS_MUCH)), 1, *TIMES_AS_MUCH)
EXTREMES = (9, 1 / 9)


def random_ballots(
    rng: np.random.Generator,
    members: int,
    ballots: int,
    ratios: Sequence[float],
    cannot_judge: float,
    truth: Floats | None = None,
) -> list[list[Answer]]:
    """Each member's answers. `ballots` of them compare a ring of people and its chords, and leave out a fraction.

    An answer is any of `ratios` at random, or the one nearest to the rater's noisy view of `truth`, if that is given.
    """
    rated = min(members, MOST_RATED)
    ring = [(place, (place + 1) % rated) for place in range(rated)]
    chords = [(place, place + rated // 2) for place in range(rated // 2)]
    pairs = sorted({(min(pair), max(pair)) for pair in ring + chords})
    steps = rng.permutation(members)[:rated]
    answers: list[list[Answer]] = [[] for _ in range(members)]
    for rater in rng.permutation(members)[:ballots]:
        people = ((rater + rng.permutation(steps)) % members).tolist()
        view = None if truth is None else truth[people] * rng.lognormal(0, NOISE, rated)
        for a, b in pairs:
            if rng.random() >= cannot_judge:
                ratio = rng.choice(ratios) if view is None else nearest(ratios, view[a] / view[b])
                answers[rater].append(Answer(people[a], people[b], float(ratio)))
    return answers


def nearest(ratios: Sequence[float], exact: float) -> float:
    return min(ratios, key=lambda ratio: max(ratio / exact, exact / ratio))
