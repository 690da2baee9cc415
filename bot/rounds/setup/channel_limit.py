"""How many rounds a channel can have open, and what keeps two of them from paying the same pot."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.rounds.audit import Actor
from bot.rounds.refusal import ConfirmationError, RefusalError, quoted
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


def check_not_superseded(round_: Round, actor: Actor) -> None:
    """Call this before reviving an expired round. The team may have started it afresh in the meantime."""
    for later in () if actor.confirmed else queries.later_rounds(round_):
        same_pot = round_.pot is not None and (later.pot, later.currency) == (round_.pot, round_.currency)
        if same_pot or later.title.casefold() == round_.title.casefold():
            raise ConfirmationError(
                f"Round {later.id}, {quoted(later.title)}, began later with the same {'pot' if same_pot else 'title'}. "
                f"If it replaces round {round_.id}, the money could be paid twice. Go on with both?"
            )
