"""Sends the tasks of members outside Slack, and tells the outbox what the mail server's answer means."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from email.message import EmailMessage

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.mail import smtp
from bot.mail.letters import Letter, letter_for
from bot.mail.mime import compose
from bot.mail.smtp import MailSettings
from bot.outbox.carrier import Cause, Failed, Postponed
from bot.rounds import links
from bot.rounds.approving import notices
from bot.rounds.tasks import Kind, is_mail
from bot.rounds.upkeep import messages
from bot.text import reading
from bot.text.languages import reader_of
from storage import mail_stops, outbox, queries, token_buckets
from storage.database import Database
from storage.models import Member, Round
from storage.outbox import Task

logger = logging.getLogger(__name__)

# How many mails can go at once, and how soon each comes back. An address's cap holds across all workspaces.
WORKSPACE_CAP = 300, timedelta(minutes=3)
ADDRESS_CAP = 20, timedelta(minutes=30)
_PATIENT_SECONDS = 45  # once a mail has gone unanswered, since giving up on it again could double it again
_UNANSWERED = "smtp_timed_out"


class _OverCapError(Exception):
    """Rolls the attempt back, so that a mail which must wait uses up neither cap."""

    def __init__(self, until: datetime) -> None:
        self.until = until


class MailCarrier:
    def __init__(self, database: Database, clock: Callable[[], datetime], settings: MailSettings | None) -> None:
        self._database, self._now, self._settings = database, clock, settings

    def carries(self, task: Task) -> bool:
        return is_mail(task.details) and task.kind in set(Kind)

    def deliver(self, task: Task) -> Failed | Postponed | None:
        if (settings := self._settings) is None:
            logger.error("Round %s has a mail to send, but mail is not set up. Run `peershare doctor`.", task.round_id)
            return Failed("mail_not_set_up", Cause.PERMISSION)
        try:
            with self._locked_round(task) as round_:
                drawn = round_ and self._draw(round_, task, settings)
        except _OverCapError as cap:
            _step_aside(task)
            return Postponed(cap.until)
        return self._send(task, settings, *drawn) if drawn else None

    def _draw(self, round_: Round, task: Task, settings: MailSettings) -> tuple[Letter, EmailMessage] | None:
        """Under one lock, so that a link is never made for an address that has just been corrected."""
        session, user, now = queries.session_of(round_), task.details["user"], self._now()
        latest = (
            select(Member).where(Member.user == user, Member.round_id <= round_.id).order_by(Member.round_id.desc())
        )
        member = session.scalars(latest.limit(1)).one()
        with reading(reader_of(round_, user)):
            if (letter := letter_for(round_, member, Kind(task.kind), task.details)) is None:
                return None
            if letter.address is None or mail_stops.is_stopped(session, letter.address):
                _refused(round_, task, letter, now)
                return None
            if not task.failures:
                _spend(session, task.workspace, letter.address, now)
            link = links.url(settings.public_url, links.mint(member)) if letter.link_label else None
            return letter, compose(letter, link, settings.sender, f"{round_.key}.{task.id}.{task.version}", now)

    def _send(self, task: Task, settings: MailSettings, letter: Letter, mail: EmailMessage) -> Failed | None:
        timeout, is_sending = _PATIENT_SECONDS if task.error == _UNANSWERED else smtp.TIMEOUT_SECONDS, False
        try:
            self._hold(task, timeout)
            with smtp.connected(settings, timeout) as server:
                self._hold(task, timeout)
                is_sending = True
                server.send_message(mail)
        except OSError as error:
            failed, code = smtp.failure(error), smtp.code_for_the_mail(error)
            if is_sending and isinstance(error.__context__, TimeoutError):
                failed = Failed(_UNANSWERED, Cause.UNCONFIRMED)
            logger.warning("A mail (%s of round %s) failed: %s", task.kind, task.round_id, failed.error)
            if code is None:
                return failed
            if code < 500:
                _step_aside(task)
                return failed
            with self._locked_round(task) as round_:
                if round_:
                    _refused(round_, task, letter, self._now())
            return None
        with self._locked_round(task) as round_:
            if round_ and (member := _reader(round_, task, letter)):
                member.unreachable = False
                if letter.gives:
                    notices.given(letter.gives, round_, self._now())
        return None

    def _hold(self, task: Task, timeout: int) -> None:
        with self._database.autocommit() as connection:
            outbox.extend_claim(connection, task, self._now() + timedelta(seconds=2 * timeout))

    @contextmanager
    def _locked_round(self, task: Task) -> Iterator[Round | None]:
        """None if its workspace has just been deleted."""
        with self._database.write(task.round_id) as session:
            yield queries.lock_round(session, task.round_id or 0)


def _reader(round_: Round, task: Task, letter: Letter) -> Member | None:
    """Unless the letter was for an address that is no longer theirs."""
    return next((m for m in round_.roster if (m.user, m.address) == (task.details["user"], letter.address)), None)


def _refused(round_: Round, task: Task, letter: Letter, now: datetime) -> None:
    if _reader(round_, task, letter):
        messages.task_refused(round_, task.kind, task.details, now)


def _spend(session: Session, workspace: str, address: str, now: datetime) -> None:
    caps = {(workspace, "mail"): WORKSPACE_CAP, ("mail", mail_stops.digest(address)): ADDRESS_CAP}
    for bucket, (size, interval) in caps.items():
        if until := token_buckets.take(session.connection(), *bucket, now, interval=interval, size=size):
            raise _OverCapError(until)


def _step_aside(task: Task) -> None:
    """What keeps one person's mail waiting must not hold up the round's other mail."""
    if not task.is_set_aside:
        task.lane = f"{task.round_id}:mail:{task.details['user']}"
