"""Token buckets that all processes draw on. Each is kept as the time at which it is full again."""

from datetime import datetime, timedelta

from sqlalchemy import Connection, TextClause, bindparam, delete, select, text
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base
from storage.columns import Moment


class Bucket(Base):
    __tablename__ = "budgets"

    name: Mapped[str] = mapped_column(primary_key=True)  # workspace:method
    full_at: Mapped[datetime]


def _upsert(full_at: str, condition: str, *times: str) -> TextClause:
    return text(
        "INSERT INTO budgets (name, full_at) VALUES (:name, :full_at)"
        f" ON CONFLICT (name) DO UPDATE SET full_at = {full_at} WHERE {condition} RETURNING 1"
    ).bindparams(*(bindparam(name, type_=Moment()) for name in ("full_at", *times)))


_TAKE = {
    dialect: _upsert(one_token_later, "budgets.full_at <= :latest", "now", "latest")
    for dialect, one_token_later in {
        "postgresql": "greatest(budgets.full_at, :now) + make_interval(secs => :seconds)",
        "sqlite": "strftime('%Y-%m-%d %H:%M:%f000', max(budgets.full_at, :now), :seconds || ' seconds')",
    }.items()
}
_DRAIN = _upsert(":full_at", "budgets.full_at < :full_at")


def take(
    connection: Connection, workspace: str, method: str, now: datetime, *, interval: timedelta, size: int
) -> datetime | None:
    """Take one of `size` tokens, of which one comes back each `interval`. If none is left, say when one will be."""
    name, burst = f"{workspace}:{method}", interval * (size - 1)
    values = {"full_at": now + interval, "now": now, "seconds": interval.total_seconds(), "latest": now + burst}
    if connection.scalar(_TAKE[connection.dialect.name], {"name": name, **values}):
        return None
    return connection.execute(select(Bucket.full_at).where(Bucket.name == name)).scalar_one() - burst


def drain(connection: Connection, workspace: str, method: str, full_at: datetime) -> None:
    connection.scalar(_DRAIN, {"name": f"{workspace}:{method}", "full_at": full_at})


def refill_all(session: Session) -> None:
    session.execute(delete(Bucket))


def forget(session: Session, workspace: str) -> None:
    session.execute(delete(Bucket).where(Bucket.name.startswith(f"{workspace}:", autoescape=True)))
