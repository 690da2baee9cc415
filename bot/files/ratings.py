"""What every layout is read into: who rated whom, and how the file was understood."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bot.files.errors import FileError, listed, quoted
from bot.files.sheet import Cell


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


@dataclass(frozen=True)
class Reading:
    """How a file was read."""

    layout: str
    columns: Mapping[str, Sequence[str]]  # the headings in each role
    left_out: Mapping[str, str]  # headings, each with the reason

    def __str__(self) -> str:
        used = "; ".join(f"{_ROLES[role]} {listed(map(quoted, headings))}" for role, headings in self.columns.items())
        left_out = ", ".join(f"{quoted(heading)} ({reason})" for heading, reason in self.left_out.items())
        return f"Read as {_LAYOUTS[self.layout]}: {used}." + (f" Left out: {left_out}." if left_out else "")


@dataclass(frozen=True)
class Found:
    """What a layout finds in a sheet."""

    reading: Reading
    ratings: Sequence[Rating]
    warnings: Sequence[str] = ()
    faults: Mapping[str, FileError] = field(default_factory=dict)  # by team
    doubts: Sequence[str] = ()  # warnings that name another reading

    def leaving_out(self, more: Mapping[str, str]) -> "Found":
        return replace(self, reading=replace(self.reading, left_out={**self.reading.left_out, **more}))
