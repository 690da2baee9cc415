"""A measured ratio beside its goal. Only those that users would feel can fail the run."""

from collections.abc import Iterable
from typing import NamedTuple


class Ratio(NamedTuple):
    work: str
    measured: float
    target: float
    detail: str
    at_most: bool = False
    required: bool = False

    @property
    def met(self) -> bool:
        return self.measured <= self.target if self.at_most else self.measured >= self.target


def times(own: float, other: float) -> str:
    return f"{1000 * own:,.2f} ms against {1000 * other:,.2f} ms"


def report(ratios: Iterable[Ratio]) -> int:
    """Print each as it comes, and return the exit status: 1 if a required one misses."""
    missed = False
    for ratio in ratios:
        target = f"{'at most' if ratio.at_most else 'at least'} {round(ratio.target, 2):,g}×"
        verdict = ("ok" if ratio.met else "FAIL") if ratio.required else ""
        print(f"{verdict:4} {ratio.work}: {ratio.measured:,.2f}× ({'required' if verdict else 'goal'}: {target})")
        print(f"     {ratio.detail}", flush=True)
        missed |= ratio.required and not ratio.met
    return int(missed)
