"""Made-up files in the layouts that other tools export, from the file to the shares."""

import shlex
from pathlib import Path

import pytest

from tests.support.aggregate import report, run

FILES = Path(__file__).parent / "files"
USUAL = {"Alder": 48, "Birch": 32, "Cedar": 20}


def percent(shares):
    return {name: round(100 * share, 1) for name, share in shares.items()}


def sample(name, *options):
    return report(FILES / f"{name}.csv", *options)


@pytest.mark.parametrize(
    ("name", "layout", "left_out", "shares"),
    [
        ("column-total", "grid", {"Points given"}, USUAL),
        ("column-team", "grid", {"Team"}, USUAL),
        ("column-id", "grid", {"Student ID"}, USUAL),
        ("form-grid", "form", {"Timestamp"}, USUAL),
        ("form-times", "grid", {"ID", "Start time", "Completion time", "Email"}, USUAL),
        ("heading-name", "grid", set(), USUAL),
        ("email-raters", "grid", {"Timestamp"}, USUAL),
        ("long", "long", set(), {"Alder": 43.6, "Birch": 35.7, "Cedar": 20.7}),
        ("self-na", "grid", set(), {"Alder": 50, "Birch": 30, "Cedar": 20}),
        ("rounded-reciprocal", "pairs", set(), {"Alder": 66.7, "Birch": 22.2, "Cedar": 11.1}),
        (
            "course-export",
            "teammates",
            {"Team", "Giver's Email", "Recipient's Team", "Recipient's Email", "Giver's Comment"},
            {"Alder": 41.7, "Birch": 33.3, "Cedar": 25},
        ),
    ],
)
def test_a_file_gives_its_shares_and_says_how_it_was_read(name, layout, left_out, shares):
    result = sample(name)
    assert percent(result["shares"]) == shares
    assert (result["reading"]["layout"], set(result["reading"]["left_out"])) == (layout, left_out)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("square-matrix", "one person's pairwise comparison matrix"),
        ("ahp-one-decimal", "one person's pairwise comparison matrix"),
        ("thin-list", 'add --ignore "Leadership"'),
        ("out-of-ten", '"4" stands among marks out of 10'),
        ("namesakes", '"Alder" has the address "alder2@example.org", but "alder1@example.org" in row 2'),
        ("short-name", '"Alder" and "Alder Grove" may be one person'),
    ],
)
def test_a_doubtful_file_is_refused_with_the_cause(name, cause):
    result = run(FILES / f"{name}.csv")
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("name", "cure", "shares"),
    [
        ("transposed", "--transpose", USUAL),
        ("zero-diagonal", "--no-self", {"Alder": 50, "Birch": 16.7, "Cedar": 16.7, "Elm": 16.7}),
        ("square-matrix", "--transpose --method gaip", {"Alder": 57.1, "Birch": 28.6, "Cedar": 14.3}),
    ],
)
def test_the_option_that_a_doubt_names_settles_it(name, cure, shares):
    assert cure in run(FILES / f"{name}.csv").output
    result = sample(name, *cure.split())
    assert percent(result["shares"]) == pytest.approx(shares, abs=0.3)
    assert cure not in " ".join(result["warnings"])


@pytest.mark.parametrize("output", ["table", "csv"])
def test_one_line_names_the_layout_and_the_columns(output):
    line = 'Read as a grid: raters in "rater"; members "Alder", "Birch", "Cedar". Left out: "Student ID" (an id).'
    assert line in run(FILES / "column-id.csv", "--format", output).output


def test_matched_addresses_are_shown():
    assert sample("email-raters")["reading"]["matches"]["birch@example.org"] == "Birch"
    assert "birch@example.org is Birch" in run(FILES / "email-raters.csv").stdout


def test_a_share_on_one_colleagues_word_is_flagged():
    result = sample("one-witness")
    assert (percent(result["shares"])["Elm"], result["few_witnesses"]) == (81.8, ["Elm"])
    assert any("Elm rests on one colleague's word" in warning for warning in result["warnings"])


def test_two_teams_get_a_split_each():
    result = sample("two-teams")
    assert list(result) == ["teams"]
    shares = {team: percent(split["shares"]) for team, split in result["teams"].items()}
    assert shares == {"1": {"Alder": 62.5, "Birch": 37.5}, "2": {"Cedar": 63.2, "Elm": 36.8}}


def test_two_criteria_are_counted_one_by_one_and_averaged():
    result = sample("two-criteria")
    first, second = (criterion["shares"] for criterion in result["criteria"].values())
    assert percent(first) == USUAL
    assert result["shares"] == pytest.approx({name: (first[name] + second[name]) / 2 for name in USUAL})


FOUR = {"Fir": 36.3, "Hazel": 31.0, "Larch": 21.1, "Maple": 11.6}
THREE = {"Alder": 49.7, "Birch": 35.4, "Cedar": 14.9}


@pytest.mark.parametrize(
    ("command", "shares"),
    [
        ("half-upper.csv --transpose --method gaip", {"Alder": 64.3, "Birch": 25.5, "Cedar": 10.1}),
        ("label-not-applicable.csv", dict.fromkeys(FOUR, 25)),
        ("total-twice.csv --weight 'Q1 ( /5)=3'", {"Alder": 42.6, "Birch": 30.4, "Cedar": 27.1}),
        ("slots-swapped.csv", {"Alder": 35.5, "Birch": 25.4, "Cedar": 39.2}),
        ("surname.csv", {"Alder Grove": 44.2, "Birch Grove": 32.7, "Cedar Date": 23.1}),
        ("zeros-one-gift.csv --missing-is-zero --method aaip", {"Pine": 34, "Rowan": 33, "Oak": 33}),
        ("qualtrics-invited.csv", {f"{name} Wood": share for name, share in FOUR.items()}),
        ("no-corner.tsv", THREE),
        ("tall-grid.xlsx", THREE),
        ("tutor-rates.csv --without Yew", FOUR),
    ],
)
def test_the_cells_decide(command, shares):
    name, *options = shlex.split(command)
    found = percent(report(FILES / name, *options)["shares"])
    assert {name: share for name, share in found.items() if share} == shares


@pytest.mark.parametrize(
    ("name", "kind", "words"),
    [
        ("order-form", "ranks", "look like ranks"),
        ("label-reversed", "labels", 'from "1 - Excellent" to "5 - Poor", and higher counted as better'),
        ("worse-form", "opposed", '"Days late" runs against "Effort"'),
    ],
)
def test_what_makes_no_sense_as_scores_is_said_once_in_the_table_and_in_json(name, kind, words):
    [finding] = sample(name)["reading"]["findings"]
    assert finding["kind"] == kind
    assert finding["message"] in sample(name)["warnings"]
    assert run(FILES / f"{name}.csv").output.count(words) == 1
