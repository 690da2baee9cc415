"""Workspaces are strangers, whichever listener is asked.

A team goes through `SCENES`. Each request that it sends is first sent from another workspace, with every id left in it:
round, table, channel, message and person. A new listener needs a scene here, or the test fails.
"""

import json
from copy import copy
from dataclasses import replace
from datetime import timedelta
from functools import cache

from slack_bolt.listener import CustomListener
from sqlalchemy import select

from bot.sandbox.users.answering import answer_form, choices
from bot.slack.ids import Action
from bot.slack.views.blocks import message
from bot.slack.views.home import language_menu
from storage import queries
from storage.base import Base
from storage.models import Round
from storage.outbox import Task
from storage.workspaces import owned_by
from tests.support.marks import sqlite_only

OPINION = {"Alder": 3, "Birch": 2, "Cedar": 1}
# What only the team knows, each with what stands in for it when the stranger sends the same request.
SECRETS = {
    **{name: f"Other{number}" for number, name in enumerate(OPINION)},
    "Zeppelin": "Balloon",
    "Mended the roof": "Nothing much",
    "Too little for me": "No reason",
}


def first_round(team):
    with team.database.read() as session:
        return queries.all_rounds(session, team.workspace.team_id)[0]


def press(team, name, action, value):
    """A button that takes a rare turn of events to get, or that only the last release drew."""
    button = {"type": "button", "action_id": action, "value": value, "text": {"type": "plain_text", "text": "Go"}}
    team[name].send(team[name].prepare_use(team.announcement, {"block_id": "old"}, button))


def start_and_edit(team):
    team.say("start Zeppelin pot:600EUR")
    team.say("edit")
    assert team["Alder"].submit({"start:title": "Zeppelin prize"}) == {}


def say_what_they_did(team):
    team["Birch"].click(team.invitation("Birch"), "Say what I did")
    assert team["Birch"].submit({"note:text": "Mended the roof"}) == {}


def steer_from_home(team):
    team["Alder"].click(team.home("Alder"), "Remind")
    team["Alder"].click(team.home("Alder"), "Add…")
    team.hire("Elm")
    [field] = [block["block_id"] for block in team.workspace.modal(team.ids["Alder"])["blocks"] if "element" in block]
    assert team["Alder"].submit({field: [team.ids["Elm"]]}) == {}
    team.say(f"remove {team.at('Elm')} round:{first_round(team).id}")


def answer(team):
    for name in OPINION:
        team.open_form(name)
        assert team[name].submit(choices(team[name], OPINION)) == {}
    press(team, "Alder", Action.RECEIPT, first_round(team).key)


def look_at_the_table_and_object(team):
    team["Cedar"].click(team.table, "How was my share")
    team.react("Cedar", emoji="x")
    team["Cedar"].click(team.workspace.messages(team.ids["Cedar"])[-1], "Give a reason")
    assert team["Cedar"].submit({"reason:text": "Too little for me"}) == {}
    team.settle()
    team["Cedar"].unreact(team.table, "x")
    for label in ("Object", "Approve"):
        team.vote("Birch", label=label)


def change_people_and_channel(team):
    team.leave("Cedar")
    team.deactivate("Cedar")
    team.change_channel_id()


def approve_and_look_back(team):
    team.react("Alder", "Birch")
    assert first_round(team).state == "approved"
    for command in ("status", "history", "export", f"export {first_round(team).id}"):
        team.say(command)
        team.say(command, in_dm=True)


def start_a_large_round_by_form_and_pick_colleagues(team):
    for number in range(10):
        team.hire(f"Colleague{number}")
    press(team, "Alder", Action.START_FORM, "start Zeppelin again")
    team["Alder"].click(team.workspace.modal(team.ids["Alder"]), "More options")
    assert team["Alder"].submit() == {}
    team.wait(seconds=5)
    team.open_form("Birch")
    assert "Whom did you work with?" in team.modal("Birch")
    assert team["Birch"].submit() == {}
    team["Birch"].click(team.workspace.modal(team.ids["Birch"]), "Back")
    answer_form(team["Birch"], {})
    team["Birch"].click(team.workspace.modal(team.ids["Birch"]), "Correct the numbers")
    team["Birch"].click(team.workspace.modal(team.ids["Birch"]), "Compare pairs")
    team["Birch"].click(team.workspace.modal(team.ids["Birch"]), "Submit now")
    team.open_form("Birch")
    team["Birch"].close_modal()


def choose_a_language(team):
    menu = {"text": "Menu", "blocks": message("", language_menu()).blocks}
    posted = team.workspace.post(team.workspace.conversation_id(team.ids["Birch"]), menu)
    team["Birch"].choose(posted, Action.LANGUAGE, "en")


def remove_the_app(team):
    team.harness.admin().uninstall()


SCENES = [
    start_and_edit,
    say_what_they_did,
    steer_from_home,
    answer,
    look_at_the_table_and_object,
    change_people_and_channel,
    approve_and_look_back,
    start_a_large_round_by_form_and_pick_colleagues,
    choose_a_language,
    remove_the_app,
]


def as_the_stranger(request, home, away):
    """The worst case: its workspace has the same people, as admins, and the same channels."""
    for user in home.users.values():
        if user.id not in away.users and not user.is_bot:
            away.add_user(SECRETS.get(user.name, user.name), id=user.id, is_admin=True)
    for channel in list(home.channels.values()):
        if not channel.is_dm:
            away.add_channel(channel.name, set(channel.members) - {home.bot_user_id}, id=channel.id)
    for user in home.users:
        away.conversation_id(user)
    away.triggers |= {key: copy(trigger) for key, trigger in home.triggers.items()}
    away.response_urls |= {key: replace(url, source=None) for key, url in home.response_urls.items()}
    text = json.dumps(request.payload)
    for ours, theirs in {home.team_id: away.team_id, home.bot_user_id: away.bot_user_id, **SECRETS}.items():
        text = text.replace(ours, theirs)
    return replace(request, payload=json.loads(text))


@cache
def all_rows_of(workspace):
    """And any task that is about one of its rounds."""
    owned = {table: owned_by(table, workspace) for table in Base.metadata.sorted_tables}
    rows = [select(table).where(which) for table, which in owned.items() if which is not None]
    return [*rows, select(Task.id).join(Round).where(Round.workspace == workspace)]


def stored_for(team):
    with team.database.read() as session:
        return [session.connection().execute(rows).all() for rows in all_rows_of(team.workspace.team_id)]


@sqlite_only
def test_no_listener_lets_another_workspace_see_or_change_a_round(make_team, monkeypatch):
    team = make_team(*OPINION, oauth=True)
    stranger = team.another_workspace("Yew")
    team.install()
    stranger.install()
    home, away, deliver, run = team.workspace, stranger.workspace, team.harness.deliver, CustomListener.run_ack_function
    away.clock = lambda: team.clock() + timedelta(microseconds=123_457)  # no two messages in a channel share a time
    ran, tried, acks = [], set(), []
    monkeypatch.setattr(CustomListener, "run_ack_function", lambda self, **call: ran.append(self) or run(self, **call))

    def from_the_stranger_first(request):
        before = stored_for(team), len(home.calls)
        ran.clear()
        acks.append(deliver(as_the_stranger(request, home, away)))
        tried.update(ran)
        assert (stored_for(team), len(home.calls)) == before, ran[0].ack_function
        if request.payload.get("event", {}).get("type") == "app_uninstalled":
            stranger.install()
        return deliver(request)

    team.harness.deliver = from_the_stranger_first
    for scene in SCENES:
        scene(team)
        team.settle()

    listeners = team.harness.service.app._listeners
    assert [listener.ack_function.__qualname__ for listener in listeners if listener not in tried] == []
    seen_at_home, seen_away = repr(home.calls), repr([acks, away.calls])
    assert [secret for secret in SECRETS if secret in seen_at_home] == list(SECRETS)
    assert [secret for secret in SECRETS if secret in seen_away] == []


@sqlite_only
def test_another_workspaces_round_looks_like_one_that_does_not_exist(make_team):
    team = make_team(oauth=True)
    stranger = team.another_workspace()
    team.install()
    stranger.install()
    team.start()
    for in_dm in (False, True):
        theirs, missing = (stranger.say(f"status round:{number}", in_dm=in_dm) for number in (1, 7))
        assert theirs == missing.replace("7", "1")
