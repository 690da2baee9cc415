"""Short names by which members can be told apart in a menu."""

from collections import Counter
from collections.abc import Sequence

from bot.rounds.refusal import one_line
from storage.models import Member

NAME_LENGTH = 36
_YOU = ("You", "Du", "Tú", "Ty", "あなた")  # how a menu names its reader, in each language


def assign_labels(members: Sequence[Member]) -> None:
    """A shared name gets the handle after it, and failing that the user id."""
    labels = {member.user: one_line(member.name, NAME_LENGTH) for member in members}
    for tag in ({m.user: one_line(m.handle, 16) or m.user for m in members}, {m.user: m.user for m in members}):
        uses = Counter(label.casefold() for label in [*labels.values(), *_YOU])
        for member in members:
            if uses[labels[member.user].casefold()] > 1:
                labels[member.user] = f"{one_line(member.name, NAME_LENGTH)} ({tag[member.user]})"
    for member in members:
        member.label = labels[member.user]
