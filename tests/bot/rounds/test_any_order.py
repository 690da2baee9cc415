"""Every power of an organiser, with ballots, reactions and time, in random order. Direct calls let it search deep."""

import csv
import io
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal

import pytest
from hypothesis import settings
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
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, editing, excusing, handover, membership, organising, recounting
from bot.rounds.tasks import Kind
from bot.rounds.terms import Person
from bot.split.money import parse_pot
from storage.values import State
from tests.support.rules import APPROVE, FIVE, OBJECT, MemoryDatabase, Play

NAMES = list(FIVE)
names = st.sampled_from(NAMES)
groups = st.lists(names, min_size=1, max_size=2, unique=True)
opinions = st.fixed_dictionaries(dict.fromkeys(NAMES, st.sampled_from([1, 2, 3, 9, 1, 2, None])))
pots = st.sampled_from(["1000EUR", "0.07USD", "100001JPY", "2.5 ETH"])
changes = st.one_of(
    st.fixed_dictionaries({"pot": pots.map(parse_pot)}),
    st.fixed_dictionaries({"base": st.sampled_from([None, Decimal(30), Decimal(99)])}),
    st.fixed_dictionaries({"majority_approves": st.booleans()}),
)


class AnyOrder(RuleBasedStateMachine):
    """The invariants use what is in Slack and in the record, and never the bot's own tally."""

    def __init__(self):
        super().__init__()
        self.database = MemoryDatabase()
        self.shown = {}  # each table's amounts, as first seen
        self.majority_before_first_table = self.final = None
        self.answered = set()

    def teardown(self):
        self.database.close()

    def attempt(self, rule, *arguments, by=None, **keywords):
        with suppress(RefusalError):
            self.play.act(rule, *arguments, by=by or self.play.round.organiser, actor={"confirmed": True}, **keywords)

    def has_table(self):
        return self.play.table is not None and self.play.copy(None) is not None

    @initialize(pot=pots, majority=st.booleans(), first=st.sampled_from([NAMES, NAMES, NAMES[:4], NAMES[:1]]))
    def begin(self, pot, majority, first):
        self.play = Play(self.database, FIVE, pot=pot, majority_approves=majority)
        self.majority_before_first_table = majority
        self.play.answer(*first)

    @rule(answering=groups | st.just(NAMES), opinion=opinions)
    def answer(self, answering, opinion):
        for name in answering:
            with suppress(RefusalError):
                self.play.answer(name, opinion=opinion)

    @rule(command=st.sampled_from(["close", "close", "extend", "reopen", "recount", "impartial"]), by=st.none() | names)
    def steer(self, command, by):
        if command in ("recount", "impartial"):
            self.attempt(recounting.recount, impartially=command == "impartial", by=by)
        else:
            self.attempt(getattr(organising, command), *(() if command == "close" else ("2d",)))

    @rule(name=names, opinion=opinions)
    def count_again(self, name, opinion):
        self.attempt(organising.reopen, "")
        self.answer([name], opinion)
        self.attempt(organising.close)

    @rule(name=names, adds=st.booleans())
    def change_members(self, name, adds):
        self.attempt(*((membership.add, [Person(name, name)]) if adds else (membership.remove, [name])))

    @rule(change=changes)
    def edit(self, change):
        self.attempt(editing.edit, change)
        if not self.play.round.proposals:
            self.majority_before_first_table = self.play.round.majority_approves

    @rule(hours=st.sampled_from([1, 100]))
    def edit_deadline(self, hours):
        self.attempt(editing.edit, {"deadline": self.play.now + timedelta(hours=hours)})

    @rule(name=names, share=st.sampled_from(["0%", "33.3%", "70%", "amount:0.03", "amount:400", None]))
    def adjust(self, name, share):
        self.attempt(*((adjusting.adjust, {name: share}) if share else (adjusting.undo,)))

    @rule(users=groups, themselves=st.booleans(), ends=st.sampled_from([False, False, True]))
    def excuse(self, users, themselves, ends):
        users, by = (users[:1], users[0]) if themselves else (users, None)
        self.attempt(excusing.end_excuse if ends else excusing.excuse, users, by=by)

    @rule(name=names, leaves=st.booleans())
    def change_organiser(self, name, leaves):
        organiser = self.play.round.organiser
        if leaves:
            self.play.leave(organiser)
            self.attempt(handover.take_over, from_=organiser, is_gone=True, by=name)
        else:
            self.attempt(handover.hand_over, Person(name, name), is_in_channel=True)

    @precondition(has_table)
    @rule(silent=st.lists(names, max_size=2), lost=st.booleans(), hours=st.sampled_from([0, 23, 25]))
    def approve(self, silent, lost, hours):
        self.play.react(*(name for name in NAMES if name not in silent), lost=lost).wait(hours=hours)

    @precondition(has_table)
    @rule(name=names, emoji=st.sampled_from([OBJECT, OBJECT, APPROVE]), lost=st.booleans())
    def toggle_reaction(self, name, emoji, lost):
        copy = self.play.copy(name) or self.play.copy(None)
        self.play.react(name, emoji=emoji, present=(name, emoji) not in self.play.reactions[copy.id], lost=lost)

    @rule(trouble=st.sampled_from(["none", "none", "unreadable", "no DMs"]))
    def change_slack(self, trouble):
        self.play.unreadable = {None} if trouble == "unreadable" else set()
        self.play.held = {Kind.TABLE_NOTICE} if trouble == "no DMs" else set()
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
            self.check_no_one_was_overridden()
            assert discrepancies(self.play.table) == []
            self.final = payroll_csv(self.play.round)
        assert payroll_csv(self.play.round) == self.final
        rows = csv.DictReader(io.StringIO(self.final.decode("utf-8-sig")))
        assert {row["user_id"]: Decimal(row["amount"]) for row in rows} == self.shown[self.play.table.id]

    def check_no_one_was_overridden(self):
        play, members = self.play, {member.user: member for member in self.play.round.members}
        in_slack = set().union(*(play.reactions[copy.id] for copy in play.table.copies))
        objecting = {name for name in members if (name, OBJECT) in in_slack}
        approving = {name for name in members if (name, APPROVE) in in_slack} - objecting
        is_adjusted = any(s.fixed_percent is not None or s.fixed_amount is not None for s in play.table.shares)
        by_majority = self.majority_before_first_table and not is_adjusted
        assert approving
        assert by_majority or not objecting
        assert not play.unreadable
        for name in members.keys() - approving - objecting:
            assert by_majority or members[name].excused_by
            if members[name].excused_by != name:
                assert play.round.ended_at >= play.share(name).notified_at + timedelta(hours=24)
        present = [name for name, member in members.items() if not member.excused_by or name in objecting]
        assert 2 * len(approving) > len(members) or approving.issuperset(present)


@pytest.mark.parametrize(("examples", "steps"), [(8, 20), pytest.param(250, 30, marks=pytest.mark.slow)])
def test_no_order_of_events_overrides_a_member_or_pays_what_was_not_approved(examples, steps):
    run_state_machine_as_test(AnyOrder, settings=settings(max_examples=examples, stateful_step_count=steps))
