"""With show:own, all that Slack shows each kind of reader is searched for the shares of others."""

import pytest

from tests.support.marks import sqlite_only

pytestmark = sqlite_only

OPINION = {"Alder": 9, "Birch": 3, "Cedar": 1.5, "Elm": 1}


@pytest.fixture
def private(team):
    team.hire("Oak")
    team.hire("Admin", is_admin=True)
    team.start(" ".join(["pot:98765EUR show:own", *map(team.at, team.names)]))
    team.answer(opinion=OPINION)
    return team


def figures_of(team, name):
    rows = [row for table in team.records[0]["proposals"] for row in table["rows"] if row["user"] == team.ids[name]]
    return {text for row in rows for text in (f"{float(row['amount']):,.2f}", f"{100 * row['share']:.1f}%")}


def all_that_is_shown(team, name):
    """After they have asked in every way."""
    replies = [team.say(command, by=name) for command in ("status", "history", "export 1", "export 1 pdf", "totals")]
    team[name].click(team.table, "How was my share worked out?")
    explanation = team.modal(name)
    team[name].close_modal()
    channel = [*map(team.read, team.workspace.messages(team.channel)), *team.thread]
    ephemerals = map(team.read, team.workspace.ephemerals(team.ids[name]))
    return "\n".join([*replies, explanation, team.read(team.home(name)), *team.dms(name), *channel, *ephemerals])


def whose_shares_are_seen(team, reader):
    shown = all_that_is_shown(team, reader)
    return [name for name in team.names if any(figure in shown for figure in figures_of(team, name))]


def whose_shares_are_in_files(team, reader):
    dm = team.workspace.conversation_id(team.ids[reader])
    sent = b"".join(file.content for file in team.workspace.files if file.channel == dm)
    return {name for name, amount in team.amounts.items() if amount.encode() in sent}


def test_no_surface_shows_a_member_or_a_bystander_anothers_share(private):
    team = private
    team.say("excuse", by="Cedar")
    team.say(f"adjust {team.at('Elm')} 22.2%")
    for finish in (lambda: None, team.vote):
        finish()
        seen = {reader: whose_shares_are_seen(team, reader) for reader in ("Alder", "Birch", "Oak", "Admin")}
        assert seen == {"Alder": team.names, "Birch": ["Birch"], "Oak": [], "Admin": []}
        for reader in ("Birch", "Oak"):  # nor whom the adjustment raised, or lowered
            shown = all_that_is_shown(team, reader)
            assert not any(hint in shown for hint in ("@Elm", "Lowered", "Waiting for @", "Still to approve"))
    assert team.state == "approved"
    for reader, allowed in (("Birch", {"Birch"}), ("Oak", set()), ("Admin", set())):
        assert whose_shares_are_in_files(team, reader) <= allowed
    assert whose_shares_are_in_files(team, "Alder") == set(team.names)
    assert "shares of “Q4 bonus” are private" in team.say("export", by="Birch")


@pytest.mark.slow
def test_no_one_gets_the_shares_by_making_themselves_organiser(private):
    team = private
    for name, command in (("Admin", f"adjust {team.at('Elm')} 20%"), ("Admin", "edit cap:50%")):
        assert "are private" in team.say(command, by=name)
    team.say(f"handover {team.at('Admin')}", by="Admin")
    assert whose_shares_are_seen(team, "Admin") == []
    team.leave("Admin")
    team.confirm("takeover", by="Birch")
    team.vote("Elm", label="Object")
    team.wait(minutes=15)
    assert team.records[0]["organiser"] == team.ids["Birch"]
    assert "are private" in team.say(f"adjust {team.at('Elm')} 20%", by="Birch")
    assert whose_shares_are_seen(team, "Birch") == ["Birch"]


@pytest.mark.slow
def test_the_organiser_hands_the_sight_of_all_shares_on_with_the_round(private):
    private.say(f"handover {private.at('Oak')}")
    private.wait(minutes=15)
    assert all(any(figure in "".join(private.dms("Oak")) for figure in figures_of(private, name)) for name in OPINION)
    assert whose_shares_are_seen(private, "Alder") == ["Alder"]


@pytest.mark.slow
def test_an_admin_cannot_find_out_what_an_adjustment_did(private):
    private.say(f"adjust {private.at('Elm')} 22222EUR")
    assert "are private" in private.say("edit pot:20000EUR", by="Admin")
    assert "lowered" not in private.say(f"excuse {private.at('Birch')} {private.at('Elm')}", by="Admin")
    assert "So must @Cedar, whose share was lowered" in private.say(f"excuse {private.at('Cedar')}")
