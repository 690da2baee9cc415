from concurrent.futures import ThreadPoolExecutor

import pytest
from pydantic import SecretStr
from sqlalchemy import func, select, text

from bot.runtime.service import Service
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport, SlackRequest
from bot.slack.scopes import SCOPES
from storage.installations import InstallState
from storage.workspaces import count_installed
from tests.support.installer import Installer
from tests.support.marks import postgresql_only, sqlite_only
from tests.support.strict_slack.faults import ConnectionDropped


@pytest.fixture
def team(make_team):
    return make_team(oauth=True)


@pytest.fixture
def installer(team):
    installer = team.harness.installer(team.ids["Alder"])
    installer.begin()
    return installer


def installed(team):
    with team.database.read() as session:
        return count_installed(session)


@sqlite_only
def test_the_page_says_what_the_host_can_see_and_asks_for_the_bots_scopes_alone(team, installer):
    page = installer.begin()
    assert "holds the key and could read them" in page.text
    assert "deleted after 14 days" in page.text
    assert set(installer.asked["scope"].split(",")) == SCOPES | {"users:read.email"}
    assert "user_scope" not in installer.asked
    assert page.headers["Cache-Control"] == "no-store"


@pytest.mark.slow
def test_two_workspaces_install_and_each_finishes_its_own_round(team):
    other = team.another_workspace("Alder", "Birch")
    other.workspace.name = "<b>Another</b>"
    assert "installed in Sandbox" in team.install().text
    assert "installed in &lt;b&gt;Another" in other.install().text
    team.start()
    other.approve("pot:50USD")
    team.answer()
    team.react()
    assert [(record["state"], sorted(record["amounts"].values())) for record in team.records] == [
        ("approved", ["125.00", "250.00", "250.00", "375.00"]),
        ("approved", ["20.00", "30.00"]),
    ]
    with team.database.read() as session:
        assert "xoxb" not in str(session.execute(text("SELECT * FROM installations")).all())


@sqlite_only
def test_it_works_over_socket_mode(team, socket):
    team.install()
    team.start()
    assert team.state == "collecting"


@sqlite_only
def test_only_the_installer_is_welcomed_and_only_once(team):
    team.install()
    team.install()
    assert ["/invite @Peershare" in dm for dm in team.dms("Alder")] == [True]
    assert len(team.calls("chat.postMessage")) == 1


@sqlite_only
def test_both_steps_of_an_install_name_the_public_address(make_team):
    team = make_team(oauth=True, public_url="https://example.org/bot", uninstall_retention_days=1)
    installer = team.harness.installer(team.ids["Alder"])
    assert "deleted after 1 day." in installer.begin().text
    assert installer.asked["redirect_uri"] == "https://example.org/bot/slack/oauth_redirect"
    assert installer.visit(installer.allow()).status == 200  # the stand-in compares the two


@sqlite_only
def test_an_install_with_no_state_starts_afresh_and_its_code_is_not_used(team, installer):
    del installer.asked["state"]
    for way_back in (installer.allow(), installer.allow().partition("&")[0]):
        page = installer.visit(way_back)
        assert (page.status, page.headers["Location"]) == (302, "install")
    assert "You cancelled" in installer.visit(installer.deny()).text
    assert team.calls("oauth.v2.access") == []


@sqlite_only
def test_slacks_unsigned_check_of_the_certificate_is_answered_and_does_nothing(team):
    assert team.http("/slack/events", "token=x&ssl_check=1") == (200, "")
    assert team.http("/slack/events", "ssl_check=1&command=/peershare&text=help") == (200, "")
    assert team.http("/slack/events", "command=/peershare&text=ssl_check=1")[0] == 401


def deny(team, installer):
    return installer.deny()


def wait_too_long(team, installer):
    team.clock.advance(minutes=10)
    return installer.allow()


def wait_until_the_cookie_goes_too(team, installer):
    installer.cookie = ""
    return wait_too_long(team, installer)


def change_browser(team, installer):
    installer.cookie = ""
    return installer.allow()


def mangle_the_link(team, installer):
    return "/slack/oauth_redirect?code=1&state=%00%ff"


def be_refused(team, installer):
    team.workspace.app.client_secret = "changed"
    return installer.allow()


def lose_slack(team, installer):
    team.workspace.fault = lambda method, arguments: ConnectionDropped()
    return installer.allow()


@sqlite_only
def test_each_failed_install_gets_its_own_page_and_stores_nothing(team, installer):
    for mishap, (status, words) in {
        deny: (200, "You cancelled"),
        wait_too_long: (400, "has expired"),
        wait_until_the_cookie_goes_too: (400, "has expired"),
        change_browser: (400, "another browser"),
        mangle_the_link: (400, "has expired"),
        be_refused: (400, "Slack did not confirm"),
        lose_slack: (503, "try again in a minute"),
    }.items():
        installer.begin()
        page = installer.visit(mishap(team, installer))
        assert (page.status, words in page.text, "Start again" in page.text) == (status, True, True), mishap.__name__
    assert installed(team) == 0


def test_a_link_works_once(team, installer):
    way_back = installer.allow()
    assert installer.visit(way_back).status == 200
    assert "already used" in installer.visit(way_back).text
    installer.cookie = ""
    assert "already used" in installer.visit(way_back).text
    assert len(team.calls("oauth.v2.access")) == 1


@sqlite_only
def test_unfinished_installs_do_not_pile_up(team, installer):
    team.clock.advance(minutes=10)
    installer.begin()
    with team.database.read() as session:
        assert session.scalar(select(func.count()).select_from(InstallState)) == 1


@sqlite_only
def test_slack_can_verify_the_address_before_anyone_has_installed(team):
    assert team.harness.deliver(SlackRequest("event", {"type": "url_verification", "challenge": "x"})) == {
        "challenge": "x"
    }


@sqlite_only
def test_a_bot_token_keeps_the_install_pages_off(make_team):
    team = make_team(slack_client_id="1.2", slack_client_secret=SecretStr("secret"))
    assert [team.http(path)[0] for path in ("/slack/install", "/slack/oauth_redirect")] == [404, 404]


@postgresql_only
def test_replicas_share_installs_and_uninstalls(team, installer):
    with Service(team.harness.settings, team.clock, scheduled=False) as replica:
        elsewhere = Installer(team.workspace, replica.url, team.ids["Alder"])
        elsewhere.cookie, way_back = installer.cookie, installer.allow()
        with ThreadPoolExecutor(2) as pool:
            pages = list(pool.map(lambda browser: browser.visit(way_back), (installer, elsewhere)))
        assert sorted(page.status for page in pages) == [200, 400]

        alder = FakePerson(
            team.workspace, HttpTransport(replica.events_url, team.workspace.signing_secret), team.ids["Alder"]
        )
        asking = alder.prepare_command(team.channel, "help")
        assert "isn't installed" not in alder.send(asking)["text"]
        team.harness.admin().uninstall()
        assert "isn't installed" in alder.send(asking)["text"]
        team.install()
        alder.command(team.channel, "start Q4 bonus")
        assert team.state == "collecting"
