import gettext
import re
from contextlib import suppress
from copy import deepcopy

import pytest

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.users.person import elements_on
from bot.slack.acks import room_beside
from bot.slack.ids import Action
from bot.slack.listeners.commands import SUBCOMMANDS
from bot.slack.views.blocks import message
from bot.slack.views.help import TOPICS
from bot.slack.views.home import AUTOMATIC, language_menu
from bot.text import LANGUAGES
from bot.text.languages import reader_for
from storage.preferences import LanguagePreference
from tests.support.marks import sqlite_only
from tests.support.pseudo_language import PseudoLanguage

CHANGES_THE_ROUND = (Action.COMMAND, Action.APPROVE, Action.OBJECT)


def look_around(team, *names):
    """Open everything that they can reach, and press each kind of button that leaves the round as it is."""
    for name in names:
        user, pressed = team.ids[name], set()
        team.say("status", name)
        messages = [*team.workspace.messages(user), *team.workspace.messages(team.channel), team.last_reply(name)]
        surfaces = [team.home(name), *messages]
        while surfaces:
            for block, element in elements_on(surface := surfaces.pop()):
                action = element["action_id"]
                if element["type"] == "button" and action not in pressed and not action.startswith(CHANGES_THE_ROUND):
                    pressed.add(action)
                    with suppress(NotPossibleError):
                        team[name].send(team[name].prepare_use(surface, block, element))
                    surfaces += filter(None, [team.workspace.modal(user)])
        team.workspace.modals[user].clear()


def a_whole_round(team):
    team.start("pot:1000EUR")
    look_around(team, "Alder")
    team.answer()
    team.react("Birch", emoji="x")
    look_around(team, "Alder", "Birch")
    team.say(f"adjust {team.at('Birch')} 30%")
    team.react()
    assert team.state == "approved"
    look_around(team, "Elm")


def every_command(team):
    for topic in ("", *TOPICS):
        team.say(f"help {topic}")
    for words in ("status", "nonsense", "", "start Bonus for 1.500EUR by friday, except", "start Bonus pot:lots"):
        team.say(words)
    team.start("pot:1000EUR base:10% repeat:monthly")
    for subcommand in SUBCOMMANDS:
        team.say(f"{subcommand} nonsense")
        team.say(subcommand, "Elm")
    birch, oak = team.at("Birch"), team.hire("Oak")
    for words in ("edit", "edit Prize pot:900EUR", "remind", "extend 2", "extend 2d", f"add {oak}", f"remove {oak}"):
        team.say(words)
    team.say("excuse off", "Elm")
    team.answer("Alder")
    team.jump(days=6)
    look_around(team, "Alder", "Birch")
    team.say("extend 2d")
    team.answer("Birch", "Cedar")
    for words in ("close", f"excuse {birch}", "recount"):
        team.say(words)
    team.jump(days=15)
    look_around(team, "Alder", "Birch")
    for words in ("repeat off", f"handover {birch}", "history"):
        team.say(words)
    team.say("cancel", "Birch")
    look_around(team, "Elm")


def a_large_round(team):
    for number in range(26):
        team.hire(f"Fir {number}")
    team.start()
    look_around(team, "Birch")
    team.answer("Birch")


@sqlite_only
@pytest.mark.parametrize(
    "tour", [a_whole_round, *(pytest.param(tour, marks=pytest.mark.slow) for tour in (every_command, a_large_round))]
)
def test_all_text_is_from_the_catalogue_and_within_slacks_limits_in_every_language(team, monkeypatch, tour):
    pseudo = PseudoLanguage(monkeypatch)
    tour(team)
    for language in LANGUAGES:
        for surface, check in pseudo.surfaces_in(language):
            check(surface)
            assert surface.get("type") != "modal" or room_beside(surface) >= 0
    assert not (found := pseudo.bypasses(team.workspace)), "\n".join(found)


@sqlite_only
def test_text_that_bypasses_the_catalogue_is_found(team, monkeypatch):
    pseudo = PseudoLanguage(monkeypatch)
    monkeypatch.setitem(TOPICS, "close", "Hurry")
    team.say("help close")
    assert [found[:9] for found in pseudo.bypasses(team.workspace)] == ["['hurry']"]


@pytest.mark.parametrize(
    ("chosen", "slack", "rounds", "locale"),
    [
        ("pl", "de-DE", "es", "pl"),
        ("en", "de-DE", "es", "en"),
        (None, "de-DE", "es", "de_DE"),
        (None, "es-LA", None, "es_419"),
        (None, "fr-FR", "pl", "pl"),
        (None, None, "ja", "ja"),
        (None, "fr-FR", None, "en"),
    ],
)
def test_the_language_is_ones_own_choice_then_slacks_then_the_rounds(chosen, slack, rounds, locale):
    assert reader_for(LanguagePreference(chosen=chosen, slack_locale=slack), rounds).locale == locale


class Tagged(gettext.NullTranslations):
    def __init__(self, language):
        super().__init__()
        self.gettext = lambda message: f"{message}[{language}]"


def languages_in(text):
    return set(re.findall(r"\[(\w\w)\]", text))


def test_the_reply_to_start_is_in_the_new_rounds_language(team, monkeypatch):
    monkeypatch.setattr("bot.text.sentences.catalogue", Tagged)
    assert languages_in(team.say("start Q4 bonus pot:1000EUR language:pl")) == {"pl"}


def test_each_reads_in_their_own_language_and_the_channel_in_the_rounds(team, monkeypatch):
    monkeypatch.setattr("bot.text.sentences.catalogue", Tagged)
    team.workspace.users[team.ids["Birch"]].locale = "de-DE"
    team.workspace.users[team.ids["Alder"]].locale = "ja-JP"
    team.say("start Q4 bonus pot:1000EUR language:pl")
    look_ups = len(team.calls("users.info"))
    assert languages_in(team.say("export", "Birch")) == {"de"}
    assert languages_in(team.say("export", "Cedar")) == {"pl"}
    assert len(team.calls("users.info")) == look_ups
    assert languages_in(team.say("cancel", "Cedar")) == {"pl"}

    team.workspace.post(
        team.workspace.conversation_id(team.ids["Birch"]),
        {"text": "Menu", "blocks": message("", language_menu()).blocks},
    )
    for choice, language in (("es", "es"), (AUTOMATIC, "de")):
        team["Birch"].choose(team.workspace.messages(team.ids["Birch"])[-1], Action.LANGUAGE, choice)
        assert languages_in(team.say("help", "Birch")) == {language}

    team.say("close")
    team.press(team.last_reply(), "Close anyway")
    announcement = team.workspace.messages(team.channel)[0]
    assert languages_in("".join(map(team.read, team.workspace.thread(announcement)))) == {"pl"}
    assert languages_in(team.dms("Alder")[-1]) == {"ja"}  # the report that it has stalled, whose task names no one


@sqlite_only
def test_a_newcomers_first_command_or_home_is_in_their_language_for_one_look_up(team, monkeypatch):
    monkeypatch.setattr("bot.text.sentences.catalogue", Tagged)
    for name in ("Alder", "Birch", "Cedar"):
        team.workspace.users[team.ids[name]].locale = "de-DE"
    assert languages_in(team.say("help", "Birch")) == languages_in(team.read(team.home("Cedar"))) == {"de"}
    assert languages_in(team.say("status", "Elm") + team.say("help", "Elm")) == {"en"}
    assert len(team.calls("users.info")) == 3
    assert languages_in(team.say("start Prize pot:-1EUR", "Alder")) == {"de"}


@sqlite_only
def test_a_ballots_error_and_receipt_are_in_its_senders_language(team, monkeypatch):
    team.workspace.users[team.ids["Birch"]].locale = "de-DE"
    team.start()
    team.open_form("Birch")
    first_options = {
        block["block_id"]: element["options"][0]["value"]
        for block, element in elements_on(team.workspace.modal(team.ids["Birch"]))
        if block["type"] == "input"
    }
    ballot = team["Birch"].prepare_submit(first_options)
    blank = deepcopy(ballot)
    blank.payload["view"]["state"]["values"] = {block_id: {} for block_id in first_options}
    monkeypatch.setattr("bot.text.sentences.catalogue", Tagged)
    assert [languages_in(str(team.harness.deliver(page))) for page in (blank, ballot)] == [{"de"}, {"de"}]
