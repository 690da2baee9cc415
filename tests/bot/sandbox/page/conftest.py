import logging

import pytest

from bot.sandbox.page.server import serving
from tests.support.strict_slack.workspace import StrictHarness


@pytest.fixture
def harness(caplog):
    with StrictHarness(mail=True) as harness:
        yield harness
    assert harness.workspace.refusals == []
    assert [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR] == []


@pytest.fixture
def address(harness):
    with serving(harness) as address:
        yield address
