import pytest

from aggregation import LEAST_SQUARES
from storage.models import Proposal
from tests.support.marks import sqlite_only
from tests.support.team import TRUTH


def test_every_approving_emoji_counts_in_any_skin_tone(team):
    team.propose()
    emojis = ["white_check_mark", "heavy_check_mark", "+1::skin-tone-4", "thumbsup"]
    for name, emoji in zip(team.names, emojis, strict=True):
        assert team.state == "proposed"
        team.react(name, emoji=emoji)
    assert team.state == "approved"


def test_only_members_count_and_only_their_approving_emoji_on_the_table(team):
    team.propose()
    team.hire("Fir")
    team.react("Alder", "Birch", "Cedar", "Fir")
    team.react("Elm", emoji="tada")
    team["Elm"].react(team.announcement)
    team.settle()
    assert team.state == "proposed"
    assert "Still to approve: @Elm" in team.read(team.table)


def test_an_objection_outweighs_an_approval_until_it_is_removed(team):
    team.propose()
    team.react("Elm", emoji="-1::skin-tone-2")
    team.react()
    assert team.state == "proposed"
    assert "Objecting: @Elm" in team.read(team.table)
    assert all(words in team.dms("Alder")[-1] for words in ("@Elm objected", "[Reopen]", "[Recount impartially]"))
    assert "count you as objecting" in team.dms("Elm")[-1]
    team["Elm"].unreact(team.table, "-1::skin-tone-2")
    team.settle()
    assert team.state == "approved"


def test_an_approval_can_be_taken_back_until_the_last_one_is_in(team):
    team.propose()
    team.react("Alder", "Birch", "Cedar")
    team["Birch"].unreact(team.table)
    team.react("Elm")
    assert team.state == "proposed"
    team.react("Birch")
    approved = team.records
    team["Birch"].unreact(team.table)
    team.react("Birch", emoji="x")
    for command in ("reopen", "recount", "cancel", "extend 1d", "close"):
        assert "that is final" in team.say(command)
    team.wait(days=30)
    assert team.records == approved


def test_a_majority_waits_a_day_for_the_rest_and_the_final_table_shows_who_objected(make_team):
    team = make_team(*TRUTH, "Fir")
    team.propose("approval:majority")
    assert "final without you, 24 hours after" in team.dms("Fir")[-1]
    team.react("Elm", emoji="x")
    team.react("Alder", "Birch", "Cedar")
    assert team.state == "proposed"
    assert "Enough have approved" in team.read(team.table)
    team.jump(hours=24)
    assert all(words in team.read(team.table) for words in ("is final", "Objected in this round: @Elm"))


def test_a_table_expires_after_a_week_and_can_be_given_more_time(team):
    team.propose()
    team.react("Alder", "Birch", "Cedar")
    team.jump(days=7, minutes=-1)
    assert team.state == "proposed"
    team.wait(minutes=1)
    assert team.state == "expired"
    team.react("Elm")
    assert team.state == "expired"
    team["Alder"].click(team.workspace.messages(team.ids["Alder"])[-1], "Give 3 more days")
    team.settle()
    assert team.state == "proposed"
    team.jump(hours=24)
    assert team.state == "approved"


@sqlite_only
def test_an_expired_round_that_was_started_afresh_is_revived_only_after_a_question(team):
    team.propose()
    team.jump(days=7)
    report = team.workspace.messages(team.ids["Alder"])[-1]
    team.approve()
    for label in ("Reopen", "more days"):
        assert "could be paid twice" in team.press(report, label)
    assert [record["state"] for record in team.records] == ["expired", "approved"]
    assert team.press(team.last_reply(), "Yes").startswith("Extended")
    assert [record["state"] for record in team.records] == ["proposed", "approved"]


@sqlite_only
def test_a_member_can_ask_how_their_share_was_worked_out(team):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    team.say("close")
    team["Elm"].click(team.table, "How was my share worked out?")
    explanation = team.modal("Elm")
    assert all(words in explanation for words in ("12.5%", "€125.00", "3 of 4", "You didn't answer"))
    assert not any(name in explanation for name in team.names)


@sqlite_only
def test_the_explanation_says_when_least_squares_stood_in(team):
    team.propose()
    with team.database.write() as session:
        session.get_one(Proposal, 1).solver = LEAST_SQUARES
    team["Elm"].click(team.table, "How was my share worked out?")
    assert "closest to the answers" in team.modal("Elm")
    assert "taken to agree" not in team.modal("Elm")


@sqlite_only
def test_the_explanation_says_only_what_is_true_of_this_member(team):
    team.start("base:20%")
    team.answer("Elm", opinion=dict.fromkeys(team.names))
    team.answer("Cedar", opinion={"Cedar": None})
    team.answer("Alder", "Birch")
    team.say(f"adjust {team.at('Birch')} 30%")
    told = {}
    for name in team.names:
        team[name].click(team.table, "How was my share")
        told[name] = team.modal(name)
    assert [name for name in told if "Your opinion of yourself counted" in told[name]] == ["Alder", "Birch"]
    assert [name for name in told if "Your share was fixed by hand" in told[name]] == ["Birch"]
    assert all(
        words in told["Elm"] for words in ("couldn't judge any pair", "3 colleagues judged you", "20% of the total")
    )
    assert all(words in told["Cedar"] for words in ("no opinion of yourself", "2 colleagues judged you"))
    assert "Fewer than three colleagues judged @Alder, @Birch and @Cedar" in team.read(team.table)


@pytest.mark.slow
@sqlite_only
def test_with_no_pot_the_explanation_claims_no_rounding_down(team):
    team.propose("")
    team["Elm"].click(team.table, "How was my share")
    assert "12.5%" in team.modal("Elm")
    assert "rounded down" not in team.modal("Elm")
