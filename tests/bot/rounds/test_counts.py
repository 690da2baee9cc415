"""At most two counts in a round, and who may ask for the second."""

from decimal import Decimal
from random import Random

import pytest

from aggregation import THREE_BALLOTS
from bot.documents.verifying import discrepancies
from bot.rounds.collecting import questions
from bot.rounds.collecting.counting import count
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import adjusting, editing, organising, recounting
from bot.rounds.steering.recounting import recount
from bot.split.money import parse_pot
from bot.text.rounds import margin
from storage.values import Criterion, State
from tests.support.rules import SELF_PROMOTER


@pytest.fixture
def warned(play):
    return play.answer("Elm", opinion=SELF_PROMOTER).answer("Alder", "Birch", "Cedar")


SECOND_COUNTS = {
    "reopen": lambda play: play.recount_by_reopening(),
    "recount": lambda play: play.act(recount, impartially=False),
}


@pytest.mark.parametrize("second", SECOND_COUNTS)
@pytest.mark.parametrize("third", [(organising.reopen, ("",), {}), (recount, (), {"impartially": True})])
def test_there_is_no_third_count(warned, second, third):
    SECOND_COUNTS[second](warned).act(editing.edit, {"pot": parse_pot("5EUR")})
    rule, arguments, keywords = third
    with pytest.raises(RefusalError, match="counted twice"):
        warned.act(rule, *arguments, **keywords)
    assert recounting.choices(warned.round) == []


def test_the_smallest_change_to_a_ballot_is_a_count(play):
    play.answer().recount_by_reopening("Birch", play.truth | {"Elm": 1.0001})
    assert recounting.choices(play.round) == []


def test_a_new_pot_a_base_an_adjustment_or_the_same_answers_again_are_no_new_count(warned):
    warned.act(editing.edit, {"pot": parse_pot("5EUR")}).act(editing.edit, {"base": Decimal(10)})
    warned.act(adjusting.adjust, {"Elm": "20%"}).act(organising.reopen, "").act(organising.close)
    assert len(warned.round.proposals) == 5
    assert recounting.choices(warned.round) == ["apdam", "impartial"]


@pytest.mark.parametrize(("impartially", "method"), [(None, "apdam"), (False, "apdam"), (True, "impartial")])
def test_a_recount_leaves_self_ratings_out(warned, impartially, method):
    assert float(warned.amounts["Elm"]) > 300
    warned.react("Alder").act(recount, impartially=impartially)
    assert (warned.table.method, warned.table.self_ratings, warned.verdict.approving) == (method, False, [])
    assert float(warned.amounts["Elm"]) == pytest.approx(125, abs=1)


def test_under_the_warning_any_member_can_ask_for_the_impartial_recount_and_for_no_other(warned):
    for by, impartially in (("Birch", False), ("Birch", None), ("Yew", True)):
        with pytest.raises(RefusalError, match="Only"):
            warned.act(recount, impartially=impartially, by=by)
    seen = {"table_seen": warned.table.id}
    warned.act(recount, impartially=True, by="Birch", actor=seen)
    assert (warned.table.method, warned.round.acts[0].kind) == ("impartial", "ask_for_recount")
    with pytest.raises(RefusalError, match="moved on"):
        warned.act(recount, impartially=True, by="Cedar", actor=seen)


def test_without_the_warning_a_member_cannot(play):
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.answer().act(recount, impartially=True, by="Birch")


@pytest.mark.parametrize(
    ("size", "terms", "choices"),
    [
        (2, {}, []),
        (3, {}, ["apdam", "impartial"]),
        (4, {"self_ratings": False}, ["impartial"]),
        (4, {"method": "mpdam"}, ["mpdam", "impartial"]),
        (4, {"method": "impartial"}, []),
    ],
)
def test_a_recount_is_offered_only_where_it_would_differ(make_play, size, terms, choices):
    play = make_play(dict.fromkeys("ABCD"[:size], 1), **terms).answer()
    assert recounting.choices(play.round) == choices
    if "impartial" not in choices:
        with pytest.raises(RefusalError, match="at least 3 members" if size < 3 else "already worked out that way"):
            play.act(recount, impartially=True)


def test_two_ballots_cannot_be_recounted_impartially(play):
    play.answer("Alder", "Birch").act(organising.close)
    assert recounting.choices(play.round) == ["apdam"]
    with pytest.raises(RefusalError, match="answers from at least 3 members"):
        play.act(recount, impartially=True)


def test_one_of_three_who_claims_too_much_gets_what_the_other_two_say(make_play):
    play = make_play({"Alder": 4, "Birch": 3, "Cedar": 3}).answer("Alder", "Birch")
    play.answer("Cedar", opinion={"Alder": 4, "Birch": 3, "Cedar": 27}).act(recount, impartially=True, by="Birch")
    assert play.amounts["Cedar"] == "300.00"
    assert (play.table.self_ratings, recounting.choices(play.round), discrepancies(play.table)) == (True, [], [])


@pytest.mark.parametrize("answering", [3, 4])
def test_an_impartial_round_of_four_counts_self_ratings_only_from_three_ballots(make_play, answering):
    play = make_play({"A": 4, "B": 3, "C": 2, "D": 1}, method="impartial", organiser="A").answer(*"ABCD"[:answering])
    if answering == 3:
        play.act(organising.close, by="A")
    assert play.amounts == {"A": "400.00", "B": "300.00", "C": "200.00", "D": "100.00"}
    assert (play.table.self_ratings, discrepancies(play.table)) == (answering == 3, [])


def test_self_ratings_have_counted_if_any_criterion_had_three_ballots():
    criteria = [Criterion("Work", 1), Criterion("Help", 1)]
    dealt = questions.deal("ABCD", True, Random(0), criteria)
    ballots = {user: dict.fromkeys(asked, 1.0) for user, asked in dealt.items()}
    ballots["D"] = {q: 1.0 for q in dealt["D"] if questions.answers_on("Work", {q: 1.0})}
    assert count("ABCD", ballots, "impartial", True, criteria).solver == THREE_BALLOTS


def test_a_table_keeps_one_digit_of_its_margin_and_never_shows_that_all_agree(make_play):
    play = make_play(dict.fromkeys("ABCD", 1)).answer()
    assert play.table.margin == 2  # a tenth of an equal share
    play.recount_by_reopening("A", {"A": 1, "B": 5, "C": 1, "D": 0.5})
    assert play.table.margin == 10
    play.act(editing.edit, {"base": Decimal(60)})
    assert "under about 4% of the total" in str(margin(play.table))


def test_a_recount_with_no_result_leaves_the_table_and_the_terms(play):
    play.answer("Alder", "Birch").answer("Cedar", opinion={"Birch": None, "Elm": None}).act(organising.close)
    with pytest.raises(RefusalError, match="the table stands"):
        play.act(recount, impartially=True)
    assert (play.state, play.round.method, len(play.round.proposals)) == (State.PROPOSED, "apdam", 1)


def test_a_table_says_truly_what_each_member_did(make_play):
    play = make_play(dict.fromkeys("ABCDE", 1)).answer("A", "B").answer("C", opinion={"C": None})
    play.answer("D", opinion=dict.fromkeys("ABCDE")).act(organising.close, by="Alder")
    facts = [(s.answered, s.judged_others, s.judged_self, s.witnesses, s.few_witnesses) for s in play.table.shares]
    assert facts == [
        (True, True, True, 2, True),
        (True, True, True, 2, True),
        (True, True, False, 2, True),
        (True, False, False, 3, False),
        (False, False, False, 3, False),
    ]


def test_a_member_cannot_recount_with_the_button_of_a_table_that_had_no_warning(play):
    with pytest.raises(RefusalError, match="Only the organiser"):
        play.answer().act(recount, impartially=True, by="Birch", actor={"table_seen": 0})
    assert play.act(recount, impartially=True).round.acts[0].details == {"method": "impartial"}
