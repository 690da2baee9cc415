"""Who has answered, approved or objected, and whom a round still waits for."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.rounds.approving.payout import adjustments_in, before_adjusting, counted_in
from storage.models import Member, Proposal, Round
from storage.values import State

TIME_TO_OBJECT = timedelta(hours=24)
_NOISE = 1e-9  # shares that differ by less are the same

APPROVING = frozenset({"white_check_mark", "heavy_check_mark", "+1"})
OBJECTING = frozenset({"x", "-1"})
_ALIASES = {"thumbsup": "+1", "thumbsdown": "-1"}


@dataclass(frozen=True)
class Tally:
    """The user ids of the members whose word counts: everyone but the deactivated."""

    approving: list[str]
    objecting: list[str]
    undecided: list[str]
    excused: list[str]  # they have not reacted either, but are not waited for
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


def has_objected(round_: Round, user: str) -> bool:
    """To any of its tables. An objection to a table that was then replaced is not withdrawn."""
    return any(user in reacting_with(proposal, OBJECTING) for proposal in round_.proposals)


def needs_everyone(proposal: Proposal) -> bool:
    return not proposal.round.majority_approves or bool(adjustments_in(proposal))


def tally_of(proposal: Proposal) -> Tally:
    objecting = reacting_with(proposal, OBJECTING)
    approving = reacting_with(proposal, APPROVING) - objecting
    active = [member for member in proposal.round.members if not member.deactivated]
    silent = [member for member in active if member.user not in approving and member.user not in objecting]
    losers = _lowered_by_adjusting(proposal)  # being away must not cost anyone part of their share
    excused = [member.user for member in silent if member.excused_by and member.user not in losers]
    present = len(active) - len(excused)
    return Tally(
        approving=[member.user for member in active if member.user in approving],
        objecting=[member.user for member in active if member.user in objecting],
        undecided=[member.user for member in silent if member.user not in excused],
        excused=excused,
        needed=max(1, present if needs_everyone(proposal) else min(present, len(active) // 2 + 1)),
    )


def final_from(proposal: Proposal, tally: Tally) -> datetime | None:
    """When all who may still object have had their time to. None while one of them has yet to be told."""
    on_their_own_word = {member.user for member in proposal.round.members if member.excused_by == member.user}
    waived = on_their_own_word - _lowered_since_an_earlier_table(proposal) if on_their_own_word else set()
    may_object = {*tally.undecided, *(set(tally.excused) - waived)}
    told = [share.notified_at for share in proposal.shares if share.user in may_object]
    if None in told:
        return None
    return max((moment + TIME_TO_OBJECT for moment in told if moment), default=proposal.created_at)


def awaited(round_: Round) -> list[Member]:
    """Those who still have to answer, or to approve or object."""
    if round_.state is State.PROPOSED and round_.proposal:
        undecided = set(tally_of(round_.proposal).undecided)
        return [member for member in round_.members if member.user in undecided]
    if round_.state in (State.COLLECTING, State.STALLED):
        return [m for m in round_.members if not (m.answered_all or m.deactivated or m.excused_by)]
    return []


def same_count(first: Proposal, second: Proposal) -> bool:
    one, other = counted_in(first), counted_in(second)
    return one.keys() == other.keys() and all(abs(one[user] - other[user]) <= _NOISE for user in one)


def _lowered_by_adjusting(proposal: Proposal) -> set[str]:
    if not adjustments_in(proposal):
        return set()
    before = before_adjusting(proposal)
    return {share.user for share in proposal.shares if share.fraction < before[share.user].fraction - _NOISE}


def _lowered_since_an_earlier_table(proposal: Proposal) -> set[str]:
    now = {share.user: share.fraction for share in proposal.shares}
    earlier = (share for table in proposal.round.proposals if table.id < proposal.id for share in table.shares)
    return {share.user for share in earlier if now.get(share.user, 0) < share.fraction - _NOISE}
