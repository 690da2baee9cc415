"""Whether a table is final. This judges the outcome, by whatever commands it came about, and nothing else does.

1. People see the terms before they act (see `news`).
2. A vote is a fact about one table. An objection stands against later tables until its author votes on one.
3. Whoever is lowered by hand must approve, be they away, outvoted, removed or deactivated.
4. No one is passed over without 24 hours' notice. A revived table gives everyone 24 hours.
5. More than half have approved or have said themselves that they are away, and at least one has approved.
6. The record keeps it all (see `verdicts.record_of`).
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from enum import Enum, auto

from storage.models import Vote
from storage.values import Approval

TIME_TO_OBJECT = timedelta(hours=24)


@dataclass(frozen=True)
class ProposedSplit:
    """The table that is judged."""

    table: int
    paid: Mapping[str, Decimal]  # in the baseline's unit; the removed are not in it
    approval: Approval
    made_at: datetime
    revived: bool = False


@dataclass(frozen=True)
class Presence:
    """Of a member, or of someone who was removed after the first ballot."""

    told_at: datetime | None = None  # of this very table, or else of their removal
    away: bool = False
    by_own_word: bool = False
    deactivated: bool = False


class Wait(Enum):
    """Why a table waits for someone. Where several hold, the first is given."""

    LOWERED = auto()  # it needs their approval, whatever the rule
    OBJECTION = auto()
    APPROVAL = auto()  # under a majority, not all of these are needed
    NOTICE = auto()  # only for their time to object


@dataclass(frozen=True)
class Verdict:
    final: bool
    carried: bool  # it has the votes, and at most the time to object is left
    waits_for: Mapping[str, Wait]
    until: datetime | None  # when it is final. None if it isn't carried, or someone has yet to be told
    may_object_until: Mapping[str, datetime | None]  # for all who could be passed over; None before they are told

    approving: list[str]
    objecting: list[str]  # those whose objection counts
    undecided: list[str]  # silent, and not away unless they are lowered
    excused: list[str]  # silent, away, and not lowered
    lowered: list[str]


def stances(votes: Sequence[Vote], table: int | None) -> dict[str, bool]:
    """Who approves this table (True) and who objects (False), from the votes in the order in which they were cast."""
    latest = {vote.user: vote.proposal_id for vote in votes}
    objecting = {vote.user for vote in votes if vote.proposal_id == latest[vote.user] and not vote.approves}
    return {user: user not in objecting for user, voted_on in latest.items() if voted_on == table or user in objecting}


def consent(
    baseline: Mapping[str, Decimal],
    split: ProposedSplit,
    votes: Sequence[Vote],
    presence: Mapping[str, Presence],
    now: datetime,
) -> Verdict:
    """`baseline` is what each would be paid with nothing done by hand."""
    said = {user: approves for user, approves in stances(votes, split.table).items() if user in presence}
    lowered = {user for user, due in baseline.items() if user not in split.paid or split.paid[user] < due}
    active = {user for user in presence if not presence[user].deactivated}
    approving = {user for user in said if said[user]}
    objecting = (said.keys() - approving) & (active | lowered)

    # The removed count as members only by objecting. Otherwise friends could be added and removed to make a majority.
    voters = active & (split.paid.keys() | objecting)
    ayes = voters & approving
    away = {user for user in voters - said.keys() if presence[user].away}
    self_excused = {user for user in away if presence[user].by_own_word}

    def most(users: set[str]) -> bool:
        return 2 * len(users) > len(voters)

    enough = voters <= ayes | away or (split.approval is not Approval.ALL and most(ayes))
    vetoed = bool(objecting) and split.approval is not Approval.MAJORITY
    quorate = bool(ayes) and most(ayes | self_excused)
    carried = enough and quorate and not vetoed and lowered <= approving

    ends = {user: _end_of_notice(presence[user]) for user in sorted(active if split.revived else active - approving)}
    waits_for = dict.fromkeys((user for user, end in ends.items() if end is None or now < end), Wait.NOTICE)
    if not (enough and quorate):
        spared = away if quorate else self_excused if ayes else set()
        waits_for |= dict.fromkeys(voters - said.keys() - spared, Wait.APPROVAL)
    if vetoed or not (enough and quorate):
        waits_for |= dict.fromkeys(objecting, Wait.OBJECTION)
    waits_for |= dict.fromkeys(lowered - approving, Wait.LOWERED)
    return Verdict(
        final=carried and not waits_for,
        carried=carried,
        waits_for=dict(sorted(waits_for.items())),
        until=_last(ends.values(), split.made_at) if carried else None,
        may_object_until=ends,
        approving=sorted(approving & (split.paid.keys() | lowered)),
        objecting=sorted(objecting),
        undecided=sorted(((voters - away) | lowered) - said.keys()),
        excused=sorted(away - lowered),
        lowered=sorted(lowered),
    )


def _end_of_notice(presence: Presence) -> datetime | None:
    return presence.told_at + TIME_TO_OBJECT if presence.told_at else None


def _last(moments: Iterable[datetime | None], default: datetime) -> datetime | None:
    known = list(moments)
    return None if None in known else max(filter(None, known), default=default)
