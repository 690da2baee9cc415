"""Who is linked to whom by a chain of comparisons."""

from collections.abc import Iterable, Sequence

import numpy as np

from aggregation.arrays import Indices, Mask
from aggregation.errors import CutOffError

MOST_NAMED = 10


def connected_parts(linked: Mask) -> list[Indices]:
    """The connected parts of a symmetric (n, n) relation, in the order of their first members."""
    # SciPy has this too, but importing it takes longer than aggregating the largest round.
    parts = []
    left = np.ones(len(linked), dtype=bool)
    while left.any():
        reached = np.arange(len(linked)) == left.argmax()
        while not ((wider := reached | (reached @ linked)) == reached).all():
            reached = wider
        parts.append(np.flatnonzero(reached))
        left &= ~reached
    return parts


def parts_of_pairs(pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """As `connected_parts`, for a list of linked pairs. It leaves out the members who are in no pair."""
    part_of: dict[int, list[int]] = {}
    for first, second in pairs:
        kept, joining = part_of.setdefault(first, [first]), part_of.setdefault(second, [second])
        if kept is not joining:
            if len(kept) < len(joining):
                kept, joining = joining, kept
            kept += joining
            for member in joining:
                part_of[member] = kept
    return sorted(sorted(part) for member, part in part_of.items() if member == part[0])


def check_linked(linked: Mask, names: Sequence[str] | None = None) -> None:
    """Raise CutOffError for everyone outside the largest connected part."""
    parts = connected_parts(linked)
    if len(parts) > 1:
        cut_off = tuple(np.setdiff1d(np.arange(len(linked)), max(parts, key=len)).tolist())
        raise CutOffError(
            f"No answer links {listed(cut_off, names)} to the others. Add a comparison with one of the others.",
            cut_off,
        )


def listed(members: Sequence[int], names: Sequence[str] | None) -> str:
    """'Alder, Birch and Cedar', or the same by index."""
    words = [f"member {member}" if names is None else names[member] for member in members[:MOST_NAMED]]
    if len(members) > MOST_NAMED:
        words.append(f"{len(members) - MOST_NAMED} more")
    return words[0] if len(words) == 1 else f"{', '.join(words[:-1])} and {words[-1]}"
