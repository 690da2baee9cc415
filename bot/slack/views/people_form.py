"""The form behind a button whose command names people. What it gives back is that command's words."""

from typing import Any

import slackblocks as kit

from bot.rounds.refusal import RefusalError
from bot.slack.ids import Form
from bot.slack.views.blocks import Json, mention, modal, paragraph, strong
from bot.slack.views.controls import ButtonCommand
from storage.models import Round

_PEOPLE, _SHARE, _FIELD = "people:who", "people:share", "field"
_MOST_PICKED = 100
# The title, the question, and what will happen.
_WORDS = {
    "add": ("Add people", "Who joins?", "They get a share, and the others are asked about them."),
    "remove": ("Remove people", "Who leaves?", "They get *no share*. If they are only away, excuse them instead."),
    "excuse": (
        "Excuse members",
        "Who is away?",
        "They keep their share, and no one waits for them. They are told, and have 24 hours to object to a table.",
    ),
    "adjust": (
        "Adjust a share",
        "Whose share?",
        "The others keep their ratios, and share what is left. The new table needs everyone's approval.",
    ),
    "handover": ("Hand over", "Who takes over?", "They organise this round, and any repeats of it."),
}


def people_form(round_: Round, command: ButtonCommand) -> Json:
    title, question, effect = _WORDS[command.text]
    most = 1 if command.text in ("adjust", "handover") else _MOST_PICKED
    share = kit.InputBlock(
        "Their new share",
        kit.PlainTextInput(_FIELD, max_length=40),
        block_id=_SHARE,
        hint="A percentage, such as 15%" + (", or an amount with its unit." if round_.pot else "."),
    )
    return modal(
        title,
        strong(round_.title),
        paragraph(effect),
        kit.InputBlock(
            question, kit.UserMultiSelectMenu(_FIELD, placeholder="Pick", max_selected_items=most), block_id=_PEOPLE
        ),
        share if command.text == "adjust" else None,
        close="Back",
        submit=title.split()[0] if command.text != "handover" else title,
        callback_id=Form.PEOPLE,
        private_metadata=str(command),
    )


def read_words(values: dict[str, Any]) -> str:
    share = values[_SHARE][_FIELD]["value"] if _SHARE in values else ""
    return " ".join([*map(mention, values[_PEOPLE][_FIELD]["selected_users"]), share.replace("<", "&lt;")]).strip()


def field_errors(refusal: RefusalError, values: dict[str, Any]) -> dict[str, str]:
    return {_SHARE if _SHARE in values and refusal.topic != "people" else _PEOPLE: str(refusal)}
