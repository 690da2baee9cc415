"""Translating the reactions on a share table into votes, from events and from snapshots."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime

from bot.rounds.approving import votes
from bot.rounds.approving.decision import awaits_approval, decide, is_unreadable
from bot.rounds.approving.verdicts import voters
from bot.rounds.tasks import Kind, Report, queue
from storage.models import Message, Proposal, Reaction
from storage.values import Route

APPROVING = frozenset({"white_check_mark", "heavy_check_mark", "+1"})
OBJECTING = frozenset({"x", "-1"})
_ALIASES = {"thumbsup": "+1", "thumbsdown": "-1"}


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


def canonical(emoji: str) -> str:
    """One name for each emoji. The skin tone stays, since two tones are added and removed separately."""
    name, mark, tone = emoji.partition("::")
    return _ALIASES.get(name, name) + mark + tone


def toneless(emoji: str) -> str:
    return canonical(emoji).partition("::")[0]


def counts(emoji: str) -> bool:
    return toneless(emoji) in APPROVING | OBJECTING


def reacting_with(proposal: Proposal, emojis: frozenset[str]) -> set[str]:
    return {r.user for copy in proposal.copies for r in copy.reactions if r.present and toneless(r.emoji) in emojis}


def react(copy: Message, event: ReactionEvent, now: datetime) -> None:
    proposal = copy.proposal
    if proposal is None or not awaits_approval(proposal) or all(m.user != event.user for m in voters(copy.round)):
        return
    reaction = _reaction(copy, event.user, canonical(event.emoji))
    if event.sent_at > reaction.sent_at:
        reaction.sent_at = event.sent_at
        _set(copy, reaction, event.present)
        if is_unreadable(copy):
            copy.read_at = None  # events arrive again, so it is worth another try
        votes.cast(copy.round, proposal, event.user, _meant(proposal).get(event.user), Route.REACTION, now)


def take_snapshot(copy: Message, snapshot: ReactionSnapshot, now: datetime) -> None:
    proposal = copy.proposal
    if proposal is None or not awaits_approval(proposal):
        return
    if snapshot.revision != proposal.revision:  # an event came meanwhile, and may be the newer of the two
        queue(proposal.round, Kind.READ_REACTIONS, now, message=copy.id)
        return
    if not snapshot.shows_every_objection and not is_unreadable(copy):
        queue(proposal.round, Kind.REPORT, now, reason=Report.UNREADABLE)
    if snapshot.readable:
        copy.read_at = None  # so that nothing is decided on half of the snapshot
        _match(copy, snapshot)
        _cast_what_differs(proposal, now)
    copy.read_at = snapshot.began_at
    copy.read_revision = proposal.revision if snapshot.shows_every_objection else None
    decide(proposal, now)


def _meant(proposal: Proposal) -> dict[str, bool]:
    """Whether each person's reactions, on all copies, approve."""
    approving, objecting = reacting_with(proposal, APPROVING), reacting_with(proposal, OBJECTING)
    return dict.fromkeys(approving, True) | dict.fromkeys(objecting, False)


def _cast_what_differs(table: Proposal, now: datetime) -> None:
    round_, meant = table.round, _meant(table)
    cast = {v.user: v.approves for v in round_.votes if (v.proposal_id, v.route) == (table.id, Route.REACTION)}
    for user in (member.user for member in voters(round_)):
        if meant.get(user) != cast.get(user):
            votes.cast(round_, table, user, meant.get(user), Route.REACTION, now)


def _match(copy: Message, snapshot: ReactionSnapshot) -> None:
    """Make the stored reactions those of the snapshot."""
    members = {member.user for member in voters(copy.round)}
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
