"""Where one person stands in a round, and what they can do now. Their DM, Home, mail and page all show this.

None of it depends on a colleague's vote or ballot, so one member's act redraws no one else's.
"""

from dataclasses import dataclass
from enum import StrEnum, auto

from bot.rounds.approving.verdicts import verdict_of, votes_on
from bot.rounds.collecting import forms
from bot.rounds.collecting.forms import Progress
from bot.rounds.consent import stances
from bot.rounds.steering import recounting
from storage import queries
from storage.models import Member, Proposal, Round, Share
from storage.values import DROPPED_STATES, OPEN_STATES, Route, State


class Offer(StrEnum):
    """An act that is open to a member, and so a button."""

    ANSWER = auto()
    CHANGE_ANSWERS = auto()
    NOTE = auto()
    APPROVE = auto()  # votes.cast(round_, position.table, user, True, ...)
    OBJECT = auto()  # with no table, to their own removal
    WITHDRAW = auto()  # that objection, for which there is no table to approve instead
    REASON = auto()
    RECOUNT = auto()  # impartially
    AWAY = auto()
    BACK = auto()
    EXPLAIN = auto()


@dataclass(frozen=True)
class Position:
    """It holds rows, so it is for use within their transaction."""

    member: Member
    progress: Progress | None = None  # while they can answer
    table: Proposal | None = None  # the standing one, unless the round was cancelled
    share: Share | None = None
    approves: bool | None = None  # None before they vote
    objects_by_reaction: bool = False  # which no button can take back
    lowered: bool = False  # by hand, so the table needs their approval

    @property
    def round(self) -> Round:
        return self.member.round

    @property
    def is_held(self) -> bool:
        return self.round.held_since is not None and self.round.state in (*OPEN_STATES, State.EXPIRED)

    @property
    def is_awaited(self) -> bool:
        """Whether the next move is theirs."""
        if self.is_held or (self.member.excused_by and not self.lowered):
            return False
        if self.round.state is State.PROPOSED:
            return self.approves is None and (self.share is not None or self.lowered)
        return self.progress is not None and not self.member.answered_all

    @property
    def offers(self) -> list[Offer]:
        """The most pressing first."""
        member, round_ = self.member, self.round
        explain = [Offer.EXPLAIN] if self.share and round_.state is not State.EXPIRED else []
        if round_.state not in OPEN_STATES or self.is_held or member.deactivated:
            return explain
        if member.removed:
            return self._votes if member.removed_late else []
        presence = Offer.BACK if member.excused_by else Offer.AWAY
        if self.progress:
            return [Offer.CHANGE_ANSWERS if member.answered_all else Offer.ANSWER, presence, Offer.NOTE]
        if self.table is None:
            return [presence]
        recount = recounting.is_open_to_members(round_)
        has_a_use = self.is_awaited or member.excused_by
        return [*self._votes, *[Offer.RECOUNT] * recount, *[presence] * bool(has_a_use), *explain]

    @property
    def _votes(self) -> list[Offer]:
        if self.approves is None:
            return [Offer.APPROVE, Offer.OBJECT] if self.table else [Offer.OBJECT]
        if self.approves:
            return [Offer.OBJECT]
        if self.table is None:
            return [Offer.WITHDRAW]
        can_say_why = self.share and votes_on(self.table).get(self.member.user) is False
        return [Offer.APPROVE] * (not self.objects_by_reaction) + [Offer.REASON] * bool(can_say_why)


def position_of(round_: Round, user: str) -> Position:
    """Of anyone who is or was a member."""
    member = queries.member(round_, user) or queries.on_roster(round_, user)
    table = None if round_.state in DROPPED_STATES else round_.proposal
    own = [vote for vote in round_.votes if vote.user == user]
    approves = stances(own, table.id if table else None).get(user)
    if table is None:
        can_answer = round_.state is State.COLLECTING and not member.removed
        return Position(member, forms.progress(member) if can_answer else None, approves=approves)
    return Position(
        member,
        table=table,
        share=table.share_of(user),
        approves=approves,
        objects_by_reaction=any((v.proposal_id, v.route, v.approves) == (table.id, Route.REACTION, False) for v in own),
        lowered=round_.state is State.PROPOSED and user in verdict_of(table).lowered,
    )
