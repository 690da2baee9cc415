"""Casting and withdrawing a vote, by any route, and an objector's reason, which only the organiser sees."""

from datetime import datetime
from enum import Enum, auto

from bot.rounds import pacing
from bot.rounds.approving import decision
from bot.rounds.approving.verdicts import voters, votes_on
from bot.rounds.consent import stances
from bot.rounds.lifecycle import WhyLifecycle
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.tasks import Kind, Nudge, Report, queue, refresh_dms
from storage.models import Proposal, Round, Share, Vote
from storage.values import DROPPED_STATES, OPEN_STATES, Route

REASON_LENGTH = 500
NO_TABLE = "0"  # in place of a table's key, on a button that was drawn when none stood


class WhyVotes(Enum):
    TABLE_CLOSED = auto()
    NOT_REMOVED = auto()
    NOT_OBJECTING = auto()
    NOTHING_KEPT = auto()


def cast(round_: Round, table: Proposal | None, user: str, approves: bool | None, route: Route, now: datetime) -> None:
    """This replaces their vote by the same route, and None withdraws it. With no table, it is on their own removal."""
    table = _subject(round_, table, user)
    table_id = table.id if table else None
    objected, stood_against = _objects(round_, table_id, user), stances(round_.votes, table_id).get(user) is False
    round_.votes = [
        vote for vote in round_.votes if (vote.proposal_id, vote.user, vote.route) != (table_id, user, route)
    ]
    if approves is False or (approves and table):  # there is no approving a table that no one has seen
        round_.votes.append(Vote(proposal_id=table_id, user=user, approves=approves, route=route, at=now))
    share = table.share_of(user) if table else None
    if not _objects(round_, table_id, user):
        if share:
            share.reason = None  # withdrawn with the objection
    elif not objected:
        queue(round_, Kind.REPORT, pacing.time_to_report(round_, user, now), reason=Report.OBJECTION)
        if share and route is Route.REACTION and user != round_.organiser and not round_.ballots_deleted_at:
            queue(round_, Kind.NUDGE, now, user=user, reason=Nudge.OBJECTED)  # by another route, they see it at once
    if stood_against and stances(round_.votes, table_id).get(user) is not False and user != round_.organiser:
        queue(round_, Kind.REPORT, pacing.time_to_report(round_, user, now), reason=Report.WITHDRAWN, objector=user)
    refresh_dms(round_, now, [user])
    if table:
        decision.note_change(table, now)


def cast_on_shown(round_: Round, key: str, user: str, approves: bool, route: Route, now: datetime) -> None:
    """By a button, which names the table that it was drawn with. No one approves a table unseen."""
    has_none = key == NO_TABLE and not (approves and round_.proposal)
    cast(round_, None if has_none else table_shown(round_, key), user, approves, route, now)


def table_shown(round_: Round, key: str) -> Proposal:
    if (table := next((table for table in round_.proposals if table.key == key), None)) is None:
        raise RefusalError(WhyVotes.TABLE_CLOSED)
    return table


def own_objection(table: Proposal, user: str) -> Share:
    if table.replaced or table.round.state in DROPPED_STATES:  # an outvoted objector is still heard
        raise RefusalError(WhyVotes.TABLE_CLOSED)
    share = table.share_of(user)
    if share is None or votes_on(table).get(user, True):
        raise RefusalError(WhyVotes.NOT_OBJECTING)
    if table.round.ballots_deleted_at:  # retention has passed this round, and would not come back for a reason
        raise RefusalError(WhyVotes.NOTHING_KEPT)
    return share


def give_reason(table: Proposal, user: str, text: str, now: datetime) -> None:
    share, reason = own_objection(table, user), one_line(text, REASON_LENGTH) or None
    if reason and reason != share.reason:
        queue(
            table.round, Kind.REPORT, pacing.time_to_report(table.round, user, now), reason=Report.REASON, objector=user
        )
    share.reason = reason


def _subject(round_: Round, table: Proposal | None, user: str) -> Proposal | None:
    """What the vote is on, if they may cast it."""
    voter = next((member for member in voters(round_) if member.user == user), None)
    if voter is None:
        raise RefusalError(WhyLifecycle.MEMBERS_ONLY)
    if round_.state not in OPEN_STATES:
        raise RefusalError(WhyLifecycle[round_.state.name], title=round_.title)
    if table and table.replaced:
        raise RefusalError(WhyVotes.TABLE_CLOSED)
    if table is None and not voter.removed:
        raise RefusalError(WhyVotes.NOT_REMOVED)
    return round_.proposal


def _objects(round_: Round, table: int | None, user: str) -> bool:
    return stances([vote for vote in round_.votes if vote.proposal_id == table], table).get(user) is False
