"""The form behind a button whose command names people. What it gives back is that command's words."""

from typing import Any

import slackblocks as kit

from bot.rounds.refusal import RefusalError
from bot.slack.ids import Form
from bot.slack.views.blocks import Json, mention, modal, paragraph, strong
from bot.slack.views.controls import ButtonCommand
from bot.slack.views.term_fields import Entries, addressed, block_id, outside_slack
from bot.text import Text, consent, say, say_as, sentence
from storage.models import Round

_PEOPLE, _SHARE, _FIELD = "people:who", "people:share", "field"
_MOST_PICKED = 100
# The title, the question, what will happen, and the button.
_WORDS = {
    "add": (
        say_as("title", "Add people"),
        say("Who joins?"),
        say("They get a share, and the others are asked about them."),
        say_as("button", "Add"),
    ),
    "remove": (
        say_as("title", "Remove people"),
        say("Who leaves?"),
        say("They get *no share*. If they are only away, excuse them instead."),
        say_as("button", "Remove"),
    ),
    "excuse": (
        say_as("title", "Excuse members"),
        say("Who is away?"),
        consent.EFFECT_OF_AN_EXCUSE,
        say_as("button", "Excuse"),
    ),
    "adjust": (
        say_as("title", "Adjust a share"),
        say("Whose share?"),
        say("The others keep their ratios, and share what is left. Whoever gets less must approve the new table."),
        say_as("button", "Adjust"),
    ),
    "handover": (
        say_as("title", "Hand over"),
        say("Who takes over?"),
        say("They organise this round, and any repeats of it."),
        say_as("button", "Hand over"),
    ),
}


def people_form(round_: Round, command: ButtonCommand, *, can_mail: bool) -> Json:
    title, question, effect, submit = _WORDS[command.text]
    most = 1 if command.text in ("adjust", "handover") else _MOST_PICKED
    people = kit.UserMultiSelectMenu(_FIELD, placeholder=str(say("Pick")), max_selected_items=most)
    hint = (
        say("A percentage, such as 15%, or an amount with its unit.")
        if round_.pot
        else say("A percentage, such as 15%.")
    )
    share = kit.InputBlock(
        str(say("Their new share")), kit.PlainTextInput(_FIELD, max_length=40), block_id=_SHARE, hint=str(hint)
    )
    labels = {member.user: member.label for member in round_.members if command.text not in ("add", "handover")}
    outside = addressed() if command.text == "add" and can_mail else outside_slack(labels)
    return modal(
        title,
        strong(round_.title),
        paragraph(effect),
        kit.InputBlock(str(question), people, block_id=_PEOPLE, optional=outside is not None),
        outside,
        share if command.text == "adjust" else None,
        close=say_as("button", "Back"),
        submit=submit,
        callback_id=Form.PEOPLE,
        private_metadata=str(command),
    )


def read_words(values: dict[str, Any]) -> str:
    share = values[_SHARE][_FIELD]["value"] if _SHARE in values else ""
    users = [*(values[_PEOPLE][_FIELD].get("selected_users") or ()), *Entries(values).people("outside")]
    return " ".join([*map(mention, users), share.replace("<", "&lt;")]).strip()


def field_errors(refusal: RefusalError, values: dict[str, Any]) -> dict[str, Text]:
    if refusal.topic == "addresses" and Entries(values).shows("addresses"):
        return {block_id("addresses"): sentence(refusal)}
    return {_SHARE if _SHARE in values and refusal.topic != "people" else _PEOPLE: sentence(refusal)}
