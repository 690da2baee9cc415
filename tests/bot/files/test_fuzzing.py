"""Damaged files give usable ballots or a refusal, and never a crash. FUZZ_RUNS=100000 makes a long search of it."""

import io
import json
import math
import os
import random
import re
import zipfile
from pathlib import Path

import pytest

from bot.files.sheet import FileError
from tests.bot.files.layouts import test_by_recipient, test_slots, test_stacked, test_teammates
from tests.support import workbooks

RUNS = int(os.environ.get("FUZZ_RUNS", 150))
FILES = sorted(Path(__file__).parents[1].glob("cli/files/*.?sv"))
TABLES = [
    *(path.read_text(encoding="utf-8")[:1500] for path in FILES),
    *(test_by_recipient.REPORT, test_slots.HEADER + test_slots.ROWS, test_stacked.WEBPA, test_teammates.EXPORT),
]
JSON = ['{"Alder": {"Alder": 60, "Birch": 4e1}, "Birch": {"Alder": null}}', '[{"rater":"A","a":"A","b":"B","ratio":2}]']
PIECES = [
    *'019,.;/%e-"\t\n |{}[]<>&\0½²٣Σ@',
    *("", "", "1e308", "1e-320", "1/0", "-1", "0", "nan", "3-Jan", "2 - Good", "n/a", "1,500", "9" * 50, "```"),
    *("Alder", "Birch", "Yew", "Total", "rater", "ratee", "a", "b", "ratio", "Team", "Myself", "alder@example.org"),
]
OPTIONS = [
    *({}, {}, {}, {"transpose": True}, {"missing_is_zero": True}, {"without": ["Alder"]}, {"ignored": ["2"]}),
    *({"columns": {role: [number]}} for role in ("rater", "ratee", "score", "member", "team", "a") for number in "13"),
]


def damaged(text, chance):
    parts = re.split(r'([,;\t\n"<>:])', text)
    for _ in range(chance.choice([1, 1, 2, 3, 8])):
        start = chance.randrange(len(parts) + 1)
        copied = parts[chance.randrange(len(parts) + 1) :][: chance.choice([1, 2, 12])]
        parts[start : start + chance.choice([0, 1, 1, 2, 30])] = chance.choice([copied, [chance.choice(PIECES)]])
    return "".join(parts)


def table(chance):
    content = damaged(chance.choice(TABLES), chance).encode(
        chance.choice(["utf-8"] * 8 + ["utf-16", "cp1252"]), "ignore"
    )
    return content + chance.randbytes(chance.choice([0] * 20 + [3])), "answers.csv"


def document(chance):
    text = chance.choice(JSON)
    revalued = re.sub(r'"\w+"|\d+', lambda old: chance.choice([old[0]] * 9 + [json.dumps(chance.choice(PIECES))]), text)
    return chance.choice([revalued, damaged(text, chance)]), "answers.json"


def workbook(chance):
    rows = workbooks.GRID + '<row r="7"><c r="A7" t="s"><v>0</v></c><c s="1"><f>1</f><v>3</v></c></row>'
    whole = workbooks.workbook(rows, styles='<xf/><xf numFmtId="9"/>', strings="<si><t>Birch</t></si>")
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(whole)) as source, zipfile.ZipFile(content, "w") as target:
        victim = chance.choice(source.namelist() + ["xl/sheet.xml"] * 10)
        for name in source.namelist():
            xml = source.read(name).decode()
            value = chance.choice(list(re.finditer(r'(?<==")[^"]*|(?<=>)[^<]+', xml)))
            revalued = xml[: value.start()] + chance.choice(PIECES) + xml[value.end() :]
            target.writestr(name, chance.choice([revalued, revalued, damaged(xml, chance)]) if name == victim else xml)
    return content.getvalue(), "answers.xlsx"


@pytest.mark.parametrize("make", [table, document, workbook])
def test_a_damaged_file_gives_usable_ballots_or_a_refusal(read, make):
    usable = 0
    for seed in range(RUNS):
        chance = random.Random(seed)
        file, options = make(chance), chance.choice(OPTIONS)
        try:
            teams = [team for team in read(*file, **options).teams.values() if not isinstance(team, FileError)]
        except FileError:
            continue
        numbers = [score for team in teams for each in team.scores.values() for row in each.values() for score in row]
        numbers += [
            one.ratio for team in teams for each in team.answers.values() for row in each.values() for one in row
        ]
        assert not any(number < 0 or math.isinf(number) for number in numbers), (file, options)
        usable += bool(numbers)
    assert usable, "every file was refused, so little was tried"
