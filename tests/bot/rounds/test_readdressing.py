import pytest

from bot.rounds import addresses
from bot.rounds.refusal import RefusalError
from bot.rounds.steering import excusing, organising
from bot.rounds.steering.readdressing import correct
from tests.support.rules import LARCH
from tests.support.team import TRUTH

THEIRS, MINE = "larch@example.org", "alder@example.net"


@pytest.fixture
def play(make_play):
    return make_play(TRUTH | {LARCH: 2})


@pytest.mark.parametrize(
    "take_part",
    [
        lambda play: play.answer(LARCH),
        lambda play: setattr(play.member(LARCH), "draft", {"Alder:Birch": 2}),
        lambda play: play.act(excusing.excuse, [LARCH], by=LARCH, actor={"confirmed": True}),
        lambda play: play.answer(*TRUTH).act(organising.close).vote(LARCH, approves=False),
    ],
)
def test_no_one_gets_the_answers_or_the_vote_of_a_member_who_has_used_their_link(play, take_part):
    take_part(play)
    play.member(LARCH).unreachable = True
    with pytest.raises(RefusalError, match="already used their link"):
        play.act(correct, THEIRS, MINE)


def test_once_there_is_a_table_only_an_address_that_refuses_mail_is_corrected(play):
    play.answer(*TRUTH).act(organising.close).act(organising.reopen, "")
    with pytest.raises(RefusalError, match="refuses mail"):
        play.act(correct, THEIRS, MINE)
    play.member(LARCH).unreachable = True
    addresses.stop_mail(play.member(LARCH))
    with pytest.raises(RefusalError, match="refuses mail"):
        play.act(correct, THEIRS, MINE)
    addresses.stop_mail(play.member(LARCH), stop=False)
    with pytest.raises(RefusalError, match="refuses mail"):
        play.act(correct, THEIRS, MINE)
    play.member(LARCH).unreachable = True
    assert play.act(correct, THEIRS, MINE).member(LARCH).address == MINE


def test_after_the_first_ballot_a_silent_member_keeps_their_place(play):
    with pytest.raises(RefusalError, match="the right address"):
        play.answer("Birch").act(correct, THEIRS, MINE)
    play.member(LARCH).unreachable = True
    assert play.act(correct, THEIRS, MINE).member(LARCH).address == MINE


@pytest.mark.parametrize("address", ["YEW@example.org", "yew+2@example.org", "Alder+2@example.net", THEIRS])
def test_no_one_gets_a_second_place(make_play, address):
    with pytest.raises(RefusalError, match="already has"):
        make_play(TRUTH | {LARCH: 2, "link_Yew": 1}).act(correct, THEIRS, address, {"Alder": MINE})
