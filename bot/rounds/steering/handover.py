"""A new organiser. If the round repeats, its series goes with it."""

from dataclasses import replace
from enum import Enum, auto

from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import move, permit
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.tasks import Kind, queue
from bot.rounds.terms import Person
from storage.models import Round
from storage.values import Affiliation, State


class WhyHandover(Enum):
    ALREADY_ORGANISER = auto()
    YOU_ARE_ORGANISER = auto()
    NO_VACANCY = auto()
    OUTSIDER = auto()
    NOT_IN_CHANNEL = auto()
    NOTHING_LEFT = auto()


def hand_over(round_: Round, actor: Actor, successor: Person, *, is_in_channel: bool) -> None:
    permit(round_, actor, Operation.HANDOVER)
    if successor.user == round_.organiser:
        raise RefusalError(WhyHandover.ALREADY_ORGANISER, "people")
    check_can_organise(successor, is_in_channel=is_in_channel)
    _change(round_, actor, Operation.HANDOVER, successor.user, successor.timezone)
    round_.organiser_name = one_line(successor.name, 120)


def take_over(round_: Round, actor: Actor, *, from_: str, is_gone: bool) -> None:
    """`is_gone` is what Slack said just now of `from_`: that they are deactivated, or have left the channel."""
    permit(round_, actor, Operation.TAKE_OVER)
    if actor.user == round_.organiser:
        raise RefusalError(WhyHandover.YOU_ARE_ORGANISER)
    if not is_gone or from_ != round_.organiser:
        raise RefusalError(WhyHandover.NO_VACANCY)
    _change(round_, actor, Operation.TAKE_OVER, actor.user, actor.timezone)
    round_.organiser_name = None  # a member's is on the roster


def check_can_organise(person: Person, *, is_in_channel: bool) -> None:
    if person.affiliation is Affiliation.EXTERNAL:
        raise RefusalError(WhyHandover.OUTSIDER, "people")
    if person.is_bot or person.deactivated or not is_in_channel:
        raise RefusalError(WhyHandover.NOT_IN_CHANNEL, "people")


def _change(round_: Round, actor: Actor, operation: Operation, successor: str, timezone: str) -> None:
    if round_.state is State.APPROVED and round_.series is None:
        raise RefusalError(WhyHandover.NOTHING_LEFT)
    previous = round_.organiser
    dated = {"previous_zone": round_.timezone} if round_.state is State.APPROVED else {}  # for the day of approval
    record(round_, operation, actor, users=[successor], previous=previous, **dated)
    if round_.series:  # its rounds go on starting at the same hour
        round_.series = replace(round_.series, timezone=round_.series.timezone or round_.timezone, waiting=False)
    round_.organiser, round_.timezone, round_.organiser_gone = successor, timezone, False
    knows = {actor.user} if round_.channel else set()  # with no channel, the buttons in their DM change hands too
    for user in sorted({previous, successor} - knows):
        queue(round_, Kind.HANDOVER_NOTICE, actor.now, user=user)
    move(round_, operation, actor.now)
