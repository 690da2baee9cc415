"""How a file is refused."""

from collections.abc import Iterable

_MOST_LISTED = 6


class FileError(ValueError):
    """A file that is wrong or ambiguous. The message names the place, the cause and the next step."""


def quoted(value: str) -> str:
    """A cell's text for a message, short enough to leave room for the cause."""
    return f'"{value}"' if len(value) <= 40 else f'"{value[:20]}…{value[-19:]}"'


def listed(items: Iterable[str]) -> str:
    """The first few, and how many more there are."""
    words = list(items)
    if len(words) > _MOST_LISTED:
        return f"{', '.join(words[: _MOST_LISTED - 1])} and {len(words) - _MOST_LISTED + 1} more"
    return ", ".join(words)
