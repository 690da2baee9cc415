"""Rate-limit budgets that all processes draw on: a token bucket, kept as the time at which it is full again."""

from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Mapped, Session, mapped_column

from storage.base import Base


class Budget(Base):
    """How much of a rate limit is used up, shared by every process."""

    __tablename__ = "budgets"

    name: Mapped[str] = mapped_column(primary_key=True)
    full_at: Mapped[datetime]  # when it will have refilled


def spend(session: Session, name: str, now: datetime, cost: timedelta, credit: timedelta) -> datetime | None:
    """Take `cost` from a budget that may run `credit` ahead of the clock, or else say when that will be possible."""
    budget = _lock(session, name, now)
    full_at = max(budget.full_at, now) + cost
    if full_at - now > credit:
        return full_at - credit
    budget.full_at = full_at
    return None


def exhaust(session: Session, name: str, full_at: datetime) -> None:
    budget = _lock(session, name, full_at)
    budget.full_at = max(budget.full_at, full_at)


def _lock(session: Session, name: str, full_at: datetime) -> Budget:
    insert = sqlite.insert if session.get_bind().dialect.name == "sqlite" else postgresql.insert
    session.execute(insert(Budget).values(name=name, full_at=full_at).on_conflict_do_nothing())
    return session.scalars(select(Budget).where(Budget.name == name).with_for_update()).one()
