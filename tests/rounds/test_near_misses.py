import pytest

from bot.rounds.refusal import RefusalError
from bot.slack.listeners.command_text import resolve
from bot.slack.listeners.commands import SUBCOMMANDS
from bot.slack.views.help import TOPICS, help_text
from tests.support.marks import sqlite_only


@pytest.mark.parametrize(
    ("word", "rest", "advice"),
    [
        ("approve", "", "press the button in my DM"),
        ("aprove", "", "with ✅"),
        ("reject", "", "or ❌"),
        ("rename", "Q1 bonus", "/peershare edit Q1 bonus"),
        ("create", "Prize pot:5EUR", "/peershare start Prize pot:5EUR"),
        ("stop", "", "/peershare close.*/peershare cancel"),
        ("vacation", "", "/peershare excuse"),
        ("cancle", "", "Did you mean /peershare cancel"),
        ("reslts", "", "Did you mean /peershare status"),
        ("q4", "bonus pot:5EUR", "put start before its title"),
        ("pot:1200eur", "", "Put edit before that"),
        ("xyzzy", "", "/peershare help"),
    ],
)
def test_a_word_that_is_no_command_gets_the_way_to_what_was_meant(word, rest, advice):
    with pytest.raises(RefusalError, match=advice):
        resolve(word, rest, SUBCOMMANDS)


def test_help_fits_one_screen_and_names_every_command_that_has_more():
    overview = str(help_text().blocks)
    assert overview.count("\\n") < 12
    assert set(TOPICS) == set(SUBCOMMANDS) - {"help"}
    assert all(topic in overview for topic in TOPICS.keys() - {"takeover"})


@sqlite_only
def test_a_harmless_synonym_just_works(team):
    team.approve()
    assert all("@Alder  37.5%  €375.00" in team.say(words, by="Elm") for words in ("results", "Status.", "*status*"))
    assert team.say("help adjust") == team.say("adjust help") != team.say("help")
    assert team.say("start help") == team.say("help pot") == team.say("help start")


@sqlite_only
def test_a_reaction_in_the_wrong_place_gets_one_private_hint(team):
    team.propose()
    team.say("remind")
    team["Birch"].react(team.announcement)
    team["Birch"].react(team.invitation("Birch"))
    team["Cedar"].react(team.workspace.messages(team.ids["Cedar"])[-1])
    team.react("Elm", emoji="ballot_box_with_check")
    team.react("Alder", emoji="tada")
    causes = {"Birch": "isn't on the table", "Cedar": "isn't on the table", "Elm": "that emoji"}
    assert all(cause in team.dms(name)[-1] for name, cause in causes.items())
    assert [len(team.dms(name)) for name in team.names] == [3, 4, 4, 4]
    team.jump(days=7)
    team.react("Alder")
    assert all(words in team.dms("Alder")[-1] for words in ("no longer stands", "ran out of time"))


@sqlite_only
def test_after_a_cancel_the_invitations_say_so(team):
    team.propose()
    team.confirm("cancel")
    assert all("was cancelled" in team.read(team.invitation(name)) for name in team.names)
