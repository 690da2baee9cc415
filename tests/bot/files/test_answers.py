import pytest

HEADER = "rater,a,b,ratio\n"
ANSWER = "Alder,Alder,Birch,2\n"


def test_the_order_of_rows_and_of_a_pair_changes_nothing(said):
    rows = ["Birch,Cedar,Alder,1/4\n", "Alder,Birch,Cedar,3\n", ANSWER]
    expected = {"Alder": [("Alder", "Birch", 2), ("Birch", "Cedar", 3)], "Birch": [("Alder", "Cedar", 4)]}
    assert said(HEADER + "".join(rows)) == said(HEADER + "".join(reversed(rows))) == expected


@pytest.mark.parametrize("row", [ANSWER, "Alder,Birch,Alder,50%", "Alder,Birch,Birch,1", "Birch,Alder,Birch,"])
def test_a_repeat_a_diagonal_or_a_blank_ratio_adds_nothing(said, row):
    assert said(HEADER + ANSWER + row) == {"Alder": [("Alder", "Birch", 2)]}


def test_other_columns_are_passed_over(said):
    assert said("When,Ratio,B,A,Rater\nMonday,2,Birch,Alder,Alder\n") == {"Alder": [("Alder", "Birch", 2)]}


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (
            "Alder,Birch,Alder,2",
            'row 3: "Alder" answers "Birch" against "Alder" with "2", but row 2 has "Alder" against "Birch" with "2"',
        ),
        ("Birch,Alder,Birch,0", 'row 3, column "ratio": "0" is out of range'),
        ("Birch,Alder,Birch,5000", 'row 3, column "ratio": "5000" is out of range'),
        ("Birch,Alder,Birch,46025", 'row 3, column "ratio": "46025" looks like the number of a date'),
        ("Birch,Alder,alder,2", 'row 3: "Alder" is compared with themselves'),
        ("Birch,Alder,,2", 'row 3, column "b": the name is missing'),
    ],
)
def test_a_wrong_answer_is_refused_with_its_row(refusal, row, message):
    assert message in refusal(HEADER + ANSWER + row)


@pytest.mark.parametrize(("header", "missing"), [("rater,a,b,id", "ratio"), ("rater,a,c,ratio", "b")])
def test_a_mistyped_heading_is_named(refusal, header, missing):
    assert f'the column "{missing}" is missing' in refusal(f"{header}\n{ANSWER}")
