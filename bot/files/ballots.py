"""What a file says, once it is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from aggregation import Answer
from bot.files.errors import FileError
from bot.files.members import Members
from bot.files.ratings import Reading

Entry = TypeVar("Entry")


@dataclass(frozen=True)
class _Ballots(Generic[Entry]):
    """One team's ballots. A file without criteria has one, named ""."""

    members: Members
    criteria: Mapping[str, Mapping[int, Sequence[Entry]]]  # then by the rater's position; silent members are left out
    warnings: Sequence[str] = ()

    @property
    def raters(self) -> set[int]:
        return {rater for by_rater in self.criteria.values() for rater in by_rater}


class PairBallots(_Ballots[Answer]):
    """Each rater's answers."""


class ScoreBallots(_Ballots[float]):
    """Each rater's scores: one for each member, and NaN for no opinion."""


Ballots = PairBallots | ScoreBallots


@dataclass(frozen=True)
class Contents:
    """A whole file. One without teams has one, named "", and a fault in it is raised."""

    reading: Reading
    teams: Mapping[str, Ballots | FileError]
    criteria: Sequence[str]
    warnings: Sequence[str]  # about the file as a whole
    doubts: Sequence[str]  # other readings, which could also explain why there is no result
