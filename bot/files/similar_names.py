"""Names that may be two spellings of one person's. All are folded."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from difflib import get_close_matches

from bot.files.limits import MAX_NAME_LENGTH
from bot.files.text import words


def mistyped_for(name: str, names: Iterable[str]) -> str | None:
    # Member 1 and Member 2 differ on purpose.
    letters = re.sub(r"\d", "", name)
    others = [other for other in names if re.sub(r"\d", "", other) != letters]
    return next(iter(get_close_matches(name[:MAX_NAME_LENGTH], others, n=1, cutoff=0.75)), None)


def shortenings(names: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each name that could be short for another, with that other: Alder, A. Grove or "Grove, Alder" for Alder Grove."""
    having = defaultdict(set)
    for name in names:
        for word in words(name):
            having[word].add(name)
    for short in names:
        initials = {word for word in words(short) if len(word) == 1 and word.isalpha()}
        whole = set(words(short)) - initials
        for full in sorted(set.intersection(*(having[word] for word in whole)) - {short}) if whole else ():
            if initials <= {word[0] for word in set(words(full)) - whole}:
                yield short, full
