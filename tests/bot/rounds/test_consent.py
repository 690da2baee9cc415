"""The principles of consent, through the ways in which commands once got round them."""

import csv
import io
from datetime import timedelta
from decimal import Decimal

import pytest

from bot.documents.records import full_record, payroll_csv
from bot.rounds.consent import Wait
from bot.rounds.refusal import RefusalError
from bot.rounds.steering.adjusting import adjust
from bot.rounds.steering.editing import edit
from bot.rounds.steering.excusing import excuse
from bot.rounds.steering.membership import add, remove
from bot.rounds.steering.organising import cancel, close, extend, reopen
from bot.rounds.tasks import Kind, News, Report
from bot.rounds.terms import Person
from bot.split.money import parse_pot
from bot.text import consent
from storage.values import Approval, Portion, Route, State
from tests.support.rules import FIVE

PROPOSED, APPROVED = State.PROPOSED, State.APPROVED
THREE, OTHERS = ("Alder", "Birch", "Cedar"), ("Birch", "Cedar", "Elm")


def exported(play):
    return next(csv.DictReader(io.StringIO(payroll_csv(play.round).decode("utf-8-sig"))))


def three_removed(make_play, **terms):
    return make_play(FIVE, **terms).answer(*THREE, "Elm").act(remove, ["Cedar", "Elm", "Fir"])


def test_the_removed_get_24_hours_and_are_named(make_play):
    play = three_removed(make_play).react("Alder", "Birch")
    assert play.verdict.waits_for == dict.fromkeys(["Cedar", "Elm", "Fir"], Wait.NOTICE)
    assert play.wait(hours=23).state is PROPOSED
    assert (play.wait(hours=1).state, exported(play)["removed"]) == (APPROVED, "Cedar, Elm, Fir")
    assert list(map(str, consent.record(play.table))) == ["Removed, with no share: Cedar, Elm and Fir"]


@pytest.mark.parametrize(
    ("approval", "objecting", "state"),
    [("all", 1, PROPOSED), ("no-objection", 1, PROPOSED), ("majority", 1, APPROVED), ("majority", 2, PROPOSED)],
)
def test_their_objection_counts_as_a_members(make_play, approval, objecting, state):
    play = three_removed(make_play, approval=Approval(approval)).object(*["Elm", "Fir"][:objecting])
    assert play.react("Alder", "Birch").wait(days=2).state is state


def test_their_approval_makes_no_majority(make_play):
    play = three_removed(make_play, approval=Approval.MAJORITY).object("Birch").react("Alder", "Cedar", "Elm", "Fir")
    assert play.wait(days=2).state is PROPOSED


def test_an_objection_to_being_removed_stands_against_a_table_that_comes_later(make_play):
    play = make_play(FIVE).answer("Alder").act(remove, ["Fir"]).vote("Fir", approves=False)
    assert "Fir objected to being removed" in str(consent.objection_to_removal(play.round))
    assert play.answer(*OTHERS).react("Alder", *OTHERS).wait(days=2).verdict.waits_for == {"Fir": Wait.OBJECTION}
    assert play.vote("Fir").state is APPROVED


def test_someone_removed_before_the_first_ballot_has_no_say(make_play):
    play = make_play(FIVE).act(remove, ["Fir"]).answer("Alder", *OTHERS)
    with pytest.raises(RefusalError, match="Only a member"):
        play.vote("Fir", approves=False)
    assert (play.react("Alder", *OTHERS).state, exported(play)["removed"]) == (APPROVED, "Fir")


def test_someone_removed_after_a_table_must_approve(make_play):
    play = make_play(approval=Approval.MAJORITY).act(excuse, ["Elm"], by="Elm").answer(*THREE)
    play.act(reopen, "").act(remove, ["Elm"]).act(close).react(*THREE).wait(days=2)
    assert play.verdict.waits_for == {"Elm": Wait.LOWERED}
    assert play.queued(Kind.TABLE_NOTICE, user="Elm", proposal=play.table.id)
    assert play.react("Elm").state is APPROVED


@pytest.mark.parametrize(
    ("rule", "argument"),
    [
        (edit, {"base": Decimal(99)}),
        (edit, {"floor": Portion(percent=Decimal(24))}),
        (edit, {"cap": Portion(amount=Decimal(300))}),
        (edit, {"step": Portion(percent=Decimal(25))}),
        (adjust, {"Alder": "374.99EUR"}),
    ],
)
def test_whoever_is_lowered_by_hand_must_approve_and_one_who_cannot_is_not_lowered(make_play, rule, argument):
    team = {"Alder": 35, "Birch": 24, "Cedar": 22, "Elm": 19} if "step" in argument else None
    play = make_play(*filter(None, [team]), approval=Approval.MAJORITY, organiser="Birch").answer()
    with pytest.raises(RefusalError, match="Alder, who is deactivated"), play.database.write():
        play.deactivate("Alder").act(rule, argument, by="Birch")
    play.act(rule, argument, by="Birch").act(edit, {"title": "Prize"}, by="Birch").object("Alder").react(*OTHERS)
    assert play.wait(days=2).verdict.waits_for == {"Alder": Wait.LOWERED}
    assert play.vote("Alder").object("Alder", present=False).state is APPROVED


def test_the_first_tables_terms_stay_the_baseline_for_a_second_count_and_another_pot(make_play):
    play = make_play(base=Decimal(40), cap=Portion(amount=Decimal(400))).answer().act(reopen, "")
    play.act(edit, {"base": None, "cap": None, "pot": parse_pot("9000EUR")}).answer("Elm", opinion={"Birch": 2})
    assert "Elm" in play.act(close).verdict.lowered
    assert play.act(edit, {"base": Decimal(40)}).verdict.lowered == []


def test_a_pot_that_would_need_the_deactivated_is_refused_and_so_is_removing_them(play):
    play.answer(*THREE).act(close).deactivate("Elm").act(adjust, {"Elm": "125EUR", "Alder": "40%"})
    with pytest.raises(RefusalError, match=r"deactivated .* €250\.00"):
        play.act(edit, {"pot": parse_pot("2000EUR")})
    with pytest.raises(RefusalError, match="can't approve losing it"):
        play.act(reopen, "").act(remove, ["Elm"])


def test_a_new_title_is_approved_afresh_with_the_time_that_was_left(play):
    limit = play.answer().react(*OTHERS).act(extend, "30d").table.expires_at
    play.act(edit, {"title": "Prize"}).react("Alder")
    assert (play.verdict.undecided, play.table.expires_at) == (list(OTHERS), limit)


def test_a_revived_table_gives_everyone_24_hours(play):
    play.answer().react(*OTHERS).wait(days=90)
    assert play.recipients(Kind.NEWS, reason=News.EXPIRED) == play.names
    play.forget_tasks().act(extend, "1h").react("Alder")
    assert (
        play.recipients(Kind.NEWS, reason=News.REVIVED) == sorted({*play.recipients(Kind.TABLE_NOTICE)}) == play.names
    )
    assert (play.wait(hours=23).state, play.wait(hours=1).state) == (PROPOSED, APPROVED)


def test_members_hear_of_changes_from_the_first_ballot_on(play):
    assert play.act(edit, {"approval": Approval.NO_OBJECTION}).queued(Kind.NEWS) == []
    play.answer("Elm").act(edit, {"approval": Approval.MAJORITY})
    assert play.recipients(Kind.NEWS, reason=News.CHANGED) == list(OTHERS)
    assert play.forget_tasks().act(add, [Person("Fir", "Fir")]).recipients(Kind.NEWS) == list(OTHERS)
    assert play.deactivate("Fir").act(cancel).recipients(Kind.NEWS, reason=News.CANCELLED) == play.names


def test_changes_that_wait_to_be_told_go_in_one_dm(play):
    play.answer("Elm").held = {Kind.NEWS}
    play.act(edit, {"title": "One"}).act(extend, "1d").held = set()
    assert play.wait(minutes=1).queued(Kind.NEWS, user="Elm") == [
        {"user": "Elm", "reason": "changed", "act": play.round.acts[0].id}
    ]


def test_an_objection_stands_until_its_author_votes_again_and_stays_on_the_record(make_play):
    play = make_play(FIVE, approval=Approval.NO_OBJECTION).answer().object("Elm").vote("Fir", approves=False)
    play.act(edit, {"pot": parse_pot("1001EUR")}).react(*THREE).wait(days=2)
    assert play.verdict.waits_for == dict.fromkeys(["Elm", "Fir"], Wait.OBJECTION)
    assert (play.react("Fir").deactivate("Elm").state, exported(play)["objected"]) == (APPROVED, "Elm, Fir")


@pytest.mark.parametrize("route", [Route.BUTTON, Route.LINK])
def test_an_objection_by_either_route_outweighs_an_approval_by_either(play, route):
    play.answer().vote("Elm", approves=False, route=route).object("Cedar").vote("Cedar", route=route)
    assert play.react("Alder", "Birch", "Elm").verdict.objecting == ["Cedar", "Elm"]
    assert play.object("Cedar", present=False).vote("Elm", approves=None, route=route).state is APPROVED


def test_deactivation_erases_no_vote_and_leaves_no_one_to_approve_alone(make_play):
    play = make_play(FIVE).answer().react("Alder", "Birch").act(excuse, ["Elm", "Fir"])
    assert play.deactivate("Birch").deactivate("Cedar").wait(days=2).state is PROPOSED
    assert play.act(excuse, ["Elm"], by="Elm").state is APPROVED
    assert full_record(play.round)["proposals"][0]["approved_by"] == ["Alder", "Birch"]
    assert exported(play)["excused"] == "Elm, Fir"


def test_someone_who_is_away_is_told_truly_how_long_they_have(play):
    play.answer().react(*THREE).act(excuse, ["Elm"], by="Elm")
    assert "You can object until" in str(consent.you_are_away(play.round, "Elm", play.now))
    assert "at any moment" in str(consent.you_are_away(play.round, "Elm", play.now + timedelta(days=1)))
    assert (play.wait(hours=23).state, play.wait(hours=1).state) == (PROPOSED, APPROVED)


def test_a_looser_rule_gives_the_silent_24_hours_from_then(play):
    play.answer().react(*THREE).wait(days=2).act(edit, {"approval": Approval.NO_OBJECTION})
    assert (play.wait(hours=23).state, play.wait(hours=1).state) == (PROPOSED, APPROVED)


@pytest.mark.parametrize("is_refused", [True, False])
def test_the_time_of_someone_whom_no_dm_reaches_runs_from_when_the_organiser_is_told(make_play, is_refused):
    play = make_play(approval=Approval.MAJORITY)
    play.closed_dms, play.held = ({"Elm"}, {Kind.REPORT}) if is_refused else (set(), {Kind.REPORT, Kind.TABLE_NOTICE})
    assert play.answer().react(*THREE).wait(days=2).state is PROPOSED
    play.held -= {Kind.REPORT}
    assert play.wait().queued(Kind.REPORT, reason=Report.UNREACHABLE)
    assert "Elm" in str(consent.undelivered(play.round))
    assert (play.wait(hours=23).state, play.wait(hours=1).state) == (PROPOSED, APPROVED)


@pytest.mark.parametrize(("days", "title", "told"), [(89, "Q4 BONUS", ["Fir"]), (91, "Q4 bonus", []), (1, "Prize", [])])
def test_a_round_with_the_title_of_a_recent_one_tells_those_whom_it_leaves_out(make_play, days, title, told):
    first = make_play(FIVE).act(cancel)
    again = make_play(title=title, now=first.now + timedelta(days=days))
    assert (again.recipients(Kind.NEWS), again.round.namesake_id) == (told, first.round.id if told else None)
    if title == "Prize":
        assert again.act(edit, {"title": "Q4 bonus"}).recipients(Kind.NEWS, reason=News.LEFT_OUT) == ["Fir"]


@pytest.mark.parametrize("renamed", [False, True])
def test_they_are_told_even_if_the_first_round_is_still_open_or_was_renamed(make_play, renamed):
    first = make_play(FIVE).answer()
    if renamed:
        first.act(edit, {"title": "Old"}).act(cancel)
    again = make_play()
    assert (again.recipients(Kind.NEWS, reason=News.LEFT_OUT), again.round.namesake_id) == (["Fir"], first.round.id)


@pytest.mark.parametrize(("size", "said"), [(12, "compared U01 with"), (13, "compared 1 member with")])
def test_a_large_round_that_stalls_names_no_one(make_play, size, said):
    play = make_play({f"U{number:02}": 1 for number in range(size)}, organiser="U00")
    assert said in str(consent.unlinked(play.round, ["U01"]))


@pytest.mark.parametrize(("floor", "lowered"), [(None, ["Elm"]), (200, ["Elm"]), (32000, [])])
def test_another_currency_gets_round_no_floor(make_play, floor, lowered):
    play = make_play(floor=Portion(amount=Decimal(200))).answer()
    play.act(edit, {"pot": parse_pot("160000JPY"), "floor": floor and Portion(amount=Decimal(floor))})
    assert play.verdict.lowered == lowered


@pytest.mark.parametrize(("floor", "step"), [(22, None), (15, 25)])
def test_nor_does_a_newcomer_for_whom_the_limits_leave_no_room(make_play, floor, step):
    play = make_play(floor=Portion(percent=Decimal(floor)), step=step and Portion(percent=Decimal(step))).answer()
    play.act(reopen, "").act(edit, {"floor": None, "step": None}).act(add, [Person("Fir", "Fir")])
    assert "Elm" in play.answer(*FIVE, opinion=FIVE).act(close).verdict.lowered


def test_the_organiser_hears_at_once_that_a_table_needs_someone_who_is_deactivated(play):
    play.answer().deactivate("Birch").act(reopen, "").act(edit, {"cap": Portion(percent=Decimal(25))})
    play.answer("Elm", opinion={"Birch": 9}).act(close).wait(minutes=10)
    assert play.queued(Kind.REPORT, reason=Report.OVERDUE)
    assert "lowers the share of Birch" in str(consent.needs_the_absent(play.table))
