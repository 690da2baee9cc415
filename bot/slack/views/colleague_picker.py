"""Asking whom a member worked with: the form's first page in a large round, and the DMs that ask for more."""

from collections.abc import Sequence
from typing import Any

import slackblocks as kit

from bot.rounds.collecting.colleagues import Picker
from bot.slack.ids import Action, Form
from bot.slack.views import ballot_form
from bot.slack.views.blocks import Content, Json, button, buttons, footnote, message, modal, paragraph, strong
from bot.slack.views.term_fields import Entries, outside_slack
from bot.text import Mention, Text, answering, say
from bot.text.rounds import people
from storage.models import Round

FIELD = "colleagues:picked"
_MENU = "colleagues"


def picker_page(picker: Picker) -> Json:
    in_slack = [user for user in picker.picked if Mention(user).in_slack]
    suggested = [Mention(user, picker.labels[user]) for user in picker.suggested]
    menu = kit.UserMultiSelectMenu(_MENU, initial_users=in_slack or None, placeholder=str(say("Pick colleagues")))
    hint = str(answering.picker_hint(picker))
    return modal(
        ballot_form.TITLE,
        strong(picker.title),
        paragraph(answering.AFTER_TABLE) if picker.after_table else None,
        ballot_form.brief(picker.brief),
        paragraph(answering.picker_introduction(picker)),
        kit.InputBlock(str(answering.PICK), menu, block_id=FIELD, hint=hint, optional=True),
        outside_slack(picker.labels, picker.picked),
        paragraph(answering.more_wanted(suggested)) if suggested else None,
        footnote(answering.PICKS_ARE_PRIVATE, answering.picker_status(picker)),
        submit=answering.NEXT,
        notify_on_close=True,
        callback_id=Form.COLLEAGUES,
        private_metadata=picker.round_key,
    )


def read_picked(values: dict[str, Any]) -> list[str]:
    return [*(values[FIELD][_MENU].get("selected_users") or ()), *Entries(values).people("outside")]


def not_members(names: Sequence[str]) -> Text:
    return say("Not in this round: {names}. Take them off the list, or ask the organiser to add them.", names=names)


def witness_request(round_: Round, suggested: list[str]) -> Content:
    return message(
        say("{title}: did you work with any of these colleagues?", title=round_.title),
        strong(round_.title),
        paragraph(
            answering.more_wanted(people(round_, suggested)),
            say("Anyone else from outside your usual group helps too. You have until {time}.", time=round_.deadline),
        ),
        buttons(button(say("Add colleagues"), Action.ANSWER, round_.key, primary=True)),
        footnote(say("Your answers stand. If you know none of them, do nothing."), answering.PICKS_ARE_PRIVATE),
    )


def link_missing(round_: Round) -> Content:
    return message(
        say("{title} needs a few more answers", title=round_.title),
        strong(round_.title),
        paragraph(
            say(
                "Everyone has answered, but too few colleagues have compared some of the members with the rest. "
                "I have asked the team for more, and will count as soon as it comes, or else {time}. "
                "If you count now with `/peershare close`, one answer may decide a share, or the round may stall.",
                time=round_.deadline,
            )
        ),
    )
