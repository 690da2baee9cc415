import csv
import io
from decimal import Decimal

import pytest

from bot.documents.spreadsheet import to_csv


def cells(text, delimiter=","):
    return [cell for row in csv.reader(io.StringIO(text, newline=""), delimiter=delimiter) for cell in row]


def test_numbers_stay_numbers_and_lines_end_in_crlf():
    assert to_csv([["name", "amount"], ["Alder", Decimal("-3.50"), 0.25, 7]]) == "name,amount\r\nAlder,-3.50,0.25,7\r\n"


@pytest.mark.parametrize("text", ["Żółta Brzoza", 'Alder, "the tall"', "Silver-Birch", "oak@example.org", "a\nb", ""])
def test_ordinary_text_is_unchanged(text):
    assert cells(to_csv([[text, 1]])) == [text, "1"]


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-1", "@SUM(1)", " =1", "\t=1", "\r=1", "＝1", "a;=1", 'a;"=1', "a\n=1"]
)
def test_no_cell_starts_a_formula_whatever_the_readers_separator(text, delimiter):
    read = cells(to_csv([["Alder", text], [text, "Birch"]]), delimiter)
    assert not [cell for cell in read if cell.lstrip(' \t\r\n"').startswith(("=", "+", "-", "@", "＝"))]
