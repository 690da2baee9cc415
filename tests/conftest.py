import gc
import logging
import os
from contextlib import ExitStack, closing
from functools import partial

import pytest
from hypothesis import Phase, settings
from pydantic import SecretStr
from sqlalchemy import make_url

from bot.rounds.refusal import RefusalError
from bot.runtime import service
from bot.split.money import PotError
from bot.text import sentence
from storage.database import Database
from storage.migrate import migrate
from tests.support.postgresql import running_postgresql
from tests.support.rules import MemoryDatabase, Play
from tests.support.socket_mode import SocketModeServer
from tests.support.sqlite_template import copy_template_to
from tests.support.team import running_team

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
if "MUTANT_UNDER_TEST" in os.environ:  # there, no one reads the smallest failing example
    settings.register_profile("seeded", settings.get_profile("seeded"), phases=[Phase.explicit, Phase.generate])
settings.load_profile("seeded")

# `pytest.raises(match=...)` and tracebacks read an error's notes, so both get its sentence.
RefusalError.__notes__ = PotError.__notes__ = property(lambda error: [str(sentence(error))])


# Left to `make test-all`, with every test on PostgreSQL and any that is marked `slow`.
SLOW_PATHS = (
    # Faults, random orders and large teams
    "tests/faults/",
    "tests/rounds/test_any_order.py",
    "tests/rounds/test_lost_messages.py",
    "tests/rounds/test_large_teams.py",
    "tests/aggregation/test_wild_rounds.py",
    # Whole rounds, at about a second each, for rules that tests/bot/rounds also tests by direct calls
    "tests/rounds/test_answering.py",
    "tests/rounds/test_approving.py",
    "tests/rounds/test_changing_teams.py",
    "tests/rounds/test_corrections.py",
    "tests/rounds/test_looking_back.py",
    "tests/rounds/test_organising.py",
    "tests/rounds/test_reminders.py",
    "tests/rounds/test_repeating.py",
    "tests/rounds/test_several_rounds.py",
    # Real connections that are cut, and take seconds to be missed
    "tests/bot/runtime/test_socket_mode.py",
    # The sandbox's page and process
    "tests/bot/sandbox/page/test_actions.py",
    "tests/bot/sandbox/page/test_browser.py",
    "tests/bot/sandbox/page/test_command.py",
)


def pytest_itemcollected(item):
    parameters = item.callspec.params if hasattr(item, "callspec") else {}
    needs_postgresql = "postgresql" in item.fixturenames or parameters.get("database_url") == "postgresql"
    if needs_postgresql or item.nodeid.startswith(SLOW_PATHS):
        item.add_marker(pytest.mark.slow)


def pytest_collection_finish():
    gc.freeze()  # or every full collection walks all the libraries


@pytest.fixture(scope="session")
def postgresql():
    with running_postgresql(fsync="off") as server:
        yield server


@pytest.fixture
def postgresql_url(postgresql):
    url = postgresql.create_database()
    yield url
    postgresql.execute(f"DROP DATABASE {make_url(url).database} WITH (FORCE)")


@pytest.fixture
def sqlite_url(tmp_path):
    return f"sqlite:///{tmp_path / 'peershare.db'}"


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """An empty database of each kind. To run on one alone, mark the test with `tests.support.marks`."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture
def database(database_url):
    copy_template_to(database_url)
    database = Database(database_url)
    migrate(database)
    yield database
    database.close()


@pytest.fixture
def make_team(database_url, caplog):
    """Any test with a team also fails on a payload that Slack would refuse, and on an exception in the bot's log."""
    with ExitStack() as teams:

        def make(*names, **settings):
            copy_template_to(database_url)
            return teams.enter_context(running_team(*names, database_url=database_url, **settings))

        yield make
    faults = [record for record in caplog.get_records("call") if record.exc_info and record.levelno >= logging.ERROR]
    assert not faults


@pytest.fixture
def team(make_team):
    return make_team()


@pytest.fixture
def socket(team, monkeypatch):
    """Restarts the team's bot in Socket Mode, and gives Slack's end of the connection. The team then acts over it."""
    monkeypatch.setattr(service, "PING_SECONDS", 0.2)
    with SocketModeServer(team.workspace) as server:
        team.harness.stop_bot()
        team.harness.settings.slack_app_token = SecretStr(team.workspace.app_token)
        team.harness.start_bot()
        server.wait_connected()
        team.harness.transport = server
        yield server
        server.drop()
        team.harness.stop_bot()


@pytest.fixture
def make_play():
    """For testing the rules by direct calls. The rounds of one test share a database and a channel."""
    with closing(MemoryDatabase()) as database:
        yield partial(Play, database)


@pytest.fixture
def play(make_play):
    return make_play()
