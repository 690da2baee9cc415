"""The organiser's subcommands, and the buttons that stand for them."""

import re
from collections.abc import Callable
from typing import Any

from slack_bolt import Ack, App, Respond

from bot.rounds.audit import Actor
from bot.rounds.collecting.counting import count_round
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.deadlines import parse_deadline
from bot.rounds.steering import membership, organising
from bot.slack.ids import Action
from bot.slack.listeners.command_text import parse_people, parse_recount, readable
from bot.slack.listeners.replies import attempt, in_time, tell_privately
from bot.slack.views.blocks import Content, notice
from bot.slack.workspace import Workspace
from storage.models import Round

SUBCOMMANDS = {
    "remind": "I'm reminding them by DM.",
    "extend": "Extended. The round's thread shows the new deadline.",
    "close": "Answers are closed, and I'm counting them now.",
    "reopen": "Reopened. The new table comes at the deadline, or when you type /peershare close.",
    "recount": "Recounted. The new table is on its way.",
    "add": "Added. They get a DM, and the others are asked about them.",
    "remove": "Removed. Answers about them no longer count.",
    "cancel": "The round is cancelled.",
    "repeat": "This round no longer repeats.",
}
"""Each with its confirmation."""

_BUTTONS = {
    Action.EXTEND: "extend",
    Action.REOPEN: "reopen",
    Action.RECOUNT: "recount",
    Action.RECOUNT_IMPARTIALLY: "recount",
    Action.CANCEL: "cancel",
}
_WITHOUT_WORDS = {"remind": organising.remind, "close": organising.close, "cancel": organising.cancel}


def register(app: App) -> None:
    @app.action(re.compile(f"^({'|'.join(_BUTTONS)})$"))
    def on_button(
        workspace: Workspace, ack: Ack, respond: Respond, body: dict[str, Any], action: dict[str, Any]
    ) -> None:
        def press() -> Content:
            round_id, _, words = action["value"].partition(" ")
            subcommand = _BUTTONS[action["action_id"]]
            return steer(workspace, int(round_id), body["user"]["id"], subcommand, words, body["trigger_id"])

        in_time(workspace, lambda: tell_privately(respond, attempt(press)), lambda _: None)
        ack()


def steer(workspace: Workspace, round_id: int, user: str, subcommand: str, words: str, request: str) -> Content:
    with workspace.read_round(round_id) as round_:
        timezone, is_admin = round_.timezone, False
    if user != round_.organiser:
        person = workspace.directory.person(user)
        timezone, is_admin = person.timezone, person.is_admin
    actor = Actor(user, workspace.clock(), timezone, is_admin, request)
    change = _prepare(workspace, round_id, actor, subcommand, words)
    with workspace.lock_round(round_id) as round_:
        change(round_)
    return notice(SUBCOMMANDS[subcommand])


def _prepare(workspace: Workspace, round_id: int, actor: Actor, subcommand: str, words: str) -> Callable[[Round], None]:
    """Do all that is slow before the round is locked, and return the change to make."""
    match subcommand:
        case "add":
            people = workspace.directory.eligible(workspace.directory.expand(parse_people(words, subcommand)))
            return lambda round_: membership.add(round_, actor, people)
        case "remove":
            users = workspace.directory.expand(parse_people(words, subcommand))
            return lambda round_: membership.remove(round_, actor, users)
        case "extend" | "reopen":
            when = re.sub(r"^(deadline:|by |until |to )\s*", "", readable(words), flags=re.IGNORECASE)
            act = organising.extend if subcommand == "extend" else organising.reopen
            if when:  # the first date to be read loads a large library
                parse_deadline(when, actor.now, actor.timezone)
            return lambda round_: act(round_, actor, when)
        case "recount":
            impartially = parse_recount(words)
            with workspace.read_round(round_id) as unlocked:
                count_round(unlocked, organising.recount_method(unlocked, actor, impartially=impartially), False)
            return lambda round_: organising.recount(round_, actor, impartially=impartially)
        case "repeat":
            if words.lower() not in ("off", "stop"):
                raise RefusalError(
                    "To stop a round repeating, type /peershare repeat off. To begin, see /peershare help."
                )
            return lambda round_: organising.stop_repeating(round_, actor)
    if words:  # "cancel reminder" must not cancel the round
        raise RefusalError(f"I don't understand {quoted(readable(words))}. Type /peershare {subcommand} on its own.")
    return lambda round_: _WITHOUT_WORDS[subcommand](round_, actor)
