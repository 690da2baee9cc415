"""Reading a pot or an amount as people type it, and writing it back."""

from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bot.split.money import (
    Pot,
    PotError,
    as_typed,
    format_money,
    is_currency,
    is_familiar_unit,
    parse_amount,
    parse_pot,
)
from bot.text import sentence


@pytest.mark.parametrize(
    ("text", "amount", "currency"),
    [
        ("1000EUR", "1000.00", "EUR"),
        ("eur 1000", "1000.00", "EUR"),
        ("€1000", "1000.00", "EUR"),
        ("1.500,50 €", "1500.50", "EUR"),
        ("$1,500.50", "1500.50", "$"),
        ("$1,500", "1500.00", "$"),
        ("$500 CAD", "500.00", "CAD"),
        ("CAD $500", "500.00", "CAD"),
        ("1.000,- €", "1000.00", "EUR"),
        ("€500 EUR", "500.00", "EUR"),
        ("1 000,50 PLN", "1000.50", "PLN"),
        ("1\u00a0000,50\u202fzł", "1000.50", "PLN"),
        ("CHF 1’000.05", "1000.05", "CHF"),
        ("₹12,50,000", "1250000.00", "INR"),
        ("250000JPY", "250000", "JPY"),
        ("250,000 JPY", "250000", "JPY"),
        ("¥1.500", "1500", "¥"),
        ("1,000.125 KWD", "1000.125", "KWD"),
        ("1.000.000", "1000000.00", None),
        ("12,5", "12.50", None),
        (" 0.01 ", "0.01", None),
        ("$5k", "5000.00", "$"),
        ("1.5k EUR", "1500.00", "EUR"),
        ("1,5 k€", "1500.00", "EUR"),
        ("$1.2M", "1200000.00", "$"),
        ("2 lakh INR", "200000.00", "INR"),
        ("10万円", "100000", "JPY"),
        ("5 MXN", "5.00", "MXN"),
        ("1000 euros", "1000.00", "EUR"),
        ("1000 Swiss francs", "1000.00", "CHF"),
        ("50 dollars", "50.00", "$"),
        ("1000EUR.", "1000.00", "EUR"),
        ("\u200f１０００ＥＵＲ", "1000.00", "EUR"),
        ("١٬٠٠٠٫٥ AED", "1000.50", "AED"),
        ("500 points", "500.00", "points"),
        ("5k story points", "5000.00", "story points"),
        ("40 hours", "40.00", "hours"),
        ("50kg", "50.00", "kg"),
        ("500 баллов", "500.00", "баллов"),
        ("2.5 ETH", "2.5000", "ETH"),
        ("ETH 12.345678", "12.345678", "ETH"),
        ("0.05 BTC", "0.050000", "BTC"),
    ],
)
def test_a_pot_is_read_as_people_write_it(text, amount, currency):
    pot = parse_pot(text)
    assert (str(pot.amount), pot.currency) == (amount, currency)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0EUR", "more than zero"),
        ("-5EUR", "more than zero"),
        ("$−5", "more than zero"),
        ("1" + "0" * 13, "larger than"),
        ("10²", "not one amount"),
        ("100 each", "not one amount"),
        ("100EUR each", "not one amount"),
        ("$100 monthly", "not one amount"),
        ("5 EUR k", "not one amount"),
        ("5 mil", "not one amount"),
        ("5 <!here>", "not one amount"),
        ("5 *points*", "not one amount"),
        ("about 5", "not one amount"),
        ("5m", "millions or minutes"),
        ("1.250k JPY", "ambiguous"),
        ("1,500 points", "ambiguous"),
        ("0.1234567 BTC", "more decimals"),
        ("$10 EUR", "two currencies"),
        ("10.5JPY", "more decimals"),
        ("1000.505EUR", "more decimals"),
        ("0.001", "more decimals"),
        ("1000,000", "more decimals"),
        ("1,500", "ambiguous"),
        ("1.500EUR", "ambiguous"),
        ("$1.500", "ambiguous"),
        ("1.125KWD", "ambiguous"),
        ("1,50,0", "separators"),
        ("1,000,50", "separators"),
        ("1,50,000,50", "separators"),
        ("10 50", "separators"),
        ("1e3", "not an amount"),
        ("NaN", "not an amount"),
        ("", "not an amount"),
    ],
)
def test_a_doubtful_pot_is_refused_with_its_text_and_the_cause(text, cause):
    with pytest.raises(PotError, match=cause) as refusal:
        parse_pot(text)
    assert f"“{text}”" in str(sentence(refusal.value))


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("1,500EUR", ["1500", "1.5"]),
        ("1.125KWD", ["1125", "1.125"]),
        ("$1.234", ["1234"]),
        ("10.5JPY", ["10"]),
        ("1.125 ETH", ["1125", "1.125"]),
        ("$1.250M", ["1250000000", "1250000"]),
    ],
)
def test_what_a_refusal_suggests_is_accepted(text, meanings):
    with pytest.raises(PotError) as refusal:
        parse_pot(text)
    suggestions = str(sentence(refusal.value)).split("Try ")[1].removesuffix(".").split(" or ")
    assert [parse_pot(suggestion).amount for suggestion in suggestions] == [Decimal(each) for each in meanings]


@given(st.text("0123456789.,' -$€EURkm", max_size=40))
def test_any_text_gives_a_positive_pot_or_a_refusal(text):
    try:
        amount = parse_pot(text).amount
    except PotError:
        return
    assert amount > 0


@pytest.mark.parametrize("currency", ["EUR", "PLN", "JPY", "CAD", "XOF", "KWD", "$", None])
def test_a_formatted_amount_reads_back_the_same(currency):
    assert parse_pot(format_money(Decimal(1234567), currency)).amount == 1234567


def test_a_sign_stands_before_the_amount_and_a_code_after_it():
    written = [format_money(Decimal(1500), currency) for currency in ("EUR", "$", "JPY", "PLN", None)]
    assert written == ["€1,500.00", "$1,500.00", "¥1,500", "1,500.00 PLN", "1,500.00"]


def test_an_everyday_word_is_a_currency_only_in_capitals():
    assert all(map(is_currency, ["PLN", "eur", "€", "$", "zł", "TRY"]))
    assert not any(map(is_currency, ["try", "All", "top", "bonus", "DEM", ""]))


@given(st.integers(1, 10**9), st.sampled_from([("EUR", 2), ("JPY", 0), ("KWD", 3), ("$", 2), ("¥", 0), (None, 2)]))
@example(1500, ("KWD", 3))
def test_a_pot_written_out_for_a_form_reads_back_the_same(units, kind):
    currency, places = kind
    pot = Pot(Decimal(units).scaleb(-places), currency)
    assert parse_pot(as_typed(pot)) == pot


@pytest.mark.parametrize(
    ("text", "pot", "amount"),
    [
        ("200EUR", "1000EUR", "200.00"),
        ("200", "€1000", "200.00"),
        ("0", "1000EUR", "0.00"),
        ("$1,500", "5000 CAD", "1500.00"),
        ("1,500", "$5k", "1500.00"),
        ("1 Point", "500 points", "1.00"),
        ("0.125", "2.5 ETH", "0.1250"),
    ],
)
def test_an_amount_is_read_in_the_pots_own_unit(text, pot, amount):
    assert str(parse_amount(text, parse_pot(pot))) == amount


@pytest.mark.parametrize(
    ("text", "pot", "cause"),
    [
        ("$200", "1000EUR", "not in the pot's unit"),
        ("200EUR", "1000", "not in the pot's unit"),
        ("5 hours", "500 points", "not in the pot's unit"),
        ("0.5", "1000JPY", "more decimals"),
        ("0.125", "500 points", "more decimals"),
        ("1001", "1000EUR", "more than the pot"),
        ("1.500", "5000EUR", "ambiguous"),
    ],
)
def test_an_amount_that_does_not_fit_the_pot_is_refused(text, pot, cause):
    with pytest.raises(PotError, match=cause):
        parse_amount(text, parse_pot(pot))


@pytest.mark.parametrize(
    ("text", "amount", "currency"),
    [
        ("1000000000000", "1000000000000.00", None),
        ("5k", "5000.00", None),
        ("5M", "5000000.00", None),
        ("$5m", "5000000.00", "$"),
        ("5m points", "5000000.00", "points"),
        ("$1,500k", "1500000.00", "$"),
        ("£1,500", "1500.00", "GBP"),
        ("3만원", "30000", "KRW"),
        ("3千点", "3000.00", "点"),
        ("5 KRW", "5", "KRW"),
        ("¥500 CNY", "500.00", "CNY"),
        ("$500 ARS", "500.00", "ARS"),
        ("$500 SGD", "500.00", "SGD"),
        ("1000.000 KWD", "1000.000", "KWD"),
        ("1000.00EUR", "1000.00", "EUR"),
        ("1000.– CHF", "1000.00", "CHF"),
        ("10 ETH", "10.00", "ETH"),
        ("9.99 ETH", "9.9900", "ETH"),
        ("0.1 ETH", "0.1000", "ETH"),
        ("10.0001 ETH", "10.0001", "ETH"),
        ("50 AVAX", "50.00", "AVAX"),
        ("50 " + "a" * 24, "50.00", "a" * 24),
        ("50 अंक", "50.00", "अंक"),
    ],
)
def test_a_pot_at_the_edge_of_what_is_allowed_is_read(text, amount, currency):
    pot = parse_pot(text)
    assert (str(pot.amount), pot.currency) == (amount, currency)


@pytest.mark.parametrize(
    ("text", "cause", "example"),
    [
        ("1000000000000.01", "larger than 1,000,000,000,000", None),
        ("50 " + "a" * 25, "not one amount", None),
        ("50 big gold stars", "not one amount", None),
        ("50 EUR bonus", "not one amount", None),
        ("points 50 stars", "not one amount", None),
        ("CAD $ €500", "not one amount", None),
        ("CAD $500 EUR", "not one amount", None),
        ("EUR $500", "two currencies", None),
        ("¥500 CAD", "two currencies", None),
        ("€500 CAD", "two currencies", None),
        ("$500 ¥", "two currencies", None),
        ("5m", "millions or minutes", "5000000 or 5 hours"),
        ("1000,000 EUR", "a separator too few", "1000 EUR"),
        ("10.5JPY", "smallest amount is ¥1", "10 JPY"),
        ("0.001", "smallest amount is 0.01", "1"),
    ],
)
def test_a_pot_just_past_what_is_allowed_is_refused_with_something_to_try(text, cause, example):
    with pytest.raises(PotError, match=cause) as refusal:
        parse_pot(text)
    assert str(sentence(refusal.value)).startswith(f"“{text}” ")
    assert str(sentence(refusal.value)).endswith(f"Try {example or '1000EUR, $1,500.50 or 500 points'}.")
    assert refusal.value.likeliest is None


@pytest.mark.parametrize(("length", "shown"), [(40, "x" * 40), (41, "x" * 39 + "…")])
def test_a_refusal_repeats_no_more_than_forty_characters(length, shown):
    with pytest.raises(PotError, match=f"“{shown}”"):
        parse_pot("x" * length)


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        ("1.500EUR", "1500 EUR"),
        ("1,500EUR", "1500 EUR"),
        ("$1.250M", "$1250000"),
        ("$1.000k", "$1000"),
        ("1,250k EUR", "1250000 EUR"),
        ("1.125KWD", "1.1250 KWD"),
        ("1.125 ETH", "1.1250 ETH"),
        ("1,500 points", "1500 points"),
    ],
)
def test_an_ambiguous_pot_offers_its_likeliest_reading_for_the_form(text, likeliest):
    with pytest.raises(PotError, match=f"“{text.strip('$')[1]}” could mark thousands") as refusal:
        parse_pot(text)
    assert refusal.value.likeliest == likeliest


@pytest.mark.parametrize(
    "text", ["1000 EUR", "1000.50 EUR", "$1000", "¥1000", "1000", "1000 JPY", "500 points", "2.5 ETH", "0.05 BTC"]
)
def test_a_form_shows_a_pot_as_one_would_type_it(text):
    assert as_typed(parse_pot(text)) == text


@pytest.mark.parametrize(
    ("text", "pot", "advice"),
    [
        ("lots", "1001EUR", "is not an amount. Try 250 EUR."),
        ("1000.01", "1000EUR", "is more than the pot of €1,000.00. Try 250 EUR."),
        ("$5", "1000EUR", "is not in the pot's unit. The pot is €1,000.00. Try 250 EUR."),
        ("$5", "1000", "is not in the pot's unit. The pot is 1,000.00. Try 250."),
        ("0.5", "1000JPY", "has more decimals than can be paid. The smallest amount is ¥1. Try 250 JPY."),
        ("1.500", "5000EUR", "Try 1500 EUR or 1.5 EUR."),
    ],
)
def test_a_refused_amount_comes_with_one_that_fits_the_pot(text, pot, advice):
    with pytest.raises(PotError) as refusal:
        parse_amount(text, parse_pot(pot))
    assert str(sentence(refusal.value)).startswith(f"“{text}” ")
    assert str(sentence(refusal.value)).endswith(advice)


@pytest.mark.parametrize("pot", ["1000", "1000EUR", "1000 points"])
def test_an_amount_can_be_the_whole_pot(pot):
    assert parse_amount("1000", parse_pot(pot)) == 1000


def test_only_a_currency_or_a_common_unit_is_surely_a_unit_in_running_text():
    assert all(map(is_familiar_unit, ["EUR", "Points", "story point", "ETH", "US dollar", "US dollars", "A$", "quid"]))
    assert not any(map(is_familiar_unit, ["by", "people", "all", ""]))


def test_an_addition_is_not_taken_for_the_whole_pot():
    with pytest.raises(PotError, match=r"“\+200EUR” must be the total"):
        parse_pot("+200EUR")
