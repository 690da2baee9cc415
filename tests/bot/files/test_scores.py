import pytest

HEADER = "rater,Alder,Birch\n"


def test_members_may_be_called_a_and_b(said):
    assert said("rater,A,B,C\nA,1,2,3\n") == {"A": [1, 2, 3]}


def test_a_total_is_no_member_and_the_reader_is_told(read):
    ballots = read("rater,Alder,Birch,Total\nAlder,60,40,100\nBirch,50,50,100\n")
    assert ballots.teams[""].members.names == ["Alder", "Birch"]
    assert ballots.reading.warnings[0].startswith('The column "Total" is not taken for a member, and is left out.')


def test_percentages_may_stand_beside_fractions(said):
    assert said(HEADER + "Alder,25%,3/4\n") == {"Alder": [0.25, 0.75]}


def test_large_scores_on_one_scale_are_no_dates(said):
    assert said(HEADER + "Alder,46025,3975\n") == {"Alder": [46025, 3975]}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Alder,60%,40", 'row 2, column "Birch": "40" stands among percentages'),
        ("Alder,8/10,4", '"4" stands among marks out of 10'),
        ("Alder,1,3/5", '"1" stands among marks out of 5'),
        ("Alder,0,0", "row 2: every score is 0"),
        ("Alder,1,2\nalder,2,1", 'row 3: "Alder" gave other scores in row 2'),
        ("Alder,,\nBirch,,", "no rater gave a number"),
    ],
)
def test_scores_that_say_no_one_thing_are_refused(refusal, rows, message):
    assert message in refusal(HEADER + rows)
