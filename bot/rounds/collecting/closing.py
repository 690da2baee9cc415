"""When a round stops collecting, and is counted."""

from datetime import datetime

from bot.rounds.collecting import witnesses
from storage import queries
from storage.models import Round
from storage.values import State


def ready_to_count(round_: Round, now: datetime) -> bool:
    if round_.state is not State.COLLECTING:
        return False
    if now >= round_.deadline:
        return True
    return has_all_it_needs(round_) and not any(m.mending_until and m.mending_until > now for m in round_.members)


def has_all_it_needs(round_: Round) -> bool:
    return not (round_.waits_for_deadline or queries.anyone_still_to_answer(round_) or witnesses.lacks_link(round_))


def next_chance(round_: Round, now: datetime) -> datetime:
    """When time alone may next make a round ready to count."""
    waits = (member.mending_until for member in round_.members if member.mending_until)
    return min([round_.deadline, *(until for until in waits if until > now)])
