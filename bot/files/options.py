"""What the user says about a file. It counts for more than anything that the cells suggest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from bot.files.errors import FileError, quoted
from bot.files.text import clean, folded

ROLES = ("rater", "ratee", "score", "member", "team", "criterion", "a", "b", "ratio")
_REPEATABLE = ("score", "member")


@dataclass(frozen=True)
class ReadOptions:
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by role: headings, or numbers from 1
    ignored: Sequence[str] = ()  # headings and criteria
    transpose: bool = False
    missing_is_zero: bool = False

    def ignores(self, heading: str) -> bool:
        return any(folded(clean(ignored)) == folded(heading) for ignored in self.ignored)


def parse_columns(arguments: Sequence[str]) -> dict[str, list[str]]:
    """From `rater=Giver` and the like to the headings of each role."""
    columns: dict[str, list[str]] = {}
    for argument in arguments:
        role, _, heading = map(clean, argument.partition("="))
        if (role := role.lower()) not in ROLES or not heading:
            raise FileError(f"--column {quoted(argument)} is not ROLE=HEADING. The roles are {', '.join(ROLES)}.")
        if role in columns and role not in _REPEATABLE:
            raise FileError(f"--column names two columns as {role}. Keep one.")
        columns.setdefault(role, []).append(heading)
    return columns
