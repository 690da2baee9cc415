import pytest

from bot.rounds import lifecycle
from bot.rounds.audit import Actor
from bot.rounds.refusal import RefusalError
from bot.rounds.setup import starting
from bot.rounds.steering import excusing, organising
from bot.rounds.terms import Person, Selection, Terms
from storage.values import Affiliation, State
from tests.support.marks import sqlite_only


def toggle(play, times):
    for _ in range(times):
        play.act(excusing.end_excuse if play.member("Elm").excused_by else excusing.excuse, ["Elm"], by="Elm")


def test_one_person_can_set_off_only_so_many_messages_and_holds_up_no_one_else(play):
    toggle(play, 60)
    with pytest.raises(RefusalError, match="Try again in 1 minute"):
        toggle(play, 1)
    play.act(organising.extend, "1d").wait(minutes=1)
    toggle(play, 1)


def test_so_is_starting_and_cancelling(make_play):
    for _ in range(30):
        make_play().act(organising.cancel)
    with pytest.raises(RefusalError, match="Try again in 5 minutes"):
        make_play()


@sqlite_only
@pytest.mark.slow
def test_toggles_that_follow_closely_make_a_few_posts_which_end_with_how_things_stand(team):
    team.start()
    for text in ["excuse", "excuse off"] * 20 + ["excuse"]:
        team["Elm"].command(team.channel, text)
    team.answer("Alder", "Birch", "Cedar")
    team.wait(seconds=30)
    assert len(team.tables) == 1
    assert len(team.thread) <= 4
    assert "is away" in team.thread[-1].splitlines()[-1]


@sqlite_only
@pytest.mark.slow
@pytest.mark.parametrize(("answered", "dms"), [(["Birch"], 2), ([], 4)], ids=["collecting", "with a table"])
def test_edits_that_follow_closely_reach_a_member_as_a_few_messages(team, answered, dms):
    """The first is told at once, and the rest together. A new table has a notice of its own."""
    team.start()
    team.answer(*answered)
    before = len(team.dms("Birch"))
    for amount in range(1, 11):
        team["Alder"].command(team.channel, f"edit pot:{amount}00EUR")
        team.wait(seconds=0.3)
    team.wait(minutes=1)
    assert len(team.dms("Birch")) - before <= dms
    assert all(f"Pot: €{amount}00" in "".join(team.thread) for amount in range(1, 10))


def test_guests_leave_most_of_a_channels_places_to_its_own_people(play):
    def start(organiser):
        people = [Person(name, name) for name in play.names]
        terms = Terms("Prize", play.round.deadline, selection=Selection(tuple(play.names)))
        return starting.start(play.session, "T1", "C1", organiser, terms, people, play.now)

    guest, partner = (
        Person("Oak", "", affiliation=Affiliation.GUEST),
        Person("Yew", "", affiliation=Affiliation.EXTERNAL),
    )
    first, _ = start(guest), start(partner)
    with pytest.raises(RefusalError, match="Guests"):
        start(guest)
    lifecycle.move(first, lifecycle.Event.NO_RESULT, play.now)
    lifecycle.move(first, lifecycle.Event.TIME_OUT, play.now)
    start(guest)
    with pytest.raises(RefusalError, match="Guests"):
        organising.extend(first, Actor("Oak", play.now, confirmed=True), "1d")
    assert start(Person("Birch", "")).state is State.COLLECTING


@sqlite_only
@pytest.mark.slow
def test_an_objection_that_comes_and_goes_always_counts_and_is_reported_only_so_often(team):
    team.propose()
    before = len(team.dms("Alder"))
    for _ in range(14):
        team["Elm"].react(team.table, "x")
        team.settle()
        team["Elm"].unreact(team.table, "x")
        team.settle()
    team.react("Elm", emoji="x")
    team.wait(minutes=5)
    assert len(team.dms("Alder")) - before == 11
