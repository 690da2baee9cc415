import pytest

USUAL = {"Alder": [5, 3, 2], "Birch": [5, 3, 2], "Cedar": [4, 4, 2]}
GRID = "rater,Alder,Birch,Cedar\nAlder,5,3,2\nBirch,5,3,2\nCedar,4,4,2\n"


def with_column(heading, *cells, first=False, grid=GRID):
    pairs = zip(grid.splitlines(), [heading, *cells], strict=True)
    return "\n".join(f"{cell},{line}" if first else f"{line},{cell}" for line, cell in pairs)


@pytest.mark.parametrize("corner", ["", "Name", "Kuka arvioi?", "From/To", "Teammate", "評価者"])
@pytest.mark.parametrize("title", ["", "Bonus,Q4,final\nExported,2026-01-05\n"])
@pytest.mark.parametrize("separator", ",;\t")
def test_any_corner_heading_will_do(said, corner, title, separator):
    assert said((title + GRID.replace("rater", corner)).replace(",", separator)) == USUAL


def test_members_may_be_numbers(said):
    assert said(",101,102\n101,1,2\n102,3,4\n") == {"101": [1, 2], "102": [3, 4]}


@pytest.mark.parametrize(
    ("content", "heading", "reason"),
    [
        (with_column("Összpont", 10, 10, 10), "Összpont", "a total"),
        (with_column("Kokku", 10, 20, 10, grid=GRID.replace("Birch,5,3,2", "Birch,10,6,4")), "Kokku", "a total"),
        (with_column("Keskmine", 3.33, 3.33, 3.33), "Keskmine", "an average"),
        (with_column("Opiskelija", 20417, 20999, 31007), "Opiskelija", "an id"),
        (with_column("Matrikelnummer", 4, 1, 3), "Matrikelnummer", "an id"),
        (with_column("Hours worked", 4, 1, 3), "Hours worked", "a time"),
        (with_column("Rühm", 3, 3, 3, first=True), "Rühm", "a constant"),
        (with_column("#", 1, 2, 3, first=True), "#", "a row number"),
        (with_column("", 0, 1, 2, first=True), "column 1", "no heading"),
        (with_column("Aeg", *["05.01.2026 10:00"] * 3), "Aeg", "text"),
        (with_column("Miks?", "", "Good work", ""), "Miks?", "text"),
        (with_column("Most helpful", "Birch", "Alder", "Alder").replace("rater", "Who"), "Most helpful", "text"),
        (with_column("Miks?", "", "", ""), "Miks?", "empty"),
        (GRID + "Total,14,10,6\n", "Total", "a row of totals"),
        (GRID + ",14,10,6\n", "row 5", "a row of totals"),
        (GRID + "Keskmine,4.67,3.33,2\n", "Keskmine", "a row of totals"),
        (with_column("Kokku", 10, 10, 10) + "\nKokku,14,10,6,30", "Kokku", "a row of totals"),
    ],
)
def test_what_is_plainly_no_member_is_left_out_and_named(read, content, heading, reason):
    contents = read(content)
    assert contents.teams[""].members.names == list(USUAL)
    assert contents.reading.left_out == {heading: reason}


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ((7, 7, 7), "a constant"),
        ((17, 18, 19), "a row number"),
        ((34, 51, 28), "another scale"),
        ((0.8, 0.5, 1), "another scale"),
        (("90%", "80%", "100%"), "another scale"),
    ],
)
def test_a_doubtful_column_is_paid_only_on_the_users_word(read, said, refusal, cells, doubt):
    content = with_column("Tamm", *cells)
    assert f'looks like {doubt}. To leave it out, add --ignore "Tamm"' in refusal(content)
    assert said(content, ignored=["tamm"]) == USUAL
    if "%" not in content:
        assert "Tamm" in read(content, columns={"member": ["Tamm"]}).teams[""].members.names
        assert "Tamm" in read(content + "\nTamm").teams[""].members.names


@pytest.mark.parametrize(
    "rows",
    [
        "Alder,5,3,2,3\nBirch,5,3,2,2\nCedar,4,4,2,3",
        "Alder,5,4,4,1\nBirch,4,5,3,1",
        "Alder,40,30,20,10\nBirch,30,40,20,10\nCedar,30,30,30,10",
        "Alder,10,10,10,70\nBirch,15,10,10,65\nCedar,10,20,10,60",
        "Alder,3,3,3,3\nBirch,3,3,3,3\nCedar,3,3,3,3",
        "Alder,2,2,1,5\nBirch,2,2,2,5\nCedar,1,2,2,4",
    ],
)
def test_a_silent_member_is_still_a_member(read, rows):
    assert "Dogwood" in read("rater,Alder,Birch,Cedar,Dogwood\n" + rows).teams[""].members.names


@pytest.mark.parametrize("cells", [(3, 3, 3), (0, 0, 0), (1, 2, 3)])
@pytest.mark.parametrize("name", ["Priya", "Ben K.", "Ольга"])
def test_a_pattern_on_the_members_scale_is_paid_with_a_warning(read, said, name, cells):
    content = with_column(name, *cells)
    assert name in read(content).teams[""].members.names
    assert read(content).reading.warnings[0].endswith(f'add --ignore "{name}".')
    assert said(content, ignored=[name]) == USUAL


def test_raters_may_agree_that_a_silent_member_has_full_marks(said):
    assert said("rater,Alder,Birch,Tamm\nAlder,8,6,10\nBirch,7,4,10")["Alder"] == [8, 6, 10]


def test_a_last_rater_who_repeats_the_others_is_no_row_of_totals(said):
    assert said("rater,Alder,Birch,Cedar\nAlder,,5,3\nBirch,5,,3\nCedar,5,5,")["Cedar"] == [5, 5, None]


def test_a_column_beyond_the_hundred_points_is_not_paid(refusal):
    content = "rater,Alder,Birch,Cedar,Vanus\nAlder,50,30,20,34\nBirch,50,30,20,28\nCedar,40,40,20,41"
    assert "the rest of each row adds up to 100" in refusal(content)


@pytest.mark.parametrize("wording", ["{}", "Work [{}]"])
@pytest.mark.parametrize(
    ("rater", "message"), [("Alder", 'Did you mean "Alder Grove"?'), ("s1@example.org", "spells none of their names")]
)
def test_raters_who_are_named_another_way_are_the_cause_that_is_given(refusal, wording, rater, message):
    assert message in refusal(f"Kes,{wording.format('Alder Grove')},{wording.format('Birch Hill')}\n{rater},1,2")


def test_half_of_a_budget_could_be_a_total_or_a_member(refusal):
    assert "looks like a total" in refusal("rater,Alder,Birch,Tamm\nAlder,30,20,50\nBirch,25,25,50")


@pytest.mark.parametrize("cells", [["#REF!"] * 3, ["3-Jan", "2-Jan", ""], ["two", "three", "2"]])
def test_a_silent_members_damaged_scores_are_not_taken_for_comments(refusal, cells):
    assert f'row 2, column "Dogwood": "{cells[0]}"' in refusal(with_column("Dogwood", *cells))


@pytest.mark.parametrize(
    "rows",
    [
        "Alder,1,3,7\nBirch,0.33,1,2\nCedar,0.14,0.5,1",
        "Alder,,3,7\nBirch,1/3,,2\nCedar,1/7,1/2,",
        "Alder,1,3,7\nBirch,,1,2\nCedar,,,1",
    ],
)
def test_a_comparison_matrix_is_read_as_scores_only_on_the_users_word(refusal, said, rows):
    content = ",Alder,Birch,Cedar\n" + rows
    assert "comparison matrix" in refusal(content)
    assert refusal(content).endswith("add --column rater=1.")
    assert said(content, columns={"rater": ["1"]})["Alder"][1:] == [3, 7]


def test_a_corner_that_names_those_rated_asks_for_the_direction(refusal, said):
    content = "Recipient,Alder,Birch\nAlder,60%,3\nBirch,40%,1\n"
    assert "add --transpose" in refusal(content)
    assert said(content, transpose=True) == {"Alder": [0.6, 0.4], "Birch": [3, 1]}


def test_a_transposed_grid_with_a_silent_member_is_noticed(read):
    [finding] = read("rater,Alder,Birch,Cedar\nAlder,5,4,\nBirch,3,3,\nCedar,1,4,").reading.findings
    assert "--transpose" in finding.message


@pytest.mark.parametrize("cells", [(3, 3, 3), (0, 0, 0), (1, 2, 3), (10, 10, 10)])
def test_an_address_is_a_member_whatever_the_scores_look_like(read, cells):
    assert "dogwood@example.org" in read(with_column("dogwood@example.org", *cells)).teams[""].members.names


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("rater,S1,S2,S3,S4\nS1,5,3,2,3\nS2,4,3,1,3\nS3,4,4,2,3", "S4"),
        ("rater,Alder,Birch,Cedar,Elm,Tamm\nAlder,5,3,2,1,3\nBirch,5,3,2,1,\nCedar,4,4,2,1,3\nElm,4,4,2,1,3", "Tamm"),
        ("Kes,Q [Alder],Q [Birch],Q [Cedar],Q [Tamm]\nAlder,5,3,2,3\nBirch,5,3,2,3\nCedar,4,4,2,3", "Tamm"),
    ],
    ids=["series", "gap", "question"],
)
def test_raters_may_agree_on_a_silent_member(read, content, name):
    assert name in read(content).teams[""].members.names


@pytest.mark.parametrize("heading", ["Grade", "Confidence", "Std dev", "Max points", "Woche", "Effort"])
def test_a_measure_on_the_scores_scale_is_not_paid(said, heading):
    assert said(with_column(heading, 4, 5, 3)) == USUAL


@pytest.mark.parametrize(
    "content",
    [
        with_column("Kui rahul oled", 4, 5, 3),
        with_column("Rahul?", 4, 5, 3),
        with_column("Kindlus", 4, 5, 3, first=True).replace("rater", "Kes"),
        with_column("Saadud", 4.67, 3.33, 2),
        "rater,Alder,Birch,Cedar,Voor\nAlder,50,30,20,7\nBirch,50,30,20,7\nCedar,40,40,20,7",
        "rater,Alder,Birch,Tamm\nAlder,3,2,5\nBirch,2,2,4",
        "Kes,Rühm,Miks,Alder,Birch\nAlder,1,Hea,5,4\nBirch,1,Hea,4,3",
        "rater,Alder,Birch,Cedar,Kesk\nAlder,80,70,91,80\nBirch,85,60,90,78\nCedar,75,72,50,66",
    ],
    ids=[
        "phrase",
        "question",
        "before the rater",
        "received",
        "constant",
        "sum on the scale",
        "set apart",
        "rounded average",
    ],
)
def test_what_may_be_no_member_is_asked_about(refusal, content):
    assert "never rates, and looks like" in refusal(content)


def test_an_average_may_be_rounded_to_one_decimal(read):
    content = "rater,Alder,Birch,Cedar,Kesk\nAlder,1,1,2,1.3\nBirch,2,1,2,1.7\nCedar,3,3,1,2.3"
    assert read(content).reading.left_out == {"Kesk": "an average"}


@pytest.mark.parametrize("mark", ["x", "X", "self"])
def test_raters_may_cross_out_their_own_cell_but_no_other(said, refusal, mark):
    assert said(GRID.replace("Alder,5", f"Alder,{mark}"))["Alder"] == [None, 3, 2]
    assert "is not a number" in refusal(GRID.replace("Birch,5", f"Birch,{mark}"))


@pytest.mark.parametrize("heading", ["Self rating", "Self-assessment"])
def test_a_column_of_self_ratings_is_each_raters_own(said, heading):
    assert said(f"rater,Alder,Birch,{heading}\nAlder,,2,1\nBirch,3,,4") == {"Alder": [1, 2], "Birch": [3, 4]}


def test_a_surname_that_means_total_loses_no_ballot(said):
    assert said(GRID.replace("Cedar", "Cedar Somma") + "Grand Total,14,10,6\nShare,47%,33%,20%")["Cedar Somma"] == [
        4,
        4,
        2,
    ]


def test_a_team_that_is_named_once_is_the_cause_that_is_given(refusal):
    content = "Team,Name,Alder,Birch,Elm,Fir\nRed,Alder,1,2,,\n,Birch,2,1,,\nBlue,Elm,,,1,2\n,Fir,,,3,1"
    assert 'row 3, column "Team": the cell is empty' in refusal(content)


WITH_SURNAMES = "rater,Alder Grove,Birch Hill,{0}\nAlder Grove,1,2,4\nBirch Hill,3,4,2"


@pytest.mark.parametrize("heading", ["Marco Somma", "Gennaro Somma", "Cedar Date", "Oak Kurs", "Elm Bonus"])
def test_a_surname_that_is_also_a_word_for_data_is_paid_in_a_grid_and_in_a_list(read, heading):
    rows = f"Alder Grove,{heading},4\nAlder Grove,Birch Hill,1\nBirch Hill,Alder Grove,1\nBirch Hill,{heading},2"
    for content in (WITH_SURNAMES.format(heading), "rater,ratee,score\n" + rows):
        assert heading in read(content).teams[""].members.names


@pytest.mark.parametrize("heading", ["Grand Total", "Hours Spent", "Final Grade", "Alder Grove Total", "Days in team"])
def test_a_heading_that_as_a_whole_is_no_name_is_not_paid(read, heading):
    assert heading in read(WITH_SURNAMES.format(heading)).reading.left_out


@pytest.mark.parametrize("heading", ["Alder Total", "Somma Gennaro", "Hours Logged"])
def test_a_heading_that_may_be_either_is_asked_about(refusal, heading):
    assert f'--column member="{heading}"' in refusal(WITH_SURNAMES.format(heading))


@pytest.mark.parametrize("scores", [[4, 4, 2], [6, 5, 3], [4.5, 4, 2]])
def test_someone_who_is_called_by_a_word_for_total_rates_and_is_paid(said, scores):
    content = GRID.replace("Cedar", "Somma").replace("4,4,2", ",".join(map(str, scores)))
    assert said(content)["Somma"] == scores


@pytest.mark.parametrize(("label", "own", "last"), [("Total", 100, "90,70,40,"), ("Average", 33.3, "45,35,20,")])
def test_a_total_with_both_a_row_and_a_column_is_no_member(said, label, own, last):
    content = f"rater,Alder,Birch,Cedar,{label}\nAlder,50,30,20,{own}\nBirch,40,40,20,{own}\n{label},{last}"
    assert said(content) == {"Alder": [50, 30, 20], "Birch": [40, 40, 20]}
