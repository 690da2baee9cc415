import io
import re
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from bot.files.workbook import MAX_UNPACKED_BYTES
from tests.support import workbooks

ROWS = [["Q4 bonus"], [], ["rater", "Alder", "Birch", "Cedar"], ["Alder", 50, "1/2", 1.125], ["Birch", 4, 2]]
SAID = {"Alder": [50, 0.5, 1.125], "Birch": [4, 2, None]}


@pytest.fixture
def workbook():
    workbook = Workbook()
    for row in ROWS:
        workbook.active.append(row)
    return workbook


def saved(workbook, old=b"", new=b""):
    """The workbook's bytes, with a change to the sheet's XML that only another program would make."""
    original, changed = io.BytesIO(), io.BytesIO()
    workbook.save(original)
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


def test_a_workbook_is_read_under_any_file_name(said, workbook):
    workbook.active.merge_cells("A1:D1")
    assert said(saved(workbook), "answers.csv") == SAID


def test_a_range_that_is_declared_too_small_loses_no_rows(said, workbook):
    assert said(saved(workbook, b'ref="A1:D5"', b'ref="A1:D4"')) == SAID


def test_the_sheet_with_the_answers_is_found_among_notes_and_hidden_sheets(said, workbook):
    workbook.copy_worksheet(workbook.active).sheet_state = "hidden"
    workbook.create_sheet("Notes", 0).append(["Fill in the next sheet."])
    assert said(saved(workbook)) == SAID


def test_two_sheets_with_answers_are_refused_by_name(refusal, workbook):
    workbook.copy_worksheet(workbook.active).title = "Q3"
    assert 'the sheets "Sheet" and "Q3" both hold answers' in refusal(saved(workbook))


@pytest.mark.parametrize(
    ("cell", "score"),
    [(b'<c r="D5"><f>1/4</f><v>0.25</v></c>', 0.25), (b'<c r="D5" t="str"><f>""</f><v></v></c>', None)],
)
def test_a_formula_counts_as_its_saved_value(said, workbook, cell, score):
    content = saved(workbook, b"</row></sheetData>", cell + b"</row></sheetData>")
    assert said(content)["Birch"] == [4, 2, score]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("=1/4", "cell D5: the formula has no saved value"),
        (date(2026, 1, 3), 'row 5, column "Cedar": "2026-01-03" looks like a date'),
        (True, '"True" is not a number'),
        ("#REF!", '"#REF!" is not a number'),
    ],
)
def test_a_cell_that_holds_no_number_is_refused(refusal, workbook, value, message):
    workbook.active["D5"] = value
    assert message in refusal(saved(workbook))


def test_a_cell_formatted_as_a_percentage_is_one(refusal, workbook):
    workbook.active["C5"] = 0.6
    workbook.active["C5"].number_format = "0%"
    assert '"4" stands among percentages' in refusal(saved(workbook))


def test_merged_scores_are_refused(refusal, workbook):
    workbook.active.merge_cells("C5:D5")
    assert "cells C5:D5 are merged" in refusal(saved(workbook))


def test_a_small_workbook_that_unpacks_huge_is_refused(refusal, workbook):
    assert "unpacks to more than 20 MB" in refusal(saved(workbook, b"<sheetData>", b" " * MAX_UNPACKED_BYTES))


def test_a_row_far_down_the_sheet_is_not_walked_to(said, workbook):
    assert said(saved(workbook, b'<row r="5"', b'<row r="99999999999"')) == SAID


@pytest.mark.parametrize("style", ["0%", "0.00%", "0.0 %"])
def test_a_percentage_keeps_the_digits_that_its_format_hides(said, workbook, style):
    for place, value in {"B5": 0.125, "C5": 0.875}.items():
        workbook.active[place], workbook.active[place].number_format = value, style
    assert said(saved(workbook))["Birch"] == [0.125, 0.875, None]


@pytest.mark.parametrize("style", ['0 "days"', "[Red]0", "0.0E+00", '0"%"', "#,##0_)"])
def test_letters_in_a_format_make_no_date_and_no_percentage(said, workbook, style):
    workbook.active["B5"].number_format = style
    assert said(saved(workbook)) == SAID


def test_a_text_in_several_runs_is_joined_without_its_pronunciation(said):
    strings = "<si><r><t>Al</t></r><r><t>der_x000D_</t></r><rPh><t>aruda</t></rPh></si>"
    rows = workbooks.GRID + '<row><c t="s"><v>0</v></c><c><v>3</v></c><c><v>1</v></c></row>'
    assert said(workbooks.workbook(rows, strings=strings)) == {"Alder": [3, 1], "Birch": [3, 1]}


@pytest.mark.parametrize(
    "kind", ["4.9 million empty cells", "3.9 million styles", "one cell in the far corner", "entities that expand"]
)
def test_a_costly_workbook_is_refused(refusal, kind):
    assert re.search("far more cells or styles|has no heading|damaged", refusal(workbooks.HOSTILE[kind]()))


def test_a_damaged_workbook_is_refused(refusal, workbook):
    assert "damaged" in refusal(saved(workbook)[:-200])
    assert "damaged" in refusal(saved(workbook, b"</sheetData>", b""))


def test_a_sheet_of_answers_is_found_by_its_cells_beside_a_roster(said, workbook):
    workbook.active["A3"] = "Name"
    workbook.create_sheet("Empty")
    roster = workbook.create_sheet("Roster", 0)
    for row in [["Name", "Email", "Total"], ["Alder", "alder@example.org", 54], ["Birch", "birch@example.org", 2]]:
        roster.append(row)
    assert said(saved(workbook)) == SAID


def test_a_workbook_with_too_many_scores_is_sent_to_csv(refusal, monkeypatch):
    monkeypatch.setattr("bot.files.workbook.MAX_SCORES", 5)
    assert refusal(workbooks.workbook()).endswith("columns of numbers. Save the sheet with the answers as CSV.")
