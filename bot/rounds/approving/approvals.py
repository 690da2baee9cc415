"""Recording the reactions on a share table, from events and from snapshots."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime

from bot.rounds.approving.decision import awaits_approval, decide, is_unreadable, note_change
from bot.rounds.approving.tally import OBJECTING, canonical, counts, toneless
from bot.rounds.tasks import Kind, Report, queue
from storage.models import Message, Reaction


@dataclass(frozen=True)
class ReactionEvent:
    user: str
    emoji: str
    present: bool
    sent_at: float


@dataclass(frozen=True)
class ReactionSnapshot:
    """The reactions found on one copy."""

    revision: int  # the proposal's, just before it was read
    began_at: datetime
    users_by_emoji: Mapping[str, Collection[str]]
    incomplete: Collection[str] = ()  # emoji whose list of users was cut short
    readable: bool = True

    @property
    def shows_every_objection(self) -> bool:
        return self.readable and OBJECTING.isdisjoint(map(toneless, self.incomplete))


def react(copy: Message, event: ReactionEvent, now: datetime) -> None:
    proposal = copy.proposal
    if (
        proposal is None
        or not awaits_approval(proposal)
        or all(member.user != event.user for member in proposal.round.members)
    ):
        return
    reaction = _reaction(copy, event.user, canonical(event.emoji))
    if event.sent_at > reaction.sent_at:
        reaction.sent_at = event.sent_at
        _set(copy, reaction, event.present)
        if is_unreadable(copy):
            copy.read_at = None  # events arrive again, so it is worth another try
        note_change(proposal, now)


def take_snapshot(copy: Message, snapshot: ReactionSnapshot, now: datetime) -> None:
    proposal = copy.proposal
    if proposal is None or not awaits_approval(proposal):
        return
    if snapshot.revision != proposal.revision:  # an event came meanwhile, and may be the newer of the two
        queue(proposal.round, Kind.READ_REACTIONS, now, message=copy.id)
        return
    changed = snapshot.readable and _match(copy, snapshot)
    if not snapshot.shows_every_objection and not is_unreadable(copy):
        queue(proposal.round, Kind.REPORT, now, reason=Report.UNREADABLE)
    copy.read_at = snapshot.began_at
    copy.read_revision = proposal.revision + changed if snapshot.shows_every_objection else None
    if changed:
        note_change(proposal, now)
    else:
        decide(proposal, now)


def _match(copy: Message, snapshot: ReactionSnapshot) -> bool:
    """Make the stored reactions those of the snapshot, and say whether that changed any."""
    members = {member.user for member in copy.round.members}
    seen = {
        (user, canonical(emoji))
        for emoji, users in snapshot.users_by_emoji.items()
        for user in users
        if user in members and counts(emoji)
    }
    stored = {(reaction.user, reaction.emoji) for reaction in copy.reactions if reaction.present}
    cut_short = {toneless(emoji) for emoji in snapshot.incomplete}
    withdrawn = {(user, emoji) for user, emoji in stored - seen if toneless(emoji) not in cut_short}
    for user, emoji in (seen - stored) | withdrawn:
        _set(copy, _reaction(copy, user, emoji), (user, emoji) in seen)
    return bool(seen - stored or withdrawn)


def _reaction(copy: Message, user: str, emoji: str) -> Reaction:
    for reaction in copy.reactions:
        if (reaction.user, reaction.emoji) == (user, emoji):
            return reaction
    copy.reactions.append(reaction := Reaction(user=user, emoji=emoji, present=False, sent_at=0.0))
    return reaction


def _set(copy: Message, reaction: Reaction, present: bool) -> None:
    """A reaction on a deleted copy stands, and can no longer be removed, so its author's next one replaces it."""
    reaction.present = present
    for other in copy.proposal.copies if copy.proposal else ():
        if other.gone and other is not copy:
            for earlier in other.reactions:
                earlier.present &= earlier.user != reaction.user
