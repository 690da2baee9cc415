from contextlib import closing

import pytest
from slack_bolt import App
from slack_bolt.adapter.socket_mode import SocketModeHandler

from bot.sandbox.errors import DeliveryError
from bot.sandbox.users.person import FakePerson
from tests.bot.sandbox.samples import ack_of_size, menu, modal, question
from tests.support.socket_mode import SocketModeServer


@pytest.fixture
def server(workspace):
    with SocketModeServer(workspace) as server:
        yield server


@pytest.fixture
def app(client):
    return App(client=client, signing_secret="unused")


@pytest.fixture
def handler(workspace, server, app):
    with closing(SocketModeHandler(app, workspace.app_token)) as handler:
        handler.connect()
        server.wait_connected()
        yield handler
        server.drop()  # or closing the handler waits out its 3 s read


@pytest.fixture
def person(workspace, server, alder):
    return FakePerson(workspace, server, alder)


def test_commands_forms_and_events_travel_over_the_socket(workspace, app, handler, person, channel, alder, post):
    @app.command("/peershare")
    def open_form(ack, command, client):
        ack("Opening")
        client.views_open(trigger_id=command["trigger_id"], view=modal(question("tree", menu("oak")), callback_id="f"))

    app.view("f")(lambda ack: ack(response_action="errors", errors={"tree": "Not that one."}))
    app.event("reaction_added")(lambda event, client: client.chat_postMessage(channel=alder, text=event["reaction"]))

    person.command(channel)
    assert workspace.ephemerals(alder)[0].text == "Opening"
    workspace.wait_for(lambda: workspace.modal(alder))
    assert person.submit({"tree": "oak"}) == {"tree": "Not that one."}
    person.react(post(), "x")
    assert workspace.wait_for(lambda: workspace.messages(alder))[0].text == "x"


def test_the_bot_can_come_back_after_a_drop_and_after_a_refresh(workspace, app, server, handler, person, channel):
    app.command("/peershare")(lambda ack, command: ack(command["text"]))
    server.drop()
    with pytest.raises(DeliveryError, match="not connected"):
        person.command(channel, "Lost")
    handler.client.connect_to_new_endpoint(force=True)  # as it would by itself, some pings later
    server.wait_connected()
    person.command(channel, "After the drop")
    server.refresh()
    server.wait_connected()
    person.command(channel, "After the refresh")
    assert [reply.text for reply in workspace.ephemerals(person.user_id)] == ["After the drop", "After the refresh"]


def test_an_ack_over_the_frame_limit_closes_the_socket_with_1009(workspace, app, server, handler, person, channel):
    app.command("/peershare")(lambda ack, command: ack(**ack_of_size(int(command["text"]))))
    person.command(channel, "20480")
    with pytest.raises(DeliveryError):
        person.command(channel, "20481")
    assert server.close_codes == [1009]
    assert [refusal.error for refusal in workspace.refusals] == ["ack_too_large"]


def test_during_an_outage_the_handshake_is_refused(server, handler):
    with server.outage():
        handler.client.connect_to_new_endpoint(force=True)
        assert server.refused >= 1
        assert not handler.client.is_connected()
    handler.client.connect_to_new_endpoint(force=True)
    server.wait_connected()
    assert handler.client.is_connected()
