import logging

import pytest

from bot.sandbox.harness import Harness
from bot.sandbox.page.server import serving


@pytest.fixture
def harness(caplog):
    with Harness(mail=True) as harness:
        yield harness
    assert harness.workspace.refusals == []
    assert [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR] == []


@pytest.fixture
def address(harness):
    with serving(harness) as address:
        yield address
