"""Votes, further terms, and members outside Slack.

It only adds tables, and columns that may be null or have a default. So a replica of the release before can go on
running during a rolling upgrade.
"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _terms()


def _terms() -> None:
    for table in ("rounds", "proposals"):
        _add(table, *(sa.Column(name, sa.JSON()) for name in ("criteria", "floor", "cap", "step")))
    _add("rounds", _flag("show_own"), sa.Column("language", sa.String()), sa.Column("reference", sa.String()))
    _add("shares", sa.Column("by_criterion", sa.JSON()))


def _add(table: str, *columns: sa.Column[Any]) -> None:
    for column in columns:
        op.add_column(table, column)


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
