"""How many rounds a channel, or an organiser without one, can have open, and what keeps two from paying one pot."""

from collections.abc import Sequence
from enum import Enum, auto

from sqlalchemy.orm import Session

from bot.rounds.audit import Actor
from bot.rounds.refusal import ConfirmationError, RefusalError
from storage import queries
from storage.models import Round

MOST_OPEN_ROUNDS = 5
MOST_BY_GUESTS = 2  # of those, by all guests and people from other organisations together


class WhyChannel(Enum):
    FULL = auto()
    FULL_WITHOUT_CHANNEL = auto()
    FULL_FOR_GUESTS = auto()
    LATER_WITH_SAME_POT = auto()
    LATER_WITH_SAME_TITLE = auto()


def check_room(open_rounds: Sequence[Round], organiser: str, by_guest: bool = False) -> None:
    """With no channel, the rounds that others started do not count, or they could use up someone's room."""
    counted = [round_ for round_ in open_rounds if round_.channel or round_.organiser == organiser]
    if len(counted) >= MOST_OPEN_ROUNDS:
        why = WhyChannel.FULL if counted[0].channel else WhyChannel.FULL_WITHOUT_CHANNEL
        raise RefusalError(why, most=MOST_OPEN_ROUNDS)
    if by_guest and sum(round_.started_by_guest for round_ in counted) >= MOST_BY_GUESTS:
        raise RefusalError(WhyChannel.FULL_FOR_GUESTS, most=MOST_BY_GUESTS)


def reserve_room(session: Session, workspace: str, channel: str, organiser: str, by_guest: bool) -> Sequence[Round]:
    """Call this before opening a round. It returns those already open, and no other opens until the commit."""
    queries.lock_channel(session, channel or workspace)
    open_rounds = queries.open_rounds(session, workspace, channel, organiser)
    check_room(open_rounds, organiser, by_guest)
    return open_rounds


def check_not_superseded(round_: Round, actor: Actor) -> None:
    """Call this before reviving an expired round. The team may have started it afresh in the meantime."""
    for later in () if actor.confirmed else queries.later_rounds(round_):
        same_pot = round_.pot is not None and (later.pot, later.currency) == (round_.pot, round_.currency)
        if same_pot or later.title.casefold() == round_.title.casefold():
            why = WhyChannel.LATER_WITH_SAME_POT if same_pot else WhyChannel.LATER_WITH_SAME_TITLE
            raise ConfirmationError(why, later=str(later.id), title=later.title, number=str(round_.id))
