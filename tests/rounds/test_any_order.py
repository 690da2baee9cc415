"""Commands, ballots, reactions and clock jumps in random order, against the whole bot."""

from contextlib import ExitStack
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

from storage.values import State
from tests.support.team import TRUTH, running_team

NAMES = [*TRUTH, "Fir"]
APPROVING, OBJECTING = {"white_check_mark", "+1::skin-tone-3"}, {"x"}
COMMANDS = ["close", "extend 2d", "remind", "reopen", "recount", "recount impartial", "cancel", "add @", "remove @"]
OPENINGS = {
    State.COLLECTING: lambda team: team.answer("Alder", "Birch"),
    State.STALLED: lambda team: team.confirm("close"),
    State.PROPOSED: lambda team: team.answer(),
    State.APPROVED: lambda team: (team.answer(), team.react()),
    State.EXPIRED: lambda team: (team.answer(), team.jump(days=8)),
    State.CANCELLED: lambda team: team.confirm("cancel"),
    State.VOID: lambda team: (team.answer(), team.react(), team.say("void 1 a trial")),
}

names = st.sampled_from(NAMES)
groups = st.just(NAMES) | st.lists(names, min_size=1, unique=True)
opinions = st.fixed_dictionaries(dict.fromkeys(NAMES, st.sampled_from([1, 2, 3, 9, 1, 2, None])))
terms = st.tuples(
    st.sampled_from(["pot:1000EUR", "pot:0.07USD", "pot:100001JPY"]),
    st.sampled_from(["", "self:off", "method:mpdam", "method:impartial"]),
    st.sampled_from(["", "approval:majority"]),
).map(" ".join)


class AnyOrder(RuleBasedStateMachine):
    def __init__(self, opening):
        super().__init__()
        self.running = ExitStack()
        self.team = self.running.enter_context(running_team())
        self.team.hire("Fir", in_channel=False)
        self.opening, self.approved, self.records = opening, {}, []

    def teardown(self):
        self.running.close()

    def is_in(self, *states):
        return bool(self.records) and self.records[-1]["state"] in states

    def members(self, among):
        users = {member["user"] for member in self.records[-1]["members"]}
        return [name for name in among if self.team.ids[name] in users]

    @initialize(options=terms)
    def begin(self, options):
        self.team.start(options)
        OPENINGS[self.opening](self.team)
        assert self.team.state == self.opening

    @precondition(lambda self: self.is_in("approved", "expired", "cancelled"))
    @rule(options=terms)
    def start_another(self, options):
        self.team.start(options)

    @rule(command=st.sampled_from(COMMANDS), by=st.sampled_from(["Alder", "Alder", "Birch"]), whom=names)
    def steer(self, command, by, whom):
        assert "went wrong" not in self.team.confirm(command.replace("@", self.team.at(whom)), by=by)

    @rule(answering=groups, opinion=opinions)
    def answer(self, answering, opinion):
        for name in filter(self.team.invitations, self.members(answering)):
            self.team.submit_ballot(name, opinion)
        self.team.settle()

    @precondition(lambda self: self.team.tables)
    @rule(reacting=groups, event_is_lost=st.booleans())
    def approve(self, reacting, event_is_lost):
        for name in self.members(reacting):
            if self.team.ids[name] not in self.team.table.reactions["white_check_mark"]:
                self.team[name].react(self.team.table, deliveries=int(not event_is_lost))
        self.team.settle()

    @precondition(lambda self: self.team.tables)
    @rule(
        name=names,
        emoji=st.sampled_from(sorted(APPROVING | OBJECTING)),
        on_first_table=st.booleans(),
        deliveries=st.integers(0, 2),
    )
    def toggle_reaction(self, name, emoji, on_first_table, deliveries):
        person, table = self.team[name], self.team.tables[0 if on_first_table else -1]
        toggle = person.unreact if person.user_id in table.reactions.get(emoji, []) else person.react
        toggle(table, emoji, deliveries=deliveries)
        self.team.settle()

    @rule(hours=st.sampled_from([1, 80, 200]))
    def jump(self, hours):
        self.team.jump(hours=hours)

    @invariant()
    def every_round_holds(self):
        self.records = self.team.records
        for record in self.records:
            for proposal in record["proposals"]:
                check_adds_up(proposal["rows"], record["pot"])
            if record["state"] == "approved" and record["id"] not in self.approved:
                self.check_approvals_are_in_slack(record)
                self.approved[record["id"]] = record
            assert record == self.approved.get(record["id"], record)

    def check_approvals_are_in_slack(self, record):
        """Fir is outside the channel, and also has a copy of the table by DM, on which no rule here reacts."""

        def reacting(emojis):
            return {user for emoji in emojis for user in self.team.table.reactions.get(emoji, [])}

        members = {member["user"] for member in record["members"]}
        approving = (reacting(APPROVING) - reacting(OBJECTING)) & members
        assert approving == members or (record["approval"] == "majority" and 2 * len(approving) > len(members))


def check_adds_up(rows, pot):
    assert sum(row["share"] for row in rows) == pytest.approx(1, abs=1e-12)
    assert sum(Decimal(row["percent"]) for row in rows) == 100
    assert sum(Decimal(row["amount"]) for row in rows) == Decimal(pot)


@pytest.mark.parametrize("opening", State)
def test_no_order_of_events_breaks_a_round(opening, caplog):
    """Starting from each state, since chance alone would miss some."""
    run_state_machine_as_test(lambda: AnyOrder(opening), settings=settings(max_examples=5, stateful_step_count=12))
    assert not [record for record in caplog.records if record.exc_info]
