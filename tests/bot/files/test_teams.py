import pytest

GRID = """{0},rater,Alder,Birch,Cedar,Elm,Fir
{1},Alder,5,3,{3},{3},{3}
{1},Birch,5,3,{3},{3},{3}
{2},Cedar,{3},{3},4,2,1
{2},Elm,{3},{3},4,3,2
"""


def members(contents):
    return {team: ballots.members.names for team, ballots in contents.teams.items()}


@pytest.mark.parametrize("heading", ["Team", "Rühm", "Projekt"])
@pytest.mark.parametrize("teams", [("2", "10"), ("Blue", "Red")])
@pytest.mark.parametrize("blank", ["", "n/a", "0"])
def test_a_column_that_keeps_raters_apart_names_their_teams(read, heading, teams, blank):
    found = members(read(GRID.format(heading, *teams, blank)))
    assert list(found.items()) == [(teams[0], ["Alder", "Birch"]), (teams[1], ["Cedar", "Elm", "Fir"])]


def test_pairs_have_teams_too_and_a_name_may_be_in_two(read):
    content = "group,rater,a,b,ratio\n1,Alder,Alder,Birch,2\n2,Alder,Alder,Elm,3\n2,Elm,Alder,Elm,1"
    assert members(read(content)) == {"1": ["Alder", "Birch"], "2": ["Alder", "Elm"]}


def test_a_rating_between_two_teams_asks_whether_they_are_one(read, refusal):
    content = GRID.format("Team", "Red", "Blue", "").replace("Alder,5,3,", "Alder,5,3,1")
    assert '--column team="Team". For one split, add --ignore "Team"' in refusal(content)
    assert len(members(read(content, ignored=["Team"]))[""]) == 5
    assert '"Cedar", who is in the team "Blue"' in str(read(content, columns={"team": ["Team"]}).teams["Red"])


def test_teams_that_all_rate_each_other_share_one_split(read):
    contents = read(GRID.format("Team", "Red", "Blue", "1"))
    assert list(contents.teams) == [""]
    assert any("share one split" in warning for warning in contents.reading.warnings)


def test_a_row_with_no_team_is_refused(refusal):
    content = GRID.format("Team", "Red", "Blue", "").replace("Red,Birch", ",Birch")
    assert 'row 3, column "Team": the cell is empty' in refusal(content)


def test_groups_that_share_a_silent_member_are_one_team(read):
    rows = [f"{office},{rater},{rater},Oak,2" for office, rater in ["xA", "xB", "yC", "yD"]]
    assert members(read("\n".join(["Office,rater,a,b,ratio", *rows]))) == {"": ["A", "B", "C", "D", "Oak"]}
