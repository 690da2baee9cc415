from contextlib import closing

import pytest

from tests.support.rules import MemoryDatabase


@pytest.fixture
def session():
    with closing(MemoryDatabase()) as database:
        yield database.session
