from dataclasses import replace

import pytest
from cryptography.fernet import Fernet
from pydantic import SecretStr
from sqlalchemy import update

from bot.sandbox.users import payloads
from storage import installations, workspaces
from storage.models import Round
from storage.outbox import Task
from tests.support.marks import sqlite_only

pytestmark = pytest.mark.slow  # whole rounds, with restarts


@pytest.fixture
def team(make_team):
    team = make_team(oauth=True)
    team.install()
    return team


def token(team):
    with team.database.read() as session:
        return installations.find(session, team.workspace.team_id).token


# Uninstalling


def test_an_uninstall_deletes_the_token_and_stops_the_work_and_a_reinstall_resumes_it(team):
    other = team.another_workspace("Alder", "Birch")
    other.install()
    team.start("pot:1000EUR deadline:2d")
    team.answer("Alder", "Birch", "Cedar")
    team["Alder"].command(team.channel, "remind")
    team.harness.admin().uninstall()
    calls, dms = len(team.workspace.calls), len(team.dms("Elm"))
    team.harness.stop_bot()
    team.harness.start_bot()
    team.wait(days=1)
    other.approve()
    assert (token(team), team.workspace.calls[calls:], team.backlog) == (None, [], 0)

    team.install()
    assert len(team.dms("Elm")) > dms
    team.answer("Elm")
    team.react()
    assert [record["state"] for record in team.records] == ["approved", "approved"]


@sqlite_only
def test_no_deadline_passes_while_the_app_is_away_and_an_open_form_keeps_its_answers(team):
    team.start("deadline:2d")
    submission = team.submission("Alder")
    team.harness.admin().revoke_token()
    assert "isn't installed" in str(team["Alder"].send(submission)["errors"])
    team["Birch"].click(team.invitation("Birch"), "")
    assert "isn't installed" in team.workspace.ephemerals(team.ids["Birch"])[-1].text
    team.wait(days=100)
    assert team.state == "collecting"


@sqlite_only
def test_retention_reaches_the_ballots_of_a_workspace_that_never_comes_back(make_team):
    team = make_team(oauth=True, ballot_retention_days=0, uninstall_retention_days=60)
    team.install()
    team.start("repeat:weekly")
    team.answer("Alder")
    team.harness.admin().uninstall()
    for days, state, has_ballot in ((29, "collecting", True), (1, "cancelled", False)):
        team.wait(days=days)
        team.harness.service.scheduler.apply_retention()
        assert (team.state, team.ballot("Alder") is not None) == (state, has_ballot)
    team.install()
    team.wait(days=8)
    assert len(team.records) == 1


@sqlite_only
def test_a_late_uninstall_event_spares_the_new_token_and_a_users_token_is_not_the_bots(team):
    late = payloads.event(team.workspace, "app_uninstalled", None, {})
    team.harness.admin().uninstall()
    team.clock.advance(seconds=30)
    team.install()
    team.harness.deliver(replace(late, retry=2))
    team.harness.deliver(payloads.event(team.workspace, "tokens_revoked", None, {"tokens": {"oauth": ["U1"]}}))
    assert token(team) == team.workspace.bot_token


@sqlite_only
@pytest.mark.parametrize(("error", "is_deleted"), [("account_inactive", True), ("invalid_auth", False)])
def test_an_uninstall_whose_event_was_lost_is_found_at_the_next_call(team, error, is_deleted):
    team["Alder"].command(team.channel, "start Q4 bonus")
    team.workspace.dead_tokens[team.workspace.bot_token] = error
    team.settle()
    assert (token(team) is None) == is_deleted
    team.install()
    team.wait(minutes=1)
    assert team.invitation("Elm")


def review(team, **span):
    team.clock.advance(**span)
    team.harness.service.scheduler.apply_retention()
    with team.database.read() as session:
        return {each.id for each in workspaces.summaries(session)}


def test_data_is_deleted_14_days_after_an_uninstall_and_a_reinstall_stops_the_clock(team):
    other = team.another_workspace("Alder", "Birch")
    other.install()
    other.start()
    team.start()
    both = {team.workspace.team_id, other.workspace.team_id}
    team.harness.admin().uninstall()
    assert review(team, days=13) == both
    team.install()
    assert review(team, days=13) == both
    team.harness.admin().uninstall()
    assert review(team, days=13, hours=23) == both
    assert review(team, hours=1) == set(owners(team)) == {other.workspace.team_id}


@sqlite_only
def test_an_uninstall_from_before_the_upgrade_gets_the_full_time(team):
    team.start()
    team.harness.admin().uninstall()
    with team.database.write() as session:
        session.execute(update(installations.Installation).values(kept_from=None))
    assert [bool(review(team, days=days)) for days in (100, 13, 1)] == [True, True, False]


@sqlite_only
def test_an_idle_workspace_whose_uninstall_was_missed_is_deleted_too(team):
    team.harness.admin(with_events=False).uninstall()
    assert [bool(review(team, days=days)) for days in (1, 13, 1)] == [True, True, False]


@sqlite_only
def test_a_workspace_that_moved_to_a_bot_token_is_never_deleted(team):
    team.start()
    team.harness.admin().uninstall()
    team.harness.stop_bot()
    team.workspace.dead_tokens.clear()
    team.harness.settings.slack_bot_token = SecretStr(team.workspace.bot_token)
    team.harness.start_bot()
    assert review(team, days=100)


# From one workspace to OAuth


def forget_the_workspace(team):
    """As the release before wrote its rows."""
    with team.database.write() as session:
        for table in (Round, Task):
            session.execute(update(table).values(workspace=""))


def switch_to_oauth(team):
    app, settings = team.workspace.app, team.harness.settings
    team.harness.stop_bot()
    settings.slack_bot_token, settings.secret_key = None, SecretStr(Fernet.generate_key().decode())
    settings.slack_client_id, settings.slack_client_secret = app.client_id, SecretStr(app.client_secret)
    team.harness.start_bot()


def owners(team):
    with team.database.read() as session:
        return [round_.workspace for round_ in session.query(Round)]


@pytest.mark.parametrize("straight_from_the_release", [False, True])
def test_a_single_workspace_carries_on_and_no_stranger_who_installs_first_gets_it(make_team, straight_from_the_release):
    team = make_team()
    team.start("pot:1000EUR deadline:3d")
    team.answer("Alder", "Birch")
    if straight_from_the_release:
        forget_the_workspace(team)
    before = owners(team)
    switch_to_oauth(team)

    stranger, partner = team.another_workspace(), team.another_workspace()
    partner.workspace.add_user("Alder", id=team.ids["Alder"], external=True)
    partner.workspace.add_channel("shared", [team.ids["Alder"]], id=team.channel)
    stranger.install()
    partner.install()
    team.wait(days=1)
    assert owners(team) == before

    team.install()
    team.answer("Cedar", "Elm")
    team.react()
    assert (owners(team), team.state, team.amounts["Alder"]) == ([team.workspace.team_id], "approved", "375.00")


@sqlite_only
def test_a_bot_token_adopts_what_an_older_replica_starts_during_an_upgrade(make_team):
    team = make_team()
    team["Alder"].command(team.channel, "start Q4 bonus")
    forget_the_workspace(team)
    team.settle()
    team.answer()
    assert team.state == "proposed"


@sqlite_only
def test_a_quiet_round_is_adopted_even_if_an_older_replica_outlasts_the_start(make_team):
    team = make_team()
    team.start()
    forget_the_workspace(team)
    team.harness.service.scheduler.apply_retention()
    assert owners(team) == [team.workspace.team_id]


@sqlite_only
def test_a_bot_token_set_later_does_not_make_installed_workspaces_its_own(team):
    other = team.another_workspace()
    other.install()
    team.harness.stop_bot()
    team.harness.settings.slack_bot_token = SecretStr(team.workspace.bot_token)
    team.harness.start_bot()
    other.start()
    assert owners(team) == [other.workspace.team_id]


# Shared channels and Enterprise Grid


@sqlite_only
@pytest.mark.parametrize("team_field", ["the app's", None])
def test_a_member_from_an_organisation_that_also_has_the_app_answers_and_approves(team, team_field):
    theirs = team.another_workspace("Fir")
    theirs.install()
    team.start(f"{team.at('Alder')} {team.hire('Fir', external=True)}")
    team.names = ["Alder", "Fir"]
    deliver, their_id = team.harness.deliver, theirs.workspace.team_id

    def as_slack_may_send_it(request):
        payload = dict(request.payload)
        if request.kind == "interaction" and payload["user"]["id"] == team.ids["Fir"]:
            payload["user"] = payload["user"] | {"team_id": their_id}
            if payload["type"] == "view_submission":
                payload["team"] = team_field and {"id": their_id}
            elif team_field is None:
                payload |= {"team": None, "message": payload["message"] | {"team": team.workspace.team_id}}
        elif request.kind == "event":
            payload |= {"team_id": their_id, "authorizations": [{"team_id": their_id}], "is_ext_shared_channel": True}
        return deliver(replace(request, payload=payload))

    team.harness.deliver = as_slack_may_send_it
    team.answer(opinion={"Alder": 3, "Fir": 1})
    team.wait(seconds=30)
    team.react()
    assert team.state == "approved"
