"""Slack's published rate limits, as sliding windows."""

import math
from collections import defaultdict, deque
from datetime import datetime

CALLS_A_MINUTE = {
    **dict.fromkeys(["users.list", "usergroups.users.list"], 20),
    **dict.fromkeys(["chat.update", "conversations.open", "conversations.info", "reactions.get", "reactions.add"], 50),
    **dict.fromkeys(["conversations.members", "users.info", "chat.postEphemeral"], 100),
    **dict.fromkeys(["views.open", "views.push", "views.update", "views.publish"], 100),
    **dict.fromkeys(["files.getUploadURLExternal", "files.completeUploadExternal"], 100),
    "chat.postMessage": 300,  # Slack says only "several hundred"
}
POSTS_IN_A_BURST = 5  # in one channel, and in as many seconds: one a second on average


class RateLimiter:
    def __init__(self) -> None:
        self._expiries: defaultdict[str, deque[float]] = defaultdict(deque)

    def admit(self, method: str, channel: str, now: datetime) -> int:
        """Count a call and return 0, or turn it away and return the seconds to wait."""
        windows = []
        if method in CALLS_A_MINUTE:
            windows.append((self._expiries[method], CALLS_A_MINUTE[method], 60))
        if method == "chat.postMessage":
            windows.append((self._expiries[f"{method} {channel}"], POSTS_IN_A_BURST, POSTS_IN_A_BURST))

        moment, wait = now.timestamp(), 0
        for expiries, most_calls, _ in windows:
            while expiries and expiries[0] <= moment:
                expiries.popleft()
            if len(expiries) >= most_calls:
                wait = max(wait, math.ceil(expiries[0] - moment))
        if not wait:
            for expiries, _, seconds in windows:
                expiries.append(moment + seconds)
        return wait
