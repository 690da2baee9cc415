"""Teams, criteria, the base, the pot and the warnings on a result."""

import csv
import io
from decimal import Decimal
from xml.etree import ElementTree

import pytest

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
