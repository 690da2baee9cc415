"""The queue of what is still to be sent. A task leaves it only once it is done, so each is sent at least once."""

from datetime import datetime
from typing import Any

from sqlalchemy import BigInteger, ForeignKey, Index, Integer, bindparam, delete, func, select, text, update
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base
from storage.columns import JSON_OR_NULL


class Task(Base):
    """A row of the outbox. It says what to tell, and the words are made when it is sent."""

    __tablename__ = "outbox"
    __table_args__ = (Index(None, "lane", "id"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(BigInteger().with_variant(Integer, "sqlite"), primary_key=True)
    workspace: Mapped[str] = mapped_column(server_default="")
    lane: Mapped[str]  # a lane's tasks go out one at a time, in order
    key: Mapped[str | None] = mapped_column(unique=True)  # tasks with the same key collapse into one
    version: Mapped[int] = mapped_column(default=0)
    kind: Mapped[str]
    round_id: Mapped[int | None] = mapped_column(ForeignKey("rounds.id"))
    details: Mapped[dict[str, Any]] = mapped_column(JSON_OR_NULL)
    created_at: Mapped[datetime]
    not_before: Mapped[datetime]
    failures: Mapped[int] = mapped_column(default=0)


_COLUMNS = Task.__table__.c
# A repeated key raises the version, which tells whoever is sending that task to send it once more.
_ADD = text(
    "INSERT INTO outbox (workspace, lane, key, version, kind, round_id, details, created_at, not_before, failures)"
    " VALUES (:workspace, :lane, :key, 0, :kind, :round_id, :details, :now, :now, 0)"
    " ON CONFLICT (key) DO UPDATE SET version = outbox.version + 1"
).bindparams(bindparam("details", type_=_COLUMNS.details.type), bindparam("now", type_=_COLUMNS.created_at.type))
_AT_HEAD_OF_LANE = Task.id.in_(select(func.min(Task.id)).group_by(Task.lane).correlate(None))


def add(
    session: Session,
    *,
    workspace: str,
    kind: str,
    lane: str,
    key: str | None,
    round_id: int | None,
    details: dict[str, Any],
    now: datetime,
) -> None:
    values = {"kind": kind, "lane": lane, "key": key, "round_id": round_id, "details": details, "now": now}
    session.connection().execute(_ADD, values | {"workspace": workspace})


def next_ready_at(session: Session) -> datetime | None:
    return session.scalar(select(func.min(Task.not_before)).where(_AT_HEAD_OF_LANE))


def claim(session: Session, now: datetime, until: datetime) -> Task | None:
    """Take the task that has waited longest. No one else gets it, or any behind it, before `until`."""
    ready = select(Task).where(_AT_HEAD_OF_LANE, Task.not_before <= now).order_by(Task.not_before, Task.id)
    task = session.scalar(ready.limit(1).with_for_update(skip_locked=True))
    if task:
        task.not_before = until
    return task


def postpone(session: Session, task: Task, until: datetime, *, failed: bool = False, lane: str | None = None) -> None:
    changes = {"not_before": until, "failures": task.failures + failed, "lane": lane or task.lane}
    session.execute(update(Task).where(Task.id == task.id).values(changes))


def finish(session: Session, task: Task, again_at: datetime) -> None:
    """Remove a task, unless it was asked for again while it was being sent."""
    if not session.scalar(delete(Task).where(Task.id == task.id, Task.version == task.version).returning(Task.id)):
        session.execute(update(Task).where(Task.id == task.id).values(not_before=again_at, failures=0))


def backlog(session: Session) -> tuple[int, datetime | None]:
    """How many tasks wait, and since when."""
    depth, oldest = session.execute(select(func.count(), func.min(Task.created_at))).one()
    return depth, oldest
