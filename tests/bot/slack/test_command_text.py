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
        ("/peershare start 奖金（一）", "start", "奖金（一）"),
        ("Hand over to <@U1>", "handover", "to <@U1>"),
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


@pytest.mark.parametrize("text", ["to <@U1>", "<@U1>, please", "<@U1> from the round"])
def test_words_that_change_nothing_may_stand_around_people(text):
    assert parse_people(text, "add") == ["U1"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "Say whom"),
        ("<@U1> cedar", "“cedar”"),
        ("<@U1> on holiday", "understand “on holiday”"),
        ("<@U1> from <!subteam^S1>", "“from”"),
    ],
)
def test_add_and_remove_take_only_mentions(text, cause):
    with pytest.raises(RefusalError, match=cause):
        parse_people(text, "add")


def test_a_formatted_span_is_not_looked_for_past_the_next_one():
    """Which made a command full of marks cost seconds."""
    assert split_command("extend *a *b* `c`") == ("extend", "*a b c")
