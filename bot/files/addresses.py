"""Matching e-mail addresses to members' names."""

import re
from collections import defaultdict
from collections.abc import Iterable

from bot.files.text import folded, words

_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")


def is_address(text: str) -> bool:
    return "@" in text and len(text) <= 254 and bool(_ADDRESS.fullmatch(text))


def mailbox_words(address: str) -> list[str]:
    """Alder and Grove, from alder.grove2+forms@example.org."""
    return [word for word in words(re.split("[@+]", address.lower())[0]) if not word.isdigit()]


class Directory:
    """The names that a rater's cell can stand for."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = set(map(folded, names))
        self._in_full: dict[str, set[str]] = defaultdict(set)
        self._in_part: dict[str, set[str]] = defaultdict(set)
        for name in self._names:
            if (parts := words(name)) and not is_address(name):
                first, last = parts[0], parts[-1]
                for form in ("".join(parts), first + last, last + first) if len(parts) > 1 else parts:
                    self._in_full[form].add(name)
                if len(parts) > 1:
                    for form in (first, last, first[0] + last, first + last[0], last + first[0], last[0] + first):
                        self._in_part[form].add(name)

    def matches(self, rater: str) -> set[str]:
        """The folded names that fit: the rater's own, or every one that their address could spell."""
        if folded(rater) in self._names:
            return {folded(rater)}
        if not is_address(rater):
            return set()
        parts = mailbox_words(rater)
        numbered = "".join(words(rater.partition("@")[0]))  # student2@ is Student 2
        forms = ["".join(parts), numbered, *([parts[0] + parts[-1]] if len(parts) > 2 else [])]
        found = {name for form in forms for name in self._in_full[form] | self._in_part[form]}
        # Only the first name of alder.grove@ may be in the file.
        return found or {name for part in parts for name in self._in_full[part]}
