"""Reading a stored round: the verdict on its table, whom it waits for, and what goes on the record."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

from bot.rounds.approving.payout import baseline_of, paid_in
from bot.rounds.consent import Presence, ProposedSplit, Verdict, consent, stances
from storage.models import Member, Notice, Proposal, Round
from storage.values import State


@dataclass(frozen=True)
class Record:
    """Whom a settled table names, beside its shares."""

    approved: list[str]
    objected: list[str]  # to any table, or to being removed
    excused: list[str]
    removed: list[str]


def verdict_of(table: Proposal, now: datetime | None = None) -> Verdict:
    """On the standing table. Without `now`, no one's time to object has run out, which suits a view."""
    round_, paid = table.round, paid_in(table)
    baseline = dict.fromkeys(on_any_table(round_), Decimal()) | baseline_of(table)
    of_table, of_removal = latest_notices(round_, table.id), latest_notices(round_, None)
    presence = {}
    for member in voters(round_):
        notice = (of_removal if member.removed else of_table).get(member.user)
        away, by_own_word = member.excused_by is not None, member.excused_by == member.user
        presence[member.user] = Presence(notice.given_at if notice else None, away, by_own_word, member.deactivated)
    split = ProposedSplit(table.id, paid, round_.approval, table.created_at, bool(table.revived))
    return consent(baseline, split, round_.votes, presence, now or table.created_at)


def voters(round_: Round) -> list[Member]:
    """The members, and those who were removed after the first ballot."""
    return [member for member in round_.roster if not member.removed or member.removed_late]


def on_any_table(round_: Round) -> set[str]:
    """Removing one of these lowers them by hand."""
    return {share.user for table in round_.proposals for share in table.shares}


def latest_notices(round_: Round, table: int | None) -> dict[str, Notice]:
    """Each person's notice of that table, or with None of their removal."""
    return {notice.user: notice for notice in round_.notices if notice.proposal_id == table}


def votes_on(table: Proposal) -> dict[str, bool]:
    """Who approved this very table (True), and who objected to it."""
    return stances([vote for vote in table.round.votes if vote.proposal_id == table.id], table.id)


def record_of(table: Proposal) -> Record:
    round_, said = table.round, votes_on(table)
    return Record(
        approved=sorted(user for user in said if said[user]),
        objected=sorted({vote.user for vote in round_.votes if not vote.approves}),
        excused=[member.user for member in round_.members if member.excused_by and member.user not in said],
        removed=[member.user for member in round_.roster if member.removed and not member.joins_later],
    )


def awaited(round_: Round) -> list[Member]:
    """Those who still have to answer, or to approve or object."""
    if round_.state is State.PROPOSED and round_.proposal:
        undecided = verdict_of(round_.proposal).undecided
        return [member for member in round_.roster if member.user in undecided and not member.deactivated]
    return yet_to_answer(round_) if round_.state in (State.COLLECTING, State.STALLED) else []


def yet_to_answer(round_: Round) -> list[Member]:
    return [m for m in round_.members if not (m.answered_all or m.deactivated or m.excused_by)]
