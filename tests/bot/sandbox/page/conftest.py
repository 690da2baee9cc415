import logging

import pytest

from bot.sandbox.harness import Stage
from bot.sandbox.page.server import serving


@pytest.fixture
def stage(caplog):
    with Stage() as stage:
        yield stage
    assert stage.workspace.refusals == []
    assert [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR] == []


@pytest.fixture
def address(stage):
    with serving(stage) as address:
        yield address
