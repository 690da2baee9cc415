import pytest

from bot.slack.users import essentials, person_from
from storage.values import Affiliation
from tests.support.marks import sqlite_only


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
        ({"is_stranger": True}, Affiliation.EXTERNAL),
    ],
)
def test_only_a_colleague_can_be_an_admin(fields, affiliation):
    person = person_from(essentials({"id": "U1", "is_admin": True, "is_owner": True, **fields}), "T1")
    assert (person.affiliation, person.is_admin) == (affiliation, affiliation is Affiliation.COLLEAGUE)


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
