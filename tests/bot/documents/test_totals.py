import csv
import io
from datetime import UTC, date, datetime
from decimal import Decimal

from bot.documents.records import approved_on, payroll_csv
from bot.documents.totals import paid_in_year, totals, totals_csv
from bot.rounds.steering import handover
from bot.rounds.terms import Person
from storage.values import State

PAIR = {"Alder": 3, "Birch": 1}


def sums(found):
    return [(total.name, total.currency, total.amount, len(total.ids)) for total in found]


def test_only_approved_pots_count_and_units_are_never_added(make_play):
    plays = [make_play(PAIR, pot=pot).bring_to(State.APPROVED) for pot in ("100EUR", "40 points", "4 Points", None)]
    plays += [make_play(PAIR).bring_to(state) for state in (State.VOID, State.PROPOSED)]
    rounds = [play.round for play in plays]
    assert sums(totals(paid_in_year(rounds, 2027))) == [
        ("Alder", "EUR", 75, 1),
        ("Alder", "points", 33, 2),
        ("Birch", "EUR", 25, 1),
        ("Birch", "points", 11, 2),
    ]
    assert paid_in_year(rounds, 2026) == []


def test_private_shares_count_only_for_their_owner_and_their_own_organiser(make_play):
    private = make_play(PAIR, pot="400EUR", show_own=True).answer().vote()
    open_ = make_play(PAIR, pot="40EUR", organiser="Birch").answer().vote()
    rounds = [private.round, open_.round]
    amounts = {reader: [total.amount for total in totals(rounds, reader)] for reader in ("Alder", "Birch", "Yew")}
    assert amounts == {"Alder": [330, 110], "Birch": [30, 110], "Yew": [30, 10]}


def test_someone_outside_slack_is_matched_by_address_and_a_name_stays_text(make_play):
    rounds = []
    for name, address in (("Larch", "larch@example.org"), ("Ash", "ash@example.org"), ("=L", "Larch@Example.org")):
        play = make_play({"Alder": 3, name: 1}).answer().vote()
        play.member(name).address = address
        rounds.append(play.round)
    assert totals_csv(totals(rounds), {"Larch": "larch@example.org"}).splitlines() == [
        "user_id,name,email,currency,amount,rounds",
        "Larch,'=L,larch@example.org,EUR,500.00,2",
        "Alder,Alder,,EUR,2250.00,3",
        "Ash,Ash,,EUR,250.00,1",
    ]


def test_the_day_of_approval_is_the_organisers_even_after_a_handover(make_play):
    play = make_play(PAIR, now=datetime(2026, 12, 31, 23, 30, tzinfo=UTC), repeat="monthly")
    play.round.timezone = "Europe/Berlin"
    play.answer().vote().act(handover.hand_over, Person("Birch", "Birch"), is_in_channel=True)
    assert (play.round.timezone, approved_on(play.round)) == ("UTC", date(2027, 1, 1))
    assert next(csv.DictReader(io.StringIO(payroll_csv(play.round).decode())))["approved_on"] == "2027-01-01"
    assert totals(paid_in_year([play.round], 2027))[0].amount == Decimal(750)
