import pytest

ALDER, BIRCH, CEDAR, ELM = "Grove, Alder (101)", "Hill, Birch (102)", "Lane, Cedar (103)", "Row, Elm (104)"


def block(question, first, second, scores):
    return f'\n"{question}"\n"","{first}","{second}",\n"{first}",{scores},\n"{second}","-","-",\n'


WEBPA = (
    '"Marks Awarded For Each Question"\n\n"Design project"\n\n"Group 1"\n'
    + block("Q1 : Effort (range: 1-5)", ALDER, BIRCH, '"5","3"')
    + block("Q2 : Ideas (range: 1-5)", ALDER, BIRCH, '"2","4"')
    + '\n\n"Group 2"\n'
    + block("Q1 : Effort (range: 1-5)", CEDAR, ELM, '"1","2"')
    + block("Q2 : Ideas (range: 1-5)", CEDAR, ELM, '"3","3"')
)


def test_webpas_report_gives_its_groups_and_questions(read, said):
    assert (list(read(WEBPA).teams), read(WEBPA).reading.criteria) == (["Group 1", "Group 2"], ["Effort", "Ideas"])
    assert said(WEBPA, team="Group 1", criterion="Ideas") == {ALDER: [2, 4]}
    assert said(WEBPA, team="Group 2", criterion="Effort") == {CEDAR: [1, 2]}


@pytest.mark.parametrize(("red", "blue", "teams"), [("Red\n", "Blue\n", ["Blue", "Red"]), ("", "", ["1", "2"])])
def test_grids_of_different_people_are_teams(read, red, blue, teams):
    content = f"{red}rater,Alder,Birch\nAlder,1,2\nBirch\n\n{blue}rater,Cedar,Elm\nCedar,3,4\nElm,1,1"
    assert list(read(content).teams) == teams


def test_a_fault_in_one_grid_is_its_teams_alone(read):
    teams = read(WEBPA.replace('"5","3"', '"5","3","1"')).teams
    assert "has no heading" in str(teams["Group 1"])
    assert teams["Group 2"].members.names == [CEDAR, ELM]


def test_a_misspelt_rater_does_not_make_a_whole_grid_vanish(read, refusal):
    assert '"Oak" is not among' in str(read(WEBPA.replace(f'\n"{ALDER}"', '\n"Oak"')).teams["Group 1"])
    grids = ["Name,Alder,Birch\nOak,1,2", "Name,Cedar,Elm\nCedar,3,4", "Name,Fir,Yew\nFir,3,4"]
    assert "row 2 holds scores" in refusal("\n".join(grids))
