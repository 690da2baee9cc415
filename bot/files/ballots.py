"""What a file says, once it is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from aggregation.pairwise.answers import Answer

Entry = TypeVar("Entry")


@dataclass(frozen=True)
class _Ballots(Generic[Entry]):
    names: Sequence[str]
    places: Sequence[str]  # where the file first names each member
    by_rater: Mapping[int, Sequence[Entry]]  # by position in `names`; silent members are left out
    warnings: tuple[str, ...] = ()


class PairBallots(_Ballots[Answer]):
    """Each rater's answers."""


class ScoreBallots(_Ballots[float]):
    """Each rater's scores: one for each member, and NaN for no opinion."""


Ballots = PairBallots | ScoreBallots
