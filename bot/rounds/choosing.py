"""Which rounds a command could mean. With more than one, the person is asked."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from storage.models import Round
from storage.values import OPEN_STATES, State

RECENT = timedelta(days=30)
MOST_OFFERED = 10
_REVIVING = ("extend", "reopen")


def candidates(rounds: Sequence[Round], subcommand: str, now: datetime) -> list[Round]:
    """`rounds` are a channel's or a person's own, newest first, and not empty."""
    if subcommand == "export":
        return _to_export(rounds)[:MOST_OFFERED]
    repeating = [round_ for round_ in rounds if round_.series]
    if subcommand == "repeat" and repeating:
        return repeating[:MOST_OFFERED]
    found = [round_ for round_ in rounds if round_.state in OPEN_STATES]
    if subcommand in _REVIVING or (not found and subcommand != "status"):
        found += [r for r in rounds if r.state is State.EXPIRED and r.ended_at and now - r.ended_at < RECENT]
    if subcommand in ("handover", "takeover"):
        found += [round_ for round_ in repeating if round_ not in found]
    return found[:MOST_OFFERED] or [rounds[0]]


def _to_export(rounds: Sequence[Round]) -> list[Round]:
    """The latest, and any that ran beside it. An earlier round is never sent in its place: it could be paid twice."""
    latest = rounds[0]
    beside = [
        r for r in rounds[1:] if r.ended_at is None or r.ended_at > latest.started_at or r.channel != latest.channel
    ]
    return [latest, *(round_ for round_ in beside if round_.state is not State.CANCELLED)]
