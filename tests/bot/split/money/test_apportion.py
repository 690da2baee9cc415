"""Dividing a pot so that the parts add up exactly."""

from decimal import Decimal
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.split.money import (
    Pot,
    as_typed,
    format_money,
    parse_pot,
    percentages,
    smallest_step,
)
from bot.split.money.apportion import apportion

any_shares = st.lists(st.floats(1e-6, 1), min_size=1, max_size=40)


def amounts(shares, pot):
    return [Decimal(part).scaleb(-pot.places) for part in apportion(shares, pot.units)]


def test_amounts_are_in_the_smallest_unit_of_the_currency():
    assert list(map(str, amounts([1 / 3] * 3, parse_pot("1000EUR")))) == ["333.34", "333.33", "333.33"]
    assert list(map(str, amounts([1 / 3] * 3, parse_pot("12500JPY")))) == ["4167", "4167", "4166"]


def test_a_spare_unit_goes_to_the_largest_remainder():
    assert amounts([0.62, 0.27, 0.11], parse_pot("10JPY")) == [6, 3, 1]


def test_equal_remainders_favour_the_larger_share():
    assert amounts([0.15, 0.85], parse_pot("10JPY")) == [1, 9]
    assert amounts([0.45, 0.55], parse_pot("10JPY")) == [4, 6]


@pytest.mark.parametrize("noise", list(permutations([-1e-11, 0, 1e-11])))
def test_noise_in_equal_shares_decides_nothing(noise):
    shares = [1 / 3 + each for each in noise]
    assert list(map(str, percentages(shares))) == ["33.4", "33.3", "33.3"]
    assert amounts(shares, parse_pot("1000000000000JPY")) == [333333333334, 333333333333, 333333333333]


@given(any_shares, st.integers(1, 10**8))
def test_amounts_add_up_to_the_pot_and_each_is_within_a_cent(shares, cents):
    pot = Pot(Decimal(cents).scaleb(-2), "EUR")
    parts = amounts(shares, pot)
    assert sum(parts) == pot.amount
    assert list(map(float, parts)) == pytest.approx([share / sum(shares) * cents / 100 for share in shares], abs=0.011)


@given(any_shares)
def test_percentages_add_up_to_a_hundred(shares):
    assert str(sum(percentages(shares))) == "100.0"


@pytest.mark.parametrize("shares", [[], [0, 0], [1, -0.5], [float("nan"), 1]])
def test_shares_that_divide_nothing_are_refused(shares):
    with pytest.raises(ValueError, match="Shares must be"):
        percentages(shares)


@given(any_shares, st.decimals("0.000001", 10**6, places=6))
def test_a_teams_own_unit_adds_up_exactly_at_the_precision_that_is_stated(shares, amount):
    pot = parse_pot(as_typed(Pot(amount.normalize(), "ETH")))
    step = smallest_step(pot).amount
    parts = amounts(shares, pot)
    assert sum(parts) == amount
    assert all(part % step == 0 and "E" not in str(part) for part in parts)
    assert str(parse_pot(as_typed(pot)).amount) == str(pot.amount)


def test_a_teams_own_unit_is_written_after_the_amount():
    parts = amounts([1 / 3] * 3, parse_pot("2.5 ETH"))
    assert [format_money(part, "ETH") for part in parts] == ["0.8334 ETH", "0.8333 ETH", "0.8333 ETH"]
    assert smallest_step(parse_pot("500 points")).amount == Decimal("0.01")
    assert smallest_step(parse_pot("500 EUR")) is None


def test_a_share_of_nothing_is_paid_nothing():
    assert amounts([0, 0.5, 0.5], parse_pot("3JPY")) == [0, 2, 1]


def test_a_real_difference_between_shares_decides_the_spare_unit_however_small():
    assert amounts([0.5 - 1e-8, 0.5 + 1e-8], parse_pot("3JPY")) == [1, 2]
    assert amounts([0.15 + 2e-7, 0.85 - 2e-7], parse_pot("10JPY")) == [2, 8]


def test_the_largest_pot_is_divided_to_the_cent():
    assert amounts([0.125, 0.375, 0.5], parse_pot("1000000000000EUR")) == [125 * 10**9, 375 * 10**9, 500 * 10**9]
