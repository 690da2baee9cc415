import pytest

NAMES = ["Alder Grove", "Birch Hill", "Cedar Lane"]
SAID = {"Alder Grove": [5, 3, 2], "Birch Hill": [4, 4, 1]}


def form(*questions, before="Timestamp,Your name", rater="2026/01/05 10:00:00 AM GMT,{name}"):
    """Two of three members answer. A question that starts with "Why" is answered in words."""
    lines = [",".join([before, *(question.format(name) for question in questions for name in NAMES)])]
    for name, scores in SAID.items():
        cells = ("Fine" if question.startswith("Why") else str(score) for question in questions for score in scores)
        lines.append(",".join([rater.format(name=name, mailbox=name.lower().replace(" ", ".")), *cells]))
    return "\n".join(lines)


@pytest.mark.parametrize(
    "question",
    [
        "Contribution [{}]",
        " [{}]",
        "Вклад [{}]",
        "Rate {}",
        "How much did {} do?",
        "Beitrag - {}",
        "Work.{}",
        "{} (1-5)",
    ],
)
@pytest.mark.parametrize(
    "who",
    [
        {},
        {"before": "Horodateur,Adresse e-mail", "rater": "05/01/2026 10:00:00,{mailbox}@example.org"},
        {"before": "ID,Start time,Email,Name,Who are you?", "rater": "1,1/5/26 10:00:00,anonymous,,{name}"},
    ],
    ids=["name", "address", "anonymous"],
)
def test_the_names_are_found_inside_any_question(said, question, who):
    assert said(form(question, "Why? [{}]", **who)) == SAID


def test_each_question_is_a_criterion_and_can_be_ignored(read):
    content = form("Quality [{}]", "Effort [{}]", "Rank [{}]")
    contents = read(content, ignored=["Rank"])
    assert contents.reading.criteria == ["Quality", "Effort"]
    assert contents.reading.left_out["Rank"] == "ignored"


def test_a_total_among_the_names_is_not_paid(said):
    content = "Name,Work [Alder],Work [Birch],Work [Kokku]\nAlder,60,40,100\nBirch,50,50,100"
    assert said(content) == {"Alder": [60, 40], "Birch": [50, 50]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (form("Work [{}]", before="Timestamp", rater="1/5/26 10:00"), "no column says which of them answered"),
        (form("Work [{}]").replace("Work [Cedar", "Wrok [Cedar"), '"Wrok [Cedar Lane]" holds scores, but is worded'),
        (form("Rank [{}]"), '"Rank" holds ranks'),
        (
            form("Work [{}]").replace(",5,3,2", ",Good,Fair,Poor").replace(",4,4,1", ",Good,Good,Poor"),
            "is not a number",
        ),
    ],
    ids=["anonymous", "reworded", "ranks", "words"],
)
def test_a_refusal_names_the_real_cause(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize("wording", ["Rated by {}", "Score from {}", "Reviewer: {}"])
def test_headings_that_name_the_raters_ask_for_the_direction(refusal, said, wording):
    content = f"Student,{wording.format('Alder')},{wording.format('Birch')}\nAlder,1,2\nBirch,3,4"
    assert "the columns are the raters. If so, add --transpose" in refusal(content)
    assert said(content, transpose=True) == {"Alder": [1, 3], "Birch": [2, 4]}
    assert said(content, columns={"rater": ["Student"]}) == {"Alder": [1, 2], "Birch": [3, 4]}


@pytest.mark.parametrize(
    "header",
    [
        "Name,Contribution from Alder,Contribution from Birch",
        "Name,2. Rate Alder,3. Rate Birch",
        "Name,Q2: Alder,Q3: Birch",
        "Q1,Q2_1,Q2_2\nName,Rate - Alder,Rate - Birch\n" + ",".join(f'"{{""ImportId"":""QID{n}""}}"' for n in "123"),
    ],
    ids=["from", "numbered", "only numbered", "Qualtrics"],
)
def test_other_forms_headings(said, header):
    assert said(header + "\nAlder,1,2\nBirch,3,4") == {"Alder": [1, 2], "Birch": [3, 4]}


@pytest.mark.parametrize("above", ["", "sep=,\n", "Peer review\nExported in spring\n"])
@pytest.mark.parametrize(("heading", "cell"), [("", ""), (",Remarks", ",checked")])
def test_qualtrics_codes_mark_the_header_under_a_title_or_beside_an_added_column(said, above, heading, cell):
    codes = ",".join(f'"{{""ImportId"":""QID{n}""}}"' for n in "123")
    rows = ["Name,Rate - Alder,Rate - Birch", codes, "Alder,1,2", "Birch,3,4"]
    content = f"{above}Q1,Q2_1,Q2_2{heading}\n" + "\n".join(row + cell for row in rows)
    assert said(content) == {"Alder": [1, 2], "Birch": [3, 4]}


def test_a_name_is_found_in_a_question_without_spaces(said):
    assert said("名前,佐藤さんの貢献度,田中さんの貢献度\n佐藤,1,2\n田中,3,4") == {"佐藤": [1, 2], "田中": [3, 4]}


def test_a_question_about_other_things_is_left_out(said):
    content = "Name,Work [Alder],Work [Birch],Liked [Labs],Liked [Lectures]\nAlder,1,2,5,4\nBirch,3,4,2,3"
    assert said(content) == {"Alder": [1, 2], "Birch": [3, 4]}


@pytest.mark.parametrize(
    "content",
    [
        "Start,RecipientEmail,Alder,Birch\n2027-02-01 10:00,alder@example.org,75,25\n2027-02-02,birch@example.org,3,1",
        "Recipient,Points - Alder,Points - Birch\nAlder,75,25\nBirch,70,30",
    ],
    ids=["times", "budget"],
)
def test_the_recipient_of_an_invitation_is_the_rater(said, content):
    assert said(content)["Alder"] == [75, 25]
