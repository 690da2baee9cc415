import pytest

from bot.rounds.position import Offer, position_of
from bot.rounds.steering import adjusting, excusing, handover, membership
from bot.rounds.terms import Person
from bot.rounds.visibility import sees_all, visible_shares
from bot.text import position as words
from bot.text import table as table_words
from storage.values import Approval, State


def offers(play, name="Birch"):
    return position_of(play.round, name).offers


def says(play, name="Birch"):
    return " ".join(map(str, words.paragraphs(position_of(play.round, name))))


@pytest.mark.parametrize(
    ("state", "expected", "sentence"),
    [
        (State.COLLECTING, [Offer.ANSWER, Offer.AWAY, Offer.NOTE], "Please answer by"),
        (State.STALLED, [Offer.AWAY], "Stalled."),
        (State.PROPOSED, [Offer.APPROVE, Offer.OBJECT, Offer.AWAY, Offer.EXPLAIN], "25.0% (€250.00)"),
        (State.APPROVED, [Offer.EXPLAIN], "Your share is 25.0% (€250.00)"),
        (State.EXPIRED, [], "ran out of time"),
        (State.CANCELLED, [], "was cancelled"),
    ],
)
def test_each_state_has_its_own_acts_and_words(play, state, expected, sentence):
    play.bring_to(state)
    assert offers(play) == expected
    assert sentence in says(play)


def test_an_objector_is_told_the_way_back_that_works_for_their_route(play):
    play.answer().vote("Birch", approves=False).object("Cedar")
    assert offers(play)[:2] == [Offer.APPROVE, Offer.REASON]
    assert "press Approve" in says(play)
    assert Offer.APPROVE not in offers(play, "Cedar")
    assert "take your ❌" in says(play, "Cedar")


def test_someone_outvoted_is_told_so(make_play):
    play = make_play(approval=Approval.MAJORITY).answer().vote("Birch", approves=False).vote("Alder", "Cedar", "Elm")
    assert "outvoted" not in says(play)
    assert "You objected, and were outvoted." in says(play.wait(days=1))


def test_someone_removed_after_a_ballot_can_object_and_withdraw(play):
    play.answer("Alder").act(membership.remove, ["Birch"])
    assert offers(play) == [Offer.OBJECT]
    assert offers(play.vote("Birch", approves=False)) == [Offer.WITHDRAW]
    assert offers(play.vote("Birch")) == [Offer.OBJECT]


def test_someone_away_is_awaited_only_if_lowered(play):
    play.answer().act(excusing.excuse, ["Birch"], by="Birch")
    assert not position_of(play.round, "Birch").is_awaited
    play.act(adjusting.adjust, {"Birch": "10%"})
    assert position_of(play.round, "Birch").is_awaited
    assert "The table gives you 10.0% (€100.00). It replaces the last, which gave you 25.0% (€250.00)." in says(play)


def test_a_held_round_asks_nothing(play):
    play.answer().round.held_since = play.now
    assert offers(play) == [Offer.EXPLAIN]
    assert "On hold." in says(play)


def test_no_ones_position_changes_with_a_colleagues_vote(play):
    before = says(play.answer()), offers(play)
    assert (says(play.vote("Alder").object("Cedar")), offers(play)) == before


def test_equal_shares_look_equal(make_play):
    play = make_play(dict.fromkeys(["Alder", "Birch", "Cedar"], 1), pot="5000USD").answer()
    assert {str(row.percent.value) for row in table_words.rows(play.table, None)} == {"33.3"}
    assert all("33.3%" in says(play, name) for name in play.names)


def test_with_private_shares_only_the_organiser_sees_more_than_their_own(make_play):
    table = make_play(show_own=True).answer().table
    seen = {reader: [share.user for share in visible_shares(table, reader)] for reader in ("Birch", "Oak", None)}
    assert seen == {"Birch": ["Birch"], "Oak": [], None: []}
    assert len(visible_shares(table, "Alder")) == 4


def test_the_sight_of_private_shares_can_be_handed_on_but_not_taken(make_play):
    play = make_play(show_own=True).answer()

    def hand_over(name, by, **actor):
        play.act(handover.hand_over, Person(name, name), is_in_channel=True, by=by, actor=actor)
        return [reader for reader in play.names if sees_all(play.round, reader)]

    assert hand_over("Birch", by="Alder") == ["Birch"]
    play.act(handover.take_over, from_="Birch", is_gone=True, by="Cedar")
    assert not any(sees_all(play.round, reader) for reader in play.names)
    assert hand_over("Elm", by="Cedar") == []
    assert hand_over("Cedar", by="Cedar", is_admin=True) == []
    assert hand_over("Alder", by="Cedar") == ["Alder"]
