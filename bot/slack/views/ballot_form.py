"""The form, as pairs or as typed numbers, and how to read it when it comes back."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import slackblocks as kit
from pydantic import BaseModel, Field

from bot.rounds.collecting import numbers
from bot.rounds.collecting.forms import Page
from bot.rounds.collecting.questions import are_typed, people_in
from bot.slack import acks
from bot.slack.ids import Action, Form
from bot.slack.views.blocks import Json, button, buttons, footnote, modal, paragraph, plain, strong
from bot.text import Text, answering, joined, say, sentence
from storage.models import Round
from storage.values import Answers, Question

TITLE = answering.FORM_TITLE
MOST_ON_A_PAGE = 10
_BLOCK_PREFIX = "question:"
_ROOM_FOR_BUTTONS = 1200  # bytes for them and the position, which depend on how many questions fit


class PageStamp(BaseModel):
    """What a form carries with it. It never says whose it is: that comes from who submits it."""

    round: str = Field(coerce_numbers_to_str=True)  # its key, which an earlier release wrote as a number
    ballot_version: int


def answer_button(round_: Round, *, primary: bool = True) -> kit.Button:
    return button(TITLE, Action.ANSWER, round_.key, primary=primary)


def brief(text: str | None) -> kit.Block | None:
    return plain(answering.brief(text)) if text else None


def ballot_page(page: Page, *, in_ack: bool = True) -> Json:
    return _numbers(page, in_ack) if page.is_typed else _pairs(page)


def read_answers(values: dict[str, Any]) -> tuple[Answers, dict[str, str]]:
    """The answers on a page, and the errors to show by block id."""
    states = {block_id.removeprefix(_BLOCK_PREFIX): state.get(Action.RATIO, {}) for block_id, state in values.items()}
    if are_typed(states):
        answers, refusals = numbers.read({question: state.get("value") or "" for question, state in states.items()})
        return answers, {_BLOCK_PREFIX + question: str(sentence(refusal)) for question, refusal in refusals.items()}
    chosen = {question: (state.get("selected_option") or {}).get("value") for question, state in states.items()}
    answers = {question: answering.RATIOS[value] for question, value in chosen.items() if value in answering.RATIOS}
    return answers, {_BLOCK_PREFIX + q: str(answering.NOT_CHOSEN) for q in chosen if q not in answers}


def _numbers(page: Page, in_ack: bool) -> Json:
    """If they are too many for an ack, a button opens them, since Slack's API has no such limit."""
    other_way = button(answering.COMPARE_PAIRS, Action.COMPARE_PAIRS, page.round_key)
    fields = [block for blocks in _questions(page, 0) for block in blocks]
    if not page.answers:  # with numbers to read first, a keyboard would only cover them
        next(block for block in fields if block["type"] == "input")["element"]["focus_on_load"] = True
    view = _filled(_frame(page, None, answering.SUBMIT, [other_way], []), fields)
    if in_ack and acks.room_beside(view) < 0:
        onward = button(answering.NEXT, Action.TYPE_NUMBERS, page.round_key, primary=True)
        return modal(TITLE, strong(page.title), paragraph(say("One more step: check your numbers.")), buttons(onward))
    return view


def _pairs(page: Page) -> Json:
    room = acks.room_beside(_frame(page, None, answering.SUBMIT, [], [])) - _ROOM_FOR_BUTTONS
    start = 0 if page.resumes else page.start
    blocks, end = _fitting(page, start, room)
    while end <= page.start and blocks:  # so that pages fall as they did on the way there
        start = end
        blocks, end = _fitting(page, start, room)
    count, ways = len(page.questions), []
    if start or page.has_picker:
        ways.append(button(answering.BACK, Action.BACK, " ".join([page.round_key, *page.questions[start : start + 1]])))
    if end < count and page.pending.issubset(page.questions[start:end]):
        ways.append(button(answering.SUBMIT_NOW, Action.SUBMIT_NOW, page.round_key))
    position = answering.position(start + 1, end, count) if end - start < count else None
    other_way = button(answering.TYPE_NUMBERS, Action.TYPE_NUMBERS, page.round_key)
    return _filled(
        _frame(page, position, answering.NEXT if end < count else answering.SUBMIT, [other_way], ways), blocks
    )


def _frame(page: Page, position: Text | None, submit: Text, above: list[kit.Button], below: list[kit.Button]) -> Json:
    """The page without its questions, which go in place of the divider."""
    return modal(
        TITLE,
        strong(page.title, joined("", position, by=" · ") if position else ""),
        *map(paragraph, answering.remarks(page)),
        brief(page.brief),
        paragraph(answering.instruction(page)),
        buttons(*above) if above else None,
        kit.DividerBlock(),
        buttons(*below) if below else None,
        footnote(answering.KEPT),
        submit=submit,
        callback_id=Form.NUMBERS if page.is_typed else Form.BALLOT,
        private_metadata=PageStamp(round=page.round_key, ballot_version=page.ballot_version).model_dump_json(),
        notify_on_close=True,
    )


def _filled(frame: Json, blocks: list[Json]) -> Json:
    place = [block["type"] for block in frame["blocks"]].index("divider")
    frame["blocks"][place : place + 1] = blocks
    return frame


def _fitting(page: Page, start: int, room: int) -> tuple[list[Json], int]:
    """As many questions as fit in an ack, and where they end. If even one does not, the ack cuts long texts short."""
    blocks: list[Json] = []
    end = start
    for more in islice(_questions(page, start), MOST_ON_A_PAGE):
        room -= acks.size(more)  # the list's brackets take as much as the comma and space that will join it on
        if room < 0 and blocks:
            break
        blocks += more
        end += 1
    return blocks, end


# These blocks are written without slackblocks, which has no public way to give one block's JSON, and so its size.
def _questions(page: Page, start: int) -> Iterator[list[Json]]:
    """Each question, after the notes of those whom it is the first to name."""
    introduced = {page.rater}
    for question in page.questions[start:]:
        noted = [user for user in people_in(question) if user in page.notes and user not in introduced]
        introduced.update(noted)
        notes = [{"type": "context", "elements": [_text(answering.note_by(user, page))]} for user in noted]
        # Each answer is sent as it is given. Slack does not promise to say what a form held when it is closed.
        field = {"type": "input", "block_id": _BLOCK_PREFIX + question, "dispatch_action": True}
        field["label"] = _text(answering.label(question, page))
        yield [*notes, field | (_menu if people_in(question)[1] else _number)(question, page)]


def _menu(question: Question, page: Page) -> Json:
    labels = answering.scale(question, page)
    options = {ratio: {"text": _text(labels[value]), "value": value} for value, ratio in answering.RATIOS.items()}
    menu = {
        "type": "static_select",
        "action_id": Action.RATIO,
        "options": list(options.values()),
        "placeholder": _text(answering.CHOOSE),
    }
    if question in page.answers and page.answers[question] in options:
        menu["initial_option"] = options[page.answers[question]]
    return {"element": menu}


def _number(question: Question, page: Page) -> Json:
    field: Json = {"type": "number_input", "action_id": Action.RATIO, "is_decimal_allowed": True}
    field["dispatch_action_config"] = {"trigger_actions_on": ["on_character_entered"]}
    if typed := answering.prefilled(question, page):
        field["initial_value"] = typed
    return {"element": field, "optional": True}


def _text(text: Text | str) -> Json:
    return {"type": "plain_text", "text": str(text)}
