import pytest

from bot.runtime.metrics import Metrics
from bot.sandbox.api.server import ApiServer
from bot.slack.client import Client
from bot.slack.directory import SlackDirectory
from bot.slack.users import Viewpoint, essentials, person_from
from storage.values import Affiliation
from tests.support.marks import sqlite_only
from tests.support.strict_slack.workspace import StrictWorkspace


@pytest.mark.parametrize(
    ("fields", "affiliation"),
    [
        ({}, Affiliation.COLLEAGUE),
        ({"team_id": "T1"}, Affiliation.COLLEAGUE),
        ({"team_id": "T2", "enterprise_user": {"teams": ["T2", "T1"]}}, Affiliation.COLLEAGUE),
        ({"team_id": "T1", "is_restricted": True}, Affiliation.GUEST),
        ({"team_id": "T1", "is_ultra_restricted": True}, Affiliation.GUEST),
        ({"team_id": "T2"}, Affiliation.EXTERNAL),
        ({"team_id": "T2", "is_restricted": True}, Affiliation.EXTERNAL),
        ({"team_id": "T2", "enterprise_user": {"teams": ["T2"]}}, Affiliation.EXTERNAL),
        ({"team_id": "T2", "enterprise_user": {"enterprise_id": "E2", "is_admin": True}}, Affiliation.EXTERNAL),
        ({"is_stranger": True}, Affiliation.EXTERNAL),
    ],
)
def test_only_a_colleague_can_be_an_admin(fields, affiliation):
    person = person_from(essentials({"id": "U1", "is_admin": True, "is_owner": True, **fields}), Viewpoint("T1", "E1"))
    assert (person.affiliation, person.is_admin) == (affiliation, affiliation is Affiliation.COLLEAGUE)


@pytest.mark.parametrize("runs_the_organisation", [False, True])
def test_the_admin_of_a_sibling_workspace_is_a_colleague_and_no_more(runs_the_organisation):
    membership = {"enterprise_id": "E1", "teams": ["T2"], "is_admin": runs_the_organisation}
    user = essentials({"id": "U1", "team_id": "T2", "is_admin": True, "enterprise_user": membership})
    person = person_from(user, Viewpoint("T1", "E1"))
    assert (person.affiliation, person.is_admin) == (Affiliation.COLLEAGUE, runs_the_organisation)
    assert person_from(user, Viewpoint("T1")).affiliation is Affiliation.EXTERNAL


@pytest.mark.parametrize("size", [2, 31])
def test_addresses_come_only_with_their_scope(size, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    workspace = StrictWorkspace()
    workspace.page_size = 100
    addresses = {workspace.add_user(f"m{number}"): f"m{number}@example.org" for number in range(size)}
    outsider = workspace.add_user("Fir", external=True)
    with ApiServer(workspace) as api:
        client = Client(workspace.bot_token, api.api_url, Metrics())
        directory = SlackDirectory(client, workspace.bot_user_id, Viewpoint(workspace.team_id), lambda locales: None)
        assert directory.addresses([*addresses, outsider]) is None
        workspace.scopes.add("users:read.email")
        assert directory.addresses([outsider]) == {}
        in_a_task = directory.for_task(client, progress := {})
        in_a_task.people(addresses)
        assert "example.org" not in str(progress)
        assert in_a_task.addresses([*addresses, outsider, "UGONE"]) == addresses


@sqlite_only
@pytest.mark.parametrize("deactivated", [False, True])
def test_a_member_whom_slack_will_not_show_stays_as_they_were(team, deactivated):
    team.start()
    if deactivated:
        team.deactivate("Elm")
    team.workspace.users[team.ids["Elm"]].visible = False
    team.jump(hours=4)
    assert team.calls("users.info")[-1].at > team.calls("chat.postMessage")[0].at
    assert [member["deactivated"] for member in team.records[0]["members"]] == [False, False, False, deactivated]
