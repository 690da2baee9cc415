"""The comparison form, and how to read it when it comes back."""

from typing import Any

import slackblocks as kit
from pydantic import BaseModel

from bot.rounds.collecting.ballots import SCALE, Page
from bot.rounds.collecting.questions import people_in
from bot.rounds.setup.labels import YOU
from bot.slack.ids import Action, Form
from bot.slack.views import phrases
from bot.slack.views.blocks import Json, button, footnote, modal, paragraph, strong
from storage.models import Round
from storage.values import Answers, Question

TITLE = "Compare colleagues"
_BLOCK_PREFIX = "question:"
_MENU = "ratio"
# From "the first did far more" to "the second did far more", so that the menu reads as one scale.
_RATIOS: dict[str, float | None] = {
    **{f"first:{times:g}": times for times in reversed(SCALE)},
    "equal": 1.0,
    **{f"second:{times:g}": 1 / times for times in SCALE},
    "unknown": None,
}


class PageStamp(BaseModel):
    """What a form carries with it. It never says whose it is: that comes from who submits it."""

    round: int
    page: int
    ballot_version: int


def answer_button(round_: Round, *, primary: bool = True) -> kit.Button:
    return button(TITLE, Action.ANSWER, round_.id, primary=primary)


def ballot_page(page: Page) -> Json:
    is_last = page.number == page.count
    stamp = PageStamp(round=page.round_id, page=page.number, ballot_version=page.ballot_version)
    return modal(
        TITLE,
        strong(page.title, f"  ·  page {page.number} of {page.count}" if page.count > 1 else ""),
        paragraph("In each pair, who contributed more, and how much more? Your best guess is enough."),
        paragraph(note) if (note := _note(page)) else None,
        paragraph("Since the recount, what you say of yourself is not counted.") if page.ignores_own_rating else None,
        *(_question(question, page) for question in page.questions),
        footnote(
            "No one in Slack can see your answers.", None if is_last else "This page is saved when you press Next."
        ),
        submit="Submit" if is_last else "Next",
        callback_id=Form.BALLOT,
        private_metadata=stamp.model_dump_json(),
    )


def read_answers(values: dict[str, Any]) -> tuple[Answers, dict[str, str]]:
    """The answers in a submitted page, and the errors to show by block id."""
    answers: Answers = {}
    errors = {}
    for block_id, state in values.items():
        chosen = (state.get(_MENU, {}).get("selected_option") or {}).get("value")
        if chosen in _RATIOS:
            answers[block_id.removeprefix(_BLOCK_PREFIX)] = _RATIOS[chosen]
        else:
            errors[block_id] = "Choose an answer, or “Can't judge”."
    return answers, errors


def _note(page: Page) -> str | None:
    if page.overtaken:
        return ":warning: You submitted other answers while this form was open. Send it again to replace them."
    if page.only_new:
        return f"The team changed. Your earlier answers stand, so here {_are(len(page.questions))}."
    if page.unfinished_change:
        return "You began to change your answers. Your earlier ballot counts until you submit the last page."
    return None


def _are(count: int) -> str:
    return f"{'is' if count == 1 else 'are'} just {phrases.counted(count, 'new question')}"


def _question(question: Question, page: Page) -> kit.Block:
    first, second = (YOU if user == page.rater else page.labels[user] for user in people_in(question))
    options = {
        ratio: kit.Option(kit.PlainText(_label(ratio, first, second)), value) for value, ratio in _RATIOS.items()
    }
    menu = kit.StaticSelectMenu(
        action_id=_MENU,
        options=list(options.values()),
        initial_option=options.get(page.answers[question]) if question in page.answers else None,
        placeholder="Who contributed more?",
    )
    label = f"{first} or {'you' if second == YOU else second}?"
    return kit.InputBlock(kit.PlainText(label), menu, block_id=_BLOCK_PREFIX + question)


def _label(ratio: float | None, first: str, second: str) -> str:
    if ratio is None:
        return "Can't judge"
    if ratio == 1:
        return "About equal"
    return f"{first}, {ratio:g}× as much" if ratio > 1 else f"{second}, {1 / ratio:g}× as much"
