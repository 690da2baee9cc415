"""Which rounds a command could mean. With more than one, the person is asked."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from bot.rounds.audit import Actor, Operation
from bot.rounds.lifecycle import fits_state, is_entitled
from storage.models import Round
from storage.values import DROPPED_STATES, OPEN_STATES, State

RECENT = timedelta(days=30)
MOST_OFFERED = 10
_OPERATIONS = {
    "excuse": (Operation.EXCUSE, Operation.EXCUSE_SELF),
    "recount": (Operation.RECOUNT, Operation.ASK_FOR_RECOUNT),
    "handover": (Operation.HANDOVER, Operation.TAKE_OVER),
    "takeover": (Operation.TAKE_OVER,),
    "repeat": (Operation.EDIT,),
}
_NEED_A_TABLE = ("adjust", "reopen")
_FOR_A_SERIES_TOO = ("edit", "add", "remove", "cancel", "repeat")


def candidates(rounds: Sequence[Round], subcommand: str, now: datetime, *, about_a_series: bool = False) -> list[Round]:
    """`rounds` are a channel's or a person's own, newest first, and not empty.

    Where the command fits none, this gives the likeliest, whose refusal will say why.
    """
    if subcommand == "export":
        return _to_export(rounds)[:MOST_OFFERED]
    if subcommand == "void":
        return [round_ for round_ in rounds if round_.state is State.APPROVED][:MOST_OFFERED] or [rounds[0]]
    running = [round_ for round_ in rounds if round_.state in OPEN_STATES]
    if subcommand == "status":
        expired = [round_ for round_ in rounds if running and _has_just_expired(round_, now)]  # they can be revived
        return [*running, *expired][:MOST_OFFERED] or [rounds[0]]
    live = [round_ for round_ in rounds if round_ in running or round_.series or _has_just_expired(round_, now)]
    fitting = [round_ for round_ in live if (round_.series if about_a_series else _fits(round_, subcommand))]
    return fitting[:MOST_OFFERED] or [*running, *live, *rounds][:1]


def open_to(actor: Actor, rounds: list[Round], subcommand: str) -> list[Round]:
    """Those of the candidates that this person may act on. Anyone may read."""
    if subcommand in ("status", "export"):
        return rounds
    own = [r for r in rounds if any(is_entitled(r, actor, operation) for operation in _operations(subcommand))]
    return own or rounds[:1]


def _has_just_expired(round_: Round, now: datetime) -> bool:
    return round_.state is State.EXPIRED and round_.ended_at is not None and now - round_.ended_at < RECENT


def _fits(round_: Round, subcommand: str) -> bool:
    if round_.series and round_.state not in OPEN_STATES and subcommand in _FOR_A_SERIES_TOO:
        return True
    if subcommand in _NEED_A_TABLE and round_.proposal is None:
        return False
    return any(fits_state(round_, operation) for operation in _operations(subcommand))


def _operations(subcommand: str) -> tuple[Operation, ...]:
    return _OPERATIONS.get(subcommand) or (Operation(subcommand),)


def _to_export(rounds: Sequence[Round]) -> list[Round]:
    """The latest, and any that ran beside it. An earlier round is never sent in its place: it could be paid twice."""
    latest = rounds[0]
    beside = [
        r for r in rounds[1:] if r.ended_at is None or r.ended_at > latest.started_at or r.channel != latest.channel
    ]
    return [latest, *(round_ for round_ in beside if round_.state not in DROPPED_STATES)]
