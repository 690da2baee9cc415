"""Buttons that stand for a command, and the form in which some of them ask for people."""

import re
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

from slack_bolt import Ack, App, Respond

from bot.rounds.approving.votes import NO_TABLE
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import queue_home
from bot.slack.ids import Action, Form
from bot.slack.listeners import round_commands
from bot.slack.listeners.address_text import as_typed, read_addressed
from bot.slack.listeners.replies import (
    ack_form,
    as_content,
    as_view,
    attempt,
    in_time,
    show,
    tell_by_dm,
    tell_privately,
)
from bot.slack.listeners.round_commands import RoundCommand
from bot.slack.views import people_form
from bot.slack.views.blocks import Content, Json, as_modal, notice
from bot.slack.views.controls import ButtonCommand
from bot.slack.views.home import AUTOMATIC
from bot.slack.views.term_fields import Entries
from bot.slack.workspace import Workspace
from bot.text import languages, say

_OLD_BUTTONS = {
    Action.EXTEND: "extend",
    Action.REOPEN: "reopen",
    Action.RECOUNT: "recount",
    Action.RECOUNT_IMPARTIALLY: "recount",
    Action.CANCEL: "cancel",
}
_TITLE = "Peershare"


def register(app: App) -> None:
    @app.action(re.compile(f"^({Action.COMMAND}:.*|{'|'.join(_OLD_BUTTONS)})$"))
    def on_command_button(workspace: Workspace, ack: Ack, respond: Respond, body: dict[str, Any]) -> None:
        in_time(workspace, lambda: _press(workspace, respond, body), lambda _: None)
        ack()

    @app.action(re.compile(f"^{Action.PICK_PEOPLE}:"))
    def on_people_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def form() -> Json:
            command = ButtonCommand.parse(action["value"])
            with workspace.read_round(command.round_key) as round_:
                workspace.own(round_ if round_commands.is_own(round_, body["user"]["id"]) else None)
                return people_form.people_form(round_, command, can_mail=not workspace.missing_for_mail)

        show(workspace, body, as_view(attempt(form), _TITLE))
        ack()

    @app.view(Form.PEOPLE)
    def on_people_form(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        values, user = view["state"]["values"], body["user"]["id"]

        def submit() -> Content | None:
            command = ButtonCommand.parse(view["private_metadata"])
            addressed = as_typed(read_addressed(workspace, Entries(values).addresses(), "UTC"))
            words = filter(None, [command.text, people_form.read_words(values), addressed])
            return _run(workspace, body, replace(command, text=" ".join(words)))

        def tell_late(outcome: Content | RefusalError | None) -> None:
            tell_by_dm(workspace, user, as_content(outcome or notice(say("Done."))))

        outcome = in_time(workspace, submit, tell_late)
        reply = as_modal(_TITLE, outcome) if isinstance(outcome, Content) else outcome
        ack_form(ack, reply, lambda refusal: people_form.field_errors(refusal, values))

    @app.action(Action.LANGUAGE)
    def on_language_menu(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        picked, user = action["selected_option"]["value"], body["user"]["id"]
        with workspace.database.write() as session:
            languages.choose(session, workspace.id, user, None if picked == AUTOMATIC else picked, workspace.clock())
        ack()


def _press(workspace: Workspace, respond: Respond, body: dict[str, Any]) -> None:
    action, shown = body["actions"][0], body.get("view")
    is_edit = action["value"].partition(" ")[2] == "edit"  # which opens a form of its own
    if shown and shown["type"] == "home" and not is_edit:
        # Home has nowhere else for a reply, and the work could outlast the 3 seconds in which a modal can open.
        waiting = as_modal(_TITLE, notice(say("One moment…")))
        shown = workspace.client.views_open(trigger_id=body["trigger_id"], view=waiting)["view"]
    outcome = attempt(lambda: _run(workspace, body, _command_of(workspace, body)))
    if outcome is None:
        return
    if shown:
        show(workspace, body | {"view": shown}, as_modal(_TITLE, as_content(outcome)))
    else:
        # A private question has been answered, and its buttons must not invite a second press.
        is_answer = bool(body.get("container", {}).get("is_ephemeral")) and not isinstance(outcome, RefusalError)
        tell_privately(respond, outcome, replacing=is_answer)


def _run(workspace: Workspace, body: dict[str, Any], command: ButtonCommand) -> Content | None:
    subcommand, _, words = command.text.partition(" ")
    user, conversation = body["user"]["id"], (body.get("channel") or {}).get("id")
    # What a member does about their own part means the same, whichever table stands.
    is_about_self = command.text in ("excuse", "excuse off", "takeover")
    table_seen = None if is_about_self else command.table_key
    request = RoundCommand(
        command.round_key, user, subcommand, words, body["trigger_id"], conversation, table_seen, command.confirmed
    )
    try:
        return round_commands.run(workspace, request)
    finally:
        if "view" in body:  # even a refusal means that Home is out of date
            with workspace.database.write() as session:
                queue_home(session, workspace.id, user, workspace.clock())


def _command_of(workspace: Workspace, body: dict[str, Any]) -> ButtonCommand:
    action = body["actions"][0]
    if action["action_id"] not in _OLD_BUTTONS:
        return ButtonCommand.parse(action["value"])
    # An old button names no table, so it is taken to mean the last one from before its message.
    round_key, _, words = action["value"].partition(" ")
    sent_at = datetime.fromtimestamp(float(body["container"]["message_ts"]), UTC)
    with workspace.read_round(round_key) as round_:
        seen = [NO_TABLE, *(table.key for table in round_.proposals if table.created_at <= sent_at)][-1]
    return ButtonCommand(round_key, seen, f"{_OLD_BUTTONS[action['action_id']]} {words}".strip())
