"""Who has answered, approved or objected, and whom a round still waits for."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.rounds.approving.payout import adjustments_in, counted_in, lowered_by_adjusting, pot_in
from storage.models import Member, Proposal, Round
from storage.values import State

TIME_TO_OBJECT = timedelta(hours=24)
_NOISE = 1e-9  # shares that differ by less are the same

APPROVING = frozenset({"white_check_mark", "heavy_check_mark", "+1"})
OBJECTING = frozenset({"x", "-1"})
_ALIASES = {"thumbsup": "+1", "thumbsdown": "-1"}


@dataclass(frozen=True)
class Tally:
    """The user ids of the members whose word counts. A deactivated member's does only if adjusting costs them."""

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
    losers = lowered_by_adjusting(proposal)  # being away or gone must not cost anyone part of their share
    active = [member for member in proposal.round.members if not member.deactivated or member.user in losers]
    silent = [member for member in active if member.user not in approving and member.user not in objecting]
    excused = [member.user for member in silent if member.excused_by and member.user not in losers]
    present = len(active) - len(excused)
    return Tally(
        approving=[member.user for member in active if member.user in approving],
        objecting=[member.user for member in active if member.user in objecting],
        undecided=[member.user for member in silent if member.user not in excused],
        excused=excused,
        needed=max(1, present if needs_everyone(proposal) else min(present, len(active) // 2 + 1)),
    )


def absent_but_needed(proposal: Proposal) -> list[str]:
    """The excused and the deactivated whose approval is missing, and needed because an adjustment costs them."""
    tally = tally_of(proposal)
    members = proposal.round.members
    away = [member.user for member in members if member.excused_by and member.user in tally.undecided]
    gone = [
        member.user for member in members if member.deactivated and member.user in tally.undecided + tally.objecting
    ]
    return sorted({*away, *gone})


def waived_time_to_object(proposal: Proposal) -> set[str]:
    """Those who excused themselves, unless this table gives them less than an earlier one did."""
    on_their_own_word = {member.user for member in proposal.round.members if member.excused_by == member.user}
    return on_their_own_word - _lowered_since_an_earlier_table(proposal) if on_their_own_word else set()


def final_from(proposal: Proposal, tally: Tally) -> datetime | None:
    """When all who may still object have had their time to. None while one of them has yet to be told."""
    may_object = {*tally.undecided, *(set(tally.excused) - waived_time_to_object(proposal))}
    told = [share.notified_at for share in proposal.shares if share.user in may_object]
    if None in told:
        return None
    return max((moment + TIME_TO_OBJECT for moment in told if moment), default=proposal.created_at)


def awaited(round_: Round) -> list[Member]:
    """Those who still have to answer, or to approve or object."""
    if round_.state is State.PROPOSED and round_.proposal:
        undecided = set(tally_of(round_.proposal).undecided)
        return [member for member in round_.members if member.user in undecided and not member.deactivated]
    return yet_to_answer(round_) if round_.state in (State.COLLECTING, State.STALLED) else []


def yet_to_answer(round_: Round) -> list[Member]:
    return [m for m in round_.members if not (m.answered_all or m.deactivated or m.excused_by)]


def same_count(first: Proposal, second: Proposal) -> bool:
    one, other = counted_in(first), counted_in(second)
    return one.keys() == other.keys() and all(abs(one[user] - other[user]) <= _NOISE for user in one)


def _lowered_since_an_earlier_table(proposal: Proposal) -> set[str]:
    """In percent or in amount. An amount in another unit may be less."""
    present, pot = {share.user: share for share in proposal.shares}, pot_in(proposal)
    lowered = set()
    for table in (table for table in proposal.round.proposals if table.id < proposal.id):
        old_pot = pot_in(table)
        unit_changed = old_pot is not None and (pot is None or pot.currency != old_pot.currency)
        for was in (share for share in table.shares if share.user in present):
            share = present[was.user]
            if unit_changed or share.fraction < was.fraction - _NOISE or (share.amount or 0) < (was.amount or 0):
                lowered.add(share.user)
    return lowered
