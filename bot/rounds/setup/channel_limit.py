"""How many rounds a channel can have open."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.rounds.refusal import RefusalError
from storage import queries
from storage.models import Round

MOST_OPEN_ROUNDS = 5


def check_room(open_rounds: Sequence[Round]) -> None:
    if len(open_rounds) >= MOST_OPEN_ROUNDS:
        raise RefusalError(
            f"This channel has {MOST_OPEN_ROUNDS} open rounds, which is the most it can have. "
            "See them with /peershare status, and finish or cancel one first."
        )


def reserve_room(session: Session, workspace: str, channel: str) -> Sequence[Round]:
    """Call this before opening a round. It returns those already open, and no other opens until the commit."""
    queries.lock_channel(session, channel)
    open_rounds = queries.open_rounds(session, workspace, channel)
    check_room(open_rounds)
    return open_rounds
