"""The record and the payroll file, whose fields are public."""

from decimal import Decimal

import pytest

from bot.documents.records import full_record, payroll_csv
from bot.documents.verifying import changes_after_counting, discrepancies
from bot.rounds.steering import adjusting, editing, excusing, organising, recounting
from bot.split.money import parse_pot
from storage.values import Approval, State
from tests.support.rules import SELF_PROMOTER


def test_the_payroll_file_has_the_standing_table_and_never_a_replaced_one(play):
    play.answer("Elm", opinion=play.truth | SELF_PROMOTER).answer("Alder", "Birch", "Cedar").act(
        recounting.recount, impartially=False
    )
    assert payroll_csv(play.wait(days=1).react().round).decode() == (
        "\ufeffround,title,approved_on,user_id,name,percent,amount,currency,email\r\n"
        "1,Q4 bonus,2027-01-12,Alder,Alder,37.5,375.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-12,Birch,Birch,25.0,250.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-12,Cedar,Cedar,25.0,250.00,EUR,\r\n"
        "1,Q4 bonus,2027-01-12,Elm,Elm,12.5,125.00,EUR,\r\n"
    )


def test_credit_is_exported_without_amounts_and_by_name(make_play):
    play = make_play({"Zelkova": 3, "ash": 1}, pot=None).answer().act(adjusting.adjust, {"ash": "30%"}).react()
    assert payroll_csv(play.round).decode().splitlines() == [
        "\ufeffround,title,approved_on,user_id,name,percent,amount,currency,counted_percent,base_percent,adjusted,email",
        "1,Q4 bonus,2027-01-11,ash,ash,30.0,,,25.0,0,yes,",
        "1,Q4 bonus,2027-01-11,Zelkova,Zelkova,70.0,,,75.0,0,no,",
    ]
    assert full_record(play.round)["amounts"] == {}


def test_the_record_has_every_field(make_play):
    play = make_play({"Alder": 1, "Birch": 1, "Elm": 2}, approval=Approval.MAJORITY, base=Decimal(30), brief="Why")
    play.act(excusing.excuse, ["Elm"], by="Elm").answer("Alder", "Birch").object("Elm").react("Alder", "Birch")
    play.now = play.round.started_at
    play.wait(days=1)
    record, start = full_record(play.round), "2027-01-11T09:00:00+00:00"
    quarter = {
        "share": pytest.approx(0.275),
        "percent": "27.5",
        "amount": "275.00",
        "counted_share": pytest.approx(0.25),
    }
    half = {"share": pytest.approx(0.45), "percent": "45.0", "amount": "450.00", "counted_share": pytest.approx(0.5)}
    assert record.pop("proposals") == [
        {
            "title": "Q4 bonus",
            "created_at": start,
            "replaced": False,
            "method": "apdam",
            "self_ratings": True,
            "answered": 2,
            "moved_by_self_ratings": None,
            "rests_on_self_ratings": False,
            "several_solutions": False,
            "own_gain": None,
            "claims_conflict": False,
            "base": "30",
            **dict.fromkeys(["criteria", "floor", "cap", "step"]),
            "rows": [
                {"user": name, "name": name, "adjusted": False, "few_witnesses": name != "Elm"} | figures
                for name, figures in (("Alder", quarter), ("Birch", quarter), ("Elm", half))
            ],
            "approved_by": ["Alder", "Birch"],
            "objected_by": ["Elm"],
        }
    ]
    assert record == {
        "id": 1,
        "title": "Q4 bonus",
        "channel": "C1",
        "state": "approved",
        "organiser": "Alder",
        "method": "apdam",
        "pot": "1000.00",
        "currency": "EUR",
        "started_at": start,
        "deadline": "2027-01-14T09:00:00+00:00",
        "ended_at": "2027-01-12T09:00:00+00:00",
        "shares": pytest.approx({"Alder": 0.275, "Birch": 0.275, "Elm": 0.45}),
        "amounts": {"Alder": "275.00", "Birch": "275.00", "Elm": "450.00"},
        "self_ratings": True,
        "approval": "majority",
        "base": "30",
        "about": "Why",
        "ballots_deleted_at": None,
        "members": [
            {"user": name, "name": name, "answered": not excuser, "deactivated": False, "excused_by": excuser}
            | {"address": None}
            for name, excuser in (("Alder", None), ("Birch", None), ("Elm", "Elm"))
        ],
        **dict.fromkeys(["criteria", "floor", "cap", "step", "language", "reference", "repeat"]),
        "show_own": False,
        "removed": [],
        "objected_by": ["Elm"],
        "namesake": None,
        "acts": [{"at": start, "by": "Elm", "act": "excuse_self", "users": ["Elm"]}],
    }


def test_a_cancelled_round_pays_no_one(play):
    record = full_record(play.answer().act(organising.cancel).round)
    assert (record["shares"], record["amounts"], record["approval"]) == ({}, {}, "all")


def test_verify_counts_as_the_table_was_counted(play):
    play.answer("Elm", opinion=SELF_PROMOTER).answer("Alder", "Birch", "Cedar")
    assert (discrepancies(play.table), changes_after_counting(play.table)) == ([], [])
    play.table.self_ratings = False
    assert [line.partition(" is ")[0] for line in discrepancies(play.table)][-1] == "Elm: the stored share"
    play.table.ballots = {"Elm": play.table.ballots["Elm"]}
    for member in play.round.members[:3]:
        member.ballot = None
    assert discrepancies(play.table) == ["The stored ballots give no result."]


def test_verify_notices_a_table_that_does_not_split_the_rounds_pot(play):
    play.bring_to(State.PROPOSED).act(editing.edit, {"pot": parse_pot("2000EUR")}).round.pot = Decimal("1000.00")
    assert discrepancies(play.table)[-1] == "Elm: stored as 12.5% and 250.00, and the share gives 12.5% and 125.00."
