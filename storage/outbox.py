"""The queue of what is still to be sent. A task leaves it only once it is done, so each is sent at least once."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Connection,
    ForeignKey,
    Index,
    Integer,
    bindparam,
    case,
    delete,
    func,
    select,
    text,
    update,
)
from sqlalchemy.orm import Mapped, Session, aliased, mapped_column

from storage.base import Base
from storage.columns import JSON_OR_NULL, Moment

NEVER = datetime(9999, 1, 1, tzinfo=UTC)
"""The `not_before` of a task that waits to be woken."""

_ASIDE = "aside:"
_BATCH = "outbox batch"


class Task(Base):
    """A row of the outbox. It says what to tell, and the words are made when it is sent."""

    __tablename__ = "outbox"
    __table_args__ = (Index(None, "lane", "id"), Index(None, "workspace", "not_before"), {"sqlite_autoincrement": True})

    id: Mapped[int] = mapped_column(BigInteger().with_variant(Integer, "sqlite"), primary_key=True)
    workspace: Mapped[str] = mapped_column(server_default="")
    lane: Mapped[str]  # a lane's tasks go out one at a time, in order
    key: Mapped[str | None] = mapped_column(unique=True)  # tasks with the same key collapse into one
    version: Mapped[int] = mapped_column(default=0)
    kind: Mapped[str]
    round_id: Mapped[int | None] = mapped_column(ForeignKey("rounds.id"))
    details: Mapped[dict[str, Any]] = mapped_column(JSON_OR_NULL)
    created_at: Mapped[datetime]
    not_before: Mapped[datetime] = mapped_column(index=True)
    failures: Mapped[int] = mapped_column(default=0)
    error: Mapped[str | None]  # the name of the latest failure
    progress: Mapped[dict[str, Any] | None] = mapped_column(JSON_OR_NULL)  # what earlier attempts looked up

    @property
    def is_set_aside(self) -> bool:
        return self.lane.startswith(_ASIDE)

    def set_aside(self) -> None:
        """In a lane of its own, it holds up no other task."""
        self.lane = f"{_ASIDE}{self.id}"


# These run for every task, so they are built once.

# A repeated key raises the version, which tells whoever is sending that task to send it once more. What it had looked
# up may be out of date by now, and if it had been given up on, it gets another attempt.
_ADD = text(
    "INSERT INTO outbox (workspace, lane, key, version, kind, round_id, details, created_at, not_before, failures)"
    " VALUES (:workspace, :lane, :key, 0, :kind, :round_id, :details, :now, :now, 0)"
    " ON CONFLICT (key) DO UPDATE SET version = outbox.version + 1, progress = NULL,"
    " not_before = CASE WHEN outbox.not_before = :never THEN excluded.not_before ELSE outbox.not_before END"
).bindparams(
    bindparam("details", type_=JSON_OR_NULL), bindparam("now", type_=Moment()), bindparam("never", NEVER, Moment())
)
_IN_LANE = aliased(Task)
_AT_HEAD_OF_LANE = Task.id == select(func.min(_IN_LANE.id)).where(_IN_LANE.lane == Task.lane).scalar_subquery()
_IS_READY = (Task.not_before <= bindparam("now")) & _AT_HEAD_OF_LANE
_READY = select(Task.workspace, Task.kind).where(_IS_READY).order_by(Task.not_before)
_NEXT_READY_AT = (
    select(Task.not_before).where(Task.not_before < NEVER, _AT_HEAD_OF_LANE).order_by(Task.not_before).limit(1)
)
_OF_KINDS = Task.kind.in_(bindparam("kinds"))
_CLAIM = {
    among: update(Task)
    .where(
        Task.id
        == select(Task.id)
        .where(Task.workspace == bindparam("of_workspace"), _IS_READY, _OF_KINDS if among else ~_OF_KINDS)
        .order_by(Task.not_before, Task.id)
        .limit(1)
        .with_for_update(skip_locked=True)
        .correlate(None)
        .scalar_subquery()
    )
    .values(not_before=bindparam("until"))
    .returning(*Task.__table__.c)
    for among in (True, False)
}
_FINISH = delete(Task).where(Task.id == bindparam("id"), Task.version == bindparam("version"))
_IS_SET_ASIDE = Task.lane.startswith(_ASIDE)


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
    values["workspace"] = workspace
    if _BATCH in session.info:
        session.info[_BATCH].append(values)
    else:
        session.connection().execute(_ADD, values)


@contextmanager
def batched(session: Session) -> Iterator[None]:
    """The tasks that are added in the block are inserted together at its end."""
    if _BATCH in session.info:  # part of a larger batch
        yield
        return
    batch = session.info[_BATCH] = []
    try:
        yield
    finally:
        del session.info[_BATCH]
    if batch:
        session.connection().execute(_ADD, batch)


def ready(connection: Connection, now: datetime) -> list[tuple[str, str]]:
    """The workspace and kind of each task that could be claimed, longest waiting first."""
    return [(workspace, kind) for workspace, kind in connection.execute(_READY, {"now": now})]


def next_ready_at(session: Session) -> datetime | None:
    return session.connection().scalar(_NEXT_READY_AT)


def claim(
    connection: Connection,
    workspace: str,
    now: datetime,
    until: datetime,
    kinds: Collection[str] = (),
    *,
    among: bool = False,
) -> Task | None:
    """Take the workspace's longest-waiting task, from `among` those kinds or else from the rest.

    No one else gets it, or any behind it in its lane, before `until`.
    """
    values = {"of_workspace": workspace, "now": now, "until": until, "kinds": list(kinds)}
    row = connection.execute(_CLAIM[among], values).mappings().first()
    return Task(**row) if row else None


def extend_claim(connection: Connection, task: Task, until: datetime) -> None:
    connection.execute(update(Task).where(Task.id == task.id).values(not_before=until))


def put_back(session: Session, task: Task, until: datetime, *, along_with: ColumnElement[bool] | None = None) -> None:
    """Store a claimed task as it now is, to wait `until` then. So do its lane and the tasks that match `along_with`.

    Moving those too spares the workers from passing over them, or trying them one by one.
    """
    progress = case((Task.version == task.version, bindparam("kept", task.progress or None, JSON_OR_NULL)))
    changes = {"lane": task.lane, "failures": task.failures, "error": task.error, "progress": progress}
    session.connection().execute(update(Task).where(Task.id == task.id).values(not_before=until, **changes))
    others = Task.lane == task.lane
    if along_with is not None:
        others |= (Task.workspace == task.workspace) & along_with
    delay(session, until, others)


def finish(connection: Connection, task: Task, again_at: datetime) -> None:
    """Remove a task, unless it was asked for again while it was being sent."""
    if not connection.execute(_FINISH, {"id": task.id, "version": task.version}).rowcount:
        connection.execute(update(Task).where(Task.id == task.id).values(not_before=again_at, failures=0, error=None))


def wake(session: Session, now: datetime, which: ColumnElement[bool]) -> None:
    """`which` must leave out claimed tasks, or they could be sent twice."""
    session.connection().execute(update(Task).where(which).values(not_before=now))


def delay(session: Session, until: datetime, which: ColumnElement[bool]) -> None:
    """Rows that another transaction holds are passed over, since waiting for them could deadlock with it."""
    free = select(Task.id).where(which, Task.not_before < until).with_for_update(skip_locked=True).correlate(None)
    session.connection().execute(update(Task).where(Task.id.in_(free)).values(not_before=until))


def backlog(session: Session) -> tuple[int, datetime | None]:
    """How many tasks will be attempted, and since when."""
    waiting = select(func.count(), func.min(Task.created_at)).where(Task.not_before < NEVER)
    depth, oldest = session.execute(waiting).one()
    return depth, oldest


def count_set_aside(session: Session) -> int:
    return session.execute(select(func.count()).where(_IS_SET_ASIDE)).scalar_one()


def failing(session: Session) -> Sequence[Task]:
    return session.scalars(select(Task).where(Task.error.is_not(None) | _IS_SET_ASIDE).order_by(Task.id)).all()
