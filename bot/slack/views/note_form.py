"""The form in which a member says what they did."""

from typing import Any

import slackblocks as kit

from bot.rounds.collecting.notes import NOTE_LENGTH
from bot.slack.ids import Action, Form
from bot.slack.views import ballot_form
from bot.slack.views.blocks import Json, button, footnote, modal, paragraph, plain, strong
from storage.models import Round

TITLE = "What you did"
FIELD = "note:text"
_INPUT = "note"


def note_button(round_: Round) -> kit.Button:
    return button("Say what I did", Action.NOTE, round_.key)


def note_form(round_: Round, note: str | None) -> Json:
    field = kit.PlainTextInput(_INPUT, initial_value=note, multiline=True, max_length=NOTE_LENGTH)
    hint = "Facts help most, above all on work that others may not have seen."
    return modal(
        TITLE,
        strong(round_.title),
        ballot_form.brief(round_.brief),
        kit.InputBlock("What did you do?", field, block_id=FIELD, hint=hint, optional=True),
        footnote("Members see this, with your name, when they compare you. Leave it empty to show nothing."),
        submit="Save",
        callback_id=Form.NOTE,
        private_metadata=round_.key,
    )


def read_note(values: dict[str, Any]) -> str:
    return str(values[FIELD][_INPUT].get("value") or "")


def note_saved(note: str | None) -> Json:
    if note is None:
        return modal(TITLE, paragraph("Your colleagues see no note from you."), close="Done")
    saved = paragraph(":white_check_mark: *Saved.* From now on, those who compare you see this:")
    return modal(TITLE, saved, plain(note), close="Done")
