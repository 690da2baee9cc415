"""A throwaway PostgreSQL server, for the tests and the benchmarks."""

import os
import pwd
import shutil
import signal
import subprocess
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psycopg

_DEBIAN_VERSIONS = Path("/usr/lib/postgresql")
_START_SECONDS = 60


@dataclass(frozen=True)
class PostgresqlServer:
    socket_folder: Path

    def url(self, database: str = "postgres") -> str:
        return f"postgresql://postgres@/{database}?host={self.socket_folder}"

    def execute(self, statement: str) -> None:
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(statement)

    def create_database(self) -> str:
        """The URL of a new, empty database."""
        name = f"test_{uuid.uuid4().hex}"
        self.execute(f"CREATE DATABASE {name}")
        return self.url(name)


@contextmanager
def running_postgresql(**settings: object) -> Iterator[PostgresqlServer]:
    """`settings` are PostgreSQL's own, such as `fsync="off"`.

    The server asks for no password, so it opens no port: it listens on a socket in a private folder.
    """
    account = _server_account()
    with TemporaryDirectory(prefix="peershare-pg-") as name:
        folder, data, log = Path(name), Path(name, "data"), Path(name, "log")
        if account:
            os.chown(folder, account["user"], account["group"])
        create = [program("initdb"), "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale"]
        subprocess.run([*create, "--no-sync", data], check=True, stdout=subprocess.DEVNULL, cwd=folder, **account)
        settings = {"listen_addresses": "", "unix_socket_directories": folder, **settings}
        serve = [program("postgres"), "-D", str(data), *(f"--{key}={value}" for key, value in settings.items())]
        with log.open("w") as output, subprocess.Popen(serve, stderr=output, cwd=folder, **account) as process:
            try:
                server = PostgresqlServer(folder)
                if not _comes_up(server, process):
                    raise RuntimeError(f"PostgreSQL did not start:\n{log.read_text()}")
                yield server
            finally:
                process.send_signal(signal.SIGQUIT)  # PostgreSQL's immediate shutdown


def program(name: str) -> str:
    """One of the server's programs. Debian keeps them off PATH, in a folder for each version."""
    in_debian = sorted(_DEBIAN_VERSIONS.glob("*/bin/initdb"), key=lambda path: float(path.parts[-3]))
    initdb = shutil.which("initdb") or (in_debian[-1] if in_debian else None)
    if initdb is None:
        raise RuntimeError(
            "This needs PostgreSQL's server. Install it (apt install postgresql, or brew install postgresql), "
            "or add the folder that holds initdb to PATH."
        )
    return str(Path(initdb).resolve().with_name(name))


def _server_account() -> dict[str, Any]:
    """Arguments for `subprocess`. PostgreSQL refuses to run as root."""
    if os.geteuid() != 0:
        return {}
    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def _comes_up(server: PostgresqlServer, process: subprocess.Popen[Any]) -> bool:
    give_up_at = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < give_up_at:
        try:
            server.execute("SELECT 1")
        except psycopg.OperationalError:
            time.sleep(0.05)
        else:
            return True
    return False
