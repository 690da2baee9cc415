import re

import pytest

from tests.support.admin import Admin


@pytest.fixture
def admin(workspace, person):
    return Admin(workspace, person.transport)


@pytest.fixture
def events(app):
    heard = []
    app.event(re.compile(".*"))(lambda event: heard.append(event))
    return heard


def test_a_channel_keeps_its_messages_under_its_new_id(workspace, client, admin, channel, post, events, error_of):
    message = post()
    new_id = admin.change_id(channel)
    assert (events[0]["old_channel_id"], events[0]["new_channel_id"]) == (channel, new_id)
    assert error_of(client.chat_update, channel=channel, ts=message.ts, text="Old") == "channel_not_found"
    assert client.chat_update(channel=new_id, ts=message.ts, text="New")["channel"] == new_id


def test_an_archived_channel_takes_no_posts_until_it_is_back(client, admin, channel, events, error_of):
    admin.archive(channel)
    assert error_of(client.chat_postMessage, channel=channel, text="Hello") == "is_archived"
    admin.unarchive(channel)
    assert client.chat_postMessage(channel=channel, text="Hello")["ok"]
    assert [event["type"] for event in events] == ["channel_archive", "channel_unarchive"]


def test_the_bot_hears_who_left_and_who_was_deactivated(client, admin, channel, alder, events):
    admin.remove_from(channel, alder)
    admin.deactivate(alder)
    assert alder not in client.conversations_members(channel=channel)["members"]
    assert [event["type"] for event in events] == ["member_left_channel", "user_change"]
    assert (events[0]["user"], events[1]["user"]["deleted"]) == (alder, True)


@pytest.mark.parametrize(
    ("change", "kinds", "error"),
    [
        (Admin.revoke_token, ["tokens_revoked"], "token_revoked"),
        (Admin.uninstall, ["app_uninstalled", "tokens_revoked"], "account_inactive"),
    ],
)
def test_a_token_dies_with_its_events(client, admin, events, error_of, change, kinds, error):
    change(admin)
    assert [event["type"] for event in events] == kinds
    assert error_of(client.auth_test) == error


def test_an_event_with_no_listener_is_no_fault(workspace, admin, channel):
    admin.archive(channel)
    assert workspace.channels[channel].archived
