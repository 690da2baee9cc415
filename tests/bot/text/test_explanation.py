import re

import pytest

from bot.rounds.options import read_options
from bot.rounds.steering import adjusting
from bot.text.explanation import steps


def told(play, user):
    return " ".join(map(str, steps(play.table, next(share for share in play.table.shares if share.user == user))))


def test_a_member_sees_their_own_figure_after_each_stage(make_play):
    play = make_play(**read_options({"base": "20%", "floor": "16%", "cap": "30%", "step": "2%"})).answer()
    play.act(adjusting.adjust, {"Birch": "26%"})
    figures = {user: re.findall(r"gave you ([\d.]+)%", told(play, user)) for user in ("Alder", "Elm")}
    assert figures == {
        "Alder": ["37.5", "35.0", "30.0", "30.0", "30.0"],
        "Elm": ["12.5", "15.0", "16.2", "16.5", "16.0"],
    }


@pytest.mark.parametrize(
    ("texts", "claim"),
    [
        ({"base": "20%"}, "Nothing that you"),
        ({"cap": "90%"}, "Only the count"),
        ({"step": "1%"}, "but for the rounding"),
    ],
)
def test_impartial_shares_promise_only_what_holds_under_the_limits(make_play, texts, claim):
    words = told(make_play(method="impartial", **read_options(texts)).answer(), "Elm")
    assert claim in words
    assert ("Nothing that you" in words) == ("base" in texts)
