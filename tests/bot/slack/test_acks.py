import json
from dataclasses import replace
from random import Random

from hypothesis import example, given, settings
from hypothesis import strategies as st
from slack_sdk.socket_mode.response import SocketModeResponse

from bot.rounds.collecting import questions
from bot.rounds.collecting.forms import Page, Receipt
from bot.rounds.collecting.notes import NOTE_LENGTH
from bot.rounds.setup.starting import assign_labels
from bot.rounds.terms import BRIEF_LENGTH, MAX_MEMBERS, TITLE_LENGTH
from bot.slack import acks
from bot.slack.views.ballot_form import ballot_page
from bot.slack.views.blocks import modal, paragraph, plain
from bot.slack.views.receipt import receipt_view
from storage.models import Member
from tests.support.strict_slack.block_kit import check_view


def frame_size(ack):
    return len(json.dumps(SocketModeResponse("0" * 36, ack).to_dict()).encode())


def update(view):
    return {"response_action": "update", "view": view}


def as_sent(view):
    ack = update(view)
    return ack if acks.size(ack) <= acks.LARGEST_ACK else acks.fit(ack)


def texts(longest):
    """A few characters of 1, 2, 6 or 12 bytes, repeated to any length."""
    return st.builds(
        lambda some, n: (some * n)[:n], st.text('a"ж語🌳', min_size=1, max_size=3), st.integers(1, longest)
    )


def a_form(size, name, title, brief, note):
    """Everyone has the same name and handle, which makes the longest labels."""
    members = [Member(user=f"U{number:010}", name=name, handle=name) for number in range(size)]
    assign_labels(members)
    labels = {member.user: member.label for member in members}
    rater, dealt = questions.deal(list(labels), True, Random(size)).popitem()
    answers = {question: Random(question).choice([9, 1 / 9, 1.25]) for question in dealt}
    notes = dict.fromkeys(labels, note) if note else {}
    return lambda start: Page("1", title, brief, rater, labels, notes, dealt, start, answers, 1, False, True, True)


def inputs(view):
    return [block["block_id"].removeprefix("question:") for block in view["blocks"] if block["type"] == "input"]


def test_the_limit_is_that_of_a_frame_as_slack_sdk_writes_it():
    ack = {"text": "ж🌳" * 1000}
    ack["text"] += "a" * (acks.LARGEST_ACK - acks.size(ack))
    assert frame_size(ack) == 20_480


@settings(max_examples=25)
@given(
    st.integers(2, 25) | st.just(MAX_MEMBERS),
    texts(60),
    texts(TITLE_LENGTH),
    st.none() | texts(BRIEF_LENGTH),
    st.none() | texts(NOTE_LENGTH),
)
@example(13, "Берёза Лесная-Полевая", "Премия", None, None)
@example(8, "Alder (she/her) - Sales", "Q4 bonus", None, None)
@example(MAX_MEMBERS, "🌳" * 60, "🌳" * TITLE_LENGTH, "🌳" * BRIEF_LENGTH, "🌳" * NOTE_LENGTH)
def test_every_page_and_the_receipt_fit_in_a_frame_and_each_question_is_asked_once(size, name, title, brief, note):
    page_from, asked = a_form(size, name, title, brief, note), []
    page = page_from(0)
    while len(asked) < len(page.questions):
        view = ballot_page(page_from(len(asked)))
        ack = as_sent(view)
        assert frame_size(ack) <= 20_480
        assert ack["view"] == view or len(inputs(view)) == 1
        assert 1 <= len(inputs(ack["view"])) <= 10
        asked += inputs(ack["view"])
        assert (view["submit"]["text"] == "Submit") == (len(asked) == len(page.questions))
    check_view(ack["view"], "modal")
    assert asked == page.questions
    assert frame_size(update(receipt_view(Receipt("1", page.rater, page.labels, page.answers)))) <= 20_480


def test_a_page_holds_ten_questions_if_they_fit_and_otherwise_as_many_as_do():
    assert len(inputs(ballot_page(a_form(20, "Elm", "Bonus", None, None)(0)))) == 10
    view = ballot_page(a_form(20, "Берёза Лесная-Полевая", "Премия", None, None)(0))
    assert 0 <= acks.room_beside(view) < 2 * acks.size(view["blocks"][-3])  # some is kept for buttons


def test_numbers_too_many_for_an_ack_are_opened_by_a_button():
    page = a_form(20, "🌳" * 60, "Bonus", None, "ж" * NOTE_LENGTH)(0)
    page = replace(page, questions=[f"{user}:" for user in page.labels], answers={})
    assert acks.room_beside(ballot_page(page)) > 0
    assert ballot_page(page)["blocks"][-1]["elements"][0]["action_id"] == "type_numbers"
    assert inputs(ballot_page(page, in_ack=False)) == page.questions


def test_a_view_that_is_too_large_loses_only_the_ends_of_its_longest_texts():
    view = modal("Title", *[paragraph("ж" * 995 + "<@U0123456789>" + "ж" * 1000)] * 3, plain("Short"))
    ack = acks.fit(update(view | {"private_metadata": "m" * 1500}))
    assert frame_size(ack) <= 20_480
    assert [block["text"]["text"] for block in ack["view"]["blocks"]] == ["ж" * 995 + "…"] * 3 + ["Short"]
    assert ack["view"]["private_metadata"] == "m" * 1500


def test_errors_that_are_too_long_stay_on_their_fields():
    ack = acks.fit({"response_action": "errors", "errors": {"a": "🌳" * 3000, "b": "Short"}})
    assert ack["errors"] == {"a": "🌳" * 999 + "…", "b": "Short"}


def test_a_view_that_no_cutting_can_fit_is_replaced_by_a_few_words():
    ack = acks.fit(update(modal("Title", *[plain("🌳" * 70)] * 90)))
    assert frame_size(ack) <= 20_480
    assert "can't show this much" in ack["view"]["blocks"][0]["text"]["text"]
