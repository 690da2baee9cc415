"""Rounds in which every member's finger is on the Submit button."""

import time
from collections.abc import Callable
from random import Random

from bot.rounds import terms
from bot.rounds.setup import starting
from bot.rounds.setup.deadlines import DEFAULT_LENGTH
from bot.rounds.tasks import Kind
from bot.sandbox.state import TEAM_ID
from bot.sandbox.users.answering import choices
from bot.sandbox.users.person import Person
from bot.sandbox.users.transport import HttpTransport, Request, Transport
from bot.sandbox.workspace import Workspace
from bot.slack.ids import Action
from bot.slack.views import receipt
from bot.slack.views.blocks import button, buttons, message
from storage.database import Database
from storage.outbox import Task


def last_pages(workspace: Workspace, database: Database, transport: Transport, size: int) -> list[Request]:
    """Open a round, and return each member's last submission unsent. The DMs are skipped, since they are paced."""
    names = {workspace.add_user(name := f"Member {number}"): name for number in range(size)}
    channel, now = workspace.add_channel("team", names), workspace.clock()
    people = [terms.Person(user, name) for user, name in names.items()]
    with database.write() as session:
        round_ = starting.start(
            session, TEAM_ID, channel, people[0], terms.Terms("Bonus", now + DEFAULT_LENGTH), people, now
        )
        session.query(Task).filter(Task.round_id == round_.id, Task.kind == Kind.INVITATION).delete()
    entry = workspace.post(channel, vars(message("Answer", buttons(button("Answer", Action.ANSWER, round_.id)))))
    chance, requests = Random(round_.id), []
    for user in names:
        person = Person(workspace, transport, user)
        opinion = {name: chance.lognormvariate(0, 0.5) for name in names.values()}
        person.click(entry, "Answer")
        while (workspace.modal(user) or {})["submit"]["text"] == "Next":
            person.submit(choices(person, opinion))
        requests.append(person.prepare_submit(choices(person, opinion)))
    return requests


def seconds_to_ack(transport: HttpTransport, request: Request, ready: Callable[[], object] = lambda: None) -> float:
    signed = transport.sign(request)  # Slack's work, which would flatter every ratio
    ready()
    began = time.perf_counter()
    ack = transport.post(*signed)
    seconds = time.perf_counter() - began
    if ack and ack.get("view", {}).get("title", {}).get("text") != receipt.TITLE:
        raise RuntimeError(f"A ballot was not accepted: {ack.get('errors')}")
    return seconds
