"""Repeating rounds, and a change of organiser."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal

import pytest

from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats, starting
from bot.rounds.steering import editing, handover, membership, organising, recounting, series
from bot.rounds.tasks import Kind, Report
from bot.rounds.terms import Person, Selection
from bot.split.money import parse_pot
from storage import queries
from storage.values import Affiliation, Approval, Portion, State

MONTH_ENDS = [(5, 31), (6, 30), (7, 31)]


def at(month, day, hour):
    return datetime(2027, month, day, hour, tzinfo=UTC)


def next_round(play):
    starting.start_next(play.round, [Person(name, name) for name in play.names], play.now)
    return queries.channel_rounds(play.session, "T1", "C1")[0]


def test_a_repeat_keeps_every_term_and_can_be_told_apart(make_play):
    terms = {"method": "mpdam", "self_ratings": False, "approval": Approval.MAJORITY, "base": Decimal(20)}
    terms |= {"brief": "Why", "cap": Portion(amount=Decimal(500)), "show_own": True, "language": "pl"}
    selection = Selection(("S1",), ("Yew",))
    play = make_play(repeat="weekly", selection=selection, **terms).answer()
    play.act(recounting.recount, impartially=True).react().wait(days=7)
    assert play.queued(Kind.NEXT_ROUND)
    second = next_round(play)
    assert {name: getattr(second, name) for name in terms} == terms
    assert (second.title, second.pot, second.currency) == ("Q4 bonus (2027-01-18)", 1000, "EUR")
    assert (second.deadline, second.organiser) == (play.round.started_at + timedelta(days=10), "Alder")
    assert (repeats.selection(second), repeats.selection(play.round)) == (selection, None)


def test_an_edit_carries_on_to_the_later_rounds(make_play):
    play = make_play(repeat="weekly").bring_to(State.APPROVED).wait(days=7)
    play.round = next_round(play)
    play.act(editing.edit, {"title": "Kudos (2027-01-18)", "pot": parse_pot("10EUR")})
    third = next_round(play.bring_to(State.APPROVED).wait(days=7))
    assert (third.title, third.pot) == ("Kudos (2027-01-25)", 10)


def test_a_series_that_cannot_start_keeps_trying_for_30_days(make_play):
    play = make_play(repeat="weekly").bring_to(State.APPROVED).wait(days=7)
    for days, reports in ((0, [Report.REPEAT_FAILS]), (29, []), (1, [Report.REPEAT_STOPPED])):
        assert play.forget_tasks().wait(days=days, minutes=15).queued(Kind.NEXT_ROUND)
        repeats.could_not_start(play.round, "I'm not in this channel.", play.now)
        assert [task["reason"] for task in play.wait().queued(Kind.REPORT)] == reports
    assert play.round.series is None


def test_a_series_that_failed_for_a_while_goes_on_as_before(make_play):
    play = make_play(repeat="weekly").bring_to(State.APPROVED).wait(days=7)
    repeats.could_not_start(play.round, "I'm not in this channel.", play.now)
    second = next_round(play.wait(days=2))
    assert (second.series.failing_since, second.next_round_at) == (None, play.round.started_at + timedelta(days=14))


def test_a_handover_gives_away_the_powers_and_the_series(make_play):
    play = make_play(repeat="weekly")
    play.act(handover.hand_over, Person("Oak", "Oak", timezone="America/New_York"), is_in_channel=True)
    assert play.recipients(Kind.HANDOVER_NOTICE) == ["Oak"]
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.act(organising.cancel)
    second = next_round(play.bring_to(State.APPROVED).wait(days=70))
    assert (second.organiser, second.timezone) == ("Oak", "America/New_York")
    assert second.next_round_at == play.round.started_at + timedelta(days=77)  # though their clocks have changed


@pytest.mark.parametrize(
    ("successor", "is_in_channel"),
    [
        (Person("Alder", "Alder"), True),
        (Person("Bot", "Bot", is_bot=True), True),
        (Person("Oak", "Oak", deactivated=True), True),
        (Person("Oak", "Oak", affiliation=Affiliation.EXTERNAL), True),
        (Person("Oak", "Oak"), False),
    ],
)
def test_the_successor_is_another_person_in_the_channel(play, successor, is_in_channel):
    with pytest.raises(RefusalError, match=r"already|must be") as refusal:
        play.act(handover.hand_over, successor, is_in_channel=is_in_channel)
    assert refusal.value.topic == "people"


def test_a_member_takes_over_only_from_an_organiser_who_has_gone(play):
    with pytest.raises(RefusalError, match="has an organiser"):
        play.act(handover.take_over, by="Birch", from_="Alder", is_gone=False)
    play.leave("Alder").act(handover.take_over, by="Birch", from_="Alder", is_gone=True)
    assert (play.round.organiser, play.round.organiser_gone) == ("Birch", False)
    assert play.recipients(Kind.HANDOVER_NOTICE) == ["Alder"]
    with pytest.raises(RefusalError, match="has an organiser"):  # they pressed a moment later
        play.act(handover.take_over, by="Cedar", from_="Alder", is_gone=True)


@pytest.mark.parametrize("how", ["leave", "deactivate"])
def test_the_team_is_told_once_that_the_organiser_has_gone(play, how):
    assert not getattr(play, how)("Elm").round.organiser_gone
    for _ in range(2):
        assert getattr(play, how)("Alder").round.organiser_gone
    assert len(play.queued(Kind.CALL_SUCCESSOR)) == 1


def closing_times(play, starts):
    return [repeats.planned_terms(play.round, play.round.series, start).deadline for start in starts]


def test_a_series_that_closes_at_the_end_of_a_month_goes_on_doing_so(make_play):
    play = make_play(repeat="monthly", now=at(4, 11, 9), deadline=at(4, 30, 23))
    assert closing_times(play, [at(5, 11, 9), at(6, 11, 9), at(7, 20, 2)]) == [at(m, d, 23) for m, d in MONTH_ENDS]


def test_a_round_that_starts_late_still_closes_on_the_series_day_with_time_to_answer(make_play):
    play = make_play(repeat="weekly", now=at(1, 11, 9), deadline=at(1, 15, 17))
    starts = [at(1, 18, 9), at(1, 19, 18), at(1, 22, 10), at(1, 23, 10)]
    assert closing_times(play, starts) == [at(1, day, 17) for day in (22, 22, 29, 29)]


def test_a_short_month_leaves_time_to_answer(make_play):
    play = make_play(repeat="monthly", now=at(1, 30, 18), deadline=at(1, 31, 9))
    assert (play.round.next_round_at, closing_times(play, [at(2, 27, 18)])) == (at(2, 27, 18), [at(2, 28, 9)])


def test_the_next_round_is_corrected_without_touching_the_one_that_was_approved(make_play):
    play = make_play(repeat="2w", now=at(1, 11, 9)).answer().react()
    changes = {"title": "Tips", "pot": parse_pot("80USD"), "method": "aaip", "deadline": at(1, 29, 17)}
    play.act(series.edit_next, changes, 4)
    assert (play.round.title, play.round.pot) == ("Q4 bonus", 1000)
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.act(series.edit_next, {"title": "Mine"}, 4, by="Birch")
    second = next_round(play.wait(days=14))
    assert (second.title, second.pot, second.deadline) == ("Tips (2027-01-25)", 80, at(1, 29, 17))
    third = repeats.planned_terms(second, second.series, second.next_round_at)
    assert (third.title, third.pot, third.method, third.deadline) == ("Tips", changes["pot"], "aaip", at(2, 12, 17))


def test_a_round_can_be_dropped_or_skipped_and_its_series_goes_on(make_play):
    play = make_play(repeat="weekly").act(organising.cancel, keeps_series=True).act(series.skip_next)
    assert play.state is State.CANCELLED
    assert not play.wait(days=13).queued(Kind.NEXT_ROUND)
    assert play.wait(days=1).queued(Kind.NEXT_ROUND)
    assert next_round(play).series.every == "weekly"


def test_a_running_round_repeats_as_it_now_is(play):
    play.act(membership.remove, ["Elm"]).wait(days=1).act(editing.edit, {"repeat": "weekly"})
    assert repeats.selection(play.round).excepted == ("Elm",)
    assert play.round.next_round_at == play.round.started_at + timedelta(days=7)
    assert play.act(editing.edit, {"repeat": "2w"}).round.next_round_at == play.round.started_at + timedelta(days=14)


def test_an_edit_cannot_leave_the_next_round_with_terms_that_do_not_hold(make_play):
    play = make_play(repeat="weekly").act(series.edit_next, {"floor": Portion(amount=Decimal(200))}, 4)
    for pot in ("500EUR", "1000USD"):
        with pytest.raises(RefusalError, match="fit the next round"), play.session.begin_nested():
            play.act(editing.edit, {"pot": parse_pot(pot)})
