"""The addresses whose owners want no mail. A stop holds for every workspace, and outlives the rounds."""

import hashlib

from sqlalchemy import delete, text
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base


class MailStop(Base):
    __tablename__ = "mail_stops"

    digest: Mapped[str] = mapped_column(primary_key=True)


def digest(address: str) -> str:
    """The same for `Ann+x@host` as for `ann@host`, since one mailbox gets both."""
    local, _, host = address.lower().rpartition("@")
    return hashlib.sha256(f"{local.partition('+')[0]}@{host}".encode()).hexdigest()


def is_stopped(session: Session, address: str) -> bool:
    return session.get(MailStop, digest(address)) is not None


def set_stopped(session: Session, address: str, stopped: bool) -> None:
    add = text("INSERT INTO mail_stops (digest) VALUES (:digest) ON CONFLICT DO NOTHING")
    if stopped:
        session.execute(add, {"digest": digest(address)})
    else:
        session.execute(delete(MailStop).where(MailStop.digest == digest(address)))
