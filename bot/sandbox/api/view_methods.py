"""The Web API methods for modals and the Home tab."""

from datetime import timedelta

from bot.sandbox.api.access import known_user, required
from bot.sandbox.errors import SlackError
from bot.sandbox.state import Json, Trigger, View
from bot.sandbox.workspace import Workspace

TRIGGER_LIFE = timedelta(seconds=3)


def open_modal(workspace: Workspace, arguments: Json) -> Json:
    trigger = _exchange_trigger(workspace, arguments)
    view = View(workspace.new_id("V"), trigger.user, trigger.channel)
    workspace.draw(view, required(arguments, "view"))
    workspace.modals[trigger.user] = [view]
    return {"view": view.as_json()}


def push_modal(workspace: Workspace, arguments: Json) -> Json:
    trigger = _exchange_trigger(workspace, arguments)
    return {"view": workspace.push_modal(trigger.user, required(arguments, "view")).as_json()}


def update_view(workspace: Workspace, arguments: Json) -> Json:
    views = [*workspace.homes.values(), *(view for stack in workspace.modals.values() for view in stack)]
    if external_id := arguments.get("external_id"):
        matches = [view for view in views if view.definition.get("external_id") == external_id]
    else:
        view_id = required(arguments, "view_id")
        matches = [view for view in views if view.id == view_id]
    if not matches:
        raise SlackError("not_found")
    return _redraw(workspace, matches[0], arguments, matches[0].definition["type"])


def publish_home(workspace: Workspace, arguments: Json) -> Json:
    user = known_user(workspace, required(arguments, "user_id"))
    home = workspace.homes.get(user.id) or View(workspace.new_id("V"), user.id)
    answer = _redraw(workspace, home, arguments, "home")
    workspace.homes[user.id] = home
    return answer


def _redraw(workspace: Workspace, view: View, arguments: Json, kind: str) -> Json:
    if arguments.get("hash") not in (None, view.hash):
        raise SlackError("hash_conflict")
    workspace.draw(view, required(arguments, "view"), kind)
    return {"view": view.as_json()}


def _exchange_trigger(workspace: Workspace, arguments: Json) -> Trigger:
    trigger = workspace.triggers.get(required(arguments, "trigger_id"))
    if trigger is None:
        raise SlackError("invalid_trigger_id")
    if trigger.used:
        raise SlackError("exchanged_trigger_id")
    if workspace.clock() - trigger.issued_at > TRIGGER_LIFE:
        raise SlackError("expired_trigger_id")
    trigger.used = True
    return trigger
