"""Every command, by every kind of actor, with ballots, votes, time and people leaving, in random order."""

import csv
import io
import sys
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bot.documents.records import full_record, payroll_csv
from bot.documents.verifying import discrepancies
from bot.rounds.approving import payout, proposals, verdicts, votes
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, editing, excusing, handover, membership, organising, recounting
from bot.rounds.tasks import Kind
from bot.rounds.terms import Person
from bot.split.money import parse_pot
from storage.values import Approval, Portion, Route, State
from tests.support.principles import WatchedPlay, check_principles
from tests.support.rules import APPROVE, FIVE, OBJECT, MemoryDatabase

NAMES = list(FIVE)
names = st.sampled_from(NAMES)
groups = st.lists(names, min_size=1, max_size=2, unique=True)
opinions = st.fixed_dictionaries(dict.fromkeys(NAMES, st.sampled_from([1, 2, 3, 9, 1, 2, None])))
pots = st.sampled_from(["1000EUR", "0.07USD", "100001JPY", "2.5 ETH"])
rules = st.sampled_from([Approval.MAJORITY, Approval.NO_OBJECTION, Approval.ALL])
actors = st.sampled_from(["organiser"] * 6 + ["admin", "Yew", "Birch", "Elm"])


def percent(*values):
    return st.sampled_from([None, *(Portion(percent=Decimal(value)) for value in values)])


TERMS = {
    "base": st.sampled_from([Decimal(99), None, Decimal(30)]),
    "title": st.sampled_from(["Practice run", "Q4 bonus"]),
    "pot": pots.map(parse_pot),
    "approval": rules,
    "brief": st.sampled_from(["the launch", None]),
    "floor": percent(15),
    "cap": percent(25, 40),
    "step": percent(5),
}
changes = st.one_of(st.fixed_dictionaries({name: values}) for name, values in TERMS.items())
shares = st.sampled_from(["0%", "15%", "33.3%", "70%", "amount:0.03", "amount:400"])
some = st.sampled_from([NAMES, NAMES[:4], NAMES[1:], NAMES[2:], NAMES[:3], NAMES[:2]])


class AnyOrder(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.database = MemoryDatabase()
        self.shown = {}  # each table's amounts, as first seen
        self.final, self.answered = None, set()

    def teardown(self):
        try:
            if hasattr(self, "play") and not sys.exc_info()[0]:
                self.push_through()
        finally:
            self.database.close()

    def push_through(self):
        """Every run ends with a try at making the table final: first without one member, and then with everyone."""
        play = self.play
        self.change_slack("none", None)
        if play.state is State.EXPIRED:
            self.attempt(organising.extend, "2d", by="admin")
        for hours in (0, 25):
            self.approve([name for name in NAMES if name != self.holdout], False, hours)
            self.what_is_paid_is_what_was_approved()
        for name in NAMES:
            self.press(name, True)
            self.react(name, OBJECT, False, False)
        play.wait(hours=25)
        self.what_is_paid_is_what_was_approved()
        assert play.state is not State.PROPOSED or play.gone, "everyone approved, and it is not final"

    def attempt(self, rule, *arguments, by="organiser", **keywords):
        """Whether it was done. The oracle's account is brought up to date before anything can follow from it."""
        play = self.play
        if self.final:
            return False
        user = {"organiser": play.round.organiser, "admin": "Pine"}.get(by, by)

        def noted(round_, actor):
            expired = play.table if play.state is State.EXPIRED else None
            members = {member.user for member in round_.members}
            rule(round_, actor, *arguments, **keywords)
            if expired and expired is play.table and play.state is State.PROPOSED:
                play.revived_at[expired.id] = play.now
            now_in = {member.user for member in round_.members}
            play.removed_at |= dict.fromkeys(members - now_in if play.has_a_ballot else (), play.now)
            play.removed_at = {name: at for name, at in play.removed_at.items() if name not in now_in}
            play.gone -= now_in - members
            play.away = {member.user: member.excused_by for member in round_.members if member.excused_by}

        with suppress(RefusalError):
            if user not in play.gone:
                play.act(noted, by=user, actor={"confirmed": True, "is_admin": by == "admin"})
                self.what_is_paid_is_what_was_approved()
                return True
        return False

    def is_open(self):
        return self.play.state not in (State.APPROVED, State.CANCELLED)

    def has_table(self):
        return self.play.state is State.PROPOSED and self.play.copy(None) is not None

    @initialize(
        pot=pots, approval=rules, first=some, holdout=names, cap=percent(25), base=st.none() | st.just(Decimal(30))
    )
    def begin(self, first, holdout, **terms):
        self.holdout = holdout
        with suppress(RefusalError):
            self.play = WatchedPlay(self.database, FIVE, **terms)
        if not hasattr(self, "play"):
            self.play = WatchedPlay(self.database, FIVE)
        self.answer(first, FIVE)

    @rule(answering=groups | st.just(NAMES), opinion=opinions)
    def answer(self, answering, opinion):
        for name in (name for name in answering if name not in self.play.gone):
            with suppress(RefusalError):
                self.play.answer(name, opinion=opinion)
                self.play.has_a_ballot = True

    @rule(command=st.sampled_from(["close", "extend", "reopen", "recount", "impartial", "remind"]), by=actors)
    def steer(self, command, by):
        if command in ("recount", "impartial"):
            self.attempt(recounting.recount, impartially=command == "impartial", by=by)
        else:
            words = ("2d",) if command in ("extend", "reopen") else ()
            self.attempt(getattr(organising, command), *words, by=by)

    @rule(by=st.sampled_from(["Yew", "Birch", "Elm", "Cedar", "admin"]))
    def cancel(self, by):
        self.attempt(organising.cancel, by=by)

    @rule(name=names, opinion=opinions)
    def count_again(self, name, opinion):
        self.attempt(organising.reopen, "")
        self.answer([name], opinion)
        self.attempt(organising.close)

    @rule(users=groups, by=actors, closes=st.booleans())
    def remove(self, users, by, closes):
        self.attempt(organising.reopen, "", by=by)
        if self.attempt(membership.remove, users, by=by) and closes:
            self.attempt(organising.close)

    @rule(name=names, by=actors)
    def add(self, name, by):
        if name not in self.play.gone:
            self.attempt(membership.add, [Person(name, name)], by=by)

    @rule(change=changes, by=actors)
    def edit(self, change, by):
        self.attempt(editing.edit, change, by=by)

    @rule(hours=st.sampled_from([1, 100]))
    def edit_deadline(self, hours):
        self.attempt(editing.edit, {"deadline": self.play.now + timedelta(hours=hours)})

    @rule(fixed=st.dictionaries(names, shares, max_size=2), by=actors)
    def adjust(self, fixed, by):
        self.attempt(*((adjusting.adjust, fixed) if fixed else (adjusting.undo,)), by=by)

    @rule(users=groups, by=st.none() | actors, ends=st.sampled_from([False, False, True]))
    def excuse(self, users, by, ends):
        self.attempt(excusing.end_excuse if ends else excusing.excuse, users if by else users[:1], by=by or users[0])

    @rule(name=names, leaves=st.booleans())
    def change_organiser(self, name, leaves):
        organiser = self.play.round.organiser
        if leaves:
            self.play.leave(organiser)
            self.attempt(handover.take_over, from_=organiser, is_gone=True, by=name)
        else:
            self.attempt(handover.hand_over, Person(name, name), is_in_channel=True)

    @precondition(lambda self: self.play.state in (State.COLLECTING, State.PROPOSED))
    @rule(name=names)
    def deactivate(self, name):
        self.play.gone.add(name)
        self.play.deactivate(name)

    def react(self, name, emoji, present, lost):
        play = self.play
        if name not in play.gone and self.has_table() and self.has_a_say(name):
            objects = emoji == OBJECT and present and not lost
            if emoji == OBJECT or play.objections.get((name, "reaction")) != play.table.id:
                play.note_vote(name, "reaction", objects)
            play.react(name, emoji=emoji, present=present, lost=lost)

    def has_a_say(self, name):
        return name in self.play.removed_at or not self.play.member(name).removed

    @precondition(is_open)
    @rule(approving=some, lost=st.booleans(), hours=st.sampled_from([25, 0, 23]))
    def approve(self, approving, lost, hours):
        self.attempt(organising.close)
        for name in approving:
            self.react(name, APPROVE, True, lost)
        self.play.wait(hours=hours)

    @precondition(is_open)
    @rule(change=st.none() | changes, first=some, hours=st.sampled_from([0, 25]))
    def change_while_they_approve(self, change, first, hours):
        """With no change, the table expires and is revived."""
        self.approve(first[:2], False, 0)
        if change is None:
            self.play.wait(days=90)
            self.what_is_paid_is_what_was_approved()
        self.attempt(*((editing.edit, change) if change else (organising.extend, "2d")))
        self.approve(first[2:], False, hours)

    @precondition(has_table)
    @rule(name=names, emoji=st.sampled_from([OBJECT, OBJECT, APPROVE]), lost=st.booleans())
    def toggle_reaction(self, name, emoji, lost):
        copy = self.play.copy(name) or self.play.copy(None)
        self.react(name, emoji, (name, emoji) not in self.play.reactions[copy.id], lost)

    @precondition(is_open)
    @rule(name=names, approves=st.sampled_from([True, False, None]))
    def press(self, name, approves):
        play, route = self.play, Route.LINK if name == "Fir" else Route.BUTTON

        def cast(round_, actor):
            votes.cast(round_, play.table, name, approves, route, actor.now)
            play.note_vote(name, route, approves is False)
            play.buttons[play.table and play.table.id, name] = approves

        self.attempt(cast, by=name)

    @rule(trouble=st.sampled_from(["none", "none", "unreadable", "no DMs", "closed DM"]), name=names)
    def change_slack(self, trouble, name):
        self.play.unreadable = {None} if trouble == "unreadable" else set()
        self.play.held = {Kind.TABLE_NOTICE} if trouble == "no DMs" else set()
        self.play.closed_dms = {name} if trouble == "closed DM" else set()
        self.play.settle()

    @rule(hours=st.sampled_from([1, 25, 200, 400]))
    def wait(self, hours):
        self.play.wait(hours=hours)

    @invariant()
    def the_amounts_add_up_and_never_change_once_shown(self):
        for table in self.play.round.proposals:
            amounts = {share.user: share.amount for share in table.shares}
            assert amounts == self.shown.setdefault(table.id, amounts)
            assert (sum(amounts.values()), sum(share.percent for share in table.shares)) == (table.pot, 100)
        assert self.play.table is None or self.play.table.pot == self.play.round.pot

    @invariant()
    def no_third_count_is_shown(self):
        tables = full_record(self.play.round)["proposals"]
        assert len({tuple((r["user"], round(r["counted_share"], 7)) for r in t["rows"]) for t in tables}) <= 2

    @invariant()
    def no_ballot_is_lost(self):
        answered = {member.user for member in self.play.round.roster if member.ballot is not None}
        assert answered >= self.answered
        self.answered = answered

    @invariant()
    def what_is_paid_is_what_was_approved(self):
        if self.play.state is not State.APPROVED:
            assert self.final is None
            return
        if self.final is None:
            self.the_amounts_add_up_and_never_change_once_shown()
            check_principles(self.play)
            assert discrepancies(self.play.table) == []
            self.final = payroll_csv(self.play.round)
        assert payroll_csv(self.play.round) == self.final
        rows = csv.DictReader(io.StringIO(self.final.decode("utf-8-sig")))
        assert {row["user_id"]: Decimal(row["amount"]) for row in rows} == self.shown[self.play.table.id]


def search(examples, steps):
    """Without shrinking, which would take many minutes."""
    how = settings(
        max_examples=examples, stateful_step_count=steps, phases=[Phase.generate], report_multiple_bugs=False
    )
    run_state_machine_as_test(AnyOrder, settings=how)


@pytest.mark.parametrize(("examples", "steps"), [(5, 10), pytest.param(150, 14, marks=pytest.mark.slow)])
def test_no_order_of_events_overrides_a_member_or_pays_what_was_not_approved(examples, steps):
    search(examples, steps)


def _same_table_for_a_new_title(table, adjustments, now, revise=proposals.revise):
    if table.title == table.round.title:
        revise(table, adjustments, now)


def _time_limit_alone(round_, until, now, set_time_limit=organising.set_time_limit):
    set_time_limit(round_, until, now)
    if round_.proposal:
        round_.proposal.revived = False


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "fault", "principle"),
    [
        (membership, "has_a_ballot", lambda round_: False, "4: .* had under 24 hours"),
        (
            verdicts,
            "baseline_of",
            lambda table: {u: p.amount for u, p in payout.before_adjusting(table).items()},
            "3: ",
        ),
        (proposals, "revise", _same_table_for_a_new_title, "2: approved under another title"),
        (organising, "set_time_limit", _time_limit_alone, "4: "),
    ],
    ids=["the removed have no say", "only adjustments lower", "a new title keeps the votes", "a revival gives no time"],
)
def test_the_search_finds_a_fault_that_is_put_in(monkeypatch, module, name, fault, principle):
    monkeypatch.setattr(module, name, fault)
    with pytest.raises(AssertionError, match=principle):
        search(600, 8)
