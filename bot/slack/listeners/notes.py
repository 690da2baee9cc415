"""The button and the form with which a member says what they did."""

from typing import Any

from slack_bolt import Ack, App

from bot.rounds.collecting import notes
from bot.slack.ids import Action, Form
from bot.slack.listeners.replies import ack_form, as_view, attempt, show
from bot.slack.views import note_form
from bot.slack.views.blocks import Json
from bot.slack.workspace import Workspace
from bot.text import sentence


def register(app: App) -> None:
    @app.action(Action.NOTE)
    def on_note_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def form() -> Json:
            with workspace.read_round(action["value"]) as round_:
                note = notes.read(round_, user := body["user"]["id"], workspace.clock())
                return note_form.note_form(round_, note, has_readers=notes.has_readers(round_, user))

        show(workspace, body, as_view(attempt(form), str(note_form.TITLE)))
        ack()

    @app.view(Form.NOTE)
    def on_note(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        def store() -> Json:
            text, institution = note_form.read_note(view["state"]["values"])
            with workspace.lock_round(view["private_metadata"]) as round_:
                note = notes.write(round_, body["user"]["id"], text, workspace.clock(), institution)
            return note_form.note_saved(note)

        ack_form(ack, attempt(store), lambda refusal: {note_form.FIELD: str(sentence(refusal))})
