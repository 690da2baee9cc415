from decimal import Decimal

import pytest

from bot.split.money import PotError
from bot.split.pipeline import split
from bot.split.reading import parse_base
from bot.split.terms import PayTerms


@pytest.mark.parametrize(
    ("text", "percent"),
    [("30%", "30"), (" 30 %", "30"), ("30", "30"), ("12,5%", "12.5"), ("３０％", "30"), ("0", "0"), ("1%", "1")],
)
def test_a_base_is_a_percentage(text, percent):
    assert parse_base(text) == Decimal(percent)


@pytest.mark.parametrize("text", ["", "half", "-5%", "0.3", "1", "100%", "130%", "30EUR"])
def test_an_unclear_or_impossible_base_is_refused_with_an_example(text):
    with pytest.raises(PotError, match="Try 30%"):
        parse_base(text)


def test_the_base_is_split_equally_and_the_rest_by_the_shares():
    payments = split([{"A": 0.6, "B": 0.3, "C": 0.1}], PayTerms(base=Decimal(30)))
    assert [payment.fraction for payment in payments.values()] == pytest.approx([0.52, 0.31, 0.17])


def test_a_bare_number_is_a_percentage_once_it_cannot_be_a_fraction():
    assert [parse_base(text) for text in ("1.01", "2", "99.99")] == [Decimal("1.01"), 2, Decimal("99.99")]


def test_a_refusal_repeats_no_more_than_forty_characters():
    with pytest.raises(PotError, match=f"“{'x' * 39}…”"):
        parse_base("x" * 41)
