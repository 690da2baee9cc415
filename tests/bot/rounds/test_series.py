"""Repeating rounds, and a change of organiser."""

from datetime import timedelta
from decimal import Decimal

import pytest

from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats, starting
from bot.rounds.steering import editing, handover, organising, recounting
from bot.rounds.tasks import Kind, Report
from bot.rounds.terms import Person, Selection
from bot.split.money import parse_pot
from storage import queries
from storage.values import Affiliation, Approval, Portion, State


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
