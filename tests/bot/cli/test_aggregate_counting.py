"""Teams, criteria, the base, the pot and the warnings on a result."""

import csv
import io
from decimal import Decimal
from xml.etree import ElementTree

import numpy as np
import pytest

from aggregation import aggregate
from tests.support.aggregate import report, run

COURSE = ["team,rater,ratee,score"] + [
    f"{team},{rater},{ratee},{score}"
    for team, scores in {"Red": {"Alder": 3, "Birch": 1}, "Blue": {"Cedar": 1, "Elm": 1}}.items()
    for rater in scores
    for ratee, score in scores.items()
]
CRITERIA = ["rater,ratee,Quality,Effort", *(f"{rater},{row}" for rater in "AB" for row in ["A,3,1", "B,1,1"])]


def test_each_team_splits_the_whole_pot_and_is_told_so(file_of):
    result = run(file_of(*COURSE), "--pot", "100EUR", "--format", "csv")
    rows = list(csv.reader(io.StringIO(result.stdout)))
    assert rows[0][-1] == "team"
    assert [(row[0], row[3], row[-1]) for row in rows[1:]] == [
        ("Cedar", "50.00", "Blue"),
        ("Elm", "50.00", "Blue"),
        ("Alder", "75.00", "Red"),
        ("Birch", "25.00", "Red"),
    ]
    assert "The pot is for each team" in result.stderr
    assert "The pot is for each team" in run(file_of(*COURSE), "--pot", "100EUR").stdout


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["Green,Fir,Fir,1", "Green,Fir,Oak,lots"], '"lots" is not a number'),
        (["Green,Fir,Fir,1", "Green,Fir,Oak,2"], "needs 2 ballots"),
        (["Green,Fir,Fir,1", "Green,Fir,Alder,2"], '"Alder", who is in the team "Red"'),
    ],
)
def test_one_teams_fault_is_reported_and_hides_no_other_result(file_of, rows, cause):
    path = file_of(*COURSE, *rows)
    result, document = run(path), report(path)
    assert result.exit_code == 2
    assert "75.0%" in result.stdout
    assert 'team "Green": ' in result.stderr
    assert cause in result.stderr
    assert list(document["teams"]) == ["Blue", "Red"]
    assert cause in document["errors"]["Green"]


def test_a_chart_shows_every_team(file_of, tmp_path):
    run(file_of(*COURSE), "--chart", tmp_path / "shares.svg")
    texts = {element.text for element in ElementTree.parse(tmp_path / "shares.svg").iterfind(".//{*}text")}
    assert {"Alder", "Elm", "Red: Shares by apdam. 2 of 2 members answered."} <= texts


@pytest.mark.parametrize(
    ("options", "share"),
    [
        ("", 0.625),
        ("--weight quality=3", 0.6875),
        ("--weight Quality=75% --weight Effort=25%", 0.6875),
        ("--ignore Effort", 0.75),
        ("--column score=Effort", 0.5),
        ("--ignore Effort --base 30%", 0.675),
    ],
)
def test_criteria_are_averaged_by_weight_and_then_the_base_is_split_equally(file_of, options, share):
    assert report(file_of(*CRITERIA), *options.split())["shares"] == pytest.approx({"A": share, "B": 1 - share})


def test_the_table_shows_each_criterion_with_its_weight(file_of):
    lines = run(file_of(*CRITERIA), "--weight", "Quality=3", "--base", "20%").stdout.splitlines()
    assert lines[0] == "Shares by apdam, averaged over 2 criteria, with 20% split equally. 2 of 2 members answered."
    assert lines[2].split() == ["Member", "Share", "Quality", "(75%)", "Effort", "(25%)"]
    assert lines[3].split() == ["A", "65.0%", "█" * 20, "75.0%", "50.0%"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--weight Speed=2", 'no criterion "speed" to weigh. Choose from "Quality", "Effort"'),
        ("--weight Quality=60%", '"Effort" would weigh 1'),
        ("--weight Quality=60% --weight Effort=40", "mixes percentages"),
        ("--weight Quality=-1", "is not CRITERION=NUMBER"),
        ("--weight Quality=1 --weight quality=2", "twice"),
        ("--ignore Speed", 'no column or criterion "Speed"'),
        ("--column giver=rater", "is not ROLE=HEADING"),
        ("--column rater=Giver", 'no column is headed "Giver"'),
        ("--column team=rater", "cannot have two roles"),
        ("--base 100%", "must be below 100%"),
        ("--base 0.3", "not a clear percentage"),
    ],
)
def test_a_wrong_option_gives_status_2_and_one_line(file_of, options, message):
    result = run(file_of(*CRITERIA), *options.split())
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


@pytest.mark.parametrize(
    ("pot", "amount", "unit"),
    [("$5k", 5000, "$"), ("1000 euros", 1000, "EUR"), ("500 points", 500, "points"), ("2.5 ETH", "2.5", "ETH")],
)
def test_any_pot_adds_up_exactly(file_of, pot, amount, unit):
    result = report(file_of("rater,A,B,C", "A,1,1,5", "B,1,1,5"), "--pot", pot, "--base", "10%")
    assert (sum(map(Decimal, result["amounts"].values())), result["currency"]) == (Decimal(amount), unit)


def test_self_promotion_draws_a_warning_that_names_no_one_and_offers_the_cure(file_of):
    names = ["Alder", "Birch", "Cedar", "Elm", "Fir"]
    honest = [",".join(["rater", *names]), *(f"{name},1,1,1,1,1" for name in names)]
    assert (report(file_of(*honest))["own_gain"], report(file_of(*honest))["warnings"]) == (None, [])
    path = file_of(*honest[:-1], "Fir,1,1,1,1,9")
    result = report(path)
    [warning] = result["warnings"]
    assert result["own_gain"] > 0.5
    assert "--method impartial" in warning
    assert not any(name in warning for name in names)
    assert report(path, "--method", "impartial")["shares"]["Fir"] == pytest.approx(0.2)


def test_two_members_are_told_when_their_claims_conflict(file_of):
    result = report(file_of("rater,Alder,Birch", "Alder,70,30", "Birch,30,70"))
    assert result["claims_conflict"]
    assert any("claim" in warning for warning in result["warnings"])
    assert not report(file_of("rater,Alder,Birch", "Alder,70,30", "Birch,70,30"))["claims_conflict"]


SEVENTY = ["rater,Alder,Birch,Cedar", "Alder,70,24,6", "Birch,70,24,6"]


@pytest.mark.parametrize(
    ("options", "amounts"),
    [
        ("--base 30%", [590, 268, 142]),
        ("--floor 15% --cap 500EUR", [500, 350, 150]),
        ("--step 10%", [700, 200, 100]),
        ("--base 30% --cap 55% --step 50EUR", [550, 300, 150]),
    ],
)
def test_the_amounts_and_the_shares_follow_the_terms(file_of, options, amounts):
    result = report(file_of(*SEVENTY), "--pot", "1000EUR", *options.split())
    assert list(map(Decimal, result["amounts"].values())) == amounts
    assert [1000 * share for share in result["shares"].values()] == pytest.approx(amounts)


@pytest.mark.parametrize(
    ("options", "message"),
    [("--floor 40%", "comes to 120%"), ("--cap 30%", "Raise the cap"), ("--step 3%", "--step"), ("--cap 5", "--cap")],
)
def test_limits_that_cannot_hold_are_refused_with_the_numbers(file_of, options, message):
    result = run(file_of(*SEVENTY), *options.split())
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_margins_are_those_of_the_library_and_shrink_with_the_base(file_of):
    path = file_of("rater,A,B,C", "A,5,3,1", "B,5,4,2", "C,4,4,2")
    margins = aggregate(np.array([[5, 3, 1], [5, 4, 2], [4, 4, 2]]).T).margins
    assert list(report(path)["margins"].values()) == pytest.approx(margins)
    assert list(report(path, "--base", "50%")["margins"].values()) == pytest.approx(margins / 2)
    assert run(path).stdout.count("may be chance") == 1


@pytest.mark.parametrize(
    "lines",
    [
        ["ID,Student ID,Email,Name,Alder,Birch", "1,071,x@example.org,Alder,3,1", "2,072,y@example.org,Birch,3,1"],
        ["rater,ratee,Ratee ID,Ratee email,score"]
        + [
            f"{rater},{row}"
            for rater in ("Alder", "Birch")
            for row in ("Alder,071,x@example.org,3", "Birch,072,y@example.org,1")
        ],
    ],
)
def test_a_gradebook_gets_each_factor_with_the_address_and_the_id(file_of, lines):
    rows = list(csv.reader(io.StringIO(run(file_of(*lines), "--factor", "--format", "csv").stdout)))
    expected = [["email", "id", "factor"], ["x@example.org", "071", "1.5"], ["y@example.org", "072", "0.5"]]
    assert [row[-3:] for row in rows] == expected
    assert report(file_of(*lines), "--factor")["factors"] == pytest.approx({"Alder": 1.5, "Birch": 0.5})
    assert "example.org" not in run(file_of(*lines), "--format", "csv").stdout


def test_many_teams_start_with_a_line_each_the_troubled_first(file_of):
    quarrel = ["White,Fir,Fir,9", "White,Fir,Oak,1", "White,Oak,Fir,1", "White,Oak,Oak,9"]
    lines = run(file_of(*COURSE, *quarrel, "Green,Ash,Yew,", "Green,Yew,Ash,")).stdout.splitlines()
    assert [line.split()[0] for line in lines[:4]] == ["Team", "White", "Blue", "Red"]
    assert "claims conflict" in lines[1]
    assert lines[5] == "No one answered in: Green."


@pytest.mark.parametrize("team", ["", "Staff"])
def test_a_tutor_who_rates_in_every_team_can_be_left_out(file_of, team):
    expected = {name: split["shares"] for name, split in report(file_of(*COURSE))["teams"].items()}
    path = file_of(*COURSE, *(f"{team},Yew,{name},9" for name in ("Alder", "Birch", "Cedar", "Elm")))
    assert {name: split["shares"] for name, split in report(path, "--without", "yew")["teams"].items()} == expected


@pytest.mark.parametrize("name", ["Cedar Lane", "cedar@example.org"])
def test_someone_who_dropped_out_goes_with_what_they_gave_and_were_given(file_of, name):
    rows = ["alder@example.org,3,1,9", "birch@example.org,3,1,2", "cedar@example.org,1,9,9"]
    result = report(file_of("Email,Alder,Birch,Cedar Lane", *rows), "--without", name)
    assert result["shares"] == pytest.approx({"Alder": 0.75, "Birch": 0.25})


def test_a_member_whom_only_the_tutor_rated_does_not_vanish_with_them(file_of):
    rows = [*(row.removeprefix("Red,") for row in COURSE[1:5]), "Yew,Alder,1", "Yew,Oak,1"]
    assert "Oak" in run(file_of("rater,ratee,score", *rows), "--without", "Yew").stderr


def test_weights_name_the_columns_of_scores(file_of):
    path = file_of("rater,ratee,Score,Hours,Voor", *(f"{r},{row},2" for r in "AB" for row in ["A,3,20", "B,1,20"]))
    assert report(path, "--weight", "Score=1", "--weight", "Hours=1")["shares"]["A"] == pytest.approx(0.625)
