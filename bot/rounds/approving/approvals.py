"""Reactions on a share table, and the decision that follows from them.

Events can be lost, repeated or late. So they keep the table's status current, but a round is approved or expires
only on a snapshot of every copy of the table that was taken after the last known change.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.rounds import lifecycle
from bot.rounds.approving.tally import canonical, counts, tally_of, toneless
from bot.rounds.tasks import Kind, Report, queue
from storage import queries
from storage.models import Message, Proposal, Reaction, Round
from storage.values import State

READ_EVERY = timedelta(minutes=10)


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


def awaits_approval(proposal: Proposal) -> bool:
    return proposal.round.state is State.PROPOSED and not proposal.replaced


def react(copy: Message, event: ReactionEvent, now: datetime) -> None:
    proposal = copy.proposal
    if proposal is None or not awaits_approval(proposal) or not queries.member(proposal.round, event.user):
        return
    reaction = _reaction(copy, event.user, canonical(event.emoji))
    if event.sent_at > reaction.sent_at:
        reaction.sent_at = event.sent_at
        _set(copy, reaction, event.present)
        note_change(proposal, now)


def take_snapshot(copy: Message, snapshot: ReactionSnapshot, now: datetime) -> None:
    proposal = copy.proposal
    if proposal is None or not awaits_approval(proposal):
        return
    if snapshot.revision != proposal.revision:  # an event came meanwhile, and may be the newer of the two
        queue(proposal.round, Kind.READ_REACTIONS, now, message=copy.id)
        return
    changed = snapshot.readable and _match(copy, snapshot)
    copy.read_at, copy.read_revision = snapshot.began_at, proposal.revision + changed
    if changed:
        note_change(proposal, now)
    else:
        decide(proposal, now)


def note_change(proposal: Proposal, now: datetime) -> None:
    proposal.revision += 1
    lifecycle.redraw(proposal, now, dm_copies_too=False)
    decide(proposal, now)


def check_if_due(round_: Round, now: datetime) -> None:
    if round_.state is not State.PROPOSED or (proposal := round_.proposal) is None:
        round_.check_reactions_at = None
    elif round_.check_reactions_at is None or round_.check_reactions_at <= now:
        round_.check_reactions_at = now + READ_EVERY
        if now < proposal.expires_at:
            round_.check_reactions_at = min(round_.check_reactions_at, proposal.expires_at)
        for copy in proposal.copies:
            if not copy.gone:
                queue(round_, Kind.READ_REACTIONS, now, message=copy.id)
        decide(proposal, now)


def decide(proposal: Proposal, now: datetime) -> None:
    round_, tally = proposal.round, tally_of(proposal)
    if tally.objecting and not tally.carried and not proposal.objection_reported:
        proposal.objection_reported = True
        queue(round_, Kind.REPORT, now, reason=Report.OBJECTION)
    if not tally.carried and now < proposal.expires_at:
        return
    if not proposal.copies and round_.channel_trouble is None:
        return  # still on its way, so no one has had the chance to approve it
    read_since = proposal.created_at if tally.carried else proposal.expires_at
    unread = [
        copy
        for copy in proposal.copies
        if not copy.gone and (copy.read_revision != proposal.revision or not copy.read_at or copy.read_at < read_since)
    ]
    for copy in unread:
        queue(round_, Kind.READ_REACTIONS, now, message=copy.id)
    if not unread:
        _end(round_, State.APPROVED if tally.carried else State.EXPIRED, now)


def _end(round_: Round, state: State, now: datetime) -> None:
    lifecycle.move(round_, lifecycle.Event.APPROVAL if state is State.APPROVED else lifecycle.Event.TIME_OUT, now)
    queue(round_, Kind.OUTCOME, now, state=state)
    if state is State.EXPIRED:
        queue(round_, Kind.REPORT, now, reason=Report.EXPIRED)
        return
    for member in round_.members:
        if not member.deactivated:
            queue(round_, Kind.SHARE, now, user=member.user)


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
