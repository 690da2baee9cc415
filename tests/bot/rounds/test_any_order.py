"""Every command, by every kind of actor, with ballots, votes, time and people leaving, in random order."""

import csv
import io
import sys
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from inspect import unwrap

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RULE_MARKER,
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from bot.documents.records import full_record, payroll_csv
from bot.documents.verifying import discrepancies
from bot.rounds import links
from bot.rounds.approving import payout, proposals, verdicts, votes
from bot.rounds.audit import Actor, Operation
from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats, starting
from bot.rounds.steering import (
    adjusting,
    editing,
    excusing,
    handover,
    membership,
    organising,
    readdressing,
    recounting,
    series,
)
from bot.rounds.tasks import Kind
from bot.rounds.terms import Selection
from bot.rounds.upkeep import interruptions
from bot.split.money import parse_pot
from storage import queries
from storage.values import CLOSED_STATES, Approval, Portion, Route, State
from tests.support.principles import JOINS_LATER, WatchedPlay, check_principles
from tests.support.rules import APPROVE, LARCH, OBJECT, MemoryDatabase, person
from tests.support.team import TRUTH

FIVE = TRUTH | {LARCH: 2}
NAMES = list(FIVE)
names = st.sampled_from(NAMES)
groups = st.lists(names, min_size=1, max_size=2, unique=True)
opinions = st.fixed_dictionaries(dict.fromkeys(NAMES, st.sampled_from([1, 2, 3, 9, 1, 2, None])))
pots = st.sampled_from(["1000EUR", "0.07USD", "100001JPY", "2.5 ETH"])
rules = st.sampled_from([Approval.MAJORITY, Approval.NO_OBJECTION, Approval.ALL])
actors = st.sampled_from(["organiser"] * 6 + ["admin", "Yew", "Birch", "Elm", LARCH])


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
    "repeat": st.sampled_from(["weekly", "monthly"]),
}
changes = st.one_of(st.fixed_dictionaries({name: values}) for name, values in TERMS.items())
shares = st.sampled_from(["0%", "15%", "33.3%", "70%", "amount:0.03", "amount:400"])
some = st.sampled_from([NAMES, NAMES[:4], NAMES[1:], NAMES[2:], NAMES[:3], NAMES[:2]])


class AnyOrder(RuleBasedStateMachine):
    def __init__(self, played):
        super().__init__()
        self.played = played
        self.database = MemoryDatabase()
        self.shown = {}  # each table's amounts, as first seen
        self.final, self.answered, self.voted, self.is_void = None, set(), set(), False

    def teardown(self):
        try:
            if hasattr(self, "play") and not sys.exc_info()[0]:
                self.push_through()
                self.start_the_next()
                self.played |= {act.kind for act in self.play.round.acts}
        finally:
            self.database.close()

    def push_through(self):
        """Every run ends with a try at making the table final: first without any holdout, and then with everyone."""
        play = self.play
        self.change_slack("none", None)
        self.resume("admin")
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

    def start_the_next(self):
        """It has the terms and the people that were planned, and leaves this round's result alone."""
        play, round_ = self.play, self.play.round
        if not series.is_between_rounds(round_):
            return
        start = series.next_start(round_, play.now)
        planned, chosen = series.next_terms(round_, Actor(round_.organiser, start)), self.later_people
        with suppress(RefusalError), self.database.write():
            starting.start_next(round_, [person(name) for name in TRUTH if name in chosen], start)
            following = queries.all_rounds(play.session)[-1]
            assert {member.user for member in following.members} == chosen
            assert (following.pot, following.approval) == (planned.pot.amount, planned.approval)
            assert (following.series.every, round_.series) == (planned.repeat, None)
        self.what_is_paid_is_what_was_approved()

    @property
    def later_people(self):
        chosen = repeats.selection(self.play.round)
        return {*TRUTH, *chosen.guests} - {*chosen.excepted}

    def attempt(self, rule, *arguments, by="organiser", then=lambda: None, **keywords):
        """Whether it was done. The oracle's account is brought up to date before anything can follow from it."""
        play = self.play
        user = {"organiser": play.round.organiser, "admin": "Pine"}.get(by, by)

        def noted(round_, actor):
            expired = play.table if play.state is State.EXPIRED else None
            members = {member.user for member in round_.members}
            rule(round_, actor, *arguments, **keywords)
            then()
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
        return self.play.state not in CLOSED_STATES

    def has_table(self):
        return self.play.state is State.PROPOSED and self.play.copy(None) is not None

    @initialize(
        pot=pots,
        approval=rules,
        first=some | st.just([]),
        holdout=names | st.none(),
        cap=percent(25),
        base=st.none() | st.just(Decimal(30)),
        repeat=st.sampled_from([None, "weekly"]),
    )
    def begin(self, first, holdout, **terms):
        self.holdout, terms["selection"] = holdout, Selection(addressed=(person(LARCH),))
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

    @rule(by=st.sampled_from(["Yew", "Birch", "Elm", "Cedar", "admin"]), keeps_series=st.booleans())
    def cancel(self, by, keeps_series):
        self.attempt(organising.cancel, keeps_series=keeps_series, by=by)

    @precondition(lambda self: self.final)
    @rule(by=actors)
    def void(self, by):
        self.attempt(organising.void, "A trial", by=by, then=lambda: setattr(self, "is_void", True))

    @precondition(lambda self: self.play.round.series)
    @rule(command=st.sampled_from([JOINS_LATER, "skip", LARCH, "Elm"]) | changes, by=actors)
    def steer_series(self, command, by):
        """A name is added to the later rounds, or left out of them. None of this may touch the present round."""

        def present():
            record = full_record(self.play.round)
            return [record[part] for part in ("state", "title", "pot", "members", "removed", "proposals")]

        def is_untouched():
            assert present() == before

        before, were = present(), self.later_people
        if isinstance(command, dict):
            act = series.edit_next, command, len(were)
        elif command == "skip":
            act = (series.skip_next,)
        else:
            chosen = repeats.selection(self.play.round)
            wanted = chosen.without([command]) if command in were else chosen.including([command])
            if not queries.is_on_roster(self.play.round, command):
                wanted = replace(wanted, addressed=(person(command),))
            act = series.choose_people, wanted, [*were], [*were ^ {command}]
        self.attempt(*act, by=by, then=is_untouched)

    @precondition(lambda self: self.play.round.series)
    @rule(by=actors)
    def stop_repeating(self, by):
        self.attempt(organising.stop_repeating, by=by)

    @rule(by=st.none() | actors, hours=st.sampled_from([0, 30]))
    def restore(self, by, hours):
        play = self.play
        could_go_on = self.is_open()
        with self.database.write():
            interruptions.hold_all(play.session, play.now, play.now)
        play.is_held = could_go_on
        play.wait(hours=hours)
        self.what_is_paid_is_what_was_approved()
        if by:
            self.resume(by)

    def resume(self, by):
        def goes_on():
            self.play.is_held, self.play.resumed_at = False, self.play.now

        self.attempt(interruptions.resume, by=by, then=goes_on)

    @rule(by=actors, bounces=st.booleans())
    def correct_address(self, by, bounces):
        play, member = self.play, self.play.member(LARCH)
        if bounces:
            self.change_slack("closed DM", LARCH)
            self.attempt(organising.close)
        with self.database.write():
            old_link = links.mint(member)

        def hands_nothing_over():
            assert LARCH not in self.answered | self.voted, "a ballot or a vote went to another address"
            assert links.holder(play.session, old_link, play.now) is None
            play.readdressed_at[LARCH] = play.now
            play.closed_dms -= {LARCH}

        self.attempt(readdressing.correct, member.address, f"x{member.address}", by=by, then=hands_nothing_over)

    @rule(name=names, opinion=opinions)
    def count_again(self, name, opinion):
        self.attempt(organising.reopen, "")
        self.answer([name], opinion)
        self.attempt(organising.close)

    @precondition(lambda self: self.play.state is State.COLLECTING)
    @rule(name=names, by=names)
    def gain_by_own_rating(self, name, by):
        """Only then may any member ask for a recount."""
        self.answer([name], {name: 9})
        self.answer([other for other in NAMES if other != name], FIVE)
        self.attempt(recounting.recount, impartially=True, by=by)

    @rule(users=groups, by=actors, after=st.sampled_from(["close", "add", "close", None]))
    def remove(self, users, by, after):
        self.attempt(organising.reopen, "", by=by)
        if self.attempt(membership.remove, users, by=by) and after:
            self.attempt(organising.close) if after == "close" else self.add(by)

    @precondition(lambda self: len(self.play.round.members) < len(self.play.round.roster))
    @rule(by=actors)
    def add(self, by):
        removed = [m.user for m in self.play.round.roster if m.removed and m.user in {*NAMES} - self.play.gone]
        for name in removed[:1]:
            self.attempt(membership.add, [person(name)], by=by)

    @rule(change=changes, by=actors)
    def edit(self, change, by):
        self.attempt(editing.edit, change, by=by)

    @rule(hours=st.sampled_from([1, 100]))
    def edit_deadline(self, hours):
        self.attempt(editing.edit, {"deadline": self.play.now + timedelta(hours=hours)})

    @rule(fixed=st.dictionaries(names, shares, max_size=2), by=actors)
    def adjust(self, fixed, by):
        self.attempt(*((adjusting.adjust, fixed) if fixed else (adjusting.undo,)), by=by)

    @rule(users=groups, by=st.sampled_from([None, "organiser"]) | actors, ends=st.booleans())
    def excuse(self, users, by, ends):
        if self.attempt(excusing.excuse, users if by else users[:1], by=by or users[0]) and ends:
            self.end_excuse(by)

    @precondition(lambda self: self.play.away)
    @rule(by=st.none() | actors)
    def end_excuse(self, by):
        name = min(self.play.away)
        self.attempt(excusing.end_excuse, [name], by=by or name)

    @rule(name=st.sampled_from([*TRUTH]), leaves=st.booleans())
    def change_organiser(self, name, leaves):
        organiser = self.play.round.organiser
        if leaves:
            self.play.leave(organiser)
            self.attempt(handover.take_over, from_=organiser, is_gone=True, by=name)
        else:
            self.attempt(handover.hand_over, person(name), is_in_channel=True)

    @precondition(lambda self: self.play.state in (State.COLLECTING, State.PROPOSED))
    @rule(name=st.sampled_from([*TRUTH]))
    def deactivate(self, name):
        self.play.gone.add(name)
        self.play.deactivate(name)

    def react(self, name, emoji, present, lost):
        play = self.play
        if name == LARCH:  # who has only the buttons on their page
            if present:
                self.press(name, emoji == APPROVE)
        elif name not in play.gone and self.has_table() and self.has_a_say(name):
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
        play, route = self.play, Route.LINK if name == LARCH else Route.BUTTON

        def cast(round_, actor):
            votes.cast(round_, play.table, name, approves, route, actor.now)
            play.note_vote(name, route, approves is False)
            play.buttons[play.table and play.table.id, name] = approves
            self.voted = {voter for (table, voter), vote in play.buttons.items() if vote is False or (vote and table)}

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
        assert (self.play.state is State.VOID) == self.is_void
        if self.is_void:
            assert self.final
            return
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


def with_only(*kept):
    """The same machine, in which the other rules are plain methods."""
    others = [n for n, f in vars(AnyOrder).items() if hasattr(f, RULE_MARKER) and n not in kept]
    return type("SomeRules", (AnyOrder,), {name: unwrap(getattr(AnyOrder, name)) for name in others})


def search(examples, steps, machine=AnyOrder):
    """Returns the operations that were carried out. It does not shrink, which would take many minutes."""
    played = set()
    how = settings(
        max_examples=examples, stateful_step_count=steps, phases=[Phase.generate], report_multiple_bugs=False
    )
    run_state_machine_as_test(lambda: machine(played), settings=how)
    return played


def test_no_order_of_events_overrides_a_member_or_pays_what_was_not_approved():
    search(5, 10)


@pytest.mark.slow
def test_nor_does_any_in_a_search_that_carries_out_every_operation():
    assert set(Operation) - search(250, 20) == set()


def test_the_search_has_a_step_for_every_operation():
    """A new operation needs a rule above, and a line here."""
    steps = AnyOrder(played := set())
    steps.begin([], "Elm", repeat="weekly")
    steps.correct_address("organiser", bounces=False)
    steps.remove(["Elm"], "organiser", after=None)
    steps.add("organiser")
    steps.edit({"title": "Practice run"}, "organiser")
    for by in ("organiser", None):
        steps.excuse(["Elm"], by, ends=True)
    steps.steer("remind", "organiser")
    steps.steer("extend", "organiser")
    steps.restore("admin", hours=0)
    steps.answer(NAMES[1:], FIVE)
    steps.steer("close", "organiser")
    steps.steer("recount", "organiser")
    steps.adjust({"Elm": "15%"}, "organiser")
    steps.change_organiser("Birch", leaves=False)
    steps.change_organiser("Cedar", leaves=True)
    steps.steer_series(JOINS_LATER, "organiser")
    steps.approve(NAMES, lost=False, hours=0)
    steps.void("organiser")
    steps.teardown()

    steps = AnyOrder(played)
    steps.begin([], "Elm", repeat="weekly")
    steps.answer(NAMES[:3], FIVE)
    steps.steer("close", "organiser")
    steps.steer("reopen", "organiser")
    steps.stop_repeating("organiser")
    steps.cancel("admin", keeps_series=False)
    steps.teardown()

    steps = AnyOrder(played)
    steps.begin([], "Elm")
    steps.gain_by_own_rating("Elm", "Birch")
    steps.teardown()
    assert set(Operation) - played == set()


def _same_table_for_a_new_title(table, adjustments, now, revise=proposals.revise):
    if table.title == table.round.title:
        revise(table, adjustments, now)


def _time_limit_alone(round_, until, now, set_time_limit=organising.set_time_limit):
    set_time_limit(round_, until, now)
    if round_.proposal:
        round_.proposal.revived = False


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name", "fault", "step", "principle"),
    [
        (membership, "has_a_ballot", lambda round_: False, "remove", "4: .* had under 24 hours"),
        (
            verdicts,
            "baseline_of",
            lambda table: {u: p.amount for u, p in payout.before_adjusting(table).items()},
            "edit",
            "3: ",
        ),
        (
            proposals,
            "revise",
            _same_table_for_a_new_title,
            "change_while_they_approve",
            "2: approved under another title",
        ),
        (organising, "set_time_limit", _time_limit_alone, "change_while_they_approve", "4: "),
    ],
    ids=["the removed have no say", "only adjustments lower", "a new title keeps the votes", "a revival gives no time"],
)
def test_the_search_finds_a_fault_that_is_put_in(monkeypatch, module, name, fault, step, principle):
    """Among all the steps, that would take many minutes. So it has ballots, votes, time and one kind of command."""
    monkeypatch.setattr(module, name, fault)
    with pytest.raises(AssertionError, match=principle):
        search(600, 8, with_only("answer", "approve", "press", "wait", step))
