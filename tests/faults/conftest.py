import pytest

from bot.slack.listeners import replies


@pytest.fixture(autouse=True)
def replies_come_in_the_ack(monkeypatch):
    """On a busy machine, a command's reply would come later, through its response_url."""
    monkeypatch.setattr(replies, "WAIT_BEFORE_ACK_SECONDS", 8)


@pytest.fixture
def misbehave(team):
    """Makes Slack answer the next calls of a method with these faults, one each. `where` narrows the calls."""

    def misbehave(method, *faults, where=lambda arguments: True):
        left = list(faults)
        team.workspace.fault = lambda name, arguments: (
            left.pop(0) if left and name == method and where(arguments) else None
        )

    return misbehave
