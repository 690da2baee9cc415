from datetime import timedelta

import pytest

from bot.slack import scopes
from bot.slack.delivery import rate_limits
from bot.slack.delivery.rate_limits import RateLimitedError, RecentPosts
from storage import token_buckets
from tests.support.strict_slack.rate_limits import RateLimiter
from tests.support.team import MONDAY_MORNING as START


def take(session, method, now=START, workspace="T1"):
    return rate_limits.take_token(session.connection(), workspace, method, now, can_wait=False)


def test_every_method_that_a_task_can_call_has_its_limit():
    unlisted = scopes.METHODS.keys() - rate_limits.CALLS_A_MINUTE.keys()
    assert [method for method in unlisted if not method.startswith(("apps.", "auth.", "blocks.", "oauth."))] == []


@pytest.mark.parametrize("method", ["chat.update", "users.info", "users.list"])
def test_calls_made_as_soon_as_allowed_are_never_refused_and_use_half_the_limit(database, method):
    slack, now, calls = RateLimiter(), START, 0
    with database.write() as session:
        while now < START + timedelta(minutes=2):
            if until := take(session, method, now):
                assert until > now
                now = until
            else:
                assert slack.admit(method, "", now) == 0
                calls += 1
    assert calls > rate_limits.CALLS_A_MINUTE[method]


def test_a_429_holds_back_one_method_in_one_workspace(database):
    later = START + timedelta(seconds=40)
    with database.write() as session:
        rate_limits.hold_back(session.connection(), "T1", "chat.update", later)
        assert take(session, "chat.update") == later
        assert (take(session, "chat.update", workspace="T2"), take(session, "reactions.get")) == (None, None)
        token_buckets.forget(session, "T1")
        assert take(session, "chat.update") is None


def test_a_burst_of_posts_waits_in_its_own_conversation_only():
    posts = RecentPosts()
    for _ in range(5):
        posts.check("T1", "U1", START)
        posts.add("T1", "U1", START)
    with pytest.raises(RateLimitedError) as limited:
        posts.check("T1", "U1", START)
    for where in (("T1", "U2", START), ("T2", "U1", START), ("T1", "U1", limited.value.until)):
        posts.check(*where)
    assert limited.value.until == START + timedelta(seconds=5)
