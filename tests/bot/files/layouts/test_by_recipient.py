def results(ratee, raters, effort, ideas):
    return f'\n"Results for: {ratee}"\n,{raters}\n"Effort",{effort},\n"Ideas",{ideas},\n'


REPORT = (
    "\nGroup 1\n"
    + results("Alder", '"Alder","Birch"', '"5","4"', '"1","-"')
    + results("Birch", '"Alder","Birch"', '"3","2"', '"2","-"')
    + "\nGroup 2\n"
    + results("Cedar", '"Cedar","Elm"', '"1","1"', '"1","1"')
    + results("Elm", '"Cedar","Elm"', '"2","3"', '"1","1"')
)


def test_each_column_is_a_rater_and_each_row_a_criterion(read, said):
    assert (list(read(REPORT).teams), read(REPORT).reading.criteria) == (["Group 1", "Group 2"], ["Effort", "Ideas"])
    assert said(REPORT, team="Group 1", criterion="Effort") == {"Alder": [5, 3], "Birch": [4, 2]}
    assert said(REPORT, team="Group 1", criterion="Ideas") == {"Alder": [1, 2]}


def test_a_score_with_no_rater_is_refused(refusal):
    assert "row 6 has more scores than row 5 has raters" in refusal(REPORT.replace('"5","4"', '"5","4","3"'))
