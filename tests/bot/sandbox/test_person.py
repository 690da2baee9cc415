import pytest

from bot.sandbox.errors import DeliveryError, MalformedError, NotPossibleError
from bot.sandbox.users.person import FakePerson
from bot.sandbox.users.transport import HttpTransport
from tests.bot.sandbox.samples import ack_of_size, actions, button


@pytest.fixture
def events(app):
    heard = []

    def hear(body, request):
        heard.append((body["event"]["type"], body["event_id"], request.headers.get("x-slack-retry-num")))

    app.event("reaction_added")(hear)
    app.event("reaction_removed")(hear)
    return heard


def test_a_command_arrives_escaped_and_its_ack_is_private(workspace, app, person, channel, alder):
    app.command("/peershare")(lambda ack, command: ack(command["text"]))
    person.command(channel, f"R&D <!here> <@{alder}> <!subteam^S1|@trees>")
    assert workspace.ephemerals(alder)[0].text == f"R&amp;D &lt;!here&gt; <@{alder}> <!subteam^S1|@trees>"
    assert workspace.messages(channel) == []


def test_a_wrongly_signed_request_raises_with_its_status(workspace, bot_url, channel, alder):
    with pytest.raises(DeliveryError) as failure:
        FakePerson(workspace, HttpTransport(bot_url, "wrong"), alder).command(channel)
    assert failure.value.status == 401


def test_a_command_cannot_be_typed_by_everyone_everywhere(workspace, person, channel):
    with pytest.raises(NotPossibleError, match="cannot see"):
        person.command(workspace.add_channel("thicket", [], private=True))
    with pytest.raises(NotPossibleError, match="has no /peershare"):
        FakePerson(workspace, person.transport, workspace.add_user("Birch", external=True)).command(channel)
    workspace.users[person.user_id].deleted = True
    with pytest.raises(NotPossibleError, match="deactivated"):
        person.command(channel)


def test_a_button_can_be_clicked_in_a_message_an_ephemeral_and_home(workspace, app, client, person, channel, post):
    blocks = [actions(button("Stay", action_id="stay"), button("Go on", action_id="go", value="7"))]
    clicks = []

    @app.action("go")
    def go(ack, body, action):
        clicks.append((action["value"], sorted(body.keys() & {"message", "response_url", "view"})))
        ack()

    app.event("app_home_opened")(
        lambda event: client.views_publish(user_id=event["user"], view={"type": "home", "blocks": blocks})
    )
    client.chat_postEphemeral(channel=channel, user=person.user_id, text="Psst", blocks=blocks)
    person.open_home()
    for surface in (post(*blocks), workspace.ephemerals(person.user_id)[0], workspace.home(person.user_id)):
        person.click(surface, "Go")
    assert clicks == [("7", ["message", "response_url"]), ("7", ["response_url"]), ("7", ["view"])]


def test_a_missing_button_is_reported_with_those_on_offer(person, post):
    with pytest.raises(NotPossibleError, match="only \\['Stay'\\]"):
        person.click(post(actions(button("Stay"))), "Go")


def test_a_retried_event_keeps_its_id(person, post, events):
    person.react(post(), deliveries=2)
    event_id = events[0][1]
    assert events == [("reaction_added", event_id, None), ("reaction_added", event_id, ["1"])]


def test_a_missed_event_still_changes_the_message(person, post, events):
    message = post()
    person.react(message, "x", deliveries=0)
    assert (message.reactions, events) == ({"x": [person.user_id]}, [])
    with pytest.raises(NotPossibleError, match="already"):
        person.react(message, "x")


def test_a_bot_removed_from_the_channel_hears_no_reactions(workspace, person, channel, post, events):
    message = post()
    workspace.channels[channel].members.remove(workspace.bot_user_id)
    person.react(message)
    assert events == []


def test_held_events_can_be_sent_out_of_order(person, post, events):
    message = post()
    added, removed = person.prepare_react(message), person.prepare_unreact(message)
    person.send(removed)
    person.send(added)
    assert [kind for kind, *_ in events] == ["reaction_removed", "reaction_added"]
    assert message.reactions == {}


def test_an_ack_too_large_for_socket_mode_fails_over_http_too(workspace, app, person, channel, alder):
    app.command("/peershare")(lambda ack, command: ack(**ack_of_size(int(command["text"]))))
    person.command(channel, "20480")
    with pytest.raises(MalformedError, match="20481 bytes"):
        person.command(channel, "20481")
    assert len(workspace.ephemerals(alder)) == len(workspace.refusals) == 1


def test_a_command_can_be_typed_in_the_dm_with_the_bot(workspace, app, person, alder):
    app.command("/peershare")(lambda ack, command: ack(command["channel_name"]))
    person.command(alder)
    [reply] = workspace.ephemerals(alder)
    assert (reply.text, reply.channel) == ("directmessage", workspace.conversation_id(alder))


def test_a_guest_sees_only_their_own_channels(workspace, person, channel):
    with pytest.raises(NotPossibleError, match="cannot see"):
        FakePerson(workspace, person.transport, workspace.add_user("Birch", guest=True)).command(channel)


def test_a_reply_to_a_click_can_replace_an_ephemeral_message(workspace, app, client, person, channel, alder):
    @app.action("go")
    def go(ack, respond):
        ack()
        respond("Gone", replace_original=True)

    client.chat_postEphemeral(channel=channel, user=alder, text="Go?", blocks=[actions(button("Go", action_id="go"))])
    person.click(workspace.ephemerals(alder)[0], "Go")
    assert [(reply.text, reply.blocks) for reply in workspace.ephemerals(alder)] == [("Gone", [])]
