from dataclasses import fields, replace
from decimal import Decimal

import pytest

from bot.documents.records import full_record, payroll_csv
from bot.documents.verifying import changes_after_counting, discrepancies
from bot.rounds.options import OPTIONS, STARTING_POINTS, read_options
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import membership
from bot.rounds.steering.editing import edit
from bot.rounds.terms import Person, Terms, check_terms, refusing_conflicts, terms_of
from bot.split.money import parse_pot
from bot.split.terms import Conflict, ConflictError, PayTerms
from bot.text import sentence
from bot.text import terms as words
from storage.values import Criterion, Portion
from tests.support.team import MONDAY_MORNING

EVERY_TERM = {
    "title": "Q4 bonus",
    "pot": "1000 EUR",
    "brief": "The launch",
    "criteria": "Delivery 75, Helping 25",
    "method": "mpdam",
    "self_ratings": "off",
    "base": "12.5%",
    "floor": "50 EUR",
    "cap": "40%",
    "step": "5%",
    "show_own": "own",
    "approval": "no-objection",
    "repeat": "2w",
    "language": "pl",
    "reference": "10.1000/182",
}


def terms(**texts):
    return Terms(deadline=MONDAY_MORNING, **read_options({"title": "Bonus"} | texts))


def test_every_term_has_an_option_and_its_words():
    assert {*OPTIONS, "deadline"} == set(words.WORDINGS) == {term.name for term in fields(Terms)} - {"selection"}
    assert all(option.choices.keys() == words.WORDINGS[name].choices.keys() for name, option in OPTIONS.items())
    assert STARTING_POINTS.keys() == words.STARTING_POINTS.keys()


def test_every_term_is_stored_stated_and_written_as_it_was_read(make_play):
    round_ = make_play(**read_options(EVERY_TERM) | {"pot": "1000EUR"}).round
    assert {name: option.write(terms_of(round_)) for name, option in OPTIONS.items()} == EVERY_TERM
    stated = " ".join(map(str, words.statement(round_)))
    for part in ("Delivery (75%) and Helping (25%)", "12.5% is", "under €50.00", "over 40%", "steps of 5%"):
        assert part in stated
    assert all(part in stated for part in ("only their own", "no one object", "two weeks", "10.1000/182"))
    *_, further, last = map(str, words.statement(round_, words.SHARES_ARE_PRIVATE, None))
    assert (further, last) == (str(words.SHARES_ARE_PRIVATE), "Reference: 10.1000/182")


@pytest.mark.parametrize(
    ("name", "text", "pot"),
    [("floor", "amount:50", "1000"), ("cap", "5 pizzas", "12 pizzas"), ("criteria", "Phase 1 1, Phase 2 1", "")],
)
def test_text_that_could_be_misread_is_written_so_that_it_is_not(name, text, pot):
    assert OPTIONS[name].write(terms(pot=pot, **{name: text})) == text


@pytest.mark.parametrize(
    "text", ["A 60, B c 40", "A: 60%; B c: 40%", "60% A, 40% B c", "A (60), B c (40),", "A=60，B c=４０"]
)
def test_criteria_are_read_in_the_usual_ways(text):
    assert terms(criteria=text).criteria == (Criterion("A", 60), Criterion("B c", 40))


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ({"criteria": "the launch"}, "2 to 4 criteria"),
        ({"criteria": "A, B, C, D, E"}, "2 to 4 criteria"),
        ({"criteria": "A, a"}, "name of its own"),
        ({"criteria": "60, 40"}, "name of its own"),
        ({"criteria": "A 60, B"}, "every criterion a weight"),
        ({"criteria": "A 60, B 0"}, "above zero"),
        ({"criteria": "A 60%, B 30%"}, "add up to 90%"),
        ({"floor": "30%"}, "floor of 30% for 4 people comes to 120%"),
        ({"pot": "1000EUR", "cap": "200EUR"}, "cap of €200.00 for 4 people pays out only €800.00 of €1,000.00"),
        ({"step": "7%"}, "Steps of 7% don't add up to 100%"),
        ({"step": "10%", "floor": "21%"}, "4 shares from 21% to 100%"),
        ({"floor": "50EUR"}, "no pot"),
    ],
)
def test_terms_that_cannot_hold_are_refused_with_the_numbers(texts, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        check_terms(terms(**texts), 4)
    assert refusal.value.topic in texts


@pytest.mark.parametrize("conflict", Conflict)
def test_every_conflict_has_a_sentence_that_can_be_written(conflict):
    limits = PayTerms(pot=parse_pot("100EUR"), floor=Portion(amount=Decimal(5)))
    with pytest.raises(RefusalError) as refusal, refusing_conflicts():
        raise ConflictError(conflict, "floor", limits, 4)
    assert str(sentence(refusal.value)).endswith(".")


def test_no_one_joins_or_leaves_if_the_limits_could_then_not_hold(make_play):
    play = make_play(**read_options({"floor": "25%", "cap": "30%"}))
    with pytest.raises(RefusalError, match="5 people comes to 125%"):
        play.act(membership.add, [Person("Fir", "Fir")])
    with pytest.raises(RefusalError, match="3 people pays out only 90%"):
        play.act(membership.remove, ["Elm"])


def test_impartial_shares_for_three_need_self_ratings():
    check_terms(terms(method="impartial"), 3)
    with pytest.raises(RefusalError, match="self-ratings"):
        check_terms(terms(method="impartial", self_ratings="off"), 3)


def test_until_the_first_ballot_every_term_can_be_edited(play):
    changes = read_options(EVERY_TERM)
    play.act(edit, changes)
    assert terms_of(play.round) == replace(terms_of(play.round), **changes)
    for member in play.round.members:
        assert {question.split(":")[2] for question in member.questions} == {"Delivery", "Helping"}
        assert not any(member.user in question for question in member.questions)
    lines = list(map(str, words.edits(play.round.acts[-1])))
    assert "Smallest share: €50.00 (was none)" in lines
    assert len(lines) == len(EVERY_TERM) - 2  # the title and the pot are as they were


@pytest.mark.parametrize("texts", [{"show_own": "all"}, {"criteria": "A, B"}, {"method": "aaip"}])
def test_what_a_ballot_relied_on_cannot_be_edited(make_play, texts):
    play = make_play(show_own=True).answer("Birch")
    with pytest.raises(RefusalError, match="answered"):
        play.act(edit, read_options(texts))


def test_a_limit_does_not_slip_into_another_currency_or_outgrow_the_pot(make_play):
    play = make_play(floor=Portion(amount=Decimal(100)))
    for pot, cause in {"1000USD": "old pot's unit", "300EUR": "more than €300.00", "": "no pot"}.items():
        with pytest.raises(RefusalError, match=cause):
            play.act(edit, read_options({"pot": pot}))
    assert play.act(edit, read_options({"pot": "1000USD", "floor": "100USD"})).round.currency == "USD"


def test_a_new_cap_gives_a_new_table_within_it(play):
    play.answer().act(edit, read_options({"cap": "30%"}))
    assert (len(play.round.proposals), max(play.amounts.values())) == (2, "300.00")


def test_the_export_states_the_terms_and_verify_goes_by_them(make_play):
    play = make_play(**read_options({"cap": "300 EUR", "step": "5%", "reference": "=1"}, parse_pot("1000EUR")))
    record = full_record(play.answer().react().round)
    assert record["cap"] == record["proposals"][0]["cap"] == {"percent": None, "amount": "300"}
    assert (record["show_own"], record["criteria"], record["reference"]) == (False, None, "=1")
    header, first, *_ = payroll_csv(play.round).decode().splitlines()
    assert header.endswith("counted_percent,base_percent,adjusted,cap,step,reference,email")
    assert first.endswith("300.00,EUR,37.5,0,no,300 EUR,5%,'=1,")
    assert discrepancies(play.table) == []
    assert "Alder: counted 37.5%, paid 30.0%" in changes_after_counting(play.table)
    play.round.cap = None
    assert discrepancies(play.table)


def test_verify_recounts_each_criterion(make_play):
    table = make_play(**read_options({"criteria": "Delivery 75, Helping 25"})).answer().table
    assert (discrepancies(table), changes_after_counting(table)) == ([], ["Criteria: Delivery 75, Helping 25."])
    table.shares[0].by_criterion = [0.5, 0.0]  # with the same average
    assert "criteria" in discrepancies(table)[0]
