"""A session that refuses to load any part of another workspace's round, whichever query asks for it.

The workspaces of one Enterprise Grid organisation count as one.
"""

from collections.abc import Callable
from typing import Any

from sqlalchemy import event, select
from sqlalchemy.orm import Session

from storage.base import Base
from storage.installations import is_within_reach
from storage.models import Act, Member, Message, Notice, PersonalLink, Proposal, Reaction, Round, Share, Vote

PARENTS: dict[type[Base], tuple[str, type[Round | Proposal | Message]]] = {
    Member: ("round_id", Round),
    Proposal: ("round_id", Round),
    Message: ("round_id", Round),
    Act: ("round_id", Round),
    Vote: ("round_id", Round),
    Notice: ("round_id", Round),
    PersonalLink: ("round_id", Round),
    Share: ("proposal_id", Proposal),
    Reaction: ("message_id", Message),
}
"""For each part of a round, the column that leads to the row above it."""


class ConfinedSession(Session):
    def __init__(self, *arguments: Any, workspace: str, refusal: Callable[[], Exception], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._workspace, self._refusal = workspace, refusal
        self._own: set[tuple[type[Base], int]] = set()  # so that a row reached through its round costs no query

    def admit(self, row: Base) -> None:
        if isinstance(row, Round):
            self._check(row.workspace)
        elif type(row) in PARENTS:
            column, parent = PARENTS[type(row)]
            self._admit_by_id(parent, getattr(row, column))
        if isinstance(row, Round | Proposal | Message):
            self._own.add((type(row), row.id))

    def _admit_by_id(self, table: type[Round | Proposal | Message], id_: int) -> None:
        if (table, id_) in self._own:
            return
        if parent := self.identity_map.get(
            self.identity_key(table, id_)
        ):  # joined to its children, and admitted after them
            self.admit(parent)
        else:
            owner = select(Round.workspace) if table is Round else select(Round.workspace).join(table)
            self._check(self.connection().scalar(owner.where(table.id == id_)))
            self._own.add((table, id_))

    def _check(self, workspace: str | None) -> None:
        if not is_within_reach(self, self._workspace, workspace):
            raise self._refusal()


event.listen(ConfinedSession, "loaded_as_persistent", ConfinedSession.admit)
