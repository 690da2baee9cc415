from itertools import product

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bot.files.reading import read_file
from bot.files.sheet import MAX_FILE_BYTES, MAX_MEMBERS, MAX_ROWS, FileError
from bot.files.table import ReadOptions


def team_of(size):
    return "rater," + ",".join(f"Tree {i}" for i in range(size)) + "\nTree 0" + ",1" * size


def test_the_largest_team_is_read(read):
    assert len(read(team_of(MAX_MEMBERS)).teams[""].members.names) == MAX_MEMBERS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (team_of(MAX_MEMBERS + 1), '"Tree 300" is one more than the 300 members'),
        (team_of(30_000), "row 1: there are more than 400 columns"),
        ("rater,a,b,ratio\n" + "A,A,B,2\n" * (MAX_ROWS + 1), "more than 50,000 rows"),
        ("x" * (MAX_FILE_BYTES + 1), "larger than 5 MB"),
        (f"rater,Alder,{'x' * 101}\nAlder,1,2", "has over 100 characters"),
        ("rater,Alder,Total\nAlder,1,1", "fewer than two members"),
        (" \n", "the file is empty"),
        (",,,\n", "no header row found"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "an old xls workbook"),
    ],
    ids=["members", "columns", "rows", "bytes", "name", "alone", "empty", "blank", "xls"],
)
def test_a_file_beyond_the_limits_is_refused(refusal, content, message):
    assert message in refusal(content)


@pytest.mark.parametrize("name", ["missing.csv", "."])
def test_a_path_that_is_no_file_is_refused(tmp_path, name):
    with pytest.raises(FileError, match="cannot be read"):
        read_file(tmp_path / name, ReadOptions())


@settings(max_examples=30, derandomize=True, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.integers(1, 100), min_size=9, max_size=9), st.permutations(["Alder", "Birch", "Cedar"]))
def test_the_same_scores_say_the_same_in_every_layout(said, numbers, names):
    scores = dict(zip(product(names, names), numbers, strict=True))
    expected = {rater: [scores[rater, ratee] for ratee in sorted(names)] for rater in names}
    rows = [",".join([rater, *(str(scores[rater, ratee]) for ratee in names)]) for rater in names]
    columns = [",".join([ratee, *(str(scores[rater, ratee]) for rater in names)]) for ratee in names]
    long = [f"{score},{ratee},{rater}" for (rater, ratee), score in scores.items()]
    assert said("\n".join([",".join(["Name", *names]), *rows])) == expected
    assert said("\n".join([",".join(["Name", *names]), *columns]), transpose=True) == expected
    assert said("\n".join([",".join(["Name", *(f"Work [{name}]" for name in names)]), *rows])) == expected
    assert said("\n".join(["Points,To,From", *long])) == expected
