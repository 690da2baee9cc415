"""Servers in processes of their own, so that the stand-in and the load do not share their interpreter."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import TypeVar

from bot.sandbox.users.transport import HttpTransport
from bot.slack.manifest import EVENTS_PATH
from tests.support.strict_slack.workspace import StrictWorkspace

SERVE = ("-c", "from bot.cli.main import app; app()", "serve")
T = TypeVar("T")


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[bytes]
    transport: HttpTransport

    def megabytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])) / 1024


@contextmanager
def serving(
    workspace: StrictWorkspace, database_url: str, arguments: Sequence[str] = SERVE, *, secret_key: str | None = None
) -> Iterator[Server]:
    """The workspace's Web API must be served already. With a `secret_key`, the bot serves all that installed it."""
    app = workspace.app
    oauth = {"SLACK_CLIENT_ID": app.client_id, "SLACK_CLIENT_SECRET": app.client_secret, "SECRET_KEY": secret_key or ""}
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("SLACK_", "SECRET_"))} | {
        **(oauth if secret_key else {"SLACK_BOT_TOKEN": workspace.bot_token}),
        "SLACK_API_URL": f"{workspace.base_url}/api/",
        "SLACK_SIGNING_SECRET": workspace.signing_secret,
        "DATABASE_URL": database_url,
        "HOST": "127.0.0.1",
        "PORT": "0",
        "no_proxy": "127.0.0.1",
    }
    with (
        NamedTemporaryFile() as log,  # a pipe would fill up, and stop the server
        subprocess.Popen([sys.executable, *arguments], env=environment, stderr=log) as process,
    ):

        def address() -> str | None:
            said = Path(log.name).read_text()
            if process.poll() is not None:
                raise RuntimeError(f"The server did not start:\n{said}")
            found = re.search(r"Running .*(http://\S+)\n", said)
            return found[1] if found else None

        try:
            yield Server(process, HttpTransport(wait_until(address) + EVENTS_PATH, workspace.signing_secret))
        finally:
            process.terminate()


def wait_until(look: Callable[[], T | None], seconds: float = 120, every: float = 0.02) -> T:
    give_up_at = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > give_up_at:
            raise TimeoutError(f"Still waiting after {seconds} s.")
        time.sleep(every)
    return found
