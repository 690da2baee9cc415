"""Several workspaces, several rounds in a channel, and corrections.

It only adds tables, and columns that may be null or have a default. So a replica of the release before can go on
running during a rolling upgrade.
"""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _add(
        "rounds",
        sa.Column("workspace", sa.String(), nullable=False, server_default=""),
        sa.Column("brief", sa.String()),
        sa.Column("choices", sa.JSON()),
        _flag("organiser_gone"),
        sa.Column("base", sa.String()),
        sa.Column("stalled_at", sa.DateTime()),
        sa.Column("coverage", sa.JSON()),
    )
    op.create_index("ix_rounds_workspace", "rounds", ["workspace"])
    op.drop_index("one_open_round_in_a_channel", "rounds")

    _add(
        "members",
        sa.Column("affiliation", sa.String(20)),
        sa.Column("excused_by", sa.String()),
        sa.Column("hints", sa.JSON()),
        sa.Column("note", sa.JSON()),
        sa.Column("colleagues", sa.JSON()),
        sa.Column("unsent", sa.JSON()),
    )

    _add(
        "proposals",
        sa.Column("own_gain", sa.Double()),
        _flag("claims_conflict"),
        _flag("floored"),
        _flag("overdue_reported"),
        sa.Column("pot", sa.String()),
        sa.Column("currency", sa.String()),
        sa.Column("base", sa.String()),
    )
    op.execute(
        "UPDATE proposals SET pot = (SELECT pot FROM rounds WHERE rounds.id = proposals.round_id),"
        " currency = (SELECT currency FROM rounds WHERE rounds.id = proposals.round_id)"
    )

    _add(
        "shares",
        sa.Column("counted", sa.Double()),
        sa.Column("fixed_percent", sa.String()),
        sa.Column("fixed_amount", sa.String()),
        sa.Column("judged_others", sa.Boolean()),
        sa.Column("judged_self", sa.Boolean()),
        sa.Column("witnesses", sa.Integer()),
        _flag("few_witnesses"),
        sa.Column("notified_at", sa.DateTime()),
        _flag("objection_reported"),
        sa.Column("reason", sa.JSON()),
    )

    _add(
        "outbox",
        sa.Column("workspace", sa.String(), nullable=False, server_default=""),
        sa.Column("error", sa.String()),
        sa.Column("progress", sa.JSON()),
    )
    op.create_index("ix_outbox_not_before", "outbox", ["not_before"])
    op.create_index("ix_outbox_workspace_not_before", "outbox", ["workspace", "not_before"])

    op.create_table(
        "installations",
        sa.Column("workspace", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("bot_user", sa.String(), nullable=False),
        sa.Column("token", sa.JSON()),
        sa.Column("scopes", sa.JSON(), nullable=False),
        sa.Column("installed_at", sa.DateTime(), nullable=False),
        sa.Column("uninstalled_at", sa.DateTime()),
        sa.PrimaryKeyConstraint("workspace", name="pk_installations"),
    )
    op.create_index("ix_installations_bot_user", "installations", ["bot_user"])
    op.create_table(
        "install_states",
        sa.Column("state", sa.String(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.Column("used", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("state", name="pk_install_states"),
    )
    op.create_index("ix_install_states_expires_at", "install_states", ["expires_at"])


def _add(table: str, *columns: sa.Column[Any]) -> None:
    for column in columns:
        op.add_column(table, column)


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
