import re

import pytest

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.users.visible_text import confirmation, plain_text
from tests.bot.sandbox.samples import actions, button, menu, modal, option, plain, question, section


@pytest.fixture
def heard(app):
    bodies = []

    def hear(ack, body):
        bodies.append(body)
        ack()

    app.action(re.compile(".*"))(hear)
    app.view_closed(re.compile(".*"))(hear)
    return bodies


@pytest.fixture
def show(workspace, client, person, channel, alder):
    def show(*blocks, method=client.views_open, **extra):
        method(trigger_id=person.prepare_command(channel).payload["trigger_id"], view=modal(*blocks, **extra))
        return workspace.modal(alder)

    return show


@pytest.mark.parametrize(
    ("element", "value", "reported"),
    [
        (menu("oak", "elm", kind="overflow"), "elm", {"selected_option": option("elm")}),
        (menu("oak", "elm", kind="radio_buttons"), "elm", {"selected_option": option("elm")}),
        (menu("oak", "elm", kind="checkboxes"), ["elm"], {"selected_options": [option("elm")]}),
        ({"type": "multi_users_select"}, ["U1", "U2"], {"selected_users": ["U1", "U2"]}),
        ({"type": "datetimepicker"}, 1_800_000_000, {"selected_date_time": 1_800_000_000}),
    ],
)
def test_a_control_in_a_message_reports_at_once(person, post, heard, element, value, reported):
    person.choose(post(actions({**element, "action_id": "pick"})), "pick", value)
    assert heard[0]["actions"][0].items() >= {"type": element["type"], **reported}.items()


def test_a_button_in_a_modal_carries_all_that_was_entered(workspace, person, alder, show, heard):
    view = show(
        question("tree", menu("oak", "elm")),
        section("Shrubs", block_id="shrubs", accessory=menu("box", "yew", kind="checkboxes", action_id="tick")),
        actions(button("More")),
    )
    person.fill({"tree": "elm"})
    person.choose(view, "tick", ["yew"])
    person.click(view, "More")
    values = heard[-1]["view"]["state"]["values"]
    assert values["tree"]["answer"]["selected_option"] == option("elm")
    assert values["shrubs"]["tick"]["selected_options"] == [option("yew")]
    assert "Shrubs\nYew" in plain_text(workspace, workspace.modal(alder))


def test_an_input_reports_at_once_only_with_dispatch_action(person, show, heard):
    view = show(question("quiet", menu("oak")), question("loud", menu("oak"), dispatch_action=True))
    person.fill({"quiet": "oak", "loud": "oak"})
    assert [body["actions"][0]["block_id"] for body in heard] == ["loud"]
    with pytest.raises(NotPossibleError, match="Nothing here sends"):
        person.choose(view, "answer", "oak", block_id="quiet")


@pytest.mark.parametrize(("whole_stack", "closed", "left"), [(False, "top", 1), (True, "root", 0)])
def test_a_closed_modal_reports_its_state(workspace, client, person, alder, show, heard, whole_stack, closed, left):
    for name, method in (("root", client.views_open), ("top", client.views_push)):
        show(question(name, menu("oak")), method=method, callback_id=name, notify_on_close=True)
        person.fill({name: "oak"})
    person.close_modal(whole_stack=whole_stack)
    [body] = heard
    assert body["view"]["state"]["values"][closed]["answer"]["selected_option"] == option("oak")
    assert (body["is_cleared"], len(workspace.modals[alder])) == (whole_stack, left)


def test_a_confirmation_can_be_read_before_the_click(workspace, post):
    dialog = {"title": plain("Sure?"), "text": plain("It is final."), "confirm": plain("Yes"), "deny": plain("No")}
    message = post(actions(button("Fell", confirm=dialog), button("Water")))
    assert confirmation(workspace, message, "Fell") == "Sure?\nIt is final."
    assert confirmation(workspace, message, "Water") == ""
