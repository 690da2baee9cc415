"""Servers in processes of their own, so that the stand-in and the load do not share their interpreter."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from bot.sandbox.users.transport import HttpTransport
from bot.sandbox.workspace import Workspace
from bot.slack.paths import EVENTS_PATH

SERVE = ("-c", "from bot.cli.main import app; app()", "serve")


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[str]
    transport: HttpTransport

    def megabytes(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.process.pid)])) / 1024


@contextmanager
def serving(workspace: Workspace, database_url: str = "", arguments: Sequence[str] = SERVE) -> Iterator[Server]:
    """The workspace's Web API must be served already."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("SLACK_")} | {
        "SLACK_API_URL": f"{workspace.base_url}/api/",
        "SLACK_BOT_TOKEN": workspace.bot_token,
        "SLACK_SIGNING_SECRET": workspace.signing_secret,
        "DATABASE_URL": database_url,
        "HOST": "127.0.0.1",
        "PORT": "0",
        "no_proxy": "127.0.0.1",
    }
    with subprocess.Popen([sys.executable, *arguments], env=environment, stderr=subprocess.PIPE, text=True) as process:
        try:
            found = next(filter(None, (re.search(r"Running .*(http://\S+)", line) for line in process.stderr or ())))
            yield Server(process, HttpTransport(found[1] + EVENTS_PATH, workspace.signing_secret))
        finally:
            process.terminate()
