"""Personal links, by which a member outside Slack reaches their page. Only a link's hash is ever stored."""

import hashlib
import secrets
from datetime import datetime, timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from storage.models import Member, PersonalLink, Round
from storage.queries import session_of

PATH = "/link"
OUTLIVES_ROUND_BY = timedelta(days=90)
_RANDOM_BYTES = 20


def mint(member: Member) -> str:
    """A new secret, which works once the transaction commits. Put it in a mail to them, and nowhere else."""
    secret = secrets.token_hex(_RANDOM_BYTES)
    session_of(member).add(PersonalLink(digest=_digest(secret), round_id=member.round_id, user=member.user))
    return secret


def url(public_url: str, secret: str) -> str:
    return f"{public_url}{PATH}/{secret}"


def holder(session: Session, secret: str, now: datetime) -> Member | None:
    """None for a link that is unknown, revoked or expired."""
    theirs = (PersonalLink.round_id == Member.round_id) & (PersonalLink.user == Member.user)
    in_time = Round.ended_at.is_(None) | (Round.ended_at > now - OUTLIVES_ROUND_BY)
    return session.scalar(
        select(Member).join(Round).join(PersonalLink, theirs).where(PersonalLink.digest == _digest(secret), in_time)
    )


def revoke(member: Member) -> None:
    """All that they were sent so far. The mail that tells of a removal has a new one, with which to object."""
    session_of(member).execute(
        delete(PersonalLink).where(PersonalLink.round_id == member.round_id, PersonalLink.user == member.user)
    )


def delete_expired(session: Session, now: datetime) -> None:
    long_ended = select(Round.id).where(Round.ended_at <= now - OUTLIVES_ROUND_BY)
    session.execute(delete(PersonalLink).where(PersonalLink.round_id.in_(long_ended)))


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
