"""Enterprise Grid: the workspaces of one organisation work together, and organisations stay apart."""

from dataclasses import replace

import pytest
from sqlalchemy import update

from bot.sandbox.users import payloads
from storage import installations, workspaces
from tests.support.marks import sqlite_only

pytestmark = pytest.mark.slow  # whole rounds


@pytest.fixture
def team(make_team):
    team = make_team(oauth=True)
    team.workspace.enterprise_id = "E1"
    team.install()
    return team


def another(team, enterprise):
    other = team.another_workspace()
    other.workspace.enterprise_id = enterprise
    other.install()
    return other


def stored(team):
    with team.database.read() as session:
        return {each.id: each.rounds for each in workspaces.summaries(session)}


def misname(team, named, *, without_author=False):
    """Have Slack name another installation in each form and event, as it may on Grid."""
    deliver = team.harness.deliver

    def misnamed(request):
        payload = dict(request.payload)
        if "view" in payload:
            payload["view"] = payload["view"] | {"app_installed_team_id": named}
        if request.kind == "event":
            payload |= {"team_id": named, "authorizations": [payload["authorizations"][0] | {"team_id": named}]}
            if without_author:  # which says no more than a bot user that all the workspaces share
                payload["event"] = {key: value for key, value in payload["event"].items() if key != "item_user"}
        return deliver(replace(request, payload=payload))

    team.harness.deliver = misnamed


def sent_from(request, workspace):
    here = {"team": {"id": workspace.team_id}, "enterprise": {"id": workspace.enterprise_id}}
    view = request.payload["view"] | {"app_installed_team_id": workspace.team_id, "team_id": workspace.team_id}
    return replace(request, payload=request.payload | here | {"view": view})


@sqlite_only
@pytest.mark.parametrize("oauth", [False, True])
def test_a_colleague_from_a_sibling_workspace_takes_part_unasked_and_an_outsider_does_not(make_team, oauth):
    team = make_team(oauth=oauth)
    team.workspace.enterprise_id = "E1"
    team.harness.stop_bot()
    team.harness.start_bot()
    if oauth:
        team.install()
    team.hire("Fir", sibling_team="T2", is_admin=True)
    team.hire("Oak", external=True)
    team.start()
    assert (bool(team.dms("Fir")), bool(team.dms("Oak"))) == (True, False)
    team.say("extend 1d", by="Fir")
    assert team.thread == []


@pytest.mark.parametrize("named", ["the first", "one without the app"])
def test_a_second_workspace_submits_forms_and_its_reactions_count_at_once(team, named):
    second = another(team, "E1")
    misname(team, team.workspace.team_id if named == "the first" else "T0NOAPP")
    second.say("")
    assert second["Alder"].submit({"start:title": "Prize"}) == {}
    second.settle()
    second.answer()
    second.react()
    assert second.state == "approved"
    assert stored(team) == {team.workspace.team_id: 0, second.workspace.team_id: 1}


@sqlite_only
@pytest.mark.parametrize(("enterprise", "is_saved"), [("E1", True), ("E2", False), (None, False)])
def test_a_ballot_sent_from_another_workspace_counts_only_within_the_organisation(team, enterprise, is_saved):
    other = another(team, enterprise)
    team.start()
    team["Birch"].send(sent_from(team.submission("Birch"), other.workspace))
    assert (team.ballot("Birch") is not None) == is_saved


@sqlite_only
def test_workspaces_from_before_the_upgrade_learn_their_organisation(team):
    second = another(team, "E1")
    with team.database.write() as session:
        session.execute(update(installations.Installation).values(enterprise=None, checked_at=None))
    team.harness.service.scheduler.apply_retention()
    misname(team, team.workspace.team_id, without_author=True)
    second.approve()
    assert second.state == "approved"


@sqlite_only
def test_one_workspaces_uninstall_spares_its_sibling(team):
    second = another(team, "E1")
    team.harness.admin(second.workspace).uninstall()
    team.harness.deliver(payloads.event(second.workspace, "app_uninstalled", None, {}))
    with team.database.read() as session:
        assert installations.of_organisation(session, "E1") == [team.workspace.team_id]


def test_an_organisation_installs_takes_over_an_open_round_and_uninstalls(team):
    team.start()
    team.answer("Alder")
    team.workspace.org_wide = True
    assert "installed in Forest" in team.install().text
    team.answer("Birch", "Cedar", "Elm")
    team.react()
    assert (team.state, stored(team)) == ("approved", {"E1": 1})
    team.harness.admin().uninstall()
    with team.database.read() as session:
        assert installations.find(session, "E1").token is None


@sqlite_only
@pytest.mark.parametrize("oauth", [False, True])
def test_an_organisations_token_lists_groups_and_large_teams_and_knows_admins(make_team, oauth):
    team = make_team(oauth=oauth)
    workspace = team.workspace
    workspace.enterprise_id, workspace.org_wide, workspace.page_size = "E1", True, 100
    team.harness.stop_bot()
    team.harness.start_bot()
    if oauth:
        team.install()
    for number in range(30):
        team.hire(f"Member {number}")
    team.hire("Fir", is_admin=True)
    team.start(f"<!subteam^{workspace.add_usergroup('all', team.ids.values())}>")
    assert (len(team.records[0]["members"]), stored(team)) == (35, {"E1": 1})
    assert [call.error for call in team.calls("users.list")][:1] == [None]
    team.say("extend 1d", by="Fir")
    team.say("edit", by="Fir")
    assert team["Fir"].submit({"start:title": "Prize"}) == {}
    team.wait(minutes=2)
    assert (len(team.thread), team.records[0]["title"]) == (2, "Prize")


@sqlite_only
def test_a_bot_token_that_now_covers_the_organisation_keeps_its_rounds(make_team):
    team = make_team()
    team.start()
    team.harness.stop_bot()
    team.workspace.enterprise_id, team.workspace.org_wide = "E1", True
    team.harness.start_bot()
    team.answer()
    assert (team.state, stored(team)) == ("proposed", {"E1": 1})
