import pytest


def scores(*cells):
    """A file in which the cells are the scores for Alder, from row 2 down."""
    rows = [f"{rater};{cell};1/2;" for rater, cell in zip(["Alder", "Birch", "Cedar"], cells, strict=False)]
    return "\n".join(["rater;Alder;Birch;Cedar", *rows])


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *((cell, 2.5) for cell in ["2.5", "2,5", " +2.50 ", "5/2", "5 / 2", "'5/2", "2 1/2", "2½", "２.５", "2,5E+00"]),
        *((cell, 0.25) for cell in ["25%", "25 %", "25,0%", ".25", "0,250", "¼"]),
        *((cell, 1200.5) for cell in ["1,200.5", "1.200,5", "1\u00a0200,5", "1’200.5"]),
        ("1/1,25", 0.8),
        ("0", 0),
        *((cell, 4) for cell in ["4 - Good", "4 (gut)", "4: très bien"]),
        *zip(["Equal share", "Equal share + 25%", "Equal Share - 20%"], [100, 125, 80], strict=True),
        *((cell, None) for cell in ["n/a", "N/A", "-", "–", "No Response", "Not Sure", "k. A."]),
    ],
)
def test_a_number_is_read_as_it_is_written(said, cell, value):
    assert said(scores(cell))["Alder"][0] == value


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        *((cell, "is negative") for cell in ["-3", "−1/2", "-5%"]),
        *((cell, "is not a number") for cell in ["high", "NaN", "inf", "#DIV/0!", "1_0", "2²", "3:1", "1 2"]),
        *((cell, "looks like a date") for cell in ["3-Jan", "01. Mär", "Jan-03", "2026-01-03", "1/3/26", "01/03"]),
        *((cell, "is ambiguous") for cell in ["1,500", "1.500"]),
        *((cell, "is out of range") for cell in ["1e999", "1e-99"]),
        ("46025", "looks like the number of a date"),
        ("1/0", "divides by zero"),
    ],
)
def test_a_doubtful_number_is_refused_with_its_place_its_text_and_the_cause(refusal, cell, cause):
    assert refusal(scores(cell)).startswith(f'row 2, column "Alder": "{cell}" {cause}')


@pytest.mark.parametrize(
    ("cell", "elsewhere", "value"),
    [("1,125", "2,5", 1.125), ("1.125", "2.5", 1.125), ("1,125", "1,200.5", 1125), ("1.125", "1.000.000", 1125)],
)
def test_a_clear_number_settles_what_the_same_mark_means_elsewhere(said, cell, elsewhere, value):
    assert said(scores(cell, elsewhere))["Alder"][0] == value


@pytest.mark.parametrize("elsewhere", [["2.5"], ["2,5", "1,200.5"]])
def test_another_mark_or_mixed_habits_settle_nothing(refusal, elsewhere):
    assert '"1,125" is ambiguous' in refusal(scores("1,125", *elsewhere))


def test_a_point_is_decimal_where_commas_separate(said):
    assert said("rater,Alder,Birch\nAlder,1.125,1\n")["Alder"] == [1.125, 1]


def test_a_ratio_has_no_thousands(said):
    assert said("rater;a;b;ratio\nAlder;Alder;Birch;1,500\n")["Alder"] == [("Alder", "Birch", 1.5)]
