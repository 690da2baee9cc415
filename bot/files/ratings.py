"""What every layout is read into: who rated whom, and how the file was understood."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from bot.files.sheet import Cell, FileError, listed, quoted

_LAYOUTS = {
    "long": "one row for each rating",
    "grid": "a grid",
    "transposed": "a transposed grid",
    "form": "a form",
    "slots": "a form in which raters name their colleagues",
    "stacked": "grids one below another",
    "by-recipient": "a table for each person who is rated",
    "teammates": "a TEAMMATES export",
    "pairs": "pairs",
}
_ROLES = {
    "rater": "raters in",
    "ratee": "those rated in",
    "member": "members",
    "score": "scores in",
    "a": "a in",
    "b": "b in",
    "ratio": "ratios in",
    "team": "teams in",
    "criterion": "criteria in",
}


class Rating(NamedTuple):
    """One score or ratio, still as text. With no ratee, it says only that the rater is a member."""

    rater: str
    ratee: str
    cell: Cell
    criterion: str = ""
    team: str = ""
    against: str = ""  # in an answer about a pair: the ratee did so many times as much as this member
    named_in: tuple[str, str] = ("", "")  # the headings of the columns that name those two, for messages

    @property
    def rated(self) -> tuple[str, ...]:
        return (self.ratee, self.against) if self.against else (self.ratee,) if self.ratee else ()


class Oddity(NamedTuple):
    """A sign that the numbers mean something else than they are taken for."""

    kind: str
    message: str


@dataclass
class Reading:
    """What a layout finds in a sheet. The checks that follow add to it."""

    layout: str
    columns: dict[str, list[str]]  # the headings in each role
    ratings: list[Rating]
    left_out: dict[str, str] = field(default_factory=dict)  # headings and names, each with the reason
    warnings: list[str] = field(default_factory=list)
    findings: list[Oddity] = field(default_factory=list)
    faults: dict[str, FileError] = field(default_factory=dict)  # by team
    wordings: dict[str, str] = field(default_factory=dict)  # of the criteria that are named by a number
    identities: dict[tuple[str, str], dict[str, str]] = field(default_factory=dict)  # email and id, by team and name
    rater_argument: str = "1"  # for advice

    @property
    def criteria(self) -> list[str]:
        return list(dict.fromkeys(rating.criterion for rating in self.ratings if rating.ratee))

    def titled(self, heading: str) -> str:
        return quoted(heading) + (f" ({self.wordings[heading]})" if heading in self.wordings else "")

    def leave_out(self, criteria: Mapping[str, str]) -> None:
        """Drop these criteria, each with its reason."""
        kept = [rating for rating in self.ratings if rating.criterion not in criteria]
        dropped = {rating.cell.heading for rating in self.ratings} - {rating.cell.heading for rating in kept}
        self.columns = {role: [each for each in used if each not in dropped] for role, used in self.columns.items()}
        self.ratings = kept
        self.left_out |= criteria

    def __str__(self) -> str:
        used = "; ".join(f"{_ROLES[role]} {listed(headings)}" for role, headings in self.columns.items())
        left_out = ", ".join(f"{self.titled(heading)} ({reason})" for heading, reason in self.left_out.items())
        return f"Read as {_LAYOUTS[self.layout]}: {used}." + (f" Left out: {left_out}." if left_out else "")
