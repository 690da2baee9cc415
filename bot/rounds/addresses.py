"""People outside Slack, who are named by their mail address and take part by a personal link."""

import secrets
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from itertools import product

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from bot.rounds.refusal import OUTSIDE_SLACK, RefusalError
from bot.rounds.terms import Person, Selection
from storage import mail_stops, queries
from storage.models import Member, Round
from storage.values import Affiliation

MOST_AT_ONCE = 40


class WhyAddress(Enum):
    UNKNOWN = auto()
    TAKEN = auto()
    IN_USE = auto()
    BALLOT_IN = auto()
    TABLE_SEEN = auto()


def by_address(name: str, address: str, user: str | None = None, zone: str = "UTC") -> Person:
    """A new id says nothing of the address, which is private and can be corrected."""
    user = user or OUTSIDE_SLACK + secrets.token_hex(5)
    host = address.rpartition("@")[2]  # which tells namesakes apart, as a handle does
    return Person(user, name, host, zone, affiliation=Affiliation.EXTERNAL, address=address)


def member_at(round_: Round, address: str) -> Member | None:
    """Even one who was removed."""
    return next((member for member in round_.roster if (member.address or "").lower() == address.lower()), None)


def holder_of(round_: Round, address: str) -> Member:
    if (member := member_at(round_, address)) is None:
        raise RefusalError(WhyAddress.UNKNOWN, "people", address=address)
    return member


def as_known(round_: Round, people: Iterable[Person]) -> list[Person]:
    """Those whose address the round already has get their id back."""
    known = ((person, member_at(round_, person.address or "@")) for person in people)
    return [replace(person, user=member.user, name=member.name) if member else person for person, member in known]


def check_no_one_is_twice(known: Iterable[Person | Member], new: Sequence[Person], in_slack: Mapping[str, str]) -> None:
    """Someone in Slack whose own address is named too would get two shares and two votes."""
    for person, other in product(sorted(new, key=lambda person: not person.address), [*known, *new]):
        by_link, own = (person.address, other.user) if person.address else (other.address, person.user)
        if by_link and own in in_slack and mail_stops.digest(by_link) == mail_stops.digest(in_slack[own]):
            raise RefusalError(WhyAddress.TAKEN, "addresses", who=other.name)


def chosen(round_: Round, selection: Selection) -> list[Person]:
    """Those whom a series carries on from this round."""
    users = {*selection.named, *selection.guests} - {*selection.excepted}
    return [by_address(m.name, m.address, m.user, m.timezone) for m in round_.roster if m.address and m.user in users]


def forget(session: Session, ended_before: datetime) -> None:
    """Except where a series still needs them."""
    old = select(Round.id).where(Round.ended_at <= ended_before, Round.series.is_(None))
    theirs = update(Member).where(Member.round_id.in_(old), Member.address.is_not(None))
    session.execute(theirs.values(address=None, former_addresses=None))


def has_stopped_mail(member: Member) -> bool:
    return bool(member.address and mail_stops.is_stopped(queries.session_of(member.round), member.address))


def stop_mail(member: Member, *, stop: bool = True) -> None:
    """Only on their own page. Their links go on working, and each mail that is held back counts as undelivered."""
    if member.address:
        mail_stops.set_stopped(queries.session_of(member.round), member.address, stop)
        member.unreachable = member.unreachable and stop  # or what was held back would pass for refused mail
