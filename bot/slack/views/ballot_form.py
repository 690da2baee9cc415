"""The comparison form, and how to read it when it comes back."""

from typing import Any

import slackblocks as kit
from pydantic import BaseModel, Field

from bot.rounds.collecting.ballots import SCALE
from bot.rounds.collecting.forms import Page
from bot.rounds.collecting.questions import people_in
from bot.rounds.setup.labels import YOU
from bot.slack import acks
from bot.slack.ids import Action, Form
from bot.slack.views import phrases
from bot.slack.views.blocks import Json, button, footnote, modal, paragraph, plain, strong
from storage.models import Round
from storage.values import Answers, Question

TITLE = "Compare colleagues"
MOST_ON_A_PAGE = 10
_BLOCK_PREFIX = "question:"
_LONGEST_RANGE = "  ·  questions 100–100 of 100"
# From "the first did far more" to "the second did far more", so that the menu reads as one scale.
_RATIOS: dict[str, float | None] = {
    **{f"first:{times:g}": times for times in reversed(SCALE)},
    "equal": 1.0,
    **{f"second:{times:g}": 1 / times for times in SCALE},
    "unknown": None,
}


class PageStamp(BaseModel):
    """What a form carries with it. It never says whose it is: that comes from who submits it."""

    round: str = Field(coerce_numbers_to_str=True)  # its key, which an earlier release wrote as a number
    ballot_version: int


def answer_button(round_: Round, *, primary: bool = True) -> kit.Button:
    return button(TITLE, Action.ANSWER, round_.key, primary=primary)


def brief(text: str | None) -> kit.Block | None:
    return plain(f"What to weigh: {text}") if text else None


def ballot_page(page: Page) -> Json:
    """As many questions as fit in an ack. If even one does not, the ack cuts the brief and the notes short."""
    room = acks.room_beside(_frame(page, _LONGEST_RANGE, "Submit"))
    blocks: list[Json] = []
    introduced, end = {page.rater}, page.start
    for question in page.questions[page.start : page.start + MOST_ON_A_PAGE]:
        noted = [user for user in people_in(question) if user in page.notes and user not in introduced]
        more = [*(_note(page.labels[user], page.notes[user]) for user in noted), _question(question, page)]
        room -= acks.size(more)  # the list's brackets take as much as the comma and space that will join it on
        if room < 0 and blocks:
            break
        blocks += more
        introduced.update(noted)
        end += 1
    view = _frame(page, _range(page.start, end, len(page.questions)), "Next" if end < len(page.questions) else "Submit")
    view["blocks"][-1:-1] = blocks
    return view


def read_answers(values: dict[str, Any]) -> tuple[Answers, dict[str, str]]:
    """The answers on a page, and the errors to show by block id."""
    answers: Answers = {}
    errors = {}
    for block_id, state in values.items():
        chosen = (state.get(Action.RATIO, {}).get("selected_option") or {}).get("value")
        if chosen in _RATIOS:
            answers[block_id.removeprefix(_BLOCK_PREFIX)] = _RATIOS[chosen]
        else:
            errors[block_id] = "Choose an answer, or “Can't judge”."
    return answers, errors


def _frame(page: Page, question_range: str, submit: str) -> Json:
    """The page without its questions, which go before the last block."""
    return modal(
        TITLE,
        strong(page.title, question_range),
        brief(page.brief),
        paragraph("In each pair, who contributed more, and how much more? Your best guess is enough."),
        paragraph(status) if (status := _status(page)) else None,
        paragraph("Since the recount, what you say of yourself is not counted.") if page.ignores_own_rating else None,
        footnote("Your answers are kept if you close this, and count once you submit. No one in Slack is shown them."),
        submit=submit,
        callback_id=Form.BALLOT,
        private_metadata=PageStamp(round=page.round_key, ballot_version=page.ballot_version).model_dump_json(),
    )


def _range(start: int, end: int, count: int) -> str:
    if end - start == count:
        return ""
    return f"  ·  question {end} of {count}" if end - start == 1 else f"  ·  questions {start + 1}–{end} of {count}"


def _status(page: Page) -> str | None:
    if page.overtaken:
        return ":warning: You submitted other answers while this form was open. Send it again to replace them."
    if page.only_new:
        count = len(page.questions)
        verb = "is" if count == 1 else "are"
        return f"Your earlier answers stand, so here {verb} just {phrases.counted(count, 'new question')}."
    if page.unfinished_change:
        return "You began to change your answers. Your earlier ballot counts until you submit the last page."
    return None


# These blocks are written without slackblocks, which has no public way to give one block's JSON, and so its size.
def _note(name: str, note: str) -> Json:
    """On one line, so that no note can pass a line off as a colleague's."""
    return {"type": "context", "elements": [_text(f"{name} says: “{' · '.join(note.splitlines())}”")]}


def _question(question: Question, page: Page) -> Json:
    first, second = (YOU if user == page.rater else page.labels[user] for user in people_in(question))
    options = {ratio: {"text": _text(_label(ratio, first, second)), "value": value} for value, ratio in _RATIOS.items()}
    menu = {
        "type": "static_select",
        "action_id": Action.RATIO,
        "options": list(options.values()),
        "placeholder": _text("Who contributed more?"),
    }
    if question in page.answers and page.answers[question] in options:
        menu["initial_option"] = options[page.answers[question]]
    return {
        "type": "input",
        "block_id": _BLOCK_PREFIX + question,
        "label": _text(f"{first} or {'you' if second == YOU else second}?"),
        "element": menu,
        # Each answer is sent as it is chosen. Slack does not promise to say what a form held when it is closed.
        "dispatch_action": True,
    }


def _text(text: str) -> Json:
    return {"type": "plain_text", "text": text}


def _label(ratio: float | None, first: str, second: str) -> str:
    if ratio is None:
        return "Can't judge"
    if ratio == 1:
        return "About equal"
    return f"{first}, {ratio:g}× as much" if ratio > 1 else f"{second}, {1 / ratio:g}× as much"
