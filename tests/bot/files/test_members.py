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


@pytest.mark.parametrize(
    "mailbox", ["erable.grove", "Grove_Erable", "egrove", "erableg", "erable", "grove7", "erable.j.grove+form"]
)
def test_an_address_is_matched_to_the_one_name_that_it_spells(said, mailbox):
    content = f"Email,Érable Grove,Birch Hill\n{mailbox}@example.org,1,2\nbirch@example.org,3,4"
    assert said(content) == {"Érable Grove": [2, 1], "Birch Hill": [4, 3]}


@pytest.mark.parametrize(
    ("mailboxes", "message"),
    [
        (["alder", "birch"], '"alder@example.org" fits each of "Alder Grove", "Alder Hill"'),
        (["birch1", "birch2"], '"birch2@example.org" and "birch1@example.org" both fit "Birch"'),
        (["birch", "s1234"], "The address spells none of their names"),
    ],
)
def test_an_address_with_no_unique_match_is_refused(refusal, mailboxes, message):
    rows = [f"{mailbox}@example.org,1,2,{3 - i}" for i, mailbox in enumerate(mailboxes)]
    assert message in refusal("\n".join(["Email,Alder Grove,Alder Hill,Birch", *rows]))


@pytest.mark.parametrize("short", ["Alder", "A. Grove", "Grove Alder"])
def test_a_shortened_name_is_not_paid_beside_the_full_one(refusal, short):
    message = refusal(f"rater,ratee,score\nAlder Grove,Alder Grove,1\nAlder Grove,Oak,1\nOak,{short},2\nOak,Oak,1")
    assert "may be one person" in message or "Did you mean" in message


def test_a_rater_who_names_both_knows_them_for_two(read):
    ballots = read("rater,Alder,Alder Grove,Oak\nAlder Grove,1,2,3\nOak,2,2,3").teams[""]
    assert ballots.members.names == ["Alder", "Alder Grove", "Oak"]


def test_two_raters_with_one_name_and_two_addresses_are_not_merged(refusal):
    content = "Email,Name,Alder,Birch\ns1@example.org,Alder,1,2\ns2@example.org,Alder,1,2"
    assert '"Alder" has the address "s2@example.org"' in refusal(content)


@pytest.mark.parametrize(
    "content",
    [
        "rater,ratee,score\nAlder,Me,1\nAlder,Birch,2\nBirch,Alder,3\nBirch,myself,4",
        "Name,Yourself,Alder,Birch\nAlder,1,,2\nBirch,4,3,",
    ],
)
def test_myself_is_the_rater_and_no_new_member(said, content):
    assert said(content) == {"Alder": [1, 2], "Birch": [3, 4]}


def test_two_such_names_that_both_rate_draw_a_warning(read):
    content = "rater,a,b,ratio\nAlder Grove,Alder Grove,Oak,2\nAlder,Alder,Oak,2\nOak"
    assert '"Alder" and "Alder Grove" are paid as two' in read(content).teams[""].members.warnings[0]
