"""Opening rounds straight in the database, filling in their forms, and timing the acks."""

import time
from collections.abc import Callable, Sequence
from random import Random
from statistics import median

from sqlalchemy import delete
from sqlalchemy.orm import Session

from bot.rounds import terms
from bot.rounds.setup import starting
from bot.rounds.setup.deadlines import DEFAULT_LENGTH
from bot.rounds.tasks import Kind
from bot.sandbox.state import PostedMessage
from bot.sandbox.users.answering import choices
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport, SlackRequest, Transport
from bot.slack.ids import Action
from bot.slack.views import receipt
from bot.slack.views.blocks import button, buttons, message
from storage.database import Database
from storage.models import Round
from storage.outbox import Task
from tests.support.strict_slack.workspace import StrictWorkspace

PAUSE_SECONDS = 0.02  # lets the server finish with one request before the next is timed


def open_round(session: Session, workspace: StrictWorkspace, size: int, *, invite: bool = True) -> Round:
    """Among new people in a new channel."""
    people = [terms.Person(workspace.add_user(name := f"Member {number}"), name) for number in range(size)]
    channel, now = workspace.add_channel("team", [person.user for person in people]), workspace.clock()
    chosen = terms.Terms("Bonus", now + DEFAULT_LENGTH)
    round_ = starting.start(session, workspace.team_id, channel, people[0], chosen, people, now)
    if not invite:
        session.execute(delete(Task).where(Task.round_id == round_.id, Task.kind == Kind.INVITATION))
    return round_


def last_page(person: FakePerson, entry: PostedMessage, names: Sequence[str]) -> SlackRequest:
    """Open the form from `entry`, fill it in with random opinions, and return the last submission unsent."""
    rng = Random(person.user_id)
    opinion = {name: rng.lognormvariate(0, 0.5) for name in names}
    person.click(entry, "")
    while (person.workspace.modal(person.user_id) or {})["submit"]["text"] == "Next":
        person.send(person.prepare_submit(choices(person, opinion)))
    return person.prepare_submit(choices(person, opinion))


def last_pages(workspace: StrictWorkspace, database: Database, transport: Transport, size: int) -> list[SlackRequest]:
    """One for each member of a new round. The DMs are skipped, since they are paced."""
    with database.write() as session:
        round_ = open_round(session, workspace, size, invite=False)
    entry = workspace.post(
        round_.channel, vars(message("Answer", buttons(button("Answer", Action.ANSWER, round_.key))))
    )
    names = [member.name for member in round_.members]
    return [last_page(FakePerson(workspace, transport, member.user), entry, names) for member in round_.members]


def seconds_to_ack(
    transport: HttpTransport, request: SlackRequest, ready: Callable[[], object] = lambda: None
) -> float:
    """Raises unless the ack is the full receipt, or the baseline's empty one."""
    signed = transport.sign(request)  # Slack's work, which would flatter every ratio
    ready()
    began = time.perf_counter()
    ack = transport.post(*signed)
    seconds = time.perf_counter() - began
    view = ack.get("view", {})
    if ack and (view.get("title", {}).get("text") != str(receipt.TITLE) or "█" not in str(view)):
        raise RuntimeError(f"A ballot got no full receipt: {ack.get('errors')}")
    return seconds


def medians_in_turn(*sides: Sequence[tuple[HttpTransport, SlackRequest]]) -> list[float]:
    """Each side's median ack. The sides take turns, so that whatever else the machine does falls on all alike."""
    turns = [
        [seconds_to_ack(transport, request, lambda: time.sleep(PAUSE_SECONDS)) for transport, request in turn]
        for turn in zip(*sides, strict=True)
    ]
    return [median(side) for side in zip(*turns, strict=True)]
