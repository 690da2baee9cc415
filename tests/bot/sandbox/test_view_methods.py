import pytest

from bot.sandbox.users.person import FakePerson
from tests.bot.sandbox.samples import modal, section


@pytest.fixture
def new_trigger(workspace, alder, channel):
    return lambda: FakePerson(workspace, None, alder).prepare_command(channel).payload["trigger_id"]


def test_a_trigger_works_once_and_for_three_seconds(client, clock, new_trigger, error_of):
    prompt, late = new_trigger(), new_trigger()
    clock.advance(seconds=3)
    client.views_open(trigger_id=prompt, view=modal())
    assert error_of(client.views_open, trigger_id=prompt, view=modal()) == "exchanged_trigger_id"
    clock.advance(milliseconds=1)
    assert error_of(client.views_open, trigger_id=late, view=modal()) == "expired_trigger_id"
    assert error_of(client.views_open, trigger_id="made.up", view=modal()) == "invalid_trigger_id"


def test_a_modal_stacks_three_views(workspace, client, alder, new_trigger, error_of):
    assert error_of(client.views_push, trigger_id=new_trigger(), view=modal()) == "not_found"
    client.views_open(trigger_id=new_trigger(), view=modal(title="One"))
    client.views_push(trigger_id=new_trigger(), view=modal(title="Two"))
    client.views_push(trigger_id=new_trigger(), view=modal(title="Three"))
    assert error_of(client.views_push, trigger_id=new_trigger(), view=modal()) == "push_limit_reached"
    assert workspace.modal(alder)["title"]["text"] == "Three"


def test_an_update_with_a_stale_hash_is_refused(workspace, client, alder, new_trigger, error_of):
    view = client.views_open(trigger_id=new_trigger(), view=modal())["view"]
    target = {"view_id": view["id"], "hash": view["hash"]}
    client.views_update(view=modal(title="Newer"), **target)
    assert error_of(client.views_update, view=modal(title="Stale"), **target) == "hash_conflict"
    assert workspace.modal(alder)["title"]["text"] == "Newer"


def test_home_takes_only_a_home_view(workspace, client, alder, error_of):
    assert error_of(client.views_publish, user_id=alder, view=modal()) == "invalid_arguments"
    assert workspace.home(alder) is None
    client.views_publish(user_id=alder, view={"type": "home", "blocks": [section("Welcome")]})
    assert workspace.home(alder)["blocks"][0]["text"]["text"] == "Welcome"
