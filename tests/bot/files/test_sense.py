"""Each check on the numbers holds in every layout."""

import pytest

NAMES = ["Alder", "Birch", "Cedar"]
EFFORT = [[5, 3, 1], [5, 4, 2], [4, 4, 2]]
IDEAS = [[4, 4, 2], [3, 1, 1], [5, 2, 3]]


def lines(header, rows):
    return "\n".join(",".join(map(str, row)) for row in [header, *rows])


def form(criteria):
    header = ["Name", *(f"{title} [{name}]" for title in criteria for name in NAMES)]
    return lines(header, ([name, *(x for grid in criteria.values() for x in grid[i])] for i, name in enumerate(NAMES)))


def long(criteria):
    cells = ((i, j) for i in range(3) for j in range(3))
    rows = ([NAMES[i], NAMES[j], *(grid[i][j] for grid in criteria.values())] for i, j in cells)
    return lines(["rater", "ratee", *criteria], rows)


def slots(criteria):
    header = ["Name", *(each for n in "123" for each in (f"Peer {n}", *criteria))]
    rows = (
        [name, *(x for j in (i - 2, i - 1, i) for x in (NAMES[j], *(grid[i][j] for grid in criteria.values())))]
        for i, name in enumerate(NAMES)
    )
    return lines(header, rows)


def stacked(criteria):
    grids = (
        lines(["", *NAMES], ([name, *row] for name, row in zip(NAMES, grid, strict=True))) for grid in criteria.values()
    )
    return "\n".join(f"{title}\n{grid}" for title, grid in zip(criteria, grids, strict=True))


def combined(rule):
    return [[round(rule(*pair), 1) for pair in zip(*rows, strict=True)] for rows in zip(EFFORT, IDEAS, strict=True)]


@pytest.fixture(params=[form, long, slots, stacked])
def reading_of(request, read):
    return lambda **criteria: read(request.param(criteria)).reading


def test_scores_that_make_sense_draw_no_finding(reading_of):
    assert reading_of(Effort=EFFORT, Ideas=IDEAS).findings == []


@pytest.mark.parametrize(
    ("kind", "grid"),
    [
        ("ranks", [[3, 2, 1], [3, 1, 2], [3, 2, 1]]),
        ("ranks", [[3, 2, 1], [3, 1, 1], [3, 2, 1]]),
        ("ranks", [[3, 2, 1], [2, 2, 1], [3, 1, 1]]),
        ("labels", [["4 (viel)", "2 (wenig)", 1], [5, 3, 3], [4, 1, 1]]),
        ("opposed", [[0, 2, 5], [1, 2, 5], [1, 1, 4]]),
    ],
)
def test_a_criterion_in_which_less_may_be_better_is_named(reading_of, kind, grid):
    assert [finding.kind for finding in reading_of(Effort=EFFORT, Ideas=IDEAS, Muu=grid).findings] == [kind]


@pytest.mark.parametrize(
    "rule", [lambda a, b: a + b, lambda a, b: (a + b) / 2, lambda a, b: 10 * (a + b), lambda a, b: 0.7 * a + 0.3 * b]
)
def test_what_is_worked_out_from_the_criteria_is_none(reading_of, rule):
    assert reading_of(Effort=EFFORT, Ideas=IDEAS, Kokku=combined(rule), Lopp=combined(rule)).criteria == [
        "Effort",
        "Ideas",
    ]


def test_a_total_may_come_first(reading_of):
    assert reading_of(Kokku=combined(lambda a, b: a + b), Effort=EFFORT, Ideas=IDEAS).criteria == ["Effort", "Ideas"]


@pytest.mark.parametrize("layout", [form, long])
@pytest.mark.parametrize(
    "matrix",
    [
        [[1, 3, 6], [0.3, 1, 2], [0.1, 0.5, 1]],
        [[1, 3, 6], [0.33, 1, 2], [0.25, 0.5, 1]],
        [[1, "", ""], [0.5, 1, ""], [0.25, 0.5, 1]],
        [[1, 2, 4], [0, 1, 2], [0, 0, 1]],
        [["", 2, 4], ["", "", 2], ["", "", ""]],
        [[1, 1.5, 1.8], [0.7, 1, 1.2], [0.6, 0.8, 1]],
    ],
    ids=["cut short", "a slip", "lower half", "zeros", "no diagonal", "close"],
)
def test_a_nearly_reciprocal_grid_is_a_comparison_matrix(refusal, said, layout, matrix):
    assert "comparison matrix" in refusal(layout({"Hinne": matrix}))
    assert all(all(scores) for scores in said(layout({"Hinne": matrix}), transpose=True).values())


@pytest.mark.parametrize(
    "choice", ["9 - Not applicable", "0 = Don't know", "99 (N/A)", "9 - N/A (not seen)", "9 - N/A / not seen"]
)
def test_a_numbered_choice_may_be_no_opinion(said, choice):
    assert said(f"rater,Alder,Birch,Cedar\nAlder,1,2,{choice}\nBirch,1,2,2")["Alder"] == [1, 2, None]


def test_a_criterion_that_mostly_equals_the_average_stays(reading_of):
    ideas, mean = [[5, 3, 1], [5, 4, 2], [4, 3, 1]], [[5, 3, 1], [5, 4, 2], [4, 3.7, 1.7]]
    assert reading_of(Effort=EFFORT, Ideas=ideas, Quality=EFFORT, Kesk=mean).criteria == ["Effort", "Ideas", "Quality"]


def test_a_weight_does_not_silence_the_finding_of_ranks(read):
    reading = read(form({"Effort": EFFORT, "Rank": [[3, 2, 1]] * 3}), weighted=["rank"]).reading
    assert [finding.kind for finding in reading.findings] == ["ranks"]


def test_a_total_of_some_of_the_criteria_is_none(reading_of):
    other = [[5, 4, 1], [4, 4, 3], [5, 3, 1]]
    reading = reading_of(Kokku=combined(lambda a, b: a + b), Effort=EFFORT, Ideas=IDEAS, Quality=other)
    assert reading.criteria == ["Effort", "Ideas", "Quality"]


def test_ranks_are_noticed_where_raters_keep_their_own_place_free(read):
    content = "rater,Alder,Birch,Cedar,Elm\nAlder,,2,3,4\nBirch,1,,3,4\nCedar,1,2,,4\nElm,1,2,3,"
    assert [finding.kind for finding in read(content).reading.findings] == ["ranks"]


@pytest.mark.parametrize("layout", [form, long, stacked])
@pytest.mark.parametrize(("title", "label"), [("Work (1 = best)", "1 = best"), ("Töö 1=hea 5=halb", "1=hea")])
def test_a_label_in_the_question_is_quoted(read, layout, title, label):
    [finding] = read(layout({title: EFFORT, "Ideas": IDEAS})).reading.findings
    assert f'says "{label}", and higher counted as better' in finding.message


def test_a_number_far_off_the_scale_is_named(reading_of):
    findings = reading_of(Effort=EFFORT, Ideas=[[99, 4, 2], *IDEAS[1:]]).findings
    assert [finding.kind for finding in findings] == ["outlier"]
    assert '"99" is far above all other scores' in findings[0].message


def test_of_two_opposed_criteria_either_may_be_the_one_in_which_less_is_better(reading_of):
    [finding] = reading_of(Ideas=[[0, 2, 5], [1, 2, 5], [1, 1, 4]], Effort=EFFORT).findings
    assert finding.message.endswith('--ignore "Effort" or --ignore "Ideas".')


def test_the_criteria_in_which_less_is_better_may_be_the_majority(reading_of):
    late, missed = [[1, 2, 5], [1, 2, 5], [1, 2, 4]], [[1, 2, 4], [1, 3, 4], [2, 2, 5]]
    [finding] = reading_of(Late=late, Missed=missed, Skill=EFFORT).findings
    assert finding.message.endswith('--ignore "Skill" or --ignore "Late" --ignore "Missed".')


def test_an_empty_diagonal_of_a_comparison_matrix_is_ones(said):
    content = ",Alder,Birch,Cedar\nAlder,,2,4\nBirch,0.5,,2\nCedar,0.25,0.5,"
    assert said(content, transpose=True)["Birch"] == [2, 1, 0.5]


def test_in_few_rows_a_criterion_may_equal_the_sum_of_two_neighbours(read):
    content = "rater,ratee,Effort,Quality,Ideas,Impact\nAlder,Birch,4,2,3,5\nBirch,Alder,5,2,2,4"
    assert read(content).reading.criteria == ["Effort", "Quality", "Ideas", "Impact"]
