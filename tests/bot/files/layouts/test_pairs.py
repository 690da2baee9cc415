import pytest

ROWS = "Alder,Alder,Birch,2\nBirch,Birch,Cedar,3\nCedar,Cedar,Alder,1/4\n"
SAID = {"Alder": [("Alder", "Birch", 2)], "Birch": [("Birch", "Cedar", 3)], "Cedar": [("Alder", "Cedar", 4)]}
MIXED = "Alder,Birch,Cedar,2\nBirch,Alder,Cedar,3\nCedar,Alder,Birch,4\nCedar,Birch,Alder,\n"


@pytest.mark.parametrize("header", ["rater,a,b,times", "Name,A,B,Ratio"])
def test_the_usual_headings_need_not_all_be_there(said, header):
    assert said(f"{header}\n{ROWS}") == SAID


def test_three_columns_of_people_are_pairs_in_any_language(said):
    assert said("Bewerter,Erste,Zweite,Verhältnis\n" + MIXED)["Cedar"] == [("Alder", "Birch", 4)]


@pytest.mark.parametrize(
    ("header", "option", "columns"),
    [
        ("Kes,Üks,Teine,Suhe", "--column rater=", {"rater": ["Kes"]}),
        ("rater,One,Other,Points", "--column ratio=", {"ratio": ["Points"]}),
    ],
)
def test_a_doubt_about_a_role_names_the_option_that_settles_it(refusal, said, header, option, columns):
    assert option in refusal(f"{header}\n{MIXED}")
    assert said(f"{header}\n{MIXED}", columns=columns)["Alder"] == [("Birch", "Cedar", 2)]


@pytest.mark.parametrize("rows", ["A,A,B,8\nA,B,A,0.13", "A,B,A,0.13\nA,A,B,8"])
def test_a_rounded_reciprocal_gives_way_to_the_exact_ratio(said, rows):
    assert said("rater,a,b,ratio\n" + rows) == {"A": [("A", "B", 8)]}


def test_a_column_of_the_release_that_was_passed_over_still_is(said):
    assert said("rater,a,b,ratio,score,ratee\n" + ROWS.replace("\n", ",7,x\n")) == SAID


@pytest.mark.parametrize("pair", ["Person 2,Person 1", "Member B,Member A", "Second,First"])
def test_headings_that_order_the_pair_count_for_more_than_their_places(said, pair):
    content = f"Judge,{pair},Times\nAlder,Birch,Alder,2\nBirch,Alder,Birch,4"
    assert said(content) == {"Alder": [("Alder", "Birch", 2)], "Birch": [("Alder", "Birch", 0.25)]}
