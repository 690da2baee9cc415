"""A round played by direct calls to the rules, on a database in memory. A user's id is their name."""

from collections import defaultdict
from contextlib import contextmanager
from datetime import timedelta
from functools import cache
from itertools import count

from sqlalchemy import create_engine, delete, select
from sqlalchemy.orm import Session

from bot.rounds.addresses import by_address
from bot.rounds.approving import notices, votes
from bot.rounds.approving.verdicts import verdict_of
from bot.rounds.audit import Actor
from bot.rounds.collecting import ballots, questions
from bot.rounds.refusal import OUTSIDE_SLACK
from bot.rounds.setup import starting
from bot.rounds.steering import organising
from bot.rounds.tasks import Kind, Nudge, Report, is_mail
from bot.rounds.terms import Person, Terms
from bot.rounds.upkeep import messages, presence, schedule
from bot.slack import reaction_votes
from bot.slack.reaction_votes import ReactionEvent, ReactionSnapshot
from bot.split.money import parse_pot
from storage.base import Base
from storage.columns import KEYS_BY_DIALECT
from storage.encryption import Keys
from storage.models import Message
from storage.outbox import Task
from storage.values import Route, State
from tests.support.team import MONDAY_MORNING, TRUTH

APPROVE, OBJECT = "white_check_mark", "x"
FIVE = TRUTH | {"Fir": 2}
LARCH = OUTSIDE_SLACK + "Larch"
SELF_PROMOTER = {"Elm": 9}
_TIMESTAMPS = count()


@cache
def _engine():
    engine = create_engine("sqlite://", connect_args={"isolation_level": None})
    KEYS_BY_DIALECT[engine.dialect] = Keys()
    Base.metadata.create_all(engine)
    return engine


def person(user):
    """An id such as LARCH is someone outside Slack."""
    name = user.removeprefix(OUTSIDE_SLACK)
    return Person(user, user) if name == user else by_address(name, f"{name.lower()}@example.org", user)


class MemoryDatabase:
    """Every transaction is a savepoint of one that `close` rolls back."""

    def __init__(self):
        self.session, self.faults = Session(_engine()), []
        self.session.connection().exec_driver_sql("BEGIN")

    @contextmanager
    def write(self, round_id=None):
        try:
            with self.session.begin_nested():
                yield self.session
        except Exception as fault:
            self.faults.append(fault)
            raise

    @contextmanager
    def read(self):
        yield self.session

    @contextmanager
    def autocommit(self, *, writes=True):
        self.session.flush()
        yield self.session.connection()

    def wipe_old_pages(self):
        """Memory leaves none."""

    def close(self):
        self.session.close()


class Play:
    """After each act, the scheduler runs, and the tasks that the rules depend on are carried out."""

    def __init__(self, database, names=TRUTH, *, now=MONDAY_MORNING, pot="1000EUR", organiser="Alder", **terms):
        self.database, self.session, self.now = database, database.session, now
        self.names, self.truth = list(names), names
        self.tasks = []  # every one that was queued, as (kind, details)
        self.held = set()  # the kinds of task that Slack is not taking
        self.reactions = defaultdict(set)  # in Slack: (user, emoji) by copy id
        self.unreadable, self.cut_short = set(), []  # recipients of copies, and emoji
        self.outside, self.closed_dms = set(), set()
        terms = {"title": "Q4 bonus", "deadline": now + timedelta(days=3), "pot": pot and parse_pot(pot)} | terms
        people = [person(name) for name in names]
        with database.write():
            self.round = starting.start(self.session, "T1", "C1", Person(organiser, ""), Terms(**terms), people, now)
        self.settle()

    # Acting

    def act(self, rule, *arguments, by="Alder", actor=None, **keywords):
        with self.database.write():
            rule(self.round, Actor(by, self.now, **(actor or {})), *arguments, **keywords)
        self.settle()
        return self

    def answer(self, *names, opinion=None):
        opinion = self.truth if opinion is None else opinion
        for name in names or self.names:
            member = self.member(name)
            asked = questions.current(member.questions, [each.user for each in self.round.members])
            values = {q: [opinion.get(user, 1) for user in questions.people_in(q)] for q in asked}
            answers = {q: None if None in pair else pair[0] / pair[1] for q, pair in values.items()}
            (outcome,) = ballots.submit_pages(
                self.round, [ballots.Submission(name, answers, member.ballot_version)], self.now
            )
            self.session.flush()  # as the commit after each ballot would
            if isinstance(outcome, Exception):
                raise outcome
        self.settle()
        return self

    def react(self, *names, emoji=APPROVE, present=True, lost=False):
        """On the member's own copy of the table if they have one, and otherwise on the channel's."""
        for name in names or self.names:
            copy = self.copy(name) or self.copy(None)
            (self.reactions[copy.id].add if present else self.reactions[copy.id].discard)((name, emoji))
            self.now += timedelta(milliseconds=1)
            if not lost:
                reaction_votes.react(copy, ReactionEvent(name, emoji, present, self.now.timestamp()), self.now)
        self.settle()
        return self

    def object(self, *names, **how):
        return self.react(*names, emoji=OBJECT, **how)

    def vote(self, *names, approves=True, route=Route.BUTTON):
        for name in names or self.names:
            with self.database.write():
                votes.cast(self.round, self.table, name, approves, route, self.now)
        return self.wait()

    def wait(self, **span):
        self.now += timedelta(**span)
        self.settle()
        return self

    def deactivate(self, name):
        presence.update(self.round, self.now, deactivated={name: True})
        self.settle()
        return self

    def leave(self, name):
        self.outside.add(name)
        in_slack = {user for user in ("Alder", *self.names) if not user.startswith(OUTSIDE_SLACK)}
        presence.update(self.round, self.now, deactivated={}, in_channel=in_slack - self.outside)
        self.settle()
        return self

    def recount_by_reopening(self, name="Birch", opinion=None):
        self.act(organising.reopen, "").answer(name, opinion=opinion or {name: 5})
        return self.act(organising.close)

    def bring_to(self, state):
        if state is State.STALLED:
            self.act(organising.close)
        elif state is State.CANCELLED:
            self.act(organising.cancel)
        elif state is not State.COLLECTING:
            self.answer()
        if state in (State.APPROVED, State.VOID):
            self.react()
        if state is State.VOID:
            self.act(organising.void, "A trial")
        if state is State.EXPIRED:
            self.wait(days=7)
        assert self.state is state
        return self

    def settle(self):
        while True:
            self.database.faults.clear()
            advanced = schedule.run_due(self.database, self.now)
            assert not self.database.faults  # the scheduler logs them and goes on
            mine = select(Task).where(Task.round_id == self.round.id, Task.kind.not_in(self.held))
            if not (due := self.session.scalars(mine.order_by(Task.id)).all()) and not advanced:
                return
            self.session.execute(delete(Task).where(Task.id.in_([task.id for task in due])))
            for task in due:
                self.tasks.append((task.kind, task.details))
                self._carry_out(task.kind, task.details)

    def _carry_out(self, kind, details):
        table, user = self.table, details.get("user")
        if user in self.closed_dms and kind in (Kind.PROPOSAL, Kind.TABLE_NOTICE, Kind.NUDGE, Kind.NEWS):
            messages.task_refused(self.round, kind, details, self.now)
            return
        is_posted = kind == Kind.PROPOSAL and not is_mail(details)
        if is_posted and table and table.id == details["proposal"] and not self.copy(user):
            ts = str(next(_TIMESTAMPS))
            copy = Message(kind=kind, proposal_id=table.id, recipient=user, conversation=f"{self.round.id}", ts=ts)
            messages.posted(self.round, copy, self.now)
        if kind in (Kind.PROPOSAL, Kind.TABLE_NOTICE) and user:
            notices.given(notices.carried_by(self.round, user, details["proposal"]), self.round, self.now)
        if kind == Kind.NUDGE and details["reason"] == Nudge.REMOVED:
            notices.given(notices.carried_by(self.round, user, None), self.round, self.now)
        if kind == Kind.REPORT and details["reason"] == Report.UNREACHABLE:
            notices.given(notices.undelivered(self.round), self.round, self.now)
        if kind == Kind.READ_REACTIONS:
            copy = self.session.get(Message, details["message"])
            reaction_votes.take_snapshot(copy, self.snapshot(copy), self.now)

    def snapshot(self, copy):
        users = defaultdict(list)
        for user, emoji in self.reactions[copy.id]:
            users[emoji] += [] if emoji in self.cut_short else [user]
        is_readable = copy.recipient not in self.unreadable
        return ReactionSnapshot(copy.proposal.revision, self.now, users, self.cut_short, is_readable)

    # Looking

    @property
    def state(self):
        return self.round.state

    @property
    def table(self):
        return self.round.proposal

    @property
    def verdict(self):
        return verdict_of(self.table, self.now)

    @property
    def amounts(self):
        return {share.user: str(share.amount) for share in self.table.shares}

    def member(self, name):
        return next(member for member in self.round.roster if member.user == name)

    def share(self, name):
        return next(share for share in self.table.shares if share.user == name)

    def copy(self, recipient):
        return next((copy for copy in self.table.copies if copy.recipient == recipient and not copy.gone), None)

    def queued(self, kind, **details):
        """The details of each such task so far."""
        return [found for each, found in self.tasks if each == kind and details.items() <= found.items()]

    def recipients(self, kind, **details):
        return sorted(found["user"] for found in self.queued(kind, **details))

    def forget_tasks(self):
        self.tasks.clear()
        return self
