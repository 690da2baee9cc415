"""Who has answered, approved or objected, and whom a round still waits for."""

from dataclasses import dataclass

from storage.models import Member, Proposal, Round
from storage.values import State

APPROVING = frozenset({"white_check_mark", "heavy_check_mark", "+1"})
OBJECTING = frozenset({"x", "-1"})
_ALIASES = {"thumbsup": "+1", "thumbsdown": "-1"}


@dataclass(frozen=True)
class Tally:
    """The user ids of the members whose word counts: everyone but the deactivated."""

    approving: list[str]
    objecting: list[str]
    undecided: list[str]
    needed: int

    @property
    def carried(self) -> bool:
        return len(self.approving) >= self.needed


def canonical(emoji: str) -> str:
    """One name for each emoji. The skin tone stays, since two tones are added and removed separately."""
    name, mark, tone = emoji.partition("::")
    return _ALIASES.get(name, name) + mark + tone


def toneless(emoji: str) -> str:
    return canonical(emoji).partition("::")[0]


def counts(emoji: str) -> bool:
    return toneless(emoji) in APPROVING | OBJECTING


def reacting_with(proposal: Proposal, emojis: frozenset[str]) -> set[str]:
    """On any copy, and even if they have been deactivated since."""
    return {r.user for copy in proposal.copies for r in copy.reactions if r.present and toneless(r.emoji) in emojis}


def tally_of(proposal: Proposal) -> Tally:
    objecting = reacting_with(proposal, OBJECTING)
    approving = reacting_with(proposal, APPROVING) - objecting
    active = [member.user for member in proposal.round.members if not member.deactivated]
    return Tally(
        approving=[user for user in active if user in approving],
        objecting=[user for user in active if user in objecting],
        undecided=[user for user in active if user not in approving and user not in objecting],
        needed=len(active) // 2 + 1 if proposal.round.majority_approves else max(len(active), 1),
    )


def awaited(round_: Round) -> list[Member]:
    """Those who still have to answer, or to approve or object."""
    if round_.state is State.PROPOSED and round_.proposal:
        undecided = set(tally_of(round_.proposal).undecided)
        return [member for member in round_.members if member.user in undecided]
    if round_.state in (State.COLLECTING, State.STALLED):
        return [member for member in round_.members if not member.answered_all and not member.deactivated]
    return []
