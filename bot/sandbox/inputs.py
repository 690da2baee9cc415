"""What a view's inputs hold, in the form in which Slack reports it."""

from collections.abc import Iterator
from typing import Any

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.state import Json, View

# For each kind of input: the field that prefills it, and the field that reports what it holds.
FIELDS = {
    "static_select": ("initial_option", "selected_option"),
    "radio_buttons": ("initial_option", "selected_option"),
    "multi_static_select": ("initial_options", "selected_options"),
    "checkboxes": ("initial_options", "selected_options"),
    "plain_text_input": ("initial_value", "value"),
    "number_input": ("initial_value", "value"),
    "users_select": ("initial_user", "selected_user"),
    "multi_users_select": ("initial_users", "selected_users"),
    "conversations_select": ("initial_conversation", "selected_conversation"),
    "multi_conversations_select": ("initial_conversations", "selected_conversations"),
    "channels_select": ("initial_channel", "selected_channel"),
    "datepicker": ("initial_date", "selected_date"),
    "timepicker": ("initial_time", "selected_time"),
    "datetimepicker": ("initial_date_time", "selected_date_time"),
}


def input_blocks(view: View) -> dict[str, Json]:
    return {block["block_id"]: block for block in view.definition["blocks"] if block["type"] == "input"}


def elements_in(blocks: list[Json]) -> Iterator[tuple[Json, Json]]:
    """Each button, menu or field, after the block that holds it."""
    for block in blocks:
        for element in (block.get("element"), block.get("accessory"), *block.get("elements", ())):
            if element and (element["type"] in FIELDS or element["type"] in ("button", "overflow")):
                yield block, element


def content_of(block: Json, values: Json, element: Json | None = None) -> Any:
    """What an input holds, given its view's state: an option, text, an id, an epoch, a list or None."""
    element = element or block["element"]
    prefill, report = FIELDS[element["type"]]
    state = values.get(block.get("block_id", ""), {}).get(element.get("action_id"))
    return element.get(prefill) if state is None else state[report]


def carry_over(view: View) -> None:
    """Fit the state to a new definition. An input that kept its ids keeps its state, whatever its prefill."""
    view.values = state_of(view.definition["blocks"], view.values, view.opened_in)


def state_of(blocks: list[Json], earlier: Json, conversation: str | None = None) -> dict[str, Json]:
    """What every element with a state holds, inside an input block or not."""
    values: dict[str, Json] = {}
    for block, element in elements_in(blocks):
        if element["type"] in FIELDS:
            state = earlier.get(block["block_id"], {}).get(element["action_id"])
            if state is None or state["type"] != element["type"]:
                here = conversation if element.get("default_to_current_conversation") else None
                state = _state(element, content_of(block, {}, element) or here)
            values.setdefault(block["block_id"], {})[element["action_id"]] = state
    return values


def enter(view: View, values: Json) -> None:
    """Type or pick these values, by block id. None clears an input."""
    blocks = input_blocks(view)
    for block_id, value in values.items():
        if block_id not in blocks:
            raise NotPossibleError(f"The form has no input {block_id!r}, only {list(blocks)}.")
        use(view.values, blocks[block_id], blocks[block_id]["element"], value)


def use(values: dict[str, Json], block: Json, element: Json, value: Any) -> Json:
    """Press a button or set an element, and update `values`. Returns what the action reports."""
    if element["type"] == "button":
        return {key: element[key] for key in ("type", "text", "value", "style") if key in element}
    if element["type"] == "overflow":  # it keeps no state
        return {"type": "overflow", "selected_option": _picked(element, value)}
    state = _state(element, None if value is None else _as_entered(element, value))
    values.setdefault(block["block_id"], {})[element["action_id"]] = state
    return state


def check_complete(view: View) -> None:
    for block_id, block in input_blocks(view).items():
        if not block.get("optional") and content_of(block, view.values) in (None, []):
            raise NotPossibleError(f"The required input {block_id!r} is empty.")


def _takes_several(element: Json) -> bool:
    return bool(element["type"] == "checkboxes" or element["type"].startswith("multi_"))


def _state(element: Json, content: Any) -> Json:
    _, report = FIELDS[element["type"]]
    if content in (None, ""):
        content = [] if _takes_several(element) else None
    return {"type": element["type"], report: content}


def _as_entered(element: Json, value: Any) -> Any:
    if _takes_several(element) != isinstance(value, list | tuple):
        raise NotPossibleError(f"A {element['type']} cannot hold {value!r}.")
    if _takes_several(element):
        if len(value) > element.get("max_selected_items", len(value)):
            raise NotPossibleError(f"At most {element['max_selected_items']} can be picked.")
        return [_picked(element, item) for item in value]
    if not element["type"].endswith("_input"):
        return _picked(element, value)
    typed = str(value)
    if typed and not element.get("min_length", 0) <= len(typed) <= element.get("max_length", 3000):
        raise NotPossibleError(f"The input does not take {len(typed)} characters.")
    return typed


def _picked(element: Json, value: Any) -> Any:
    options = {option["value"]: option for option in offered_options(element)}
    if not options:
        if element["type"] == "datetimepicker" and not isinstance(value, int):
            raise NotPossibleError(f"A datetimepicker holds whole seconds since 1970, not {value!r}.")
        return value
    if value not in options:
        raise NotPossibleError(f"{value!r} is not on offer, only {list(options)}.")
    return options[value]


def offered_options(element: Json) -> list[Json]:
    groups = element.get("option_groups", [element])
    return [option for group in groups for option in group.get("options", [])]
