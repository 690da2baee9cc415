"""Finds out which keys the stored values are encrypted with, and brings them all under the newest."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy import Column, ColumnElement, Select, Text, case, cast, func, literal, select, tuple_, update

from storage import mail_stops, models, outbox, workspaces  # noqa: F401 - importing them declares their tables
from storage.base import Base
from storage.columns import PrivateJson
from storage.database import Database
from storage.encryption import FIELD, KEY_ID_LENGTH

PLAIN = ""  # in place of a key's id
_PREFIX = f'{{"{FIELD}": "'
_ROWS_AT_ONCE = 200  # few enough that a running replica does not wait long for them


def private_columns() -> Iterator[Column[Any]]:
    for table in Base.metadata.sorted_tables:
        yield from (column for column in table.columns if isinstance(column.type, PrivateJson))


def count_by_key(column: Column[Any]) -> Select[str, int]:
    """How many of a column's values each key has encrypted."""
    keys = select(_key_id(column).label("id")).where(column.is_not(None)).subquery()
    return select(keys.c.id, func.count()).group_by(keys.c.id)


def apply_keys(database: Database) -> int:
    """Encrypt all that is plain or under an older key, and return how many values that was.

    If a key is missing, this raises SecretKeyError before it changes anything. It can be interrupted at any point.
    """
    with database.read() as session:
        found = {column: dict(session.execute(count_by_key(column)).all()) for column in private_columns()}
    for key_id in {key_id for counts in found.values() for key_id in counts} - {PLAIN}:
        database.keys.require(key_id)
    newest = database.keys.newest_id
    changed = sum(_rewrite(database, column) for column, counts in found.items() if newest and counts.keys() - {newest})
    if changed:
        database.wipe_old_pages()
    return changed


def _rewrite(database: Database, column: Column[Any]) -> int:
    primary_key = tuple_(*column.table.primary_key)
    outdated = (
        select(column, *column.table.primary_key)
        .where(column.is_not(None), _key_id(column) != database.keys.newest_id)
        .order_by(*column.table.primary_key)
        .limit(_ROWS_AT_ONCE)
        .with_for_update(key_share=True, skip_locked=True)  # a row that another replica holds waits for the next start
    )
    changed, batch = 0, outdated
    while True:
        with database.write() as session:
            rows = session.execute(batch).all()
            for value, *row_id in rows:
                session.execute(update(column.table).where(primary_key == tuple(row_id)).values({column: value}))
        if not rows:
            return changed
        changed, batch = changed + len(rows), outdated.where(primary_key > tuple(rows[-1][1:]))


def _key_id(column: Column[Any]) -> ColumnElement[str]:
    text = cast(column, Text)
    is_encrypted = func.substr(text, 1, len(_PREFIX)) == _PREFIX
    return case((is_encrypted, func.substr(text, len(_PREFIX) + 1, KEY_ID_LENGTH)), else_=literal(PLAIN))
