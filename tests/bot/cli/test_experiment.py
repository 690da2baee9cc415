import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from bot.cli.experiment import app


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


@pytest.mark.slow
def test_convergence_prints_a_row_for_each_size_and_saves_three_plots(tmp_path):
    result = run("convergence", "--matrices", 30, "--plots", tmp_path / "new")
    assert result.exit_code == 0
    assert re.findall(r"^ +(\d+) +\d+ +[\d.]+%", result.stdout, re.MULTILINE) == [str(n) for n in range(2, 11)]
    assert "92.515%" in result.stdout
    assert [plot.read_bytes()[1:4] for plot in (tmp_path / "new").iterdir()] == [b"PNG"] * 3


@pytest.mark.slow
def test_convergence_copes_with_a_sample_in_which_dia_never_fails(tmp_path):
    result = run("convergence", "--matrices", 1, "--sampler", "uniform", "--plots", tmp_path)
    assert result.exit_code == 0
    assert result.stdout.count("100.000%") == 9


def test_manipulation_gives_the_same_table_for_the_same_seed():
    first, again, other = (run("manipulation", "--teams", 5, "--seed", seed).stdout for seed in (1, 1, 2))
    assert re.search(r"a colluding pair( +\d+\.\d){6}", first)
    assert first == again
    assert first.splitlines()[1:] != other.splitlines()[1:]


def test_dealt_rounds_give_a_table_for_each_size_with_a_row_for_each_behaviour():
    first, again = (run("manipulation", "--dealt", "--teams", 2, "--members", 4, "--members", 6) for _ in range(2))
    assert first.stdout == again.stdout
    assert re.findall(r"(\d) members, with up to (\d+) questions", first.stdout) == [("4", "6"), ("6", "10")]
    assert len(re.findall(r"^ +[a-z-]+ +\d+\.\d% ", first.stdout, re.MULTILINE)) == 18
    assert re.search(r"self-promoter( +[\d.]+%){2} +\+[\d.]+% +\+0\.0% +[\d.]+% +0", first.stdout)


def test_squads_can_be_studied_for_one_behaviour():
    result = run("manipulation", "--squads", "--teams", 2, "--members", 16, "--behaviour", "own-squad")
    assert "up to 18 questions" in result.stdout
    assert re.findall(r"^ +([a-z-]+) +\d+\.\d% ", result.stdout, re.MULTILINE) == ["own-squad"]


def test_gaps_prints_a_row_for_each_kind_and_size():
    result = run("gaps", "--rounds", 1)
    assert result.exit_code == 0
    assert len(re.findall(r"(honest|random|wild) +\d+ +[01] +0 +[01] +[01]", result.stdout)) == 12


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["manipulation", "--members", 2], "Choose from 3 to 300"),
        (["manipulation", "--squads", "--members", 12], "round of 13 or more"),
        (["manipulation", "--dealt", "--behaviour", "sly"], "Choose from: honest"),
        (["manipulation", "--behaviour", "pair"], "Add --dealt"),
        (["convergence", "--full", "--matrices", 5], "either --full or --matrices"),
        (["convergence", "--plots", __file__], "Name another folder"),
    ],
)
def test_bad_options_stop_with_one_line(arguments, cause):
    result = run(*arguments)
    assert result.exit_code == 2
    assert cause in result.stderr
    assert result.stderr.count("\n") == 1


def test_importing_the_command_loads_no_mathematics():
    program = "import sys, bot.cli.experiment; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"aggregation", "numpy", "scipy", "matplotlib"} & set(loaded)
