"""Which workspace stored rounds belong to."""

from sqlalchemy import update
from sqlalchemy.orm import Session

from storage.models import Round
from storage.outbox import Task


def adopt(session: Session, workspace: str) -> None:
    """Give a workspace the rounds and tasks from format 0001, which recorded none."""
    for table in (Round, Task):
        session.execute(update(table).where(table.workspace == "").values(workspace=workspace))
