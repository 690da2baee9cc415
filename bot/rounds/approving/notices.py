"""Telling each person of a table, or of their removal. Their time to object runs from when they are told."""

from collections.abc import Collection, Iterable
from datetime import datetime, timedelta

from bot.rounds import lifecycle
from bot.rounds.approving.verdicts import latest_notices, verdict_of, voters
from bot.rounds.tasks import Kind, Nudge, Report, queue
from bot.rounds.visibility import sees_all
from storage.models import Member, Notice, Round
from storage.values import OPEN_STATES, State

TIME_TO_DELIVER = timedelta(hours=1)


def renew(round_: Round, people: Iterable[Member], now: datetime) -> None:
    """Their time to object starts again, from a new DM."""
    for member in people:
        if member.removed:
            round_.notices.append(Notice(user=member.user, queued_at=now))
            queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.REMOVED)
        elif round_.proposal and member.user in latest_notices(round_, round_.proposal.id):
            round_.notices.append(Notice(proposal_id=round_.proposal.id, user=member.user, queued_at=now))
    round_.check_reactions_at = round_.due_at = now  # which sends them


def send(round_: Round, now: datetime) -> None:
    """Tell of the standing table all who have yet to be told. Those outside the channel get a copy of it."""
    if (table := round_.proposal) is None:
        return
    verdict, notices = verdict_of(table), latest_notices(round_, table.id)
    of_removal = latest_notices(round_, None)
    have_a_copy = {copy.recipient for copy in table.copies if not copy.gone}
    needs_own = round_.show_own or not (round_.channel or round_.organiser_gone)  # as no channel shows them the shares
    if needs_own and sees_all(round_, round_.organiser) and round_.organiser not in have_a_copy:
        queue(round_, Kind.PROPOSAL, now, proposal=table.id, user=round_.organiser)
    for member in (member for member in voters(round_) if not member.deactivated):
        if member.removed and member.user not in of_removal:
            renew(round_, [member], now)
        if member.removed and member.user not in verdict.lowered + verdict.objecting:
            continue
        sees_channel = round_.channel and member.in_channel
        if sees_channel and None not in have_a_copy:
            continue  # there is nothing to see yet
        if (notice := notices.get(member.user)) is None:
            round_.notices.append(notice := Notice(proposal_id=table.id, user=member.user, queued_at=now))
        if not (notice.given_at or notice.undelivered):
            kind = Kind.TABLE_NOTICE if sees_channel or member.user in have_a_copy else Kind.PROPOSAL
            queue(round_, kind, now, proposal=table.id, user=member.user)


def pending(round_: Round) -> list[Notice]:
    """Those that still matter, and have not been given."""
    if round_.state not in OPEN_STATES:
        return []
    active = {member.user: member for member in voters(round_) if not member.deactivated}
    of_table = latest_notices(round_, round_.proposal.id) if round_.proposal else {}
    of_removal = [n for user, n in latest_notices(round_, None).items() if user in active and active[user].removed]
    return [notice for notice in (*of_table.values(), *of_removal) if notice.user in active and not notice.given_at]


def carried_by(round_: Round, user: str | None, table: int | None) -> list[int]:
    """The ids of the notices that a DM about that table, or about their removal, gives. Ask when it is drawn."""
    return [notice.id for notice in pending(round_) if (notice.user, notice.proposal_id) == (user, table)]


def undelivered(round_: Round) -> list[int]:
    """The ids of those that are given by telling the organiser."""
    return [notice.id for notice in pending(round_) if notice.undelivered]


def given(ids: Collection[int], round_: Round, now: datetime) -> None:
    for notice in round_.notices:
        if notice.id in ids and notice.given_at is None:
            notice.given_at = now
    if round_.state is State.PROPOSED and round_.proposal and verdict_of(round_.proposal).carried:
        lifecycle.redraw(round_.proposal, now, dm_copies_too=False)  # it may now say when it will be final


def give_up(round_: Round, now: datetime, *, refused: str | None = None) -> None:
    """Turn to the organiser for the person whose DM was refused, and for any DM that is stuck, whatever the cause."""
    for notice in pending(round_):
        if not notice.undelivered and (notice.user == refused or notice.queued_at + TIME_TO_DELIVER <= now):
            notice.undelivered = True
            queue(round_, Kind.REPORT, now, reason=Report.UNREACHABLE)
