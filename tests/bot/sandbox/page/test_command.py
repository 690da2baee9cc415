import re
import signal
import socket
from contextlib import closing
from http.client import HTTPConnection

import pytest
from typer.testing import CliRunner

from bot.cli.main import app
from bot.runtime import logs
from tests.support.command import started


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_it_ignores_real_settings_and_leaves_nothing_behind(tmp_path, taken_port, stop):
    real = {
        "DATABASE_URL": f"sqlite:///{tmp_path / 'real.db'}",
        "SLACK_API_URL": f"http://127.0.0.1:{taken_port}/api/",
        "SLACK_BOT_TOKEN": "xoxb-real",
        "SLACK_APP_TOKEN": "xapp-real",
        "PORT": str(taken_port),
    }
    with started("sandbox", "--port", "0", TMPDIR=str(tmp_path), **real) as child:
        with closing(HTTPConnection(re.search(r"http://([^/]+)", child.stdout.readline())[1])) as connection:
            connection.request("GET", "/")
            assert b"Peershare sandbox" in connection.getresponse().read()
        assert list(tmp_path.glob("*/peershare.db"))
        child.send_signal(stop)
        _, errors = child.communicate(timeout=30)
    assert (child.returncode, errors) == (0, "")
    assert list(tmp_path.iterdir()) == []


def test_a_port_in_use_gives_one_line(monkeypatch, taken_port):
    # Both would outlast the command, in this process.
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(logs, "configure", lambda **_: None)
    result = CliRunner().invoke(app, ["sandbox", "--port", str(taken_port)])
    assert (result.exit_code, result.stdout) == (2, "")
    assert re.fullmatch(rf"peershare: Can't listen on port {taken_port} \(.+\)\. .+ --port\.\n", result.stderr)
