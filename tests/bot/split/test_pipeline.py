"""From counts to payments."""

from decimal import Decimal
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bot.split.money import PotError, parse_pot, shown_percent
from bot.split.pipeline import split
from bot.split.reading import parse_limit
from bot.split.terms import Conflict, ConflictError, PayTerms
from storage.values import Criterion, Portion


def count(*worths):
    return {f"U{place}": worth / sum(worths) for place, worth in enumerate(worths)}


def terms(pot="1000EUR", base=None, criteria=None, **limits):
    pot = pot and parse_pot(pot)
    limits = {name: text and parse_limit(text, pot, name) for name, text in limits.items()}
    return PayTerms(pot=pot, base=base, criteria=criteria, **limits)


def percent(number):
    return Portion(percent=Decimal(number))


def paid(*args):
    return [payment.amount for payment in split(*args).values()]


def test_each_stage_is_reported():
    criteria = (Criterion("Delivery", 75), Criterion("Helping", 25))
    payments = split(
        [count(3, 1, 1, 1), count(2, 3, 2, 1)], terms("8000EUR", Decimal(10), criteria, cap="40%", step="5%")
    )
    first = payments["U0"]
    assert (first.counted, first.based, first.limited) == pytest.approx((0.4375, 0.41875, 0.4))
    assert [payment.amount for payment in payments.values()] == [3200, 2000, 1600, 1200]


@pytest.mark.parametrize(
    ("worths", "limits", "expected"),
    [
        ((70, 20, 10), {"cap": "40%"}, [400, 400, 200]),
        ((60, 38, 2), {"floor": "€20"}, [600, 380, 20]),
        ((90, 6, 3, 1), {"floor": "10%", "cap": "450"}, [450, 300, 150, 100]),  # the cap lifts two off the floor
        ((1, 0, 0), {"cap": "50%"}, [500, 250, 250]),
        ((5, 3, 1, 1), {"cap": "25%"}, [250] * 4),
        ((5, 3, 1, 1), {"floor": "25%"}, [250] * 4),
        ((47, 29, 24), {"step": "€100"}, [500, 300, 200]),
        ((80, 10, 5, 5), {"floor": "11%", "step": "10%"}, [400, 200, 200, 200]),
        ((45, 46, 1, 1), {"floor": "1%", "cap": "50%", "step": "25%"}, [250] * 4),
        ((40, 50, 1, 1, 1), {"floor": "6%", "cap": "35%", "step": "5%"}, [350, 350, 100, 100, 100]),
        ((40, 50, 1, 1, 1, 1, 1), {"floor": "6%", "cap": "30%", "step": "10%"}, [200, 300, *[100] * 5]),
    ],
)
def test_limits(worths, limits, expected):
    assert paid([count(*worths)], terms(**limits)) == expected


any_terms = st.builds(
    terms,
    pot=st.sampled_from([None, "1000EUR", "1000.07EUR", "977JPY", "2.5 ETH", "1000000000000EUR"]),
    base=st.none() | st.decimals(0, 99, places=1),
    floor=st.sampled_from([None, "0.1%", "3%", "7.5%", "11%"]),
    cap=st.sampled_from([None, "20%", "33.4%", "50%", "61%"]),
    step=st.sampled_from([None, "0.1%", "1%", "2.5%", "5%", "10%"]),
)
any_worths = st.lists(st.integers(0, 5) | st.floats(1e-6, 100), min_size=2, max_size=9).filter(any)


@given(any_worths, any_terms, st.sampled_from([{}, {}, {"U0": percent(20)}, {"U1": percent(10)}]))
def test_the_sum_is_exact_the_order_is_kept_and_the_limits_hold(worths, terms, fixed):
    try:
        payments = split([count(*worths)], terms, fixed)
    except ConflictError:
        assume(False)
    pot, (least, most) = terms.pot, terms.bounds
    parts = {
        user: Fraction(p.amount) / Fraction(pot.amount) if pot else Fraction(p.percent) / 100
        for user, p in payments.items()
    }
    assert sum(parts.values()) == 1
    assert sum(payment.percent for payment in payments.values()) == 100
    assert all(least <= part <= most for part in parts.values())
    for one, other in permutations(payments.keys() - fixed.keys(), 2):
        assert payments[one].counted < payments[other].counted + 1e-8 or parts[one] >= parts[other]
    assert all(payments[user].percent == portion.percent for user, portion in fixed.items())
    if terms.step:
        assert all(payment.percent % terms.step.percent == 0 for payment in payments.values())


@given(any_worths, any_terms)
def test_terms_that_pass_the_check_can_pay_any_count_with_one_scale_between_the_limits(worths, terms):
    try:
        terms.check(len(worths))
    except ConflictError:
        assume(False)
    least, most = terms.bounds
    payments = split([count(*worths)], terms).values()
    scales = [p.limited / p.based for p in payments if p.based and least + 1e-9 < p.limited < most - 1e-9]
    assert scales == pytest.approx(scales[:1] * len(scales))
    assert sum(payment.limited for payment in payments) == pytest.approx(1)


@pytest.mark.parametrize(
    ("people", "limits", "conflict"),
    [
        (9, {"floor": "12%"}, Conflict.FLOOR_TOO_HIGH),
        (3, {"cap": "€333.33"}, Conflict.CAP_TOO_LOW),
        (4, {"pot": "100.01EUR", "cap": "25%"}, Conflict.CAP_TOO_LOW),
        (4, {"step": "3%"}, Conflict.STEP_LEAVES_A_REST),
        (4, {"step": "€300"}, Conflict.STEP_LEAVES_A_REST),
        (3, {"cap": "39%", "step": "10%"}, Conflict.STEPS_MISS_LIMITS),
        (4, {"floor": "21%", "step": "10%"}, Conflict.STEPS_MISS_LIMITS),
    ],
)
def test_terms_that_cannot_all_hold_are_refused(people, limits, conflict):
    with pytest.raises(ConflictError) as refused:
        terms(**limits).check(people)
    assert refused.value.conflict is conflict


def test_what_an_adjustment_frees_lifts_no_one_over_the_cap():
    assert paid([count(4, 3, 2, 1)], terms(cap="40%"), {"U1": percent(15)}) == [400, 150, 300, 150]


@pytest.mark.parametrize(
    ("limits", "fixed", "conflict"),
    [
        ({"cap": "40%"}, {"U0": 41}, Conflict.FIXED_BREAKS_LIMIT),
        ({"floor": "10%"}, {"U0": 9}, Conflict.FIXED_BREAKS_LIMIT),
        ({"step": "5%"}, {"U0": 12}, Conflict.FIXED_BREAKS_LIMIT),
        ({"cap": "40%"}, {"U0": 19}, Conflict.REST_BREAKS_LIMITS),
        ({"floor": "11%", "step": "10%"}, {"U0": 70}, Conflict.REST_BREAKS_LIMITS),
        ({}, {"U0": 60, "U1": 40}, Conflict.NOTHING_LEFT),
        ({}, {"U0": 10, "U1": 10, "U2": 10}, Conflict.NO_FREE_SHARE),
    ],
)
def test_adjustments_that_cannot_hold_are_refused(limits, fixed, conflict):
    with pytest.raises(ConflictError) as refused:
        split([count(1, 1, 1)], terms(**limits), {user: percent(number) for user, number in fixed.items()})
    assert refused.value.conflict is conflict


@pytest.mark.parametrize("text", ["5", "0.3", "101%", "12.25%", "-5%", "€2000", "50 USD", "half", ""])
def test_an_unclear_limit_is_refused(text):
    with pytest.raises(PotError):
        parse_limit(text, parse_pot("1000EUR"), "cap")


@pytest.mark.parametrize(("share", "shown"), [(1 / 3, "33.3"), (2 / 7, "28.6"), (1 / 16, "6.3"), (0, "0.0")])
def test_equal_shares_look_equal_whatever_the_solvers_noise(share, shown):
    assert {str(shown_percent(share + noise)) for noise in (-1e-11, 0, 1e-11)} == {shown}
