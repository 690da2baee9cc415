import csv
import io
import os
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

import pytest

from aggregation import METHODS
from tests.support.aggregate import report, run

ROOT = Path(__file__).parents[3]
PAIRS, SCORES = ROOT / "examples" / "pairs.csv", ROOT / "examples" / "scores.csv"
TREES = ["Alder", "Birch", "Cedar", "Dogwood", "Elm"]
ODD_NAMES = ["=SUM(1)", "[bold]Oak[/x] :smile:", r"$\frac$", "Żółty 松"]


def run_python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, text=True, check=True)


@pytest.fixture
def odd_names(file_of):
    return file_of(",".join(["rater", *ODD_NAMES]), *(f"{name}\x1b,4,3,2,1" for name in ODD_NAMES))


@pytest.mark.parametrize(
    ("method", "printed"),
    [
        ("aaip", [0.073, 0.186, 0.11, 0.083, 0.546]),
        ("apdam", [0.081, 0.334, 0.087, 0.065, 0.432]),
        ("gaip", [0.0858, 0.125, 0.123, 0.0857, 0.58]),
        ("mpdam", [0.107, 0.261, 0.108, 0.082, 0.44]),
    ],
)
def test_the_example_gives_the_shares_that_the_paper_prints(method, printed):
    result = report(SCORES, "--method", method)
    assert result["method"] == method
    assert [result["shares"][name] for name in TREES] == pytest.approx(printed, abs=0.0015)


def test_both_shapes_give_back_a_consensus(file_of):
    pairs = [f"{rater},{pair}" for rater in TREES[:2] for pair in ("Alder,Birch,2", "Cedar,Birch,1/3")]
    expected = pytest.approx({"Alder": 0.6, "Birch": 0.3, "Cedar": 0.1})
    assert report(file_of("rater,a,b,ratio", *pairs))["shares"] == expected
    assert report(file_of("rater,Alder,Birch,Cedar", "Alder,60,30,10", "Birch,,3,1"))["shares"] == expected


def test_json_has_its_promised_fields_and_amounts_that_add_up():
    result = report(PAIRS, "--pot", "1 000,50 PLN")
    assert list(result)[:7] == ["method", "solver", "shares", "amounts", "currency", "consistency", "warnings"]
    assert (sum(map(Decimal, result["amounts"].values())), result["currency"]) == (Decimal("1000.50"), "PLN")
    assert report(PAIRS)["amounts"] == {}


def test_only_contradicting_answers_draw_a_warning():
    result = report(PAIRS)
    assert result["consistency"]["Alder"] == pytest.approx(0, abs=1e-9)
    assert result["consistency"]["Dogwood"] is None
    assert result["warnings"][-1].startswith("The answers of Cedar contradict each other")


def test_a_spare_cent_goes_by_name_and_not_by_the_order_of_the_file(file_of):
    result = report(file_of("rater,Cedar,Birch,Alder", "Cedar,1,1,1", "Birch,1,1,1"), "--pot", "1000EUR")
    assert list(result["amounts"].items()) == [("Alder", "333.34"), ("Birch", "333.33"), ("Cedar", "333.33")]


def test_no_self_takes_away_what_a_member_gave_themselves(file_of):
    path = file_of("rater,Alder,Birch,Cedar", "Alder,9,1,1", "Birch,1,1,1", "Cedar,1,1,1")
    assert report(path)["shares"]["Alder"] > 0.5
    assert report(path, "--no-self")["shares"]["Alder"] == pytest.approx(1 / 3)


def test_the_priority_method_matters_where_answers_contradict():
    by_evm, by_gmm = (report(PAIRS, "--priorities", method)["shares"] for method in ("evm", "gmm"))
    assert by_evm != pytest.approx(by_gmm, abs=1e-5)
    assert by_evm == pytest.approx(by_gmm, abs=0.01)


def test_a_chosen_solver_is_used_and_reaches_the_same_shares():
    result = report(SCORES, "--method", "mpdam", "--solver", "damped")
    assert result["solver"] == "damped"
    assert result["shares"] == pytest.approx(report(SCORES, "--method", "mpdam")["shares"])


def test_the_table_has_a_row_for_each_member_with_a_bar_in_proportion():
    lines = run(PAIRS, "--pot", "1000EUR").stdout.splitlines()
    assert lines[0] == "€1,000.00 split by apdam. 3 of 4 members answered."
    assert lines[3].split() == ["Alder", "41.3%", "€412.88", "█" * 20, "0.00", "good"]
    assert lines[5].split() == ["Cedar", "16.6%", "€165.62", "█" * 8, "0.25", "poor"]


def test_csv_keeps_its_warnings_off_standard_output():
    result = run(PAIRS, "--format", "csv", "--pot", "250000JPY")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert list(rows[0]) == ["member", "share", "percentage", "amount", "currency", "consistency"]
    assert sum(int(row["amount"]) for row in rows) == 250000
    assert "warning: No answers from Dogwood" in result.stderr


def test_names_stay_text_in_the_table_and_in_csv(odd_names):
    table = run(odd_names).stdout
    assert all(name in table for name in ODD_NAMES)
    assert "\x1b" not in table
    assert "\n'=SUM(1)," in run(odd_names, "--format", "csv").stdout


@pytest.mark.slow
def test_names_and_dollars_stay_text_in_a_chart(odd_names, tmp_path):
    run(odd_names, "--pot", "$100", "--chart", tmp_path / "shares.svg")
    texts = {element.text for element in ElementTree.parse(tmp_path / "shares.svg").iterfind(".//{*}text")}
    assert {*ODD_NAMES, "40.0%   $40.00"} <= texts


@pytest.mark.slow
def test_a_picture_is_saved_with_a_warning_if_its_font_lacks_a_letter(odd_names, tmp_path):
    assert "Save it as .svg" in run(odd_names, "--chart", tmp_path / "odd.png").stderr
    assert run(SCORES, "--chart", tmp_path / "plain.PNG").stderr == ""
    assert (tmp_path / "plain.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_an_ascii_terminal_gets_escapes_and_plain_bars(odd_names):
    code = "import typer, bot.cli.aggregate as command; typer.run(command.aggregate)"
    table = run_python(code, odd_names, "--pot", "10EUR", PYTHONIOENCODING="ascii").stdout
    assert table.splitlines()[6].split() == [r"\u017b\xf3\u0142ty", r"\u677e", "10.0%", r"\u20ac1.00", "#####"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.csv"], "missing.csv: cannot be read"),
        ([PAIRS, "--method", "best"], "no method 'best'"),
        ([SCORES, "--priorities", "best"], "no priority method 'best'"),
        ([PAIRS, "--solver", "best"], "solver 'best'"),
        ([PAIRS, "--format", "xml"], "no format 'xml'"),
        ([PAIRS, "--pot", "1,500"], "1,500” is ambiguous"),
        ([PAIRS, "--chart", "shares.gif"], "shares.gif: a chart cannot be saved in this format"),
        ([PAIRS, "--chart", "missing/shares.png"], "the chart cannot be saved"),
    ],
)
def test_bad_input_gives_status_2_and_one_line(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


def test_groups_with_no_link_are_refused_with_a_row_and_their_names(file_of):
    rows = ["Alder,Alder,Birch,2", "Birch,Birch,Cedar,1", "Elm,Dogwood,Elm,3"]
    result = run(file_of("rater,a,b,ratio", *rows))
    assert result.exit_code == 2
    assert 'row 4, column "a": No answer links Dogwood and Elm to the others' in result.stderr


def test_help_names_every_method():
    text = run("--help").stdout
    assert [method for method in METHODS if method not in text] == []


def test_the_command_loads_no_heavy_library_until_it_runs():
    loaded = run_python("import sys, bot.cli.aggregate; print(*sys.modules)").stdout.split()
    assert {"numpy", "scipy", "matplotlib", "openpyxl", "aggregation"}.isdisjoint(loaded)
