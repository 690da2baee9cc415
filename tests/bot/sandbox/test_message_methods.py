import pytest
from slack_sdk.webhook import WebhookClient

from bot.sandbox.users.person import FakePerson
from tests.bot.sandbox.samples import actions, button, section


@pytest.fixture
def person(workspace, client, alder):
    """Only prepares requests, so no bot need listen."""
    return FakePerson(workspace, None, alder)


def test_a_post_is_refused_where_slack_would_refuse_it(workspace, client, channel, error_of):
    workspace.channels[channel].archived = True
    destinations = {
        "is_archived": channel,
        "not_in_channel": workspace.add_channel("meadow", [], with_bot=False),
        "channel_not_found": workspace.add_channel("thicket", [], private=True, with_bot=False),
        "user_disabled": workspace.add_user("Birch", deleted=True),
        "cannot_dm_bot": workspace.add_user("Sawmill", is_bot=True),
    }
    errors = [error_of(client.chat_postMessage, channel=where, text="Hello") for where in destinations.values()]
    assert errors == list(destinations)
    assert workspace.refusals == []


def test_a_dm_is_posted_by_user_id_but_edited_by_its_own(workspace, client, alder, error_of):
    posted = client.chat_postMessage(channel=alder, text="First")
    assert posted["channel"] == client.conversations_open(users=alder)["channel"]["id"]
    assert error_of(client.chat_update, channel=alder, ts=posted["ts"], text="Second") == "channel_not_found"
    client.chat_update(channel=posted["channel"], ts=posted["ts"], text="Second")
    assert [message.text for message in workspace.messages(alder)] == ["Second"]


def test_an_edit_with_text_alone_drops_the_blocks_and_keeps_the_metadata(workspace, client, channel):
    metadata = {"event_type": "note", "event_payload": {"id": 1}}
    ts = client.chat_postMessage(channel=channel, text="Old", blocks=[section("Old")], metadata=metadata)["ts"]
    client.chat_update(channel=channel, ts=ts, text="New")
    [message] = workspace.messages(channel)
    assert (message.text, message.blocks, message.metadata) == ("New", [], metadata)


def test_a_deleted_or_archived_message_cannot_be_edited(workspace, client, channel, post, error_of):
    deleted, archived = post(), post()
    workspace.delete(deleted)
    assert error_of(client.chat_update, channel=channel, ts=deleted.ts, text="New") == "message_not_found"
    workspace.channels[channel].archived = True
    assert error_of(client.chat_update, channel=channel, ts=archived.ts, text="New") == "is_inactive"


def test_replies_and_ephemerals_stay_out_of_the_channel(workspace, client, channel, alder, post, error_of):
    parent = post()
    client.chat_postMessage(channel=channel, text="Reply", thread_ts=parent.ts)
    client.chat_postEphemeral(channel=channel, user=alder, text="Psst")
    assert workspace.messages(channel) == [parent]
    assert [message.text for message in workspace.thread(parent)] == ["Reply"]
    assert [message.text for message in workspace.ephemerals(alder)] == ["Psst"]
    outsider = workspace.add_user("Birch")
    assert error_of(client.chat_postEphemeral, channel=channel, user=outsider, text="Psst") == "user_not_in_channel"


def test_the_bot_reacts_once_and_reads_its_message_back(workspace, client, channel, post, error_of):
    message = post(section("Shares"))
    target = {"channel": channel, "timestamp": message.ts}
    client.reactions_add(name="x", **target)
    assert error_of(client.reactions_add, name="x", **target) == "already_reacted"
    assert error_of(client.reactions_add, name=":x:", **target) == "invalid_name"
    read = client.reactions_get(**target)["message"]
    assert (read["user"], read["blocks"]) == (workspace.bot_user_id, message.blocks)
    assert read["reactions"] == [{"name": "x", "count": 1, "users": [workspace.bot_user_id]}]


@pytest.mark.parametrize(("full", "most", "listed"), [(False, None, 2), (True, None, 5), (True, 3, 3)])
def test_the_list_of_who_reacted_can_be_shorter_than_the_count(workspace, client, channel, post, full, most, listed):
    message = post()
    message.reactions["+1"] = [workspace.add_user(f"Tree {number}") for number in range(5)]
    workspace.most_reaction_users = most
    [reaction] = client.reactions_get(channel=channel, timestamp=message.ts, full=full)["message"]["reactions"]
    assert (reaction["count"], len(reaction["users"])) == (5, listed)


def test_a_response_url_takes_five_posts_even_without_the_bot(workspace, person, alder):
    channel = workspace.add_channel("thicket", [alder], private=True, with_bot=False)
    hook = WebhookClient(person.prepare_command(channel).payload["response_url"])
    assert [hook.send(text="Psst").status_code for _ in range(6)] == [200] * 5 + [404]
    assert len(workspace.ephemerals(alder)) == 5


def test_a_response_url_lasts_half_an_hour(person, channel, clock):
    hook = WebhookClient(person.prepare_command(channel).payload["response_url"])
    clock.advance(minutes=30)
    assert hook.send(text="In time").status_code == 200
    clock.advance(seconds=1)
    assert "expired_url" in hook.send(text="Late").body


def test_a_reply_to_a_click_replaces_the_message_unless_it_says_otherwise(workspace, person, channel, alder, post):
    message = post(actions(button("Go")))
    hook = WebhookClient(person.prepare_click(message, "Go").payload["response_url"])
    hook.send(text="Aside", replace_original=False)
    assert (message.text, workspace.ephemerals(alder)[0].text) == ("Hello", "Aside")
    hook.send(text="Replaced")
    assert message.text == "Replaced"
    hook.send(delete_original=True)
    assert workspace.messages(channel) == []


def test_a_deleted_message_with_replies_stays_as_a_tombstone(workspace, client, channel, alder, post, error_of):
    message = post()
    message.add_reaction("x", alder)
    client.chat_postMessage(channel=channel, text="A reply", thread_ts=message.ts)
    workspace.delete(message)
    remains = client.reactions_get(channel=channel, timestamp=message.ts)["message"]
    assert (remains["subtype"], remains.keys() & {"reactions", "blocks", "bot_id"}) == ("tombstone", set())
    assert error_of(client.chat_update, channel=channel, ts=message.ts, text="Back") == "cant_update_message"
    assert [reply.text for reply in workspace.thread(message)] == ["A reply"]
