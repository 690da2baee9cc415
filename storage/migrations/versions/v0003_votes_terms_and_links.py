"""Votes, further terms, and members outside Slack.

It only adds tables, and columns that may be null or have a default. So a replica of the release before can go on
running during a rolling upgrade.
"""

from datetime import UTC, datetime
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _terms()
    _answering()
    _consent()
    _installations()
    _restores_and_outages()
    _preferences()
    _links()
    _mail()
    _add("messages", sa.Column("details", sa.JSON()), sa.Column("link", sa.String()))


def _terms() -> None:
    for table in ("rounds", "proposals"):
        _add(table, *(sa.Column(name, sa.JSON()) for name in ("criteria", "floor", "cap", "step")))
    _add("rounds", _flag("show_own"), sa.Column("language", sa.String()), sa.Column("reference", sa.String()))
    _add("proposals", sa.Column("margin", sa.String()))
    _add("shares", sa.Column("by_criterion", sa.JSON()))


def _consent() -> None:
    _add("rounds", _flag("no_objection"), sa.Column("namesake_id", sa.Integer()))
    _add("members", _flag("removed_late"))
    _add("proposals", _flag("revived"), sa.Column("title", sa.String()))
    op.execute("UPDATE proposals SET title = (SELECT title FROM rounds WHERE rounds.id = proposals.round_id)")
    votes = _about_a_member(
        "votes",
        sa.Column("approves", sa.Boolean(), nullable=False),
        sa.Column("route", sa.String(20), nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
    )
    notices = _about_a_member(
        "notices",
        sa.Column("queued_at", sa.DateTime(), nullable=False),
        sa.Column("undelivered", sa.Boolean(), nullable=False),
        sa.Column("given_at", sa.DateTime()),
    )
    op.bulk_insert(votes, _votes_from_reactions())
    op.execute(
        'INSERT INTO notices (round_id, proposal_id, "user", queued_at, undelivered, given_at)'
        ' SELECT round_id, proposal_id, "user", notified_at, false, notified_at'
        " FROM shares JOIN proposals ON proposals.id = proposal_id WHERE notified_at IS NOT NULL AND NOT replaced"
    )
    # When a ballot came was never stored, so in an unfinished round with one, any removal may have come after it.
    op.execute(
        "UPDATE members SET removed_late = true WHERE removed"
        " AND round_id IN (SELECT id FROM rounds WHERE state NOT IN ('approved', 'cancelled'))"
        " AND round_id IN (SELECT round_id FROM members WHERE ballot_version > 0)"
    )
    op.bulk_insert(notices, _notices_of_removal())


def _about_a_member(table: str, *columns: sa.Column[Any]) -> sa.Table:
    created = op.create_table(
        table,
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("round_id", sa.Integer(), nullable=False),
        sa.Column("proposal_id", sa.Integer()),
        sa.Column("user", sa.String(), nullable=False),
        *columns,
        sa.PrimaryKeyConstraint("id", name=f"pk_{table}"),
        sa.ForeignKeyConstraint(["round_id"], ["rounds.id"], name=f"fk_{table}_round_id"),
        sa.ForeignKeyConstraint(["proposal_id"], ["proposals.id"], name=f"fk_{table}_proposal_id"),
    )
    op.create_index(f"ix_{table}_round_id", table, ["round_id"])
    return created


def _votes_from_reactions() -> list[dict[str, Any]]:
    """One for each member and table, in the order of the tables. An objection outweighs an approval."""
    reactions = sa.text(
        'SELECT p.round_id, p.id, p.created_at, r."user", r.emoji, r.sent_at FROM reactions r'
        " JOIN messages m ON m.id = r.message_id JOIN proposals p ON p.id = m.proposal_id"
        " WHERE r.present ORDER BY p.id, r.sent_at"
    ).columns(created_at=sa.DateTime())
    votes: dict[tuple[int, str], dict[str, Any]] = {}
    for round_id, table, created_at, user, emoji, sent_at in op.get_bind().execute(reactions):
        approves = emoji.partition("::")[0] not in ("x", "-1")  # only reactions that count were stored
        if (table, user) not in votes or not approves:
            at = datetime.fromtimestamp(sent_at, UTC).replace(tzinfo=None) if sent_at else created_at
            whose = {"round_id": round_id, "proposal_id": table, "user": user}
            votes[table, user] = whose | {"approves": approves, "route": "reaction", "at": at}
    return list(votes.values())


def _notices_of_removal() -> list[dict[str, Any]]:
    """The removed were sent a DM at once."""
    removals = sa.text(
        'SELECT a.round_id, m."user", a.at, a.details FROM acts a JOIN members m ON m.round_id = a.round_id'
        " WHERE a.kind = 'remove' AND m.removed_late ORDER BY a.id"
    ).columns(at=sa.DateTime(), details=sa.JSON())
    rows = op.get_bind().execute(removals)
    latest = {(round_id, user): at for round_id, user, at, details in rows if user in details["users"]}
    return [
        {"round_id": round_id, "user": user, "queued_at": at, "undelivered": False, "given_at": at}
        for (round_id, user), at in latest.items()
    ]


def _answering() -> None:
    _add("rounds", sa.Column("previous_id", sa.Integer()))
    _add("members", sa.Column("institution", sa.JSON()), _flag("note_is_public"))
    _add("members", sa.Column("mending_until", sa.DateTime()))


def _restores_and_outages() -> None:
    for table in ("rounds", "proposals"):
        _add(table, sa.Column("nonce", sa.String()))
    _add("rounds", sa.Column("held_since", sa.DateTime()), _flag("started_by_guest"))
    heartbeat = op.create_table(
        "heartbeat",
        sa.Column("id", sa.Integer(), nullable=False, autoincrement=False),
        sa.Column("seen_at", sa.DateTime()),
        sa.Column("probes", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_heartbeat"),
    )
    op.bulk_insert(heartbeat, [{"id": 1, "probes": 0}])


def _preferences() -> None:
    op.create_table(
        "preferences",
        sa.Column("workspace", sa.String(), nullable=False),
        sa.Column("user", sa.String(), nullable=False),
        sa.Column("chosen", sa.String()),
        sa.Column("slack_locale", sa.String()),
        sa.Column("has_home", sa.Boolean()),
        sa.PrimaryKeyConstraint("workspace", "user", name="pk_preferences"),
    )


def _mail() -> None:
    _add("members", sa.Column("address", sa.JSON()), sa.Column("former_addresses", sa.JSON()))
    _add("rounds", sa.Column("organiser_name", sa.String()))
    digest = sa.Column("digest", sa.String(), nullable=False)
    op.create_table("mail_stops", digest, sa.PrimaryKeyConstraint("digest", name="pk_mail_stops"))


def _links() -> None:
    op.create_table(
        "links",
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("round_id", sa.Integer(), nullable=False),
        sa.Column("user", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_links"),
        sa.ForeignKeyConstraint(["round_id"], ["rounds.id"], name="fk_links_round_id"),
    )
    op.create_index("ix_links_round_id", "links", ["round_id"])


def _installations() -> None:
    _add("installations", sa.Column("enterprise", sa.String()), _flag("token_rotates"))
    _add("installations", sa.Column("kept_from", sa.DateTime()), sa.Column("checked_at", sa.DateTime()))
    op.create_index("ix_installations_enterprise", "installations", ["enterprise"])


def _add(table: str, *columns: sa.Column[Any]) -> None:
    for column in columns:
        op.add_column(table, column)


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
