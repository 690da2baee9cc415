"""The Web API methods for modals and the Home tab."""

from datetime import timedelta

from bot.sandbox import inputs
from bot.sandbox.api.access import known_user, required
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import Json, Trigger, View
from bot.sandbox.workspace import FakeWorkspace

TRIGGER_LIFE = timedelta(seconds=3)
MOST_STACKED_MODALS = 3


def open_modal(workspace: FakeWorkspace, arguments: Json) -> Json:
    trigger = _exchange_trigger(workspace, arguments)
    view = View(workspace.new_id("V"), trigger.user, trigger.channel, author=workspace.ids)
    draw(workspace, view, required(arguments, "view"))
    workspace.modals[trigger.user] = [view]
    return {"view": view.as_json()}


def push_modal(workspace: FakeWorkspace, arguments: Json) -> Json:
    trigger = _exchange_trigger(workspace, arguments)
    return {"view": push(workspace, trigger.user, required(arguments, "view")).as_json()}


def update_view(workspace: FakeWorkspace, arguments: Json) -> Json:
    views = [*workspace.homes.values(), *(view for stack in workspace.modals.values() for view in stack)]
    if external_id := arguments.get("external_id"):
        matches = [view for view in views if view.definition.get("external_id") == external_id]
    else:
        view_id = required(arguments, "view_id")
        matches = [view for view in views if view.id == view_id]
    if not matches:
        raise SlackError("not_found")
    return _redraw(workspace, matches[0], arguments, matches[0].definition["type"])


def publish_home(workspace: FakeWorkspace, arguments: Json) -> Json:
    user = known_user(workspace, required(arguments, "user_id"))
    home = workspace.homes.get(user.id) or View(workspace.new_id("V"), user.id, author=workspace.ids)
    answer = _redraw(workspace, home, arguments, "home")
    workspace.homes[user.id] = home
    return answer


def validate(workspace: FakeWorkspace, arguments: Json) -> Json:
    if view := arguments.get("view"):
        workspace.check_view(view, view["type"])
    else:
        workspace.check_message({"blocks": required(arguments, "blocks")})
    return {}


def draw(workspace: FakeWorkspace, view: View, definition: Json, kind: str = "modal") -> None:
    workspace.check_view(definition, kind)
    workspace.shown.append(definition)
    view.definition = {**definition, "blocks": workspace.with_ids(definition["blocks"])}
    view.hash = workspace.new_ts()
    inputs.carry_over(view)


def push(workspace: FakeWorkspace, user: str, definition: Json) -> View:
    stack = workspace.modals[user]
    if not stack:
        raise SlackError("not_found")
    if len(stack) == MOST_STACKED_MODALS:
        raise MalformedError("push_limit_reached", f"a modal stacks {MOST_STACKED_MODALS} views at most")
    view = View(workspace.new_id("V"), user, stack[0].opened_in, stack[0].id, stack[-1].id, author=workspace.ids)
    draw(workspace, view, definition)
    stack.append(view)
    return view


def _redraw(workspace: FakeWorkspace, view: View, arguments: Json, kind: str) -> Json:
    if arguments.get("hash") not in (None, view.hash):
        raise SlackError("hash_conflict")
    draw(workspace, view, required(arguments, "view"), kind)
    return {"view": view.as_json()}


def _exchange_trigger(workspace: FakeWorkspace, arguments: Json) -> Trigger:
    trigger = workspace.triggers.get(required(arguments, "trigger_id"))
    if trigger is None:
        raise SlackError("invalid_trigger_id")
    if trigger.used:
        raise SlackError("exchanged_trigger_id")
    if workspace.clock() - trigger.issued_at > TRIGGER_LIFE:
        raise SlackError("expired_trigger_id")
    trigger.used = True
    return trigger
