"""What the database knows of the bot itself: when it last ran, whether it runs now, and whether this is a copy."""

from datetime import datetime

from sqlalchemy import func, select, text, update
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base
from storage.database import Database

_RUNNING_LOCK = 0x72756E73  # any number that all processes agree on
MARK_AS_COPY = "PRAGMA user_version = 1"  # in the file's header, so that a copy of any format can carry it


class Heartbeat(Base):
    """One row, which all replicas share."""

    __tablename__ = "heartbeat"

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    seen_at: Mapped[datetime | None]  # None until a release that keeps it has run
    probes: Mapped[int]


def lock(session: Session) -> Heartbeat:
    return session.scalars(select(Heartbeat).with_for_update()).one()


def probe(database: Database) -> None:
    """Raises unless a write can be committed."""
    with database.write() as session:
        if database.path is None:
            session.execute(text("LOCK TABLE rounds, members, outbox IN ROW EXCLUSIVE MODE"))
        session.execute(update(Heartbeat).values(probes=(Heartbeat.probes + 1) % 1000))


def is_any_replica_running(session: Session) -> bool:
    """SQLite is for one process, so there the answer is no."""
    return _is_postgresql(session) and not session.scalar(select(func.pg_try_advisory_xact_lock(_RUNNING_LOCK)))


def mark_running(session: Session) -> None:
    """The mark lasts as long as the connection, so it goes even with a process that is killed."""
    if _is_postgresql(session):
        session.execute(select(func.pg_try_advisory_lock_shared(_RUNNING_LOCK)))


def take_copy_mark(session: Session) -> bool:
    """Whether `peershare backup` made this file. Once the transaction commits, it is an ordinary database."""
    if _is_postgresql(session) or not session.scalar(text("PRAGMA user_version")):
        return False
    session.execute(text("PRAGMA user_version = 0"))
    return True


def _is_postgresql(session: Session) -> bool:
    return session.get_bind().dialect.name == "postgresql"
