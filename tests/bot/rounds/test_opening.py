"""What a new round stores, whom it invites, and what stops it from starting."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal

import pytest

from bot.rounds.audit import Actor
from bot.rounds.refusal import ConfirmationError, RefusalError, one_line
from bot.rounds.setup import starting
from bot.rounds.setup.channel_limit import check_not_superseded
from bot.rounds.setup.starting import UnseenRoundError, assign_labels
from bot.rounds.tasks import Kind
from bot.rounds.terms import Person, Selection, Terms, check_may_start, check_terms, pot_of, split_outsiders
from bot.split.money import parse_pot
from storage.models import Member
from storage.values import Affiliation, Approval, Choices, State
from tests.support.ballots import NOW, queued

PEOPLE = [Person(f"U{number}", f"Name {number}") for number in range(4)]
TERMS = Terms("Q4 bonus", NOW + timedelta(hours=2), parse_pot("1000EUR"))
GUEST = Person("G", "Guest", affiliation=Affiliation.GUEST)
EXTERNAL = Person("X", "External", affiliation=Affiliation.EXTERNAL)


def start(session, people=PEOPLE, *, by=PEOPLE[0], where=("T1", "C1"), now=NOW, seen=None, **terms):
    return starting.start(session, *where, by, replace(TERMS, **terms), people, now, open_rounds_seen=seen)


def test_a_round_keeps_the_terms_it_was_started_with(session):
    terms = {"method": "mpdam", "self_ratings": False, "approval": Approval.MAJORITY, "base": Decimal(20)}
    organiser = Person("U9", "Boss", timezone="Asia/Tokyo")
    round_ = start(session, by=organiser, title=" Q4\nbonus ", selection=Selection(("S1",), ("U7",)), **terms)
    assert {name: getattr(round_, name) for name in terms} == terms
    assert (round_.workspace, round_.channel, round_.organiser, round_.timezone) == ("T1", "C1", "U9", "Asia/Tokyo")
    assert (round_.title, pot_of(round_), round_.state) == ("Q4 bonus", TERMS.pot, State.COLLECTING)
    assert (round_.started_at, round_.collecting_since, round_.due_at) == (NOW, NOW, NOW)
    assert round_.choices == Choices(7200, "mpdam", False, named=("S1",), excepted=("U7",))
    assert not any(member.user in question for member in round_.members for question in member.questions)
    assert queued(round_, Kind.ANNOUNCEMENT) == [{}]
    assert sorted(task["user"] for task in queued(round_, Kind.INVITATION)) == ["U0", "U1", "U2", "U3"]


def test_what_was_left_empty_is_stored_as_nothing(session):
    round_ = start(session, pot=None, brief=" \n", base=Decimal(0))
    assert (pot_of(round_), round_.currency, round_.base, round_.series, round_.next_round_at) == (None,) * 5
    assert round_.brief is start(session).brief is None


def test_an_impartial_round_asks_people_about_themselves_only_where_three_ballots_may_be_all(session):
    assert start(session, method="impartial").self_ratings
    round_ = start(session, [*PEOPLE, Person("U8", "Yew")], method="impartial")
    assert (round_.self_ratings, round_.choices.self_ratings) == (False, True)


def test_a_member_is_stored_as_slack_describes_them():
    member = starting.new_member(Person("U1", "Oak\nTree", "oak", "Asia/Tokyo", affiliation=Affiliation.GUEST), ["A:B"])
    assert (member.user, member.name, member.handle, member.timezone) == ("U1", "Oak Tree", "oak", "Asia/Tokyo")
    assert (member.affiliation, member.questions, member.removed) == (Affiliation.GUEST, ["A:B"], False)
    assert [starting.new_member(Person("U1", name), []).name for name in ("\n", "x" * 121)] == ["U1", "x" * 119 + "…"]


def test_the_questions_depend_on_the_channel_and_the_moment_of_the_start(session):
    def dealt(**how):
        return [member.questions for member in start(session, **how).members]

    first = dealt()
    assert first == dealt()
    assert first not in (dealt(where=("T1", "C2")), dealt(now=NOW + timedelta(seconds=1)))


@pytest.mark.parametrize(
    ("how", "topic", "cause"),
    [
        ({"title": " \n"}, "title", "what is being split"),
        ({"by": GUEST}, "people", "whole channel"),
        ({"by": EXTERNAL}, "people", "whole channel"),
        ({"people": PEOPLE[:1]}, "people", "at least 2 people, and this one would have 1"),
        ({"people": PEOPLE[:1] * 151}, "people", "at most 150 people, and this one would have 151"),
        ({"people": PEOPLE[:2], "method": "impartial"}, "method", "at least 3 people, and this one would have 2"),
        ({"people": PEOPLE[:2], "self_ratings": False}, "self_ratings", "no one to compare"),
        ({"deadline": NOW}, "deadline", "That deadline has already passed"),
        ({"deadline": NOW + timedelta(days=366, seconds=1)}, "deadline", "more than a year"),
    ],
)
def test_a_round_that_could_not_work_is_refused_on_the_field_to_change(session, how, topic, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        start(session, **how)
    assert refusal.value.topic == topic


def test_a_round_may_be_exactly_at_each_limit(session):
    check_terms(replace(TERMS, method="impartial"), 150)
    check_terms(replace(TERMS, self_ratings=False), 3)
    check_may_start(GUEST, Selection(named=("U1",)))
    assert len(start(session, PEOPLE[:2], deadline=NOW + timedelta(days=366)).members) == 2


def test_outsiders_take_part_only_when_named():
    assert split_outsiders([GUEST, *PEOPLE, EXTERNAL], {"X"}) == ([*PEOPLE, EXTERNAL], [GUEST])


@pytest.mark.parametrize(
    ("how", "is_double"),
    [({"title": "Q4  bonus"}, True), ({"title": "Kudos"}, False), ({"pot": None}, False), ({"by": PEOPLE[1]}, False)],
)
def test_a_round_that_the_organiser_has_not_seen_stops_the_start_until_they_have(session, how, is_double):
    first = start(session, seen=[])
    with pytest.raises(UnseenRoundError, match="“Q4 bonus” has just started") as refusal:
        start(session, seen=[], **how)
    assert refusal.value.is_double is is_double
    assert start(session, seen=[first.id], **how) is not first


def test_a_channel_has_room_for_five_open_rounds(session):
    rounds = [start(session) for _ in range(5)]
    with pytest.raises(RefusalError, match="has 5 open rounds"):
        start(session)
    rounds[0].state = State.CANCELLED
    assert all(start(session, where=where).id for where in (("T1", "C1"), ("T1", "C2"), ("T2", "C1")))


def test_only_one_round_repeats_in_a_channel(session):
    start(session, repeat="weekly")
    with pytest.raises(RefusalError, match="“Q4 bonus” already repeats") as refusal:
        start(session, title="Kudos", repeat="monthly")
    assert refusal.value.topic == "repeat"
    assert start(session).series is None
    assert start(session, where=("T1", "C2"), repeat="monthly").series.every == "monthly"


@pytest.mark.parametrize(
    ("later", "same"),
    [({"title": "Kudos"}, "“Kudos”, .* same pot"), ({"title": "q4 BONUS", "pot": None}, "same title")],
)
def test_reviving_a_round_that_may_have_been_started_afresh_needs_a_confirmation(session, later, same):
    first = start(session)
    start(session, title="Other", pot=parse_pot("1000USD"))
    check_not_superseded(first, Actor("U0", NOW))
    start(session, **later)
    with pytest.raises(ConfirmationError, match=same):
        check_not_superseded(first, Actor("U0", NOW))
    check_not_superseded(first, Actor("U0", NOW, confirmed=True))


@pytest.mark.parametrize(
    ("people", "labels"),
    [
        ([("Oak", "oak"), ("Yew", "yew")], ["Oak", "Yew"]),
        ([("Oak", "one"), ("OAK", "two"), ("Yew", "yew")], ["Oak (one)", "OAK (two)", "Yew"]),
        ([("Oak", ""), ("Oak", "two")], ["Oak (U0)", "Oak (two)"]),
        ([("Oak", "oak"), ("Oak", "oak")], ["Oak (U0)", "Oak (U1)"]),
        ([("Oak", "one"), ("Oak", "two"), ("Oak (one)", "fake")], ["Oak (U0)", "Oak (two)", "Oak (one) (U2)"]),
        ([("you", "oak")], ["you (oak)"]),
        ([("x" * 40, "h" * 17), ("x" * 41, "two")], [f"{'x' * 35}… ({'h' * 15}…)", f"{'x' * 35}… (two)"]),
    ],
)
def test_no_member_can_be_taken_for_another_or_for_the_rater(people, labels):
    members = [Member(user=f"U{number}", name=name, handle=handle) for number, (name, handle) in enumerate(people)]
    assign_labels(members)
    assert [member.label for member in members] == labels


@pytest.mark.parametrize(
    ("text", "shown"),
    [(" a\n\tb\x00c ", "a b c"), ("abcdef", "abcd…"), ("abc def", "abc…"), ("👩\u200d💻X", "👩\u200d💻X")],
)
def test_users_text_is_put_on_one_line_and_cut_to_fit(text, shown):
    assert one_line(text, 5) == shown
