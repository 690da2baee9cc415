"""Opening a round and answering it by direct calls to the rules, with no Slack."""

from datetime import timedelta

from sqlalchemy import select

from bot.rounds.collecting import ballots, colleagues
from bot.rounds.collecting.forms import BallotForm
from bot.rounds.setup import starting
from bot.rounds.terms import Person, Terms
from storage import queries
from storage.outbox import Task
from tests.support.team import MONDAY_MORNING as NOW

USERS = [f"U{number:03}" for number in range(150)]


def open_round(session, size, *, workspace="T1", channel="C1", **terms):
    """The first of `USERS` organises it, and it runs for ten hours."""
    people = [Person(user, f"Name of {user}") for user in USERS[:size]]
    terms = Terms("Bonus", NOW + timedelta(hours=10), **terms)
    return starting.start(session, workspace, channel, people[0], terms, people, NOW)


def submit(round_, user, picked=None, ratio=1.0):
    """Pick these colleagues, if any are given, and answer every question shown with the same ratio."""
    if picked is not None:
        colleagues.choose(round_, user, picked, NOW)
    page = BallotForm.of(round_, user).page()
    submission = ballots.Submission(user, dict.fromkeys(page.questions, ratio), page.ballot_version)
    return ballots.submit_pages(round_, [submission], NOW)[0]


def queued(round_, kind):
    tasks = select(Task.details).where(Task.round_id == round_.id, Task.kind == kind)
    return queries.session_of(round_).scalars(tasks).all()
