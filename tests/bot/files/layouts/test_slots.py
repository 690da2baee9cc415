HEADER = "Timestamp,Team,Your name,Teammate 1,Quality,Effort,Why?,Teammate 2,Quality,Effort,Why?\n"
ROWS = """1/5/26 10:00,Red,Alder,Birch,3,1,,Cedar,2,1,Late
1/5/26 10:01,Red,Birch,Cedar,2,1,,Alder,5,2,
1/5/26 10:02,Red,Cedar,Alder,4,3,Kind,Birch,4,1,
1/5/26 10:03,Blue,Elm,Fir,1,1,,Oak,2,2,
1/5/26 10:04,Blue,Fir,Elm,1,1,,,,,
"""


def test_each_score_belongs_to_the_name_before_it(read, said):
    reading, teams = read(HEADER + ROWS)
    assert (list(teams), reading.criteria) == (["Blue", "Red"], ["Quality", "Effort"])
    expected = {"Alder": [None, 3, 2], "Birch": [5, None, 2], "Cedar": [4, 4, None]}
    assert said(HEADER + ROWS, team="Red", criterion="Quality") == expected


def test_a_score_after_ones_own_name_is_a_self_rating_if_it_is_headed_so(said, refusal):
    rows = "Alder,5,Birch,3,Cedar,2\nBirch,3,Cedar,2,Alder,5\nCedar,2,Alder,4,Birch,4"
    assert said("Name,Score yourself,Peer 1,Score,Peer 2,Score\n" + rows)["Cedar"] == [4, 4, 2]
    assert '--ignore "Tunnid"' in refusal("Name,Tunnid,Peer 1,Score,Peer 2,Score\n" + rows)


def test_a_number_after_the_last_score_is_not_guessed_at(refusal):
    content = (HEADER + ROWS).replace("\n", ",4\n").replace("Why?,4", "Why?,Did you like the course?")
    assert "differ in number" in refusal(content)


def test_where_the_names_come_first_the_scores_go_by_number(said, refusal):
    rows = "Alder,Birch,Cedar,3,2\nBirch,Cedar,Alder,2,5\nCedar,Alder,Birch,4,1"
    assert said("Name,Peer 1,Peer 2,Hinne 1,Hinne 2\n" + rows)["Birch"] == [5, None, 2]
    assert "may be a score" in refusal("rater,Üks,Teine,Quality,Effort\n" + rows)


def test_a_slot_that_names_only_a_silent_member_is_not_lost(said):
    header = "Your name,First peer,Score,Second peer,Score,Third peer,Score\n"
    rows = "Alder,Oak,1,Birch,3,Cedar,2\nBirch,Oak,2,Cedar,2,Alder,5\nCedar,Oak,3,Alder,4,Birch,4"
    assert said(header + rows) == {"Alder": [None, 3, 2, 1], "Birch": [5, None, 2, 2], "Cedar": [4, 4, None, 3]}


def test_unused_slots_do_not_link_the_teams(read):
    content = (HEADER + ROWS).replace("Team,", "Rühm,").replace("Birch,4,1,", ",,,")
    assert list(read(content).teams) == ["Blue", "Red"]
