import pytest

RATINGS = [("Alder", "Birch", 3), ("Alder", "Cedar", 2), ("Birch", "Alder", 5), ("Birch", "Cedar", 2)]
RATINGS += [("Cedar", "Alder", 4), ("Cedar", "Birch", 4)]
SAID = {"Alder": [None, 3, 2], "Birch": [5, None, 2], "Cedar": [4, 4, None]}
IDS = {"Alder": 1041, "Birch": 1042, "Cedar": 1043}


def long(header, row="{rater},{ratee},{score}"):
    rows = (
        row.format(n=n, rater=rater, ratee=ratee, score=score, more=score + n, rater_id=IDS[rater], ratee_id=IDS[ratee])
        for n, (rater, ratee, score) in enumerate(RATINGS, start=1)
    )
    return "\n".join([header, *rows])


@pytest.mark.parametrize(
    "content",
    [
        long("From,To,Amount"),
        long("Oceniający,Oceniany,Punkty"),
        long("评价人,被评价人,分数"),
        long("Your name,Who are you rating? (teammate),How much did they do?"),
        long("Note,Bewertete Person,Bewertet durch", "{score},{ratee},{rater}"),
        long("Évalué;Évaluateur;Note", "{ratee};{rater};{score},0"),
        long("Student,Rated by,Mark", "{ratee},{rater},{score}"),
        long("id,recipient,sender,tokens,note,created_at", "12{n},{ratee},{rater},{score},thanks,2026-01-05 10:0{n}"),
        long("sender_id,sender,recipient_id,recipient,tokens", "{rater_id},{rater},{ratee_id},{ratee},{score}"),
        long("Email,Giver,Receiver,Receiver email,Points given", "{rater}@a.org,{rater},{ratee},{ratee}@a.org,{score}"),
        long("Timestamp,Email Address,Teammate,Score", "1/5/26 10:0{n},{rater}@example.org,{ratee},{score}"),
        long("Jrk,rater,ratee,Hinne,Tunnus,Hours", "{n},{rater},{ratee},{score},{rater_id},{more}"),
        long("rater,ratee,Contribution to the group"),
        long("rater,ratee,score") + "\nTotal,,20",
        long("rater,ratee,score") + "\nAlder,Total,5\nBirch,Total,7",
        long("id,rater,ratee,score", "{n},{rater},{ratee},{score}") + "\nTotal,,,20",
        long("rater,ratee,Mentor,Hinne", "{rater},{ratee},Alder,{score}"),
        long("Кого оценивает,Кто оценивает,Балл", "{ratee},{rater},{score}"),
        long("Student,Team member,Question,Score", "{rater},{ratee},1,{score}"),
        long("Peer reviewer,Student,Score"),
        long("Name,Name of your team member,Score"),
        long("Student,Your partner,Score"),
        long("Name,Feedback for,Score"),
        long("Reviewer,Author,Score"),
        long("Email Address,Kellele,Hinne", "{rater}@example.org,{ratee},{score}"),
        long("rater,ratee,Score,Max points", "{rater},{ratee},{score},5"),
        long("Évaluateur,Évalué,Note,Séance", "{rater},{ratee},{score},3"),
        long("Team,rater,ratee,score", "Red,{rater},{ratee},{score}"),
        long("Peer marks,Autumn,2026\n\nMarker,Assessee,Mark"),
    ],
    ids=lambda content: content[:25],
)
def test_ratings_are_found_under_many_headings(said, content):
    assert said(content) == SAID


def test_people_may_be_numbers_as_in_coordinape(said):
    content = long("id,recipientId,senderId,tokens", "12172{n},{ratee_id},{rater_id},{score}")
    assert said(content) == {str(IDS[name]): scores for name, scores in SAID.items()}


def test_with_nothing_to_show_who_rates_whom_the_user_is_asked(refusal, said):
    content = long("Kellele,Kes,Hinne", "{ratee},{rater},{score}")
    assert 'Add --column rater="Kellele" or --column rater="Kes"' in refusal(content)
    assert said(content, columns={"rater": ["Kes"]}) == said(content, columns={"ratee": ["1"]}) == SAID


def test_a_fixed_budget_shows_who_rates(said):
    content = "Kellele,Kes,Hinne\nAlder,Alder,70\nBirch,Alder,30\nAlder,Birch,60\nBirch,Birch,40"
    assert said(content) == {"Alder": [70, 30], "Birch": [60, 40]}


def test_a_missing_gift_is_no_opinion_unless_the_user_says_zero(read, said, refusal):
    content = "sender,recipient,tokens\nAlder,Birch,100\nBirch,Alder,60\nBirch,Cedar,40\nCedar,Alder,100\n"
    assert "--missing-is-zero" in read(content).reading.findings[0].message
    assert "--missing-is-zero" in refusal(content + "Elm,Alder,100")
    assert said(content + "Elm,Alder,100", missing_is_zero=True)["Alder"] == [None, 100, 0, 0]


@pytest.mark.parametrize(
    ("content", "criteria"),
    [
        (
            long("rater,ratee,Laatu,Vaiva,Kokku", "{rater},{ratee},{score},{score},{score}e0"),
            ["Laatu", "Vaiva", "Kokku"],
        ),
        (
            long("rater,ratee,Quality,Group work,Total", "{rater},{ratee},{score},{score},{more}"),
            ["Quality", "Group work"],
        ),
        (long("rater,ratee,Quality,Number of tasks", "{rater},{ratee},{score},{more}"), ["Quality", "Number of tasks"]),
        (long("rater,ratee,Osa,score", "{rater},{ratee},Ideas,{score}\n{rater},{ratee},Code,{n}"), ["Ideas", "Code"]),
        (long("rater,ratee,Question,score", "{rater},{ratee},1,{score}\n{rater},{ratee},2,{n}"), ["1", "2"]),
    ],
)
def test_criteria_stand_side_by_side_or_in_a_column(read, said, content, criteria):
    assert read(content).reading.criteria == criteria
    assert said(content, criterion=criteria[0]) == SAID


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (long("rater,ratee,score,Tunnid", "{rater},{ratee},{score},{more}"), '--column score="score"'),
        (long("rater,ratee,Hinne,Voor", "{rater},{ratee},{score},3"), "may not all be scores"),
        (long("rater,ratee,score") + "\nAlder,Kokku,5\nBirch,Kokku,7", '"Kokku" never rates, and gets the sum'),
        (long("rater,ratee,Score,Adjusted score", "{rater},{ratee},{score},{more}"), "may not all be scores"),
        (long("rater,ratee,Points given,Lines", "{rater},{ratee},{score},{more}"), '--column score="Points given"'),
        (long("rater,ratee,Rating,Voor", "{rater},{ratee},good,3"), '"good" is not a number'),
        (long("rater,ratee,score") + "\nAlder,Kesk,2.5\nBirch,Kesk,3.5", "gets each rater's average"),
        (long("rater,ratee,score") + "\nAlder,Whole team,4\nBirch,Whole team,2", "does not look like a name"),
        (long("rater,ratee,Rank"), "holds ranks"),
        (long("rater,ratee,score", "{rater},{ratee},good"), '"good" is not a number'),
        (long("rater,ratee,Hinne", "{rater},{ratee},good"), "no column holds numbers"),
        (long("rater,ratee,score") + "\nAlder,Birch,9", 'another score than in row 2, column "score"'),
        (long("rater,ratee,score") + "\nAlder,,9", 'row 8, column "ratee": the name is missing'),
        (long("Time,rater,ratee,score", "10:00,{rater},{ratee},{score}\n11:00,{rater},{ratee},1"), "another score"),
        ("No,name,address,received,sent\n1,Alder,0x11,30,100\n2,Birch,0x22,90,100", "not each person's total"),
    ],
    ids=lambda text: text[:25],
)
def test_a_refusal_names_the_real_cause(refusal, content, message):
    assert message in refusal(content)


def test_a_grade_that_is_the_same_from_every_rater_is_not_averaged_in(refusal):
    grades = {"Alder": 72, "Birch": 65, "Cedar": 81}
    rows = [f"{rater},{ratee},{score},{grades[ratee]}" for rater, ratee, score in [*RATINGS, ("Alder", "Alder", 1)]]
    assert '--column score="Points"' in refusal("\n".join(["rater,ratee,Points,Grade", *rows]))


def test_a_member_whose_surname_means_total_is_kept(said):
    assert said(long("rater,ratee,score").replace("Cedar", "Cedar Somma"))["Cedar Somma"] == [4, 4, None]


def test_a_column_of_zeros_is_no_criterion(read):
    content = long("rater,ratee,Q1,Q2,Late Penalty", "{rater},{ratee},{score},{more},0")
    assert read(content).reading.criteria == ["Q1", "Q2"]


def test_someone_who_is_called_by_a_word_for_total_may_get_the_highest_score(said):
    assert said(long("rater,ratee,score").replace("Alder", "Somma"))["Birch"] == [None, 2, 5]


def test_a_silent_member_who_is_taken_for_a_total_can_be_brought_back(read):
    content = long("rater,ratee,score") + "\nAlder,Summa,1\nBirch,Summa,2"
    assert "add a row with only their name" in read(content).reading.warnings[0]
    assert "Summa" in read(content + "\nSumma,,").teams[""].members.names
