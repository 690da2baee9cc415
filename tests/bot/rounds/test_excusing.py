from datetime import timedelta
from decimal import Decimal

import pytest

from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, editing, organising
from bot.rounds.steering.excusing import end_excuse, excuse, too_few_are_left
from bot.rounds.tasks import Kind, Nudge
from bot.split.money import parse_pot
from storage.values import State

PROPOSED, APPROVED = State.PROPOSED, State.APPROVED
PRESENT = ("Alder", "Birch", "Cedar")


def test_someone_who_is_away_keeps_their_share_and_is_not_waited_for(play):
    play.answer(*PRESENT).act(excuse, ["Elm"], by="Elm", actor={"confirmed": True})
    assert (play.state, play.verdict.excused) == (PROPOSED, ["Elm"])
    assert (play.react(*PRESENT).wait(days=1).state, play.amounts["Elm"]) == (APPROVED, "125.00")
    assert play.recipients(Kind.SHARE) == play.names


def test_someone_who_is_away_gets_no_reminder_and_can_still_answer(play):
    play.act(excuse, ["Elm"], by="Elm").act(organising.remind)
    assert play.recipients(Kind.NUDGE) == list(PRESENT)
    assert play.answer("Elm", *PRESENT).table.ballot_count == 4


def test_someone_who_comes_back_is_waited_for_again(play):
    play.answer().act(excuse, ["Elm"], by="Elm").act(end_excuse, ["Elm"], by="Elm")
    assert play.react(*PRESENT).wait(days=2).state is PROPOSED
    with pytest.raises(RefusalError, match="aren't excused"):
        play.act(end_excuse, ["Elm"], by="Elm")


def test_the_organisers_excuse_is_told_and_gives_24_hours_from_then(play):
    play.answer().react(*PRESENT).wait(days=2).forget_tasks().act(excuse, ["Elm"])
    assert set(play.recipients(Kind.TABLE_NOTICE)) == {"Elm"}
    assert play.wait(hours=24, seconds=-1).state is PROPOSED
    assert play.wait(seconds=1).state is APPROVED


def test_an_excuse_before_the_table_gives_24_hours_from_the_table(play):
    play.act(excuse, ["Elm"]).wait(days=2).answer(*PRESENT).react(*PRESENT)
    assert play.recipients(Kind.NUDGE, reason=Nudge.EXCUSED) == ["Elm"]
    assert play.wait(hours=23).state is PROPOSED
    assert play.wait(hours=1).state is APPROVED


def test_someone_excused_can_end_the_wait_by_approving(play):
    assert play.answer().react(*PRESENT).act(excuse, ["Elm"]).react("Elm").state is APPROVED


@pytest.mark.parametrize("by", ["Alder", "Elm"])
def test_someone_excused_can_still_object_and_a_new_table_does_not_get_round_it(play, by):
    play.answer().act(excuse, ["Elm"], by=by).object("Elm").react(*PRESENT)
    assert play.wait(days=2).state is PROPOSED
    play.act(editing.edit, {"pot": parse_pot("1001EUR")}).react(*PRESENT)
    assert (play.wait(days=2).state, play.verdict.objecting) == (PROPOSED, ["Elm"])


def test_excusing_an_objector_does_not_lift_their_objection(play):
    with pytest.raises(RefusalError, match="changes no vote"):
        play.answer().object("Elm").act(excuse, ["Elm"])
    play.act(editing.edit, {"pot": parse_pot("1001EUR")}).act(excuse, ["Elm"]).react(*PRESENT)
    assert play.wait(days=2).state is PROPOSED


def test_an_objection_that_was_withdrawn_is_no_bar(play):
    assert play.answer().object("Elm").object("Elm", present=False).act(excuse, ["Elm"]).verdict.excused == ["Elm"]


@pytest.mark.parametrize(("size", "most"), [(2, 0), (3, 1), (4, 1), (5, 2), (6, 2), (7, 3)])
def test_those_whom_the_organiser_excuses_must_be_fewer_than_half(make_play, size, most):
    play = make_play(dict.fromkeys("ABCDEFG"[:size], 1), organiser="A").answer()
    play.act(excuse, play.names[-most - 1 :], by="A").react(*play.names[: -most - 1])
    assert play.wait(days=2).state is PROPOSED
    assert play.react(play.names[-1]).state is APPROVED


def test_the_organiser_can_undo_their_own_excuse_and_no_other(play):
    play.act(excuse, ["Elm"]).act(excuse, ["Cedar"], by="Cedar").act(end_excuse, ["Elm", "Cedar"])
    assert [member.excused_by for member in play.round.members] == [None, None, "Cedar", None]


def test_a_member_cannot_excuse_another_along_with_themselves_and_a_stranger_cannot_be(play):
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.act(excuse, ["Birch", "Elm"], by="Birch")
    with pytest.raises(RefusalError, match="isn't a member"):
        play.act(excuse, ["Elm", "Yew"])


def test_excusing_revives_an_expired_table_for_long_enough(play):
    play.answer().react(*PRESENT).wait(days=7).act(excuse, ["Elm"])
    assert (play.state, play.table.expires_at) == (PROPOSED, play.now + timedelta(days=2))
    assert play.wait(hours=24).state is APPROVED


@pytest.mark.parametrize(("birch", "state"), [("40%", PROPOSED), ("20%", APPROVED)])
def test_an_adjustment_that_costs_someone_who_is_away_needs_their_approval(play, birch, state):
    play.answer().act(excuse, ["Elm"], by="Elm").act(adjusting.adjust, {"Birch": birch}).react(*PRESENT)
    assert play.wait(days=2).state is state


def test_the_team_is_warned_when_too_few_are_left_for_a_result(play):
    assert not too_few_are_left(play.deactivate("Elm").act(excuse, ["Cedar"], by="Cedar").round)
    assert too_few_are_left(play.answer("Birch").act(excuse, ["Birch"], by="Birch").round)
    assert not too_few_are_left(play.answer("Alder").round)


@pytest.mark.parametrize(("elm", "is_needed"), [("174.99EUR", True), ("175EUR", False), ("0%", True)])
def test_an_adjustment_is_measured_to_the_cent_against_the_share_with_its_base(make_play, elm, is_needed):
    play = make_play(base=Decimal(40)).answer().act(excuse, ["Elm"], by="Elm").act(adjusting.adjust, {"Elm": elm})
    assert ("Elm" in play.verdict.undecided) == is_needed


def test_the_notice_of_an_excuse_is_about_the_standing_table_and_coming_back_is_logged(play):
    play.answer().held = {Kind.READ_REACTIONS}
    play.forget_tasks().act(excuse, ["Elm"]).act(end_excuse, ["Elm"], by="Elm")
    assert {task["proposal"] for task in play.queued(Kind.TABLE_NOTICE)} == {play.table.id}
    assert [act.kind for act in play.round.acts] == ["excuse", "end_excuse"]


def test_an_impartial_round_of_four_can_do_without_one_but_not_two(make_play):
    play = make_play(method="impartial")
    assert not too_few_are_left(play.act(excuse, ["Elm"]).round)
    assert too_few_are_left(play.act(excuse, ["Cedar"], by="Cedar").round)
