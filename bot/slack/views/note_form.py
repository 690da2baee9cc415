"""The form in which a member says what they did."""

from typing import Any

import slackblocks as kit

from bot.rounds.collecting.notes import INSTITUTION_LENGTH, NOTE_LENGTH, Note
from bot.slack.ids import Form
from bot.slack.views import ballot_form
from bot.slack.views.blocks import Json, footnote, modal, paragraph, plain, strong
from bot.text import answering, say
from storage.models import Round

TITLE = answering.NOTE_TITLE
FIELD, INSTITUTION_FIELD = "note:text", "note:institution"
_INPUT = "note"


def note_form(round_: Round, note: Note, *, has_readers: bool) -> Json:
    text = kit.PlainTextInput(_INPUT, initial_value=note.text, multiline=True, max_length=NOTE_LENGTH)
    institution = kit.PlainTextInput(_INPUT, initial_value=note.institution, max_length=INSTITUTION_LENGTH)
    return modal(
        TITLE,
        strong(round_.title),
        None if has_readers else paragraph(answering.NO_ONE_TO_READ),
        ballot_form.brief(round_.brief),
        kit.InputBlock(str(answering.NOTE_LABEL), text, block_id=FIELD, hint=str(answering.NOTE_HINT), optional=True),
        kit.InputBlock(str(answering.INSTITUTION_LABEL), institution, block_id=INSTITUTION_FIELD, optional=True),
        footnote(answering.NOTE_READERS),
        submit=answering.SAVE,
        callback_id=Form.NOTE,
        private_metadata=round_.key,
    )


def read_note(values: dict[str, Any]) -> tuple[str, str | None]:
    """The text and the institution. A form from an earlier release has no field for that, and gives None."""
    typed = {field: str(state[_INPUT].get("value") or "") for field, state in values.items()}
    return typed[FIELD], typed.get(INSTITUTION_FIELD)


def note_saved(note: Note) -> Json:
    if note.text is None:
        return modal(TITLE, paragraph(say("Saved. Your colleagues see no note from you.")), close=answering.DONE)
    saved = paragraph(say("✅ *Saved.* From now on, those who compare you see this:"))
    return modal(TITLE, saved, plain(note.text), close=answering.DONE)
