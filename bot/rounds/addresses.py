"""People outside Slack, who are named by their mail address and take part by a personal link."""

import secrets

from bot.rounds.refusal import OUTSIDE_SLACK
from bot.rounds.terms import Person
from storage import mail_stops, queries
from storage.models import Member
from storage.values import Affiliation


def by_address(name: str, address: str, user: str | None = None) -> Person:
    """A new id says nothing of the address, which is private and can be corrected."""
    user = user or OUTSIDE_SLACK + secrets.token_hex(5)
    return Person(user, name, affiliation=Affiliation.EXTERNAL, address=address)


def has_stopped_mail(member: Member) -> bool:
    return bool(member.address and mail_stops.is_stopped(queries.session_of(member.round), member.address))


def stop_mail(member: Member, *, stop: bool = True) -> None:
    """Only on their own page. Their links go on working, and each mail that is held back counts as undelivered."""
    if member.address:
        mail_stops.set_stopped(queries.session_of(member.round), member.address, stop)
