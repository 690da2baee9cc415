"""The shares, what the checks found, and the same in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from aggregation.arrays import Floats
from aggregation.connectivity import listed


@dataclass(frozen=True, eq=False)
class Result:
    shares: Floats  # (n,), read-only, summing to 1
    method: str
    solver: str  # the one that found the shares
    warnings: tuple[str, ...] = ()
    several_solutions: bool = False  # other starts reach other shares that fit the opinions too
    moved_by_self_ratings: float | None = None  # the fraction of the pot, if over half an equal share
    rests_on_self_ratings: bool = False  # without them, someone would be cut off
    own_gain: float | None = None  # 0.4: a member's or a pair's ballots raised their own shares by 40%
    claims_conflict: bool = False  # a team of two, who together claim clearly more than the pot
    witnesses: tuple[int, ...] = ()  # for each member, how many other members judged them
    few_witnesses: tuple[int, ...] = ()  # the members with fewer than three, in a team that has more
    floored: bool = False  # `impartial` raised a negative share, so ballots may have moved their authors' shares
    margins: Floats | None = None  # (n,), read-only: the half-width of each share's 90% interval, given enough answers

    def __post_init__(self) -> None:
        self.shares.flags.writeable = False
        if self.margins is not None:
            self.margins.flags.writeable = False


def findings(result: Result, names: Sequence[str] | None) -> Iterator[str]:
    """A warning for each thing that the checks found."""
    if result.rests_on_self_ratings:
        yield "Some shares rest on what members said of themselves: no one else links them to the rest."
    if result.own_gain is not None:
        yield (
            f"One member's or one pair's answers raised their own share by {result.own_gain:.0%}. "
            "An honest difference of opinion can do that too."
        )
    if result.claims_conflict:
        yield "The two claims conflict: they add up to more than the whole. Talk this compromise over."
    for count, basis in enumerate(("no colleague's word", "one colleague's word", "two colleagues' word")):
        if members := [member for member in result.few_witnesses if result.witnesses[member] == count]:
            subject = "The share of {} rests" if len(members) == 1 else "The shares of {} each rest"
            yield f"{subject.format(listed(members, names))} on {basis}. Ask more colleagues to judge them."
    if result.floored:
        yield (
            "The raters disagree so much that a share came out below zero and had to be raised. "
            "So this time a member's answers may have moved their own share a little."
        )
