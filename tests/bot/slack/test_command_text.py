import pytest

from bot.rounds.refusal import RefusalError
from bot.slack.listeners.command_text import parse_people, split_command


@pytest.mark.parametrize(
    ("text", "subcommand", "rest"),
    [
        ("Status.", "status", ""),
        ("\u200fｓｔａｔｕｓ", "status", ""),
        ("`extend 2d`", "extend", "2d"),
        ("extend\u00a0*_2d_*!", "extend", "2d"),
        ("extend “friday 5pm”.", "extend", "friday 5pm"),
        ("add <@U1|a_b_c> &amp;", "add", "<@U1|a_b_c> &amp;"),
        ("“start Q4 pot:5”", "start", "Q4 pot:5"),
        ("*start Q4 bonus*", "start", "Q4 bonus"),
        ("start *Big* “win” :white_check_mark:!", "start", "*Big* “win” :white_check_mark:!"),
    ],
)
def test_a_command_is_normalised_but_a_title_stays_as_typed(text, subcommand, rest):
    assert split_command(text) == (subcommand, rest)


def test_people_may_be_joined_as_in_a_sentence():
    assert parse_people("<@U1|alder>, <!subteam^S1|@lab>; <@U3> &amp; <@U4> and <@W2>", "add") == [
        "U1",
        "S1",
        "U3",
        "U4",
        "W2",
    ]


@pytest.mark.parametrize(("text", "cause"), [("", "Say whom"), ("<@U1> cedar", "“cedar”")])
def test_add_and_remove_take_only_mentions(text, cause):
    with pytest.raises(RefusalError, match=cause):
        parse_people(text, "add")
