"""Buttons that stand for a command, so that none has to be remembered."""

import re
from dataclasses import dataclass
from typing import Self

import slackblocks as kit

from bot.rounds import lifecycle
from bot.rounds.approving import proposals
from bot.rounds.approving.payout import adjustments_in
from bot.rounds.approving.votes import NO_TABLE
from bot.rounds.audit import Operation
from bot.rounds.steering import recounting
from bot.slack.ids import Action
from bot.slack.views.blocks import Words, button, buttons
from bot.text import joined, say, say_as
from bot.text.handing_over import DECLARATION_BUTTON
from bot.text.table import adjustments_lost, before_a_recount
from storage.models import Round
from storage.values import CLOSED_STATES, State

LONGEST_COMMAND = 1900  # a button's value takes 2,000 characters


@dataclass(frozen=True)
class ButtonCommand:
    """What a button or a form carries. It names the table that stood then, so it cannot act on a newer one."""

    round_key: str
    table_key: str
    text: str
    confirmed: bool = False

    def __str__(self) -> str:
        return f"{self.round_key}@{self.table_key}{'!' * self.confirmed} {self.text}"

    @classmethod
    def parse(cls, value: str) -> Self:
        target, _, text = value.partition(" ")
        round_key, _, table = target.partition("@")
        return cls(round_key, table.rstrip("!"), text, table.endswith("!"))


def table_key(round_: Round) -> str:
    return round_.proposal.key if round_.proposal else NO_TABLE


def command_button(
    label: Words, round_: Round, text: str, *, primary: bool = False, confirm: Words = "", confirmed: bool = False
) -> kit.Button:
    command = ButtonCommand(round_.key, table_key(round_), text, confirmed)
    return button(label, _id(Action.COMMAND, text), command, primary=primary, confirm=confirm)


def people_button(label: Words, round_: Round, subcommand: str) -> kit.Button:
    """Opens a form that asks whom the command is about."""
    command = ButtonCommand(round_.key, table_key(round_), subcommand)
    return button(label, _id(Action.PICK_PEOPLE, subcommand), command)


def organiser_controls(round_: Round) -> kit.Block | None:
    """All that its organiser can do to a round as it stands."""
    table = round_.proposal
    is_adjusted = bool(table and adjustments_in(table))
    has_a_use = table is not None or round_.state is not State.EXPIRED
    offers: list[tuple[Operation, kit.Button | None]] = [
        (Operation.REMIND, command_button(say_as("button", "Remind"), round_, "remind")),
        (Operation.EXTEND, extend_button(round_, primary=False)),
        (
            Operation.CLOSE,
            command_button(
                say_as("button", "Count now"), round_, "close", confirm=say("No further answers are taken.")
            ),
        ),
        (Operation.EDIT, command_button(say_as("button", "Edit…"), round_, "edit")),
        (Operation.EXCUSE, people_button(say_as("button", "Excuse…"), round_, "excuse") if has_a_use else None),
        (Operation.ADD, people_button(say_as("button", "Add…"), round_, "add")),
        (Operation.REMOVE, people_button(say_as("button", "Remove…"), round_, "remove")),
        (Operation.ADJUST, adjust_button(round_) if table else None),
        (Operation.ADJUST, undo_button(round_) if is_adjusted else None),
        (Operation.REOPEN, reopen_button(round_) if table else None),
        *((Operation.RECOUNT, recount) for recount in recount_buttons(round_)),
        (
            Operation.HANDOVER,
            people_button(say_as("button", "Hand over…"), round_, "handover") if _goes_on(round_) else None,
        ),
        (
            Operation.EDIT_SERIES,
            command_button(say_as("button", "Edit the next round…"), round_, "edit next") if round_.series else None,
        ),
        (
            Operation.STOP_REPEATING,
            command_button(say_as("button", "Stop repeating"), round_, "repeat off") if round_.series else None,
        ),
        (Operation.CANCEL, cancel_button(round_)),
    ]
    shown = [offer for operation, offer in offers if offer and lifecycle.allows(round_, operation)]
    if round_.state is State.APPROVED:
        shown[:0] = [export_button(round_), declaration_button(round_)]
    return buttons(*shown) if shown else None


def export_button(round_: Round) -> kit.Button:
    return command_button(say_as("button", "Export"), round_, "export")


def declaration_button(round_: Round) -> kit.Button:
    return command_button(DECLARATION_BUTTON, round_, "export pdf")


def extend_button(round_: Round, *, primary: bool = True) -> kit.Button:
    return command_button(say_as("button", "Extend by 2 days"), round_, "extend 2d", primary=primary)


def adjust_button(round_: Round) -> kit.Button:
    return people_button(say_as("button", "Adjust a share…"), round_, "adjust")


def undo_button(round_: Round) -> kit.Button:
    return command_button(say_as("button", "Undo adjustments"), round_, "adjust off")


def cancel_button(round_: Round) -> kit.Button:
    """For a round that repeats, the command asks what is to become of the series."""
    confirm = "" if round_.series else say("The round ends for good, with no result.")
    label = say_as("button", "Cancel the round")
    return command_button(label, round_, "cancel", confirm=confirm, confirmed=not round_.series)


def take_over_button(round_: Round) -> kit.Button:
    return command_button(
        say_as("button", "Take over"), round_, "takeover", confirm=say("You become this round's organiser.")
    )


def reopen_button(round_: Round) -> kit.Button | None:
    confirm = say("The table is withdrawn, and members get 3 days to change their answers. The next count is the last.")
    confirm = joined(confirm, adjustments_lost(round_))
    can_reopen = proposals.can_count_again(round_) and not round_.ballots_deleted_at
    return command_button(say_as("button", "Reopen"), round_, "reopen", confirm=confirm) if can_reopen else None


def recount_buttons(round_: Round) -> list[kit.Button]:
    return [recount_button(round_, method) for method in recounting.choices(round_)]


def recount_button(round_: Round, method: str) -> kit.Button:
    confirm = before_a_recount(round_, method)
    if method == "impartial":
        return command_button(say_as("button", "Recount impartially"), round_, "recount impartial", confirm=confirm)
    return command_button(say_as("button", "Recount without self-ratings"), round_, "recount self:off", confirm=confirm)


def _goes_on(round_: Round) -> bool:
    return round_.state not in CLOSED_STATES or round_.series is not None


def _id(action: Action, command: str) -> str:
    """Slack wants each button in a block to have an id of its own."""
    return f"{action}:{re.sub('[^a-z0-9]+', '_', command[:40].lower())}"
