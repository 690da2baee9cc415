"""A whole round against `peershare serve`, over a WebSocket that closes on a frame above Slack's limit."""

import pytest

from bot.sandbox.api.server import ApiServer
from bot.sandbox.users.answering import answer_form
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.visible_text import plain_text
from tests.support.command import started
from tests.support.socket_mode import SocketModeServer
from tests.support.strict_slack.workspace import StrictWorkspace

TREES = ["Берёза", "Дуб", "Ель", "Ива", "Кедр", "Клён", "Липа", "Ольха", "Осина", "Пихта", "Рябина", "Сосна", "Ясень"]
OPINION = {f"{tree} Константиновна Лесная-Полевая"[:36]: 2 if tree == "Дуб" else 1 for tree in TREES}


@pytest.mark.slow
def test_thirteen_people_with_long_cyrillic_names_reach_an_approved_table(sqlite_url):
    with ApiServer(workspace := StrictWorkspace()) as api, SocketModeServer(workspace) as socket:
        people = [FakePerson(workspace, socket, workspace.add_user(name)) for name in OPINION]
        channel = workspace.add_channel("team", [person.user_id for person in people])

        def message(where, words):
            def found():
                return next((m for m in workspace.messages(where) if words in plain_text(workspace, m)), None)

            return workspace.wait_for(found, timeout=60)

        settings = {"SLACK_BOT_TOKEN": workspace.bot_token, "SLACK_APP_TOKEN": workspace.app_token}
        settings |= {"SLACK_API_URL": api.api_url, "no_proxy": "127.0.0.1", "HOST": "127.0.0.1", "PORT": "0"}
        with started("serve", DATABASE_URL=sqlite_url, **settings):
            socket.wait_connected(60)
            people[0].command(channel, "start Премия pot:1400EUR")
            for person in people:
                person.click(message(person.user_id, "Премия"), "Compare")
                answer_form(person, OPINION)
            table = message(channel, "Still to approve")
            for person in people:
                person.react(table)
            final = plain_text(workspace, message(channel, "is final"))
        assert (socket.close_codes, workspace.refusals) == ([], [])
    assert (final.count("100.00"), final.count("200.00")) == (12, 1)
