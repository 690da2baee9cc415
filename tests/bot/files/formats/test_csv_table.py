import pytest

CLEAN = "rater,Alder,Birch,Cedar\nAlder,50,30,2.5\nBirch,4,,2\n"
SAVED_AS = {
    "clean": CLEAN,
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "a sep line": "sep=~\n" + CLEAN.replace(",", "~"),
    "a quoted decimal comma": CLEAN.replace("2.5", '"2,5"'),
    "spaces after commas": CLEAN.replace(",", ", ").replace("Birch", '"Birch"'),
    "a title": "Bonus; by rater, Q4, final\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n  \n"),
    "empty columns": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "a comma after each row of scores": CLEAN.replace("2.5", "2.5,").replace(",2\n", ",2,\n"),
    "rows and columns in another order": "Cedar,RATER,Birch,Alder\n2,Birch,,4\n2.5,Alder,30,50\n",
    "no corner heading": CLEAN.replace("rater", ""),
    "in a Markdown fence": f"```csv\n{CLEAN}```\n",
    "a Markdown table": "|rater|Alder|Birch|Cedar|\n|---|:---:|---|---:|\n|Alder|50|30|2.5|\n|Birch|4||2|",
    "by R, with spaces": '"Alder" "Birch" "Cedar"\n"Alder" 50 30 2.5\n"Birch" 4 NA 2\n',
    "by R, with row names": CLEAN.removeprefix("rater,"),
    "by R, with row numbers": CLEAN.replace(",", "\t")
    .replace("\nAlder", "\n1\tAlder")
    .replace("\nBirch", "\n2\tBirch"),
    "pasted twice": CLEAN + CLEAN,
    "a column of notes": 'rater,Alder,Birch,Cedar,Notes\nAlder,50,30,2.5,"one,\ntwo"\nBirch,4,,2,\n',
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_file_says_the_same_however_it_is_saved(said, form):
    assert said(SAVED_AS[form]) == {"Alder": [50, 30, 2.5], "Birch": [4, None, 2]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("2.5", "2,5"), 'row 2: "5" is in column 5, which has no heading'),
        (CLEAN + "Cedar,2,5,1,\n", "row 4 has 5 cells where 4 are expected"),
        (CLEAN + "Cedar,2,1\n", "row 4 has 3 cells where 4 are expected"),
        ('rater,a,b,ratio,note\nAlder,Alder,Birch,2,"so\nBirch,Alder,Birch,3,\n', 'row 2: a quote (") is not closed'),
        (CLEAN.replace("Cedar", "ALDER"), 'row 1: two columns are headed "ALDER"'),
        ("Cedar,1,2,3\n" + CLEAN, "row 1 holds answers, but stands above the header"),
        ("Alder,Birch,3\nBirch,Alder,2\nAlder,Cedar,1\n", "no header row found"),
        ("Title\n\nrater,Alder,Birch\n", "row 3: there are no answers below the header"),
    ],
)
def test_a_table_whose_cells_may_have_moved_is_refused(refusal, content, message):
    assert message in refusal(content)
