"""Block Kit's text objects and elements, with their documented limits."""

from collections.abc import Iterator

from bot.sandbox.inputs import offered_options
from bot.sandbox.state import Json
from tests.support.strict_slack.shapes import Shape, among, by_type, list_of, number, record, string


def _no_foreign_flag(text: Json) -> Iterator[str]:
    flag = "emoji" if text["type"] == "mrkdwn" else "verbatim"
    if flag in text:
        yield f"is {text['type']}, which takes no `{flag}`"


def text_object(most: int, types: tuple[str, ...] = ("plain_text", "mrkdwn")) -> Shape:
    return record({"type": among(*types), "text": string(most)}, rules=[_no_foreign_flag])


def plain(most: int) -> Shape:
    return text_object(most, ("plain_text",))


def _sound_options(element: Json) -> Iterator[str]:
    if ("options" in element) == ("option_groups" in element):
        yield "needs either options or option_groups"
    offered = offered_options(element)
    initial = [element["initial_option"]] if "initial_option" in element else element.get("initial_options", [])
    if any(option not in offered for option in initial):
        yield "starts on an option that it does not offer"


def _element(**optional: Shape) -> Shape:
    return record(None, rules=(), action_id=string(255), placeholder=plain(150), confirm=_CONFIRM, **optional)


def _choice(label: Shape, most: int) -> Shape:
    # Slack has documented both 75 and 150 characters for a value; the smaller is safe under either.
    option = record({"text": label, "value": string(75)}, description=text_object(75))
    return record(
        rules=[_sound_options],
        action_id=string(255),
        placeholder=plain(150),
        options=list_of(option, most),
        option_groups=list_of(record({"label": plain(75), "options": list_of(option, 100)}), 100),
        initial_options=list_of(option),
        confirm=_CONFIRM,
    )


_CONFIRM = record({"title": plain(100), "text": text_object(300), "confirm": plain(30), "deny": plain(30)})

IMAGE = record({"alt_text": string(2000)}, image_url=string(3000), title=plain(2000))

INPUTS = {
    "static_select": _choice(plain(75), 100),
    "multi_static_select": _choice(plain(75), 100),
    "radio_buttons": _choice(text_object(75), 10),
    "checkboxes": _choice(text_object(75), 10),
    "plain_text_input": _element(initial_value=string(3000, least=0), min_length=number, max_length=number),
    "number_input": _element(initial_value=string(), is_decimal_allowed=among(True, False)),
    "users_select": _element(initial_user=string()),
    "multi_users_select": _element(initial_users=list_of(string(), least=0), max_selected_items=number),
    "conversations_select": _element(initial_conversation=string()),
    "multi_conversations_select": _element(initial_conversations=list_of(string(), least=0)),
    "channels_select": _element(initial_channel=string()),
    "datepicker": _element(initial_date=string(10)),
    "timepicker": _element(initial_time=string(5)),
    "datetimepicker": _element(initial_date_time=number),
}

CONTROLS = {
    "button": record(
        {"text": plain(75)},
        action_id=string(255),
        value=string(2000),
        url=string(3000),
        style=among("primary", "danger"),
        confirm=_CONFIRM,
        accessibility_label=string(75),
    ),
    "overflow": _choice(plain(75), 5),
    **{kind: shape for kind, shape in INPUTS.items() if not kind.endswith("_input")},
}

_SPAN = by_type(
    {
        "text": record({"text": string()}),
        "user": record({"user_id": string()}),
        "usergroup": record({"usergroup_id": string()}),
        "channel": record({"channel_id": string()}),
        "broadcast": record({"range": among("here", "channel", "everyone")}),
        "emoji": record({"name": string()}),
        "link": record({"url": string()}),
        "date": record({"timestamp": number, "format": string()}),
    }
)
_PARAGRAPH = record({"elements": list_of(_SPAN)})

RICH_TEXT_PART = by_type(
    {
        "rich_text_section": _PARAGRAPH,
        "rich_text_quote": _PARAGRAPH,
        "rich_text_preformatted": _PARAGRAPH,
        "rich_text_list": record({"style": among("bullet", "ordered"), "elements": list_of(_PARAGRAPH)}),
    }
)
