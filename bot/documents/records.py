"""A round as others may read it. Nothing here gives out a ballot."""

from collections.abc import Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from bot.documents.spreadsheet import to_csv
from bot.rounds.approving.payout import adjustments_in, as_counted, counted_in, terms_in
from bot.rounds.approving.verdicts import record_of, votes_on
from bot.rounds.options import OPTIONS, as_json
from bot.rounds.terms import terms_of
from bot.split.terms import LIMITS
from storage.models import Proposal, Round
from storage.values import DROPPED_STATES

# The first release's terms keep the names and forms that it gave them.
_FURTHER_TERMS = [
    name for name in OPTIONS if name not in ("title", "pot", "method", "self_ratings", "approval", "base", "brief")
]
_IN_A_TABLE = ("criteria", *LIMITS)


def summary(round_: Round) -> dict[str, Any]:
    """These fields are public: add to them, but never rename or remove one."""
    proposal = round_.proposal if round_.state not in DROPPED_STATES else None
    shares = proposal.shares if proposal else []
    return {
        "id": round_.id,
        "title": round_.title,
        "channel": round_.channel,
        "state": round_.state.value,
        "organiser": round_.organiser,
        "method": round_.method,
        "pot": _text(round_.pot),
        "currency": round_.currency,
        "started_at": _time(round_.started_at),
        "deadline": _time(round_.deadline),
        "ended_at": _time(round_.ended_at),
        "shares": {share.user: share.fraction for share in shares},
        "amounts": {share.user: _text(share.amount) for share in shares if share.amount is not None},
    }


def full_record(round_: Round) -> dict[str, Any]:
    terms = terms_of(round_)
    return summary(round_) | {
        "self_ratings": round_.self_ratings,
        "approval": round_.approval.value,
        "base": _text(round_.base),
        "about": round_.brief,
        **{name: as_json(getattr(terms, name)) for name in _FURTHER_TERMS},
        "ballots_deleted_at": _time(round_.ballots_deleted_at),
        "members": [
            {
                "user": m.user,
                "name": m.name,
                "address": m.address,
                "answered": m.ballot_version > 0,
                "deactivated": m.deactivated,
                "excused_by": m.excused_by,
            }
            for m in round_.members
        ],
        "removed": [{"user": m.user, "name": m.name} for m in round_.roster if m.removed and not m.joins_later],
        "objected_by": sorted({vote.user for vote in round_.votes if not vote.approves}),
        "namesake": round_.namesake_id,
        "proposals": [_proposal(proposal) for proposal in round_.proposals],
        "acts": [{"at": _time(act.at), "by": act.actor, "act": act.kind, **act.details} for act in round_.acts],
    }


def approved_on(round_: Round) -> date:
    """On the organiser's calendar. A later handover moves the round to another time zone, and must not move this."""
    zones = (act.details.get("previous_zone") for act in round_.acts if round_.ended_at and act.at >= round_.ended_at)
    zone = next(filter(None, zones), round_.timezone)
    return (round_.ended_at or round_.deadline).astimezone(ZoneInfo(zone)).date()


def payroll_csv(round_: Round, addresses: Mapping[str, str] | None = None) -> bytes:
    """One row for each member of an approved round. The byte-order mark makes Excel read it as UTF-8."""
    return to_csv(_payroll_rows(round_, addresses or {})).encode("utf-8-sig")


def _payroll_rows(round_: Round, addresses: Mapping[str, str]) -> Iterator[list[str | Decimal | int]]:
    """Further columns come last, and only where they say something, so that an import of the usual ones still works."""
    table = round_.proposal
    fixed = adjustments_in(table) if table else {}
    counted = as_counted(table) if table and (fixed or table.base or terms_in(table).has_limits) else {}
    extra = ["counted_percent", "base_percent", "adjusted"] if counted else []
    terms = terms_of(round_)
    named = _named(table) if table else {}
    named |= {name: text for name in (*_IN_A_TABLE, "reference") if (text := OPTIONS[name].write(terms))}
    yield ["round", "title", "approved_on", "user_id", "name", "percent", "amount", "currency", *extra, *named, "email"]
    day = approved_on(round_).isoformat()
    for share in sorted(table.shares if table else [], key=lambda share: share.name.casefold()):
        row: list[str | Decimal | int] = [round_.id, round_.title, day, share.user, share.name, share.percent]
        row += ["" if share.amount is None else share.amount, round_.currency or ""]
        if counted:
            row += [counted[share.user].percent, round_.base or 0, "yes" if share.user in fixed else "no"]
        yield [*row, *named.values(), addresses.get(share.user, "")]


def _named(table: Proposal) -> dict[str, str]:
    """The same in every row, like the title. A row for someone who was removed would look like a payment."""
    record, names = record_of(table), {member.user: member.name for member in table.round.roster}
    lists = {"removed": record.removed, "excused": record.excused, "objected": record.objected}
    return (
        {title: ", ".join(map(names.__getitem__, users)) for title, users in lists.items()}
        if any(lists.values())
        else {}
    )


def _proposal(proposal: Proposal) -> dict[str, Any]:
    counted, fixed, said = counted_in(proposal), adjustments_in(proposal), votes_on(proposal)
    return {
        "title": proposal.title or proposal.round.title,
        "created_at": _time(proposal.created_at),
        "replaced": proposal.replaced,
        "method": proposal.method,
        "self_ratings": proposal.self_ratings,
        "answered": proposal.ballot_count,
        "moved_by_self_ratings": proposal.moved_by_self_ratings,
        "rests_on_self_ratings": proposal.rests_on_self_ratings,
        "several_solutions": proposal.several_solutions,
        "own_gain": proposal.own_gain,
        "claims_conflict": proposal.claims_conflict,
        "base": _text(proposal.base),
        **{name: as_json(getattr(proposal, name)) for name in _IN_A_TABLE},
        "rows": [
            {
                "user": s.user,
                "name": s.name,
                "share": s.fraction,
                "percent": _text(s.percent),
                "amount": _text(s.amount),
                "counted_share": counted[s.user],
                "adjusted": s.user in fixed,
                "few_witnesses": s.few_witnesses,
            }
            for s in proposal.shares
        ],
        "approved_by": sorted(user for user in said if said[user]),
        "objected_by": sorted(user for user in said if not said[user]),
    }


def _text(number: Decimal | None) -> str | None:
    return None if number is None else format(number, "f")


def _time(moment: datetime | None) -> str | None:
    return moment.isoformat(timespec="seconds") if moment else None
