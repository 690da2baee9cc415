"""The base and adjustments, from the command to the export."""

import csv
import io
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.documents.records import full_record, payroll_csv
from bot.documents.verifying import changes_after_counting, discrepancies
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import editing, recounting
from bot.rounds.steering.adjusting import adjust, undo
from bot.split.money import parse_pot
from bot.split.pipeline import split
from bot.split.terms import PayTerms
from storage.values import Portion


def amounts(play):
    return list(play.amounts.values())


def exported(play):
    return list(csv.DictReader(io.StringIO(payroll_csv(play.round).decode("utf-8-sig"))))


@given(
    weights=st.lists(st.floats(0.01, 100), min_size=3, max_size=9),
    pot=st.sampled_from(["1000EUR", "7.01USD", "100001JPY", "2.5 ETH"]).map(parse_pot),
    base=st.none() | st.decimals(0, 99, places=1),
    percent=st.decimals(0, 45, places=1),
    part=st.decimals(0, "0.5", places=2),
)
def test_what_is_fixed_is_paid_and_the_rest_keep_their_ratios_and_all_adds_up(weights, pot, base, percent, part):
    counted = {f"U{place}": weight / sum(weights) for place, weight in enumerate(weights)}
    amount = (pot.amount * part).quantize(pot.amount)
    paid = split(
        [counted], PayTerms(pot=pot, base=base), {"U0": Portion(percent=percent), "U1": Portion(amount=amount)}
    )
    assert (paid["U0"].percent, paid["U1"].amount) == (percent, amount)
    assert sum(payment.amount for payment in paid.values()) == pot.amount
    assert sum(payment.percent for payment in paid.values()) == 100
    step = Decimal(1).scaleb(pot.amount.as_tuple().exponent)
    assert all(
        abs(each.amount - pot.amount * Decimal(each.fraction)) <= step * Decimal("1.01") for each in paid.values()
    )
    unadjusted = split([counted], PayTerms(pot=pot, base=base), {})
    scales = [paid[user].fraction / unadjusted[user].fraction for user in list(counted)[2:]]
    assert scales == pytest.approx([scales[0]] * len(scales))


def test_a_spare_cent_goes_to_the_id_that_sorts_first(make_play):
    play = make_play(dict.fromkeys(["Cedar", "Alder", "Birch"], 1), pot="1EUR").answer()
    assert play.amounts == {"Alder": "0.34", "Birch": "0.33", "Cedar": "0.33"}


def test_a_base_is_split_equally(make_play):
    play = make_play(base=Decimal(40)).answer().react()
    assert amounts(play) == ["325.00", "250.00", "250.00", "175.00"]
    assert discrepancies(play.table) == []
    assert list(exported(play)[0].values())[5:] == ["32.5", "325.00", "EUR", "37.5", "40", "no", ""]
    assert changes_after_counting(play.table)[:2] == [
        "A base of 40% is split equally.",
        "Alder: counted 37.5%, paid 32.5%",
    ]


@pytest.mark.parametrize("share", ["30%", "30 %", "30,0%", "３０％", "300EUR", "€300", "300"])
def test_an_adjustment_fixes_one_share_and_the_others_keep_their_ratios(play, share):
    play.answer().act(adjust, {"Elm": share})
    assert amounts(play) == ["300.00", "200.00", "200.00", "300.00"]


def test_the_record_the_export_and_verify_show_both_the_counted_and_the_adjusted_shares(play):
    play.answer().act(adjust, {"Elm": "30%"}).react()
    record = full_record(play.round)
    row = record["proposals"][-1]["rows"][-1]
    assert (row["counted_share"], row["share"], row["adjusted"]) == (pytest.approx(0.125), 0.3, True)
    assert (record["amounts"]["Elm"], record["acts"][0]["percent"]) == ("300.00", "30")
    assert [(row["name"], row["counted_percent"], row["amount"], row["adjusted"]) for row in exported(play)] == [
        ("Alder", "37.5", "300.00", "no"),
        ("Birch", "25.0", "200.00", "no"),
        ("Cedar", "25.0", "200.00", "no"),
        ("Elm", "12.5", "300.00", "yes"),
    ]
    assert discrepancies(play.table) == []
    assert changes_after_counting(play.table)[-1] == "Elm: counted 12.5%, paid 30.0%, fixed by hand"


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("amount", Decimal(301)),
        ("percent", Decimal(31)),
        ("fraction", 0.3001),
        ("counted", 0.126),
        ("fixed_percent", Decimal(100)),
    ],
)
def test_verify_finds_any_figure_that_was_altered(play, field, value):
    setattr(play.answer().act(adjust, {"Elm": "30%"}).share("Elm"), field, value)
    assert discrepancies(play.table)


def test_verify_finds_a_ballot_that_was_altered(play):
    member = play.answer().member("Elm")
    member.ballot = dict.fromkeys(member.ballot, 1.0)
    assert discrepancies(play.table) == ["The members or their ballots are not those that were counted."]


def test_several_shares_are_adjusted_for_one_new_table(play):
    assert amounts(play.answer().act(adjust, {"Elm": "20%", "Birch": "300EUR"})) == [
        "300.00",
        "300.00",
        "200.00",
        "200.00",
    ]
    assert (len(play.round.proposals), play.round.acts[-1].details["users"]) == (2, ["Elm", "Birch"])


def test_adjustments_add_up_replace_each_other_and_can_be_undone(play):
    play.answer().act(adjust, {"Elm": "50%"}).act(adjust, {"Birch": "250EUR"}).act(adjust, {"Elm": "0%"})
    assert amounts(play) == ["450.00", "250.00", "300.00", "0.00"]
    assert amounts(play.act(undo)) == ["375.00", "250.00", "250.00", "125.00"]
    assert list(exported(play)[0])[-2:] == ["currency", "email"]
    with pytest.raises(RefusalError, match="nothing to undo"):
        play.act(undo)


@pytest.mark.parametrize(
    ("user", "share", "cause"),
    [
        ("Elm", "100%", "nothing for the others"),
        ("Elm", "1000EUR", "nothing for the others"),
        ("Elm", "2000EUR", "2000"),
        ("Elm", "15", "percentage or an amount. Type 15% or 15 EUR"),
        ("Elm", "0.15", "percentage or an amount"),
        ("Elm", "+5%", "not the change"),
        ("Elm", "-50EUR", "not the change"),
        ("Elm", "200USD", "200USD"),
        ("Elm", "15% more", "not the change"),
        ("Elm", "1/3", "as a percentage"),
        ("Elm", "", "as a percentage"),
        ("Yew", "15%", "no share in this round"),
    ],
)
def test_an_adjustment_in_doubt_is_refused(play, user, share, cause):
    with pytest.raises(RefusalError, match=cause) as refusal:
        play.answer().act(adjust, {user: share})
    assert (refusal.value.topic == "people") == (user == "Yew")  # the field on which a form shows it
    assert (len(play.round.proposals), play.round.acts) == (1, [])


def test_one_share_stays_free_and_a_repeated_adjustment_makes_no_new_table(make_play):
    play = make_play({"Alder": 1, "Birch": 1}, pot=None).answer().act(adjust, {"Alder": "40%"})
    for user, share, cause in (
        ("Birch", "50%", "stay free"),
        ("Alder", "40%", "already"),
        ("Birch", "500", "percentage"),
    ):
        with pytest.raises(RefusalError, match=cause):
            play.act(adjust, {user: share})


def test_a_small_amount_of_a_pot_with_no_unit_can_be_given(make_play):
    assert make_play(pot="100").answer().act(adjust, {"Elm": "amount:15"}).amounts["Elm"] == "15.00"


@pytest.mark.parametrize(("pot", "keep"), [("1000EUR", "€125.00"), (None, "12.5%")])
def test_no_adjustment_lowers_the_share_of_a_deactivated_member(make_play, pot, keep):
    play = make_play(pot=pot).answer().deactivate("Elm")
    for user, share in (("Elm", "10%"), ("Alder", "50%")):
        with pytest.raises(RefusalError, match=f"deactivated .* {keep}"):
            play.act(adjust, {user: share})
    assert str(play.act(adjust, {"Elm": keep, "Alder": "50%"}).share("Elm").percent) == "12.5"


def test_a_new_pot_keeps_a_fixed_amount_and_a_fixed_percentage(play):
    play.answer().act(adjust, {"Elm": "200EUR"}).act(adjust, {"Alder": "30%"})
    assert amounts(play.act(editing.edit, {"pot": parse_pot("2000EUR")})) == ["600.00", "600.00", "600.00", "200.00"]
    for pot in (parse_pot("2000USD"), parse_pot("250EUR"), None):
        with pytest.raises(RefusalError, match="adjust off"):
            play.act(editing.edit, {"pot": pot})
    assert (play.round.pot, len(play.round.proposals)) == (2000, 4)


def test_a_new_count_starts_without_adjustments(play):
    play.answer().act(adjust, {"Elm": "30%"}).act(recounting.recount, impartially=None)
    assert play.amounts["Elm"] == "125.00"


def test_a_deactivated_members_share_is_guarded_with_its_base_and_down_to_the_last_cent(make_play):
    play = make_play(base=Decimal(40)).answer().deactivate("Elm")
    assert play.act(adjust, {"Alder": "32%"}).amounts["Elm"] > "175.00"
    small = make_play(pot="4EUR", title="Small").answer().deactivate("Elm")
    with pytest.raises(RefusalError, match="deactivated"):
        small.act(adjust, {"Elm": "0%"})
