"""The bot in a process of its own, which is killed the first time that it reaches each step."""

import multiprocessing
import os
import signal
import traceback
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from smtplib import SMTP

from sqlalchemy import Engine, event
from sqlalchemy.orm import Session

import bot
from bot.runtime.service import Service
from bot.slack.client import Client
from bot.slack.listeners import replies
from storage.database import Database

_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload([__name__, "storage.migrate", "psycopg", "scipy.optimize"])


class MortalBot:
    """Stands in for a Service that is not scheduled, and starts the bot again whenever it has died."""

    def __init__(self, settings, clock, steps_file):
        self._settings, self._clock, self._steps_file = settings, clock, steps_file
        self._now = _PROCESSES.Value("d", 0, lock=False)
        self._process = None
        self.database = Database(settings.database_url)
        self.scheduler = self.pulse = self

    @property
    def steps(self):
        return self._steps_file.read_text().splitlines()

    @property
    def events_url(self):
        return self._ask("events_url")

    def advance_rounds(self):
        return self._ask("advance_rounds")

    beat_if_due = advance_rounds  # which begins with that

    def deliver(self):
        return self._ask("deliver")

    def close(self):
        if self._process:
            self._process.kill()
            self._process.join()
        self.database.close()

    def _ask(self, name):
        self._now.value = self._clock().timestamp()
        while True:
            if self._process is None:
                self._pipe, theirs = _PROCESSES.Pipe()
                self._process = _PROCESSES.Process(
                    target=_live, args=(self._settings, self._now, theirs, self._steps_file)
                )
                self._process.start()
                theirs.close()
            with suppress(EOFError, ConnectionError):
                self._pipe.send(name)
                return self._pipe.recv()
            self._process.join()
            assert self._process.exitcode == -signal.SIGKILL
            self._process = None


def _live(settings, now, pipe, steps_file):
    _die_at_each_new_step(steps_file)
    replies.WAIT_BEFORE_ACK_SECONDS = 60  # or on a busy machine, a command is acknowledged before it is done
    with Service(settings, lambda: datetime.fromtimestamp(now.value, UTC), scheduled=False) as service:
        while name := pipe.recv():
            pipe.send(service.events_url if name == "events_url" else getattr(service.scheduler, name)())


def _die_at_each_new_step(steps_file):
    """A step is one side of a write or of a call to Slack, told apart by the code and the task that led there."""
    reached, source = set(steps_file.read_text().splitlines()), str(Path(bot.__file__).parent)

    def reach(moment):
        frames = [frame for frame, _ in traceback.walk_stack(None) if frame.f_code.co_filename.startswith(source)]
        tasks = {frame.f_locals["task"].kind for frame in frames if "task" in frame.f_locals}
        step = " ".join([moment, *tasks, *(f"{frame.f_code.co_name}:{frame.f_lineno}" for frame in frames)])
        if step not in reached:
            with steps_file.open("a") as file:
                print(step, file=file)
            os.kill(os.getpid(), signal.SIGKILL)

    def api_call(self, method, **arguments):
        reply = call(self, method, **arguments)
        reach(f"after {method}")
        return reply

    def send_message(self, mail):
        send(self, mail)
        reach("after mail")

    @contextmanager
    def autocommit(self, *, writes=True):
        with connect(self, writes=writes) as connection:
            yield connection
        if writes:
            reach("after statement")

    connect, Database.autocommit = Database.autocommit, autocommit
    send, SMTP.send_message = SMTP.send_message, send_message
    call, Client.api_call = Client.api_call, api_call
    event.listen(Engine, "commit", lambda _: reach("before commit"))
    event.listen(Session, "after_commit", lambda _: reach("after commit"))
