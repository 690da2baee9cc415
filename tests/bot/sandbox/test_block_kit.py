import pytest

from bot.sandbox.errors import MalformedError
from tests.bot.sandbox.samples import (
    actions,
    bar_chart,
    button,
    menu,
    modal,
    option,
    pie_chart,
    plain,
    question,
    section,
    table,
)
from tests.support.strict_slack.block_kit import check_message, check_view


def names(count):
    return [f"tree{number}" for number in range(count)]


def message(*blocks):
    return {"blocks": list(blocks)}


MESSAGE_LIMITS = {
    "fallback text": (4000, lambda n: {"text": "a" * n}),
    "blocks": (50, lambda n: message(*[{"type": "divider"}] * n)),
    "text in all": (13_000, lambda n: message(*[section("a" * 3000)] * 4, section("a" * (n - 12_000)))),
    "block id": (255, lambda n: message(section("a", block_id="a" * n))),
    "section text": (3000, lambda n: message(section("a" * n))),
    "section fields": (10, lambda n: message(section("a", fields=[plain("a")] * n))),
    "field text": (2000, lambda n: message(section("a", fields=[plain("a" * n)]))),
    "header": (150, lambda n: message({"type": "header", "text": plain("a" * n)})),
    "context": (10, lambda n: message({"type": "context", "elements": [plain("a")] * n})),
    "buttons": (25, lambda n: message(actions(*[button("a")] * n))),
    "button label": (75, lambda n: message(actions(button("a" * n)))),
    "button value": (2000, lambda n: message(actions(button("a", value="a" * n)))),
    "menu options": (100, lambda n: message(actions(menu(*names(n))))),
    "radio buttons": (10, lambda n: message(actions(menu(*names(n), kind="radio_buttons")))),
    "option text": (75, lambda n: message(actions(menu("a" * n)))),
    "placeholder": (150, lambda n: message(actions(menu("a", placeholder=plain("a" * n))))),
    "tables": (1, lambda n: message(*[table(["a"])] * n)),
    "table rows": (100, lambda n: message(table(*[["a"]] * n))),
    "table columns": (20, lambda n: message(table(["a"] * n))),
    "table text": (10_000, lambda n: message(table(["a" * n]))),
    "charts": (2, lambda n: message(*[pie_chart(1)] * n)),
    "bars": (20, lambda n: message(bar_chart(dict.fromkeys(names(n), 1)))),
    "bar label": (20, lambda n: message(bar_chart({"a" * n: 1}))),
    "slices": (12, lambda n: message(pie_chart(*[1] * n))),
}
MODAL_LIMITS = {
    "blocks": (100, lambda n: modal(*[section("a")] * n)),
    "title": (24, lambda n: modal(title="a" * n)),
    "submit label": (24, lambda n: modal(submit=plain("a" * n))),
    "private metadata": (3000, lambda n: modal(private_metadata="a" * n)),
    "hint": (2000, lambda n: modal(question("q", menu("a"), hint=plain("a" * n)))),
}


@pytest.mark.parametrize(("most", "build"), MESSAGE_LIMITS.values(), ids=MESSAGE_LIMITS)
def test_a_message_may_reach_a_limit_but_not_pass_it(most, build):
    check_message(build(most))
    with pytest.raises(MalformedError, match=str(most + 1)):
        check_message(build(most + 1))


@pytest.mark.parametrize(("most", "build"), MODAL_LIMITS.values(), ids=MODAL_LIMITS)
def test_a_modal_may_reach_a_limit_but_not_pass_it(most, build):
    check_view(build(most), "modal")
    with pytest.raises(MalformedError, match=str(most + 1)):
        check_view(build(most + 1), "modal")


@pytest.mark.parametrize(
    ("blocks", "cause"),
    [
        ([], "no_text"),
        ([section("")], "/blocks/0/text/text is empty"),
        ([{"type": "section"}], "needs text or fields"),
        ([{"type": "header"}], "text is missing"),
        ([{"type": "sektion"}], "has type 'sektion'"),
        (["a"], "has type None"),
        ([section("a", accessory=None)], "accessory is null"),
        ([section("a", block_id="twin")] * 2, "repeats the block_id"),
        ([actions(*[button("a", action_id="twin")] * 2)], "repeats the action_id"),
        ([{"type": "header", "text": {"type": "mrkdwn", "text": "a"}}], "plain_text"),
        ([{"type": "header", "text": {**plain("a"), "verbatim": True}}], "takes no `verbatim`"),
        ([actions(menu("a", initial_option=option("b")))], "does not offer"),
        ([table([""])], "is empty"),
        ([table([{"type": "mrkdwn", "text": "a"}])], "has type 'mrkdwn'"),
        ([pie_chart(1, 0)], "above 0"),
        ([pie_chart("1")], "must be a number"),
        ([bar_chart({"a": 1}, categories=["a", "b"])], "one point for each category"),
    ],
)
def test_a_malformed_message_is_refused_with_the_cause(blocks, cause):
    with pytest.raises(MalformedError, match=cause):
        check_message({"blocks": blocks})


@pytest.mark.parametrize(
    ("view", "cause"),
    [
        (modal(table(["a"])), "has type 'table'"),
        (modal(pie_chart(1)), "has type 'data_visualization'"),
        ({"type": "modal", "blocks": []}, "title is missing"),
        ({"type": "modal", "title": plain("a"), "blocks": [question("q", menu("a"))]}, "no submit button"),
        (modal(*[section("a" * 3000)] * 90), "view_too_large"),
    ],
)
def test_a_malformed_modal_is_refused_with_the_cause(view, cause):
    with pytest.raises(MalformedError, match=cause):
        check_view(view, "modal")


def test_a_refused_message_is_noted_and_not_posted(workspace, client, channel, error_of):
    for blocks, error in [([section("")], "invalid_blocks"), ([section("a" * 3000)] * 5, "msg_blocks_too_long")]:
        assert error_of(client.chat_postMessage, channel=channel, text="Hello", blocks=blocks) == error
        assert (workspace.refusals[-1].error, workspace.refusals[-1].payload["blocks"]) == (error, blocks)
    assert workspace.messages(channel) == []
