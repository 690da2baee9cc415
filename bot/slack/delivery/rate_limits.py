"""Keeps tasks under Slack's rate limits, which apply to each method in each workspace.

A request cannot wait, so its calls are not held back. Tasks leave room for them instead.
"""

import threading
from collections import deque
from datetime import datetime, timedelta

from sqlalchemy import Connection

from storage import token_buckets

CALLS_A_MINUTE = {
    "chat.getPermalink": 200,
    "chat.postEphemeral": 100,
    "chat.postMessage": 300,
    "chat.update": 50,
    "conversations.info": 50,
    "conversations.members": 100,
    "conversations.open": 50,
    "files.completeUploadExternal": 100,
    "files.getUploadURLExternal": 100,
    "reactions.add": 50,
    "reactions.get": 50,
    "usergroups.users.list": 20,
    "users.info": 100,
    "users.list": 20,
    "views.open": 100,
    "views.publish": 100,
    "views.update": 100,
}
_OTHER_METHODS = 20  # Slack's lowest tier for a method that is meant to be called often
_ALSO_CALLED_BY_REQUESTS = ("users.", "usergroups.", "conversations.info", "conversations.members")

POSTS_IN_A_BURST = 5  # in one conversation, where Slack allows one a second on average
_BURST = timedelta(seconds=POSTS_IN_A_BURST)
_CONVERSATIONS_IN_A_PATTERN = 3


class RateLimitedError(Exception):
    """A call was not made, and its task is to be put back."""

    def __init__(self, until: datetime, *, whole_method: bool) -> None:
        super().__init__(until)
        self.until, self.whole_method = until, whole_method


def take_token(
    connection: Connection, workspace: str, method: str, now: datetime, *, can_wait: bool
) -> datetime | None:
    """None if the call may be made, or else when it may. Calls that can wait leave half of the bucket to the others."""
    size = _bucket_size(method) // (2 if can_wait or method.startswith(_ALSO_CALLED_BY_REQUESTS) else 1)
    return token_buckets.take(connection, workspace, method, now, interval=interval(method), size=size)


def hold_back(connection: Connection, workspace: str, method: str, until: datetime) -> None:
    """After a 429, no task calls the method before `until`."""
    token_buckets.drain(connection, workspace, method, until + interval(method) * (_bucket_size(method) - 1))


def interval(method: str) -> timedelta:
    return timedelta(minutes=1) / _bucket_size(method)


def _bucket_size(method: str) -> int:
    """Half of a minute's calls can go at once and half trickle in, so no minute ever holds more than the limit."""
    return CALLS_A_MINUTE.get(method, _OTHER_METHODS) // 2


class RecentPosts:
    """The limit on posts in one conversation. It is kept in memory, so replicas together can still meet a 429."""

    def __init__(self) -> None:
        self._posts: deque[tuple[datetime, str, str]] = deque()
        self._refused_until: dict[tuple[str, str], datetime] = {}
        self._lock = threading.Lock()

    def check(self, workspace: str, conversation: str, now: datetime) -> None:
        with self._lock:
            while self._posts and not now - _BURST < self._posts[0][0] < now + _BURST:  # or the clock stepped back
                self._posts.popleft()
            there = [at for at, *where in self._posts if where == [workspace, conversation]]
        if len(there) >= POSTS_IN_A_BURST:
            raise RateLimitedError(there[-POSTS_IN_A_BURST] + _BURST, whole_method=False)

    def add(self, workspace: str, conversation: str, now: datetime) -> None:
        with self._lock:
            self._posts.append((now, workspace, conversation))

    def note_refusal(self, workspace: str, conversation: str, now: datetime, until: datetime) -> bool:
        """Whether the whole workspace seems to be over its limit. A 429 does not say, but several conversations do."""
        with self._lock:
            self._refused_until = {where: end for where, end in self._refused_until.items() if end > now - _BURST}
            self._refused_until[workspace, conversation] = until
            return sum(each == workspace for each, _ in self._refused_until) >= _CONVERSATIONS_IN_A_PATTERN
