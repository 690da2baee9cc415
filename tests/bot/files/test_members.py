import pytest

PAIRS = "rater,a,b,ratio\nAlder,Alder,Birch,2\nBirch,Alder,Birch,3\n"


@pytest.mark.parametrize(
    "retyped",
    [
        "RED ÉRABLE",
        "red érable",
        "  Red \u00a0Érable ",
        "Red E\u0301rable",
        "\u200bRed Érable\x00",
        "\x1b[31mRed Érable\x1b[0m",
        "ｒｅｄ érable",
    ],
)
def test_a_retyped_name_is_the_same_member(said, retyped):
    content = f"rater,a,b,ratio\n{retyped},{retyped},Alder,2\nAlder,Alder,Red Érable,3\n"
    assert said(content) == {"Alder": [("Alder", "Red Érable", 3)], "Red Érable": [("Alder", "Red Érable", 0.5)]}


@pytest.mark.parametrize(
    ("rater", "message"),
    [
        ("Oak", 'row 4: the rater "Oak" is not among the members who are rated. Correct the name'),
        ("Brich", 'row 4: the rater "Brich" is not among the members who are rated. Did you mean "Birch"?'),
        ("", "row 4: the rater is missing"),
    ],
)
def test_an_unknown_rater_is_refused(refusal, rater, message):
    assert message in refusal(f"{PAIRS}{rater},Alder,Birch,1\n")


def test_a_mistyped_name_does_not_become_a_member(refusal):
    message = refusal(PAIRS + "Alder,Alder,Brich,2\n")
    assert 'row 4, column "b": only one rater names "Brich". Did you mean "Birch"?' in message


def test_a_mistyped_key_does_not_become_a_member(refusal):
    content = '{"Alder": {"Alder": 1, "Brich": 2}, "Birch": {"Alder": 1, "Birch": 2}}'
    assert 'only one rater names "Brich"' in refusal(content, "scores.json")


def test_a_row_with_only_a_name_confirms_a_similar_member(read):
    assert read(PAIRS + "Alder,Alder,Elder,2\nElder\n").teams[""].members.names == ["Alder", "Birch", "Elder"]


def test_numbered_names_are_not_typing_slips(read):
    assert read("rater,a,b,ratio\nTree 1,Tree 1,Tree 2,2\n").teams[""].members.names == ["Tree 1", "Tree 2"]


def test_a_silent_member_is_named_in_a_warning(read):
    [warning] = read(PAIRS + "Alder,Alder,Cedar,2\n").teams[""].warnings
    assert warning.startswith("No answers from Cedar.")
