"""Keeps all processes together under Slack's rate limits."""

from datetime import datetime, timedelta

from sqlalchemy.orm import Session

from storage import token_buckets

CALLS_A_MINUTE = {
    "chat.postMessage": 300,
    "chat.update": 50,
    "conversations.open": 50,
    "reactions.add": 50,
    "reactions.get": 50,
    "views.publish": 100,
}
# Half of a minute's calls can go at once, and the other half trickles in, so no minute ever holds more than the limit.
_CREDIT = timedelta(minutes=1)


class RateLimitedError(Exception):
    def __init__(self, until: datetime) -> None:
        super().__init__(until)
        self.until = until


def spend(session: Session, method: str, now: datetime, *, can_wait: bool) -> None:
    """Calls that can wait leave half of the budget to those that people are watching for."""
    credit = _CREDIT / 2 if can_wait else _CREDIT
    if method in CALLS_A_MINUTE and (until := token_buckets.spend(session, method, now, _cost(method), credit)):
        raise RateLimitedError(until)


def hold_back(session: Session, method: str, until: datetime) -> None:
    """After a 429. Slack limits posts for each channel, so one refused post says nothing of the others."""
    if method in CALLS_A_MINUTE and method != "chat.postMessage":
        token_buckets.exhaust(session, method, until + _CREDIT - _cost(method))


def _cost(method: str) -> timedelta:
    return _CREDIT / (CALLS_A_MINUTE[method] // 2)
