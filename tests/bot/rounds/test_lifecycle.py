"""Every command, in every state, by every role. The expected table is written out here, apart from the code's."""

import re
from decimal import Decimal
from pathlib import Path
from unittest.mock import patch

import pytest

from bot.documents.records import full_record
from bot.rounds import lifecycle
from bot.rounds.audit import Actor, Operation
from bot.rounds.refusal import ConfirmationError, RefusalError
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
from bot.rounds.tasks import Kind, Report
from bot.rounds.terms import Person
from bot.rounds.upkeep import interruptions
from storage.values import State
from tests.support.rules import FIVE

COLLECTING, STALLED, PROPOSED, APPROVED, EXPIRED, CANCELLED, VOID = State
STEERS, IS_MEMBER = {"organiser", "admin"}, {"member"}
ROLES = {"organiser": "Oak", "admin": "Pine", "member": "Birch", "removed": "Fir", "stranger": "Yew"}
UNFINISHED = {state: state for state in (COLLECTING, STALLED, PROPOSED, EXPIRED)}
WITH_A_SERIES = UNFINISHED | {APPROVED: APPROVED, VOID: VOID}


def resume(round_, actor):
    round_.held_since = actor.now
    interruptions.resume(round_, actor)


def excuse_self(round_, actor):
    excusing.excuse(round_, actor, [actor.user])


def come_back(round_, actor):
    for member in round_.roster:
        member.excused_by = "Oak" if member.user == actor.user else None
    excusing.end_excuse(round_, actor, [actor.user])


def undo_excuse(round_, actor):
    round_.members[0].excused_by = "Oak"
    excusing.end_excuse(round_, actor, ["Alder"])


def correct_address(round_, actor):
    round_.members[0].address, round_.members[0].unreachable = "old@example.org", True
    with patch.object(readdressing, "_has_taken_part", return_value=False):  # as all of this team have
        readdressing.correct(round_, actor, "old@example.org", "new@example.org")


def ask_for_recount(round_, actor):
    if round_.proposal:
        round_.proposal.own_gain = 0.5
    recounting.recount(round_, actor, impartially=True)


# What is done, who may do it, and the state that follows each in which it is allowed.
COMMANDS = {
    Operation.REMIND: (organising.remind, STEERS, {COLLECTING: COLLECTING, PROPOSED: PROPOSED}),
    Operation.CLOSE: (organising.close, STEERS, {COLLECTING: COLLECTING}),
    Operation.ADD: (lambda r, a: membership.add(r, a, [Person("Ash", "Ash")]), STEERS, {COLLECTING: COLLECTING}),
    Operation.REMOVE: (lambda r, a: membership.remove(r, a, ["Elm"]), STEERS, {COLLECTING: COLLECTING}),
    Operation.ADDRESS: (correct_address, STEERS, {state: state for state in (COLLECTING, STALLED, PROPOSED)}),
    Operation.EXTEND: (
        lambda r, a: organising.extend(r, a, "2d"),
        STEERS,
        UNFINISHED | {STALLED: COLLECTING, EXPIRED: PROPOSED},
    ),
    Operation.REOPEN: (lambda r, a: organising.reopen(r, a, ""), STEERS, {PROPOSED: COLLECTING, EXPIRED: COLLECTING}),
    Operation.RECOUNT: (lambda r, a: recounting.recount(r, a, impartially=None), STEERS, {PROPOSED: PROPOSED}),
    Operation.ASK_FOR_RECOUNT: (ask_for_recount, STEERS | IS_MEMBER, {PROPOSED: PROPOSED}),
    Operation.EDIT: (lambda r, a: editing.edit(r, a, {"brief": "Why"}), STEERS, UNFINISHED),
    Operation.ADJUST: (
        lambda r, a: adjusting.adjust(r, a, {"Elm": "20%"}),
        STEERS,
        {PROPOSED: PROPOSED, EXPIRED: PROPOSED},
    ),
    Operation.EXCUSE: (lambda r, a: excusing.excuse(r, a, ["Elm"]), STEERS, UNFINISHED | {EXPIRED: PROPOSED}),
    Operation.UNDO_EXCUSE: (undo_excuse, STEERS, UNFINISHED),
    Operation.EXCUSE_SELF: (excuse_self, IS_MEMBER, UNFINISHED),
    Operation.END_EXCUSE: (come_back, IS_MEMBER, UNFINISHED),
    Operation.CANCEL: (organising.cancel, STEERS, dict.fromkeys(UNFINISHED, CANCELLED)),
    Operation.VOID: (lambda r, a: organising.void(r, a, "A trial"), STEERS, {APPROVED: VOID}),
    Operation.STOP_REPEATING: (organising.stop_repeating, STEERS, WITH_A_SERIES),
    Operation.EDIT_SERIES: (series.skip_next, STEERS, WITH_A_SERIES),
    Operation.RESUME: (resume, STEERS, WITH_A_SERIES),
    Operation.HANDOVER: (
        lambda r, a: handover.hand_over(r, a, Person("Elm", "Elm"), is_in_channel=True),
        STEERS,
        WITH_A_SERIES,
    ),
    Operation.TAKE_OVER: (
        lambda r, a: handover.take_over(r, a, from_="Oak", is_gone=True),
        IS_MEMBER,
        WITH_A_SERIES,
    ),
}


def test_every_operation_is_in_the_table():
    assert set(COMMANDS) == set(Operation)


@pytest.mark.parametrize("state", State)
def test_who_may_do_what(make_play, state):
    play = make_play(FIVE, organiser="Alder", repeat="quarterly")
    play.act(membership.remove, ["Fir"]).names.remove("Fir")
    play.bring_to(state).round.organiser = "Oak"
    play.session.flush()
    expected, found = {}, {}
    for operation, (rule, roles, moves) in COMMANDS.items():
        for role, user in ROLES.items():
            assert lifecycle.allows(play.round, operation) == (state in moves)
            expected[operation, role] = moves.get(state) if role in roles else None
            with play.session.begin_nested() as attempt:
                try:
                    rule(play.round, Actor(user, play.now, is_admin=role == "admin", confirmed=True))
                except RefusalError:
                    found[operation, role] = None
                else:
                    found[operation, role] = play.state
                    assert play.round.acts[-1].actor == user
                attempt.rollback()
    assert found == expected


def test_the_manuals_diagram_shows_every_change_of_state():
    manual = (Path(lifecycle.__file__).parents[2] / "docs" / "rounds.md").read_text()
    drawn = {
        (before, after, cause.strip())
        for before, after, causes in re.findall(r"(\w+) --> (\w+): (.+)", manual)
        for cause in causes.split(",")
    }
    assert drawn == {
        (before, after, cause.name.lower().replace("_", " "))
        for cause, rule in lifecycle.RULES.items()
        for before, after in rule.moves.items()
        if before is not after
    } | {("expired", "collecting", "extend")}  # with no table, `extend` moves as `reopen` does


def test_a_request_that_arrives_twice_acts_once(play):
    play.act(organising.extend, "1d", actor={"request": "first"})
    with pytest.raises(RefusalError, match="already been done"):
        play.act(organising.extend, "1d", actor={"request": "first"})
    play.act(organising.extend, "1d", actor={"request": "second"})
    assert full_record(play.round)["deadline"] == "2027-01-16T09:00:00+00:00"


def test_a_button_acts_only_while_its_table_stands(play):
    play.act(organising.extend, "1d", actor={"table_seen": 0}).answer()
    first = play.table.id
    play.act(adjusting.adjust, {"Elm": "20%"}, actor={"table_seen": first})
    for seen in (0, first):
        with pytest.raises(RefusalError, match="has moved on"):
            play.act(organising.cancel, actor={"table_seen": seen})
    assert play.act(organising.cancel, actor={"table_seen": play.table.id}).state is CANCELLED


def test_a_stalled_round_expires_after_14_days_and_can_be_revived(play):
    play.answer("Birch").wait(days=1).act(organising.close)
    assert play.wait(days=14, seconds=-1).state is STALLED
    assert (play.wait(seconds=1).state, play.round.ended_at) == (EXPIRED, play.now)
    assert play.queued(Kind.REPORT, reason=Report.EXPIRED)
    for rule, arguments in ((adjusting.adjust, ({"Elm": "20%"},)), (excusing.excuse, (["Elm"],))):
        with pytest.raises(RefusalError, match="extend"):
            play.act(rule, *arguments)
    play.act(organising.extend, "2d")
    assert (play.state, play.round.ended_at, play.round.stall) == (COLLECTING, None, None)
    assert play.answer("Alder", "Cedar", "Elm").state is PROPOSED


def test_a_channel_has_five_open_rounds_at_most_however_they_open(make_play):
    expired = make_play(title="Old", pot="9EUR").bring_to(EXPIRED)
    plays = [make_play(title=f"Prize {n}", pot=f"{n}EUR") for n in range(1, 6)]
    for sixth in (lambda: make_play(title="Sixth", pot="6EUR"), lambda: expired.act(organising.extend, "1d")):
        with pytest.raises(RefusalError, match="5 open rounds"):
            sixth()
    plays[0].act(organising.cancel)
    assert expired.act(organising.extend, "1d").state is PROPOSED


REVIVALS = [
    (organising.extend, ("1d",)),
    (organising.reopen, ("",)),
    (adjusting.adjust, ({"Elm": "20%"},)),
    (excusing.excuse, (["Elm"],)),
    (editing.edit, ({"base": Decimal(10)},)),
]


@pytest.mark.parametrize(("rule", "arguments"), REVIVALS)
@pytest.mark.parametrize("later", [{"title": "Again"}, {"title": "q4 BONUS", "pot": "5EUR"}])
def test_reviving_a_round_that_may_have_been_started_afresh_needs_confirming(make_play, later, rule, arguments):
    expired = make_play().bring_to(EXPIRED)
    make_play(now=expired.now, **later)
    with pytest.raises(ConfirmationError, match="paid twice"):
        expired.act(rule, *arguments)
    assert expired.state is EXPIRED
    assert expired.act(rule, *arguments, actor={"confirmed": True}).state is not EXPIRED


@pytest.mark.parametrize("pot", ["1000EUR", None])
def test_no_round_displaces_another(make_play, pot):
    expired = make_play(pot=pot).bring_to(EXPIRED)
    make_play(title="Weekly", pot=pot and "1000USD", now=expired.now).bring_to(APPROVED)
    make_play(pot=pot, now=expired.now).bring_to(CANCELLED)
    assert expired.act(organising.extend, "1d").react().wait(days=1).state is APPROVED
