"""Every refusal's advice is true: doing what it says gives the right shares."""

import ast
import inspect
import shlex
from pathlib import Path

import pytest

import bot.files
from bot.files.sheet import FileError
from tests.support import workbooks
from tests.support.aggregate import report, run

# Unless a case says otherwise, all agree that Alder did three times as much as Birch.
GRID = "rater,Alder,Birch\nAlder,3,1\nBirch,3,1\n"
ROWS = "Alder,Alder,3\nAlder,Birch,1\nBirch,Alder,3\nBirch,Birch,1\n"
LONG = "rater,ratee,score\n" + ROWS
PAIRS = "rater,a,b,ratio\nAlder,Alder,Birch,3\nBirch,Alder,Birch,3\n"
FORM = "Name,Work [Alder],Work [Birch]\nAlder,3,1\nBirch,3,1\n"
JSON = '{"Alder": {"Alder": 3, "Birch": 1}, "Birch": {"Alder": 3, "Birch": 1}}'
BOOK = workbooks.workbook()
WEBPA = "Results for: Alder\n,Alder,Birch\nWork,3,3\nResults for: Birch\n,Alder,Birch\nWork,1,1\n"
TEAMMATES = "Team,Giver's Name,Recipient's Name,Feedback,Comment\n" + "".join(f"Red,{row},\n" for row in ROWS.split())
SLOTS = "Name,{0}Peer 1,Work,Peer 2,Work{1}\nAlder,{2}Alder,3,Birch,1{3}\nBirch,{2}Birch,1,Alder,3{3}\n"
TEAMS = "Team,rater,Alder,Birch,Elm,Fir\nRed,Alder,3,1,{},\nRed,Birch,3,1,,\nBlue,Elm,,,3,1\nBlue,Fir,,,3,1\n"
MIXED = "Alder,Alder,Birch,3\nBirch,Birch,Alder,1/3\nBirch,Alder,Birch,3\n"
RIGHT = {"Alder": 0.75, "Birch": 0.25}
WITH_OAK = {"Alder": 0.375, "Birch": 0.125, "Oak": 0.5}


def beside(content, *cells):
    return "".join(f"{line},{cell}\n" for line, cell in zip(content.splitlines(), cells, strict=True))


def cell(text):
    return GRID.replace("Birch,3", f"Birch,{text}")


# The file, the options to add as the refusal spells them, and the shares that then come out.
BY_OPTION = [
    (beside(GRID, "Oak", 4, 4), '--ignore "Oak"', RIGHT),
    (beside(GRID, "Oak", 4, 4), '--column member="Oak"', WITH_OAK),
    (beside(GRID, "$5", 4, 4), "--ignore '$5'", RIGHT),
    (
        "Name,X [Alder],X [Birch],X [Oak],Y [Alder],Y [Birch],Y [Oak]\nAlder,3,1,4,3,1,4\nBirch,3,1,4,3,1,4",
        '--column member="X [Oak]"',
        WITH_OAK,
    ),
    ("Recipient,Alder,Birch\nAlder,3,3\nBirch,1,1", "--transpose", RIGHT),
    (GRID.replace("rater", "Recipient"), '--column rater="Recipient"', RIGHT),
    (",Alder,Birch\nAlder,1,3\nBirch,1/3,1", "--transpose --method gaip", RIGHT),
    (",Alder,Birch\nAlder,1,1/3\nBirch,3,1", "--column rater=1", RIGHT),
    (GRID + "Yew,1,9", '--without "Yew"', RIGHT),
    (LONG + "Yew,Alder,0\nAlder,Birch,1", "--missing-is-zero", {**RIGHT, "Yew": 0}),
    (LONG + "Alder,Kokku,4\nBirch,Kokku,4", '--without "Kokku"', RIGHT),
    (
        "Kes,Kellele,Hinne\n" + ROWS.replace("Birch,Alder,3\nBirch,Birch,1", "Birch,Alder,6\nBirch,Birch,2"),
        '--column rater="Kes"',
        RIGHT,
    ),
    (beside(LONG, "Tunnid", 7, 9, 8, 2), '--column score="score"', RIGHT),
    (LONG.replace("score", "Rank"), '--weight "Rank=1"', RIGHT),
    (FORM.replace("Work", "Rank"), '--weight "Rank=1"', RIGHT),
    (beside(FORM, "Rank [Alder],Rank [Birch]", "1,2", "1,2"), '--ignore "Rank"', RIGHT),
    (beside(FORM, "Ideas [Alder],Ideas [Birch]", "1,2", ","), '--ignore "Ideas"', RIGHT),
    (beside(FORM, "Wrok [Oak]", 4, 5), '--ignore "Wrok [Oak]"', RIGHT),
    (beside(LONG.replace("rater", "Name"), "Email", *(f"s{n}@example.org" for n in "1233")), '--ignore "Email"', RIGHT),
    ("rater,One,Other,Points\n" + MIXED, '--column ratio="Points"', RIGHT),
    (SLOTS.format("Tunnid,", "", "7,", ""), '--ignore "Tunnid"', RIGHT),
    (TEAMS.format(3), '--ignore "Team"', {"Alder": 0.375, "Birch": 0.125, "Elm": 0.375, "Fir": 0.125}),
]
# The file and its options, words of the advice, and the file or the options once it is followed.
BY_EDIT = [
    (None, "Check the path", GRID),
    ("", "Check that it was saved", GRID),
    ("x" * 5_000_001, "Copy only the answers", GRID),
    (GRID + ("x" + "," * 399 + "\n") * 2500, "Copy only the answers", GRID),
    (
        "rater,ratee,score,criterion\n" + "".join(f"{row},{n}\n" for n in range(401) for row in ROWS.split()),
        "Keep only",
        LONG,
    ),
    (GRID + "x," * 401, "Name 300 members at most", GRID),
    (b"\xd0\xcf\x11\xe0", "Save it as xlsx", BOOK),
    (bytes(range(128, 256)) * 9, 'Save it as "CSV UTF-8"', GRID),
    ("Érable".encode() + b"\xe9\n" + GRID.encode(), "Retype it", "Érable\n" + GRID),
    (cell('"3'), "Correct the cell", GRID),
    (BOOK[:-99], "Save it again", BOOK),
    (workbooks.workbook(sheets=2), "delete all but one", BOOK),
    (workbooks.workbook(sheets=51), "Save the sheet with the answers as CSV", GRID),
    (
        workbooks.workbook(workbooks.GRID.replace("<v>3</v>", "<f>3</f>")),
        "save it",
        workbooks.workbook(workbooks.GRID.replace("<v>3", "<f>3</f><v>3")),
    ),
    (JSON[:-1], "not valid JSON", JSON),
    *((wrong, "Write a list such as", JSON) for wrong in ["[" * 9999, "[]", "[1]", '[{"rater": []}]']),
    (JSON.replace('"Birch": 1', '"Birch": 1, "birch": 2'), "Delete one", JSON),
    *(
        (wrong, 'such as "rater,ratee,score"', LONG)
        for wrong in [
            "Alder\nBirch",
            ROWS,
            ("Oak,Elm,3,Kind\nElm,Alder,2,\nAlder,Oak,1,\n", "--column rater=1 --column ratee=2"),
        ]
    ),
    ("rater,Alder,Birch", "the right file", GRID),
    ("rater,Alder,Birch\nAlder,,\nBirch,,", "the right file", GRID),
    ("rater,Alder,Birch\nAlder,x,\nBirch,,x", "the right file", GRID),
    ("Birch,3,1\nrater,Alder,Birch\nAlder,3,1", "Move the header", GRID),
    (cell("3,0"), "put quotes around", cell('"3,0"')),
    (GRID + "Birch,3,1,", "Delete the extra comma", GRID + "Birch,3,1"),
    (beside(GRID, "Why", "x", "y").replace(",y", ""), "Keep an empty cell", beside(GRID, "Why", "x", "")),
    (beside(GRID, "rater", "x", "y"), "Rename one", beside(GRID, "Why", "x", "y")),
    (
        beside(GRID, "Alder,Birch", "3,1", "3,1"),
        'as in "Quality [Alder]"',
        beside(FORM, "Q [Alder],Q [Birch]", "3,1", "3,1"),
    ),
    (FORM.replace("\nAlder", "\n10:00").replace("\nBirch", "\n11:00"), "add a column with them", FORM),
    ("Name,Given,Got\nAlder,4,6\nBirch,4,2", "Use the single ratings", LONG),
    (LONG.replace("score", "Hinne").replace("3", "good").replace("1", "poor"), "Replace the words", LONG),
    (LONG + "Alder,,2", "delete the row", LONG),
    (LONG + ",Alder,2", "delete the row", LONG),
    (LONG + "Alder,Birch,2", "Delete one", LONG),
    (GRID + "Birch,1,1", "Delete one of the two", GRID),
    (GRID.replace("Birch,3,1", "Birch,0,0"), "Give someone more", GRID),
    (cell("3-Jan"), "type =1/3", cell("6/2")),
    (cell("3. Good"), 'write "3 - Good"', cell("3 - Good")),
    (cell("46025"), "type =1/3", GRID),
    (cell("three"), "Write one such as", GRID),
    (cell("-3"), "above zero", GRID),
    (cell("75%"), "Put % on all", GRID.replace("Birch,3,1", "Birch,75%,25%")),
    (cell("3/5"), "Put /5 on all", GRID.replace("Birch,3,1", "Birch,3/5,1/5")),
    (cell('"3,000"'), "Write 3000 or 3,0000", cell('"3,0000"')),
    ("rater,Alder,Total\nAlder,1,1", "Add the others", GRID),
    (GRID.replace("Birch", "B" * 101), "Shorten it", GRID),
    (LONG + "".join(f"Alder,Tree {n},1\n" for n in range(299)), "Split the team", LONG),
    (GRID.replace("\nBirch", "\nBrich"), 'Did you mean "Birch"', GRID),
    (LONG.replace("Alder,Birch", "Alder,Brich"), 'Did you mean "Birch"', LONG),
    (LONG.replace("Alder,Birch", "Alder,Birch Hill Junior"), "Use one name throughout", LONG),
    (
        GRID.replace("\nBirch", "\nbirch1@example.org") + "birch2@example.org,3,1",
        "name in place of the address",
        GRID + "Birch,3,1",
    ),
    (PAIRS + "Alder,Birch,Birch,3", "Correct one of the names", PAIRS + "Alder,Alder,Birch,3"),
    (PAIRS + "Alder,Birch,Alder,2", "Delete one of them", PAIRS),
    (PAIRS.replace("ratio", "id"), "Use the headings rater, a, b, ratio", PAIRS),
    ("Kes,Üks,Teine,Suhe\n" + MIXED, "--column rater=HEADING", ("Kes,Üks,Teine,Suhe\n" + MIXED, "--column rater=Kes")),
    (SLOTS.format("", ",Fun", "", ",2"), "--ignore HEADING", (SLOTS.format("", ",Fun", "", ",2"), "--ignore Fun")),
    (TEAMS.format("").replace("Red,Birch", ",Birch"), "Fill it in", TEAMS.format("")),
    (TEAMS.format(3), 'delete those, and add --column team="Team"', (TEAMS.format(""), "--column team=Team")),
    ((TEAMS.format(3), "--column team=Team"), "Delete the rating", (TEAMS.format(""), "--column team=Team")),
    (WEBPA.replace("3,3", "3,3,3"), "Delete the extra one", WEBPA),
    (WEBPA + "Blue\nWork,1,1", "delete the row", WEBPA),
    (TEAMMATES.replace("3", "Good").replace("1", "Poor"), "Export a team contribution", TEAMMATES),
    (
        "Name,Alder,Birch\nAdler,3,1\nBlue\nName,Elm,Fir\nElm,3,1\nRed\nName,Alder,Birch\nAlder,3,1",
        "Correct the name",
        GRID,
    ),
    ((GRID, "--column who=rater"), "The roles are rater", (GRID, "--column rater=rater")),
    ((GRID, "--column rater=1 --column rater=2"), "Keep one", (GRID, "--column rater=1")),
    ((GRID, "--column rater=Name"), 'Choose from "rater"', (GRID, "--column rater=rater")),
    ((GRID, "--column team=rater"), "Check each --column", GRID),
    ((GRID, "--ignore Oak"), "no column or criterion", GRID),
    ((FORM, "--ignore Work"), "Keep at least one criterion", FORM),
    ((GRID + "Yewtree,1,9", "--without Yewtre"), 'Did you mean "Yewtree"', (GRID + "Yewtree,1,9", "--without Yewtree")),
    ((PAIRS, "--transpose"), "Drop them", PAIRS),
]


@pytest.fixture
def command(tmp_path):
    """The arguments for a file, or for a file and its options."""

    def save(case):
        content, options = case if isinstance(case, tuple) else (case, "")
        if content is not None:
            (tmp_path / "answers").write_bytes(content.encode() if isinstance(content, str) else content)
        return [tmp_path / ("missing" if content is None else "answers"), *shlex.split(options)]

    return save


def check(command, wrong, advice, mended, shares):
    refused = run(*command(wrong))
    assert refused.exit_code == 2
    assert advice in refused.stderr
    result = report(*command(mended))
    assert (result["teams"]["Red"] if "teams" in result else result)["shares"] == pytest.approx(shares, abs=0.001)


@pytest.mark.parametrize(("content", "options", "shares"), BY_OPTION, ids=[case[1] for case in BY_OPTION])
def test_the_option_that_a_refusal_names_gives_the_right_shares(command, content, options, shares):
    check(command, content, options, (content, options), shares)


@pytest.mark.slow
@pytest.mark.parametrize(("wrong", "advice", "mended"), BY_EDIT, ids=[case[1] for case in BY_EDIT])
def test_the_change_that_a_refusal_asks_for_gives_the_right_shares(command, wrong, advice, mended):
    check(command, wrong, advice, mended, RIGHT)


@pytest.mark.slow
def test_these_cases_reach_every_refusal_of_the_reader(command, monkeypatch):
    unreached = {
        (path.name, node.lineno)
        for path in Path(bot.files.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "FileError"
    }

    def note_the_place(*_):
        caller = inspect.currentframe().f_back
        unreached.discard((Path(caller.f_code.co_filename).name, caller.f_lineno))

    monkeypatch.setattr(FileError, "__init__", note_the_place)
    for wrong, *_ in [*BY_OPTION, *BY_EDIT]:
        run(*command(wrong))
    assert unreached == set()
