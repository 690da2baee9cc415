import pytest

HEADER = "Team,Giver's Name,Giver's Email,Recipient's Team,Recipient's Name,Recipient's Email,Feedback\n"
TEAMS = {"Red": ["Alder", "Birch"], "Blue": ["Cedar", "Elm"]}


def question(number, answers, statistics="Team,Recipient,Average,Minimum,Maximum"):
    rows = (
        f"{team},{giver},{giver}@example.org,{team},{recipient},{recipient}@example.org,{answer}\n"
        for team, members in TEAMS.items()
        for giver in members
        for recipient, answer in zip(members, answers, strict=True)
    )
    return f"\n\nQuestion {number},How was it?\n\nSummary Statistics\n{statistics}\n\n\n{HEADER}{''.join(rows)}"


EXPORT = (
    "Course,CS101\nSession Name,Peer feedback\n"
    + question(1, ["Equal share + 20%", "0%,Instructor,A comment beyond the header"])
    + question(2, ["Kind", "Late"])
    + question(3, [1, 2], statistics="Team,Recipient,Self Rank,Overall Rank")
    + question(4, [4.5, 3])
    + "Instructors,Oak,oak@example.org,Red,Alder,Alder@example.org,1\n"
)


def test_each_scored_question_is_a_criterion_and_the_rest_are_named(read, said):
    contents = read(EXPORT)
    assert (list(contents.teams), contents.reading.criteria) == (["Blue", "Red"], ["Question 1", "Question 4"])
    left_out = {"Question 2": "no scores", "Question 3": "ranks", "Instructors": "not in a team"}
    assert left_out.items() <= contents.reading.left_out.items()
    assert said(EXPORT, team="Red", criterion="Question 1") == {"Alder": [120, 0], "Birch": [120, 0]}


def test_a_question_can_be_ignored(said):
    assert said(EXPORT, team="Blue", ignored=["question 1"]) == {"Cedar": [4.5, 3], "Elm": [4.5, 3]}


def test_the_users_own_columns_change_nothing_where_they_agree(read):
    columns = {"rater": ["Giver's Name"], "score": ["Feedback"]}
    assert read(EXPORT, columns=columns).reading.criteria == ["Question 1", "Question 4"]


@pytest.mark.parametrize("answers", [["Kind", "Late"], ["No Response"] * 2])
def test_an_export_with_no_scores_says_so(refusal, answers):
    assert '"Question 1" (no scores)' in refusal(question(1, answers))


def test_a_question_is_shown_by_its_wording(read):
    [finding] = read(question(1, [5, 1]) + question(2, [1, 4])).reading.findings
    assert finding.message.startswith('"Question 2" (How was it?) runs against "Question 1" (How was it?)')
