"""Members who are away, deactivated or outside the channel: what they can lose, and what everyone is told."""

import pytest

from bot.rounds.approving.verdicts import awaited
from bot.rounds.refusal import RefusalError
from bot.rounds.steering.adjusting import adjust, undo
from bot.rounds.steering.editing import edit
from bot.rounds.steering.excusing import excuse
from bot.split.money import parse_pot
from bot.text import consent
from storage.values import State
from tests.support.marks import sqlite_only

PRESENT = ("Alder", "Birch", "Cedar")


@pytest.mark.parametrize("objects", [False, True])
def test_waiting_for_someone_to_be_deactivated_does_not_carry_an_adjustment_at_their_cost(play, objects):
    play.answer().act(adjust, {"Elm": "1%"})
    if objects:
        play.object("Elm")
    assert play.deactivate("Elm").react(*PRESENT).wait(days=2).state is State.PROPOSED
    assert awaited(play.round) == []
    assert (play.act(undo).react(*PRESENT).state, play.amounts["Elm"]) == (State.APPROVED, "125.00")


def test_an_approval_given_before_being_deactivated_holds(play):
    play.answer().act(adjust, {"Elm": "1%"}).react("Elm").deactivate("Elm")
    assert play.react(*PRESENT).state is State.APPROVED


def test_a_fixed_amount_and_then_a_smaller_pot_cannot_take_from_a_deactivated_member(make_play):
    play = make_play(pot="100000EUR").answer().deactivate("Elm").act(adjust, {"Alder": "900EUR"})
    with pytest.raises(RefusalError, match="deactivated"):
        play.act(edit, {"pot": parse_pot("1000EUR")})


def test_a_share_fixed_at_its_rounded_amount_is_not_lowered(make_play):
    play = make_play(pot="1000.01EUR").answer().act(excuse, ["Elm"], by="Elm").act(adjust, {"Elm": "125.00EUR"})
    assert play.act(adjust, {"Birch": "40%"}).react(*PRESENT).wait(days=1).state is State.APPROVED


@pytest.mark.parametrize("pot", ["10EUR", "1000JPY", None])
def test_a_pot_that_pays_less_or_otherwise_gives_someone_who_is_away_24_hours(play, pot):
    play.answer().act(excuse, ["Elm"], by="Elm").act(edit, {"pot": pot and parse_pot(pot)}).react(*PRESENT)
    assert play.wait(hours=23).state is State.PROPOSED
    assert play.wait(hours=1).state is State.APPROVED


def test_no_one_is_promised_an_excuse_from_a_table_that_needs_their_approval(play):
    play.answer().act(adjust, {"Birch": "40%"}).act(excuse, ["Elm"])
    assert "So must Elm" in str(consent.excused(play.round, ["Elm"], "Alder"))
    assert "still needs your approval" in str(consent.you_are_away(play.round, "Elm", play.now))
    assert play.react(*PRESENT).wait(days=2).state is State.PROPOSED


def test_the_organiser_does_not_excuse_someone_who_has_approved(play):
    play.answer().react("Elm")
    with pytest.raises(RefusalError, match="have approved"):
        play.act(excuse, ["Elm"])
    play.act(excuse, ["Cedar", "Elm"])
    assert [member.excused_by for member in play.round.members] == [None, None, "Alder", None]


@sqlite_only
@pytest.mark.slow
def test_everyone_sees_what_an_adjustment_costs_someone_who_is_away(team):
    team.propose("pot:1000EUR base:50%")
    assert "You are excused" in team.press(team.workspace.messages(team.ids["Elm"])[-1], "I'm away", by="Elm")
    team.say("edit pot:800EUR")
    assert "the last, which gave you 18.8% (€187.50)" in team.dms("Elm")[-1]
    assert "final without you, 24 hours after" in team.dms("Elm")[-1]
    team.say(f"adjust {team.at('Birch')} 40%")
    assert "@Elm: counted 12.5%, 18.8% under the terms, now 15.0%" in team.read(team.table)
    assert "their approval is needed: @Alder, @Cedar and @Elm" in team.read(team.table)
    team.react(*PRESENT)
    team.jump(days=3)
    assert "lowers the share of @Elm" in team.dms("Alder")[-1]
    assert "[Undo adjustments]" in team.dms("Alder")[-1]
    assert "you can excuse" not in team.dms("Alder")[-1]


@sqlite_only
def test_a_copy_by_dm_says_when_it_can_be_final_and_where_an_objection_stands(team):
    team.propose("pot:1000EUR approval:majority")
    team.react("Elm", emoji="x")
    team.leave("Elm")
    copy = team.workspace.messages(team.ids["Elm"])[-2]
    assert "@Alder  37.5%" in team.read(copy)
    assert "A majority can still make it final" in team.dms("Elm")[-1]
    team["Elm"].react(copy, "white_check_mark")
    team.settle()
    assert "in #team, rejoin" in team.dms("Elm")[-1]
    assert "Your objection stands" in team.say("excuse", by="Elm", in_dm=True)


@sqlite_only
def test_a_team_is_told_when_an_absence_leaves_too_few_to_answer(team):
    team.start("method:impartial")
    assert "needs answers" not in team.say("excuse", by="Cedar")
    assert "needs answers from 3 members" in team.say("excuse", by="Elm")
    team.answer("Alder", "Birch")
    assert "Too few are left without @Cedar" in team.dms("Alder")[-1]
