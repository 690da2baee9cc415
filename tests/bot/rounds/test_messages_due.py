"""What each act queues: who is told, and which messages are brought up to date."""

from collections import Counter
from datetime import timedelta

import pytest
from sqlalchemy import select

from bot.rounds.steering import adjusting, editing, excusing, handover, organising
from bot.rounds.tasks import Kind, Report, queue, queue_home
from bot.rounds.terms import Person
from bot.rounds.upkeep import messages, schedule
from storage.models import Message
from storage.outbox import Task
from storage.values import State

EVERYONE = ("Alder", "Birch", "Cedar", "Elm")


def each(kind, *more, users=EVERYONE):
    return {" ".join([kind, user, *more]) for user in users}


def due(play):
    """Each task as its kind and the details that are words."""
    return {
        " ".join([kind, *(value for key in sorted(details, reverse=True) if isinstance(value := details[key], str))])
        for kind, details in play.tasks
    }


REDRAWN = {"edit_announcement", "edit_proposal"}
NEW_TABLE = {"proposal", "check_people", "offer_reactions", *REDRAWN, *each("table_notice")}
INVITATIONS = {"edit_announcement", *each("edit_invitation")}
CHANGED = each("news", "changed", users=EVERYONE[1:])
ACTS = {
    "stall": (State.COLLECTING, organising.close, (), {"outcome stalled", "report stalled", *INVITATIONS}),
    "extend": (State.COLLECTING, organising.extend, ("1d",), INVITATIONS),
    "extend a stall": (State.STALLED, organising.extend, ("1d",), INVITATIONS | each("nudge", "reopened")),
    "extend a table": (
        State.PROPOSED,
        organising.extend,
        ("1d",),
        {"proposal", "read_reactions", *REDRAWN, *INVITATIONS, *CHANGED},
    ),
    "revive": (
        State.EXPIRED,
        organising.extend,
        ("1d",),
        {"proposal", "read_reactions", "check_people", *REDRAWN, *each("news", "revived"), *each("table_notice")}
        | INVITATIONS,
    ),
    "reopen": (State.PROPOSED, organising.reopen, ("",), REDRAWN | INVITATIONS | each("nudge", "reopened")),
    "cancel": (State.PROPOSED, organising.cancel, (), REDRAWN | INVITATIONS | each("news", "cancelled")),
    "retitle": (State.PROPOSED, editing.edit, ({"title": "Prize"},), NEW_TABLE | INVITATIONS | CHANGED),
    "adjust": (State.PROPOSED, adjusting.adjust, ({"Elm": "20%"},), NEW_TABLE | INVITATIONS),
    "remind": (State.PROPOSED, organising.remind, (), each("nudge", "approve")),
    "excuse": (
        State.STALLED,
        excusing.excuse,
        (["Elm"],),
        {"edit_announcement", "edit_invitation Elm", "nudge Elm excused"},
    ),
    "be away": (State.PROPOSED, excusing.excuse, (["Alder"],), {"edit_invitation Alder", *REDRAWN}),
    "stop repeating": (State.APPROVED, organising.stop_repeating, (), {"edit_announcement"}),
}


@pytest.mark.parametrize("name", ACTS)
def test_an_act_is_logged_and_told(make_play, name):
    state, rule, arguments, told = ACTS[name]
    play = make_play(repeat="quarterly").bring_to(state).forget_tasks().act(rule, *arguments)
    assert due(play) == {"act", *told}
    assert (play.queued(Kind.ACT), play.round.acts[-1].at) == ([{"act": play.round.acts[-1].id}], play.now)


def test_a_start_an_answer_a_reaction_and_the_end_are_told(play):
    assert due(play) == {"announcement", *each("invitation")}
    assert due(play.forget_tasks().answer("Elm")) == {"edit_announcement", "edit_invitation Elm"}
    assert due(play.forget_tasks().answer(*EVERYONE[:3])) == NEW_TABLE | INVITATIONS
    about_the_copy = {"message": play.copy(None).id}
    assert [play.queued(kind)[0] for kind in (Kind.OFFER_REACTIONS, Kind.EDIT_PROPOSAL)] == [about_the_copy] * 2
    assert due(play.forget_tasks().react("Elm")) == REDRAWN | each("edit_invitation", users=("Alder", "Elm"))
    assert due(play.forget_tasks().wait(days=7)) >= {"outcome expired", "report expired", *REDRAWN}


def test_a_copy_by_dm_is_redrawn_when_the_round_moves_and_not_for_each_reaction(play):
    play.answer().leave("Elm")
    assert play.forget_tasks().react("Birch").queued(Kind.EDIT_PROPOSAL) == [{"message": play.copy(None).id}]
    assert len(play.forget_tasks().act(organising.cancel).queued(Kind.EDIT_PROPOSAL)) == 2


def test_the_log_keeps_what_the_thread_says_of_each_act(make_play):
    play = make_play(repeat="weekly").answer("Alder").act(organising.remind).act(organising.extend, "1d")
    play.act(excusing.excuse, ["Elm"]).act(excusing.end_excuse, ["Elm"]).answer(*EVERYONE[1:])
    play.act(adjusting.adjust, {"Elm": "200EUR"}).act(adjusting.undo).act(organising.extend, "1d")
    play.act(organising.reopen, "2d").act(handover.hand_over, Person("Oak", "Oak"), is_in_channel=True)
    assert [(act.kind, act.details) for act in play.act(organising.cancel, by="Oak").round.acts] == [
        ("remind", {"people": 3, "to_approve": False}),
        ("extend", {"until": "2027-01-15T09:00:00+00:00", "to_approve": False}),
        ("excuse", {"users": ["Elm"]}),
        ("undo_excuse", {"users": ["Elm"]}),
        ("adjust", {"users": ["Elm"], "amount": "200.00", "currency": "EUR"}),
        ("adjust", {"users": []}),
        ("extend", {"until": "2027-01-19T09:00:00+00:00", "to_approve": True}),
        ("reopen", {"until": "2027-01-13T09:00:00+00:00"}),
        ("handover", {"users": ["Oak"], "previous": "Alder"}),
        ("cancel", {"repeated": True, "names": {"Oak": "Oak"}}),
    ]
    assert play.round.series is None


@pytest.mark.parametrize(("state", "is_posted_again"), [(State.STALLED, True), (State.CANCELLED, False)])
def test_a_deleted_announcement_comes_back_while_the_round_is_open(play, state, is_posted_again):
    play.bring_to(state).forget_tasks()
    announcement, invitation, again = (
        messages.posted(play.round, Message(kind=kind, recipient=user, conversation="C1", ts=ts), play.now)
        for kind, user, ts in (("announcement", None, "a"), ("invitation", "Elm", "b"), ("announcement", None, "a"))
    )
    assert (again, due(play.wait())) == (announcement, {"edit_announcement", "edit_invitation Elm"})
    for message in (announcement, invitation):
        messages.missing(message, play.now)
    assert due(play.forget_tasks().wait()) == ({"announcement"} if is_posted_again else set())


def test_a_deleted_copy_by_dm_comes_back_unless_its_table_was_replaced(play):
    old = play.answer().copy(None)
    play.act(adjusting.adjust, {"Elm": "20%"}).leave("Elm").forget_tasks()
    for copy in (old, play.copy("Elm")):
        messages.missing(copy, play.now)
    assert play.wait().queued(Kind.PROPOSAL) == [{"proposal": play.table.id, "user": "Elm"}]


def test_a_rounds_story_keeps_its_order_and_a_repeated_task_collapses(play):
    for kind, details in [
        (Kind.ACT, {"act": 1}),
        (Kind.SHARE, {"user": "Elm"}),
        (Kind.REPORT, {"reason": Report.UNREACHABLE}),
        (Kind.REPORT, {"reason": Report.STALLED, "cause": ""}),
        (Kind.REPORT, {"cause": "", "reason": Report.STALLED}),
    ]:
        queue(play.round, kind, play.now, **details)
    for workspace in ("T1", "T2", "T2"):
        queue_home(play.session, workspace, "Elm", play.now)
    tasks = play.session.scalars(select(Task).order_by(Task.id)).all()
    assert Counter(task.lane for task in tasks) == {"1:posts": 3, "1:report": 1, "home:T1:Elm": 1, "home:T2:Elm": 1}
    assert [(task.workspace, task.details) for task in tasks[-2:]] == [(w, {"user": "Elm"}) for w in ("T1", "T2")]


def test_a_restart_looks_for_what_was_missed(play):
    play.answer().wait(minutes=10).react(lost=True).forget_tasks()
    schedule.catch_up(play.session, play.now)
    play.session.expire_all()
    assert play.wait().state is State.APPROVED
    assert play.queued(Kind.CHECK_PEOPLE)


def test_a_paused_workspace_waits_even_through_a_restart_until_it_resumes(play):
    play.answer("Alder", "Birch")
    queue(play.round, Kind.CHECK_PEOPLE, play.now)
    schedule.pause(play.database, "T1", play.now)
    play.now += timedelta(days=4)
    schedule.catch_up(play.session, play.now)
    schedule.resume(play.database, "T2", play.now)
    play.session.expire_all()
    assert play.session.scalar(select(Task.not_before)) > play.now + timedelta(days=365)
    play.held = {Kind.CHECK_PEOPLE}
    assert play.wait().state is State.COLLECTING
    schedule.resume(play.database, "T1", play.now)
    play.session.expire_all()
    assert (play.session.scalar(select(Task.not_before)), play.wait().state) == (play.now, State.PROPOSED)


def test_pausing_one_workspace_leaves_anothers_rounds_running(play):
    schedule.pause(play.database, "T2", play.now)
    play.session.expire_all()
    assert play.wait(days=3).state is State.STALLED
