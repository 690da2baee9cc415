from bot.sandbox.state import objects_in
from tests.support.marks import sqlite_only

NAME = "*Zq* <!channel> _x_"
TITLE = "*Zq* <!here> @everyone `a` & '); DROP TABLE rounds;--"


def test_titles_and_names_never_reach_slack_as_markup(make_team):
    team = make_team(NAME, "Birch", "Cedar")
    team.say(f"start {TITLE} pot:90EUR")
    team.say("remind")
    team.answer()
    team.react("Birch", emoji="x")
    team["Birch"].unreact(team.table, "x")
    team.react()
    for command in ("status", "history", "export", "close"):
        team.say(command)
    team["Birch"].click(team.table, "How was")
    team["Birch"].open_home()
    team.settle()

    assert (team.state, team.records[0]["title"]) == ("approved", TITLE)
    assert TITLE in team.read(team.announcement)
    assert NAME in team.read(team.announcement)
    replies = [vars(reply) for reply in team.workspace.ephemerals(team.ids[NAME])]
    for sent in [*replies, *(call.arguments for call in team.workspace.calls)]:
        notification = sent.get("text", "")
        assert "<" not in notification
        assert "@everyone" not in notification
        assert not [node for node in objects_in(sent) if node.get("type") == "mrkdwn" and "Zq" in node["text"]]


@sqlite_only
def test_namesakes_can_be_told_apart_in_the_form(team):
    for name in ("Birch", "Cedar"):
        team.workspace.users[team.ids[name]].name = "A name that two people share, and that is long"
    team.workspace.users[team.ids["Elm"]].name = "You"
    team.start()
    team.open_form("Alder")
    menus = [node for node in objects_in(team.workspace.modal(team.ids["Alder"])) if "options" in node]
    labels = [option["text"]["text"] for menu in menus for option in menu["options"]]
    assert len({label for label in labels if label.endswith(", 2× as much")}) == 4


@sqlite_only
def test_a_long_title_is_shortened(team):
    team.say("start " + "long " * 700)
    assert "is too long" in team.modal("Alder")
    team["Alder"].submit()
    title = team.records[0]["title"]
    assert len(title) <= 80
    assert title.endswith("…")
