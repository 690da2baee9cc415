"""The commands that change a round. Each does what is slow before the round is locked."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from bot.rounds.audit import Actor, Operation
from bot.rounds.lifecycle import permit
from bot.rounds.refusal import ConfirmationError, RefusalError, quoted
from bot.rounds.setup.deadlines import read_deadline
from bot.rounds.steering import adjusting, excusing, handover, membership, organising, recounting
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, split_outsiders
from bot.rounds.upkeep import interruptions
from bot.rounds.upkeep.reminders import time_limit
from bot.slack.directory import MOST_TO_LOOK_UP, TooManyPeopleError, is_group
from bot.slack.listeners.command_text import parse_people, parse_recount, readable
from bot.slack.views import steering_replies
from bot.slack.views.blocks import Content, mention, mentions, message, paragraph, plain_footnote, when
from bot.slack.workspace import Workspace
from storage.models import Round

Change = Callable[[Round], str]
"""Runs with the round locked, and returns the reply as markup."""

_OFF = re.compile(r"(?:^| )(off|stop|undo|reset)(?: |$)", re.IGNORECASE)
_ME = re.compile(r"(?<!\S)@?(me|myself)(?![^\s,])", re.IGNORECASE)
_WHO_AND_SHARE = re.compile(r"(?P<who><@[^<>]*>)[ :=]*(?:(?:to|at) )?(?P<share>[^<>]*)")
_SHARE_AND_WHO = re.compile(r"(?P<share>[^<>]*?) (?:(?:to|for) )?(?P<who><@[^<>]*>)")
_NAME_PEOPLE = ("add", "remove", "excuse", "adjust", "handover")


def steer(workspace: Workspace, round_id: int, actor: Actor, subcommand: str, words: str) -> Content:
    if subcommand in _NAME_PEOPLE:
        words = _ME.sub(mention(actor.user), words)
    change = (SUBCOMMANDS | _ON_BUTTONS_ONLY)[subcommand](workspace, round_id, actor, words)
    with workspace.lock_round(round_id) as round_:
        reply = change(round_)
    return message(f"{round_.title}: done", paragraph(reply), plain_footnote(f"{round_.title}  ·  Round {round_.id}"))


def _simple(rule: Callable[[Round, Actor], None], reply: str, name: str) -> Callable[..., Change]:
    def prepare(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
        _check_no_words(words, name)
        return _then(lambda round_: rule(round_, actor), reply)

    return prepare


def _check_no_words(words: str, name: str) -> None:
    if words:  # "cancel reminder" must not cancel the round
        later = " To close it later, use /peershare edit deadline:friday, say." * (name == "close")
        raise RefusalError(f"I don't understand {quoted(readable(words))}. Type /peershare {name} on its own.{later}")


def _then(rule: Callable[[Round], None], reply: str | Callable[[Round], str]) -> Change:
    def change(round_: Round) -> str:
        rule(round_)
        return reply if isinstance(reply, str) else reply(round_)

    return change


def _permitted(workspace: Workspace, round_id: int, actor: Actor, operation: Operation) -> Round:
    """Checked again under the lock. This spares Slack the look-ups of a command that would be refused."""
    with workspace.read_round(round_id) as round_:
        permit(round_, actor, operation)
        len(round_.members)  # loads them, for use after the transaction
        return round_


def _extend(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    until = _warmed_up(words, actor)
    return _then(lambda r: organising.extend(r, actor, until), lambda r: f"Extended until {when(time_limit(r))}.")


def _reopen(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    until = _warmed_up(words, actor)
    return _then(
        lambda round_: organising.reopen(round_, actor, until),
        lambda round_: f"Reopened. The new table comes {when(round_.deadline)}, or when you type `/peershare close`.",
    )


def _warmed_up(words: str, actor: Actor) -> str:
    """An unusual date loads a large library, which must not happen under the lock."""
    if text := readable(words):
        with suppress(RefusalError):  # the rule gives it, after it has checked who asks
            read_deadline(text, actor.now, actor.timezone)
    return text


def _recount(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    impartially = parse_recount(words)
    with workspace.read_round(round_id) as round_:
        recounting.count_again(round_, recounting.method_for(round_, actor, impartially=impartially))
    rule = partial(recounting.recount, actor=actor, impartially=impartially)
    return _then(rule, "Recounted. The new table is on its way.")


def _add(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    members = {member.user for member in _permitted(workspace, round_id, actor, Operation.ADD).members}
    named = parse_people(words, "add")
    users = [user for user in workspace.directory.expand(named) if user not in members]
    if len(users) > MOST_TO_LOOK_UP:
        raise TooManyPeopleError
    people, left_out = split_outsiders(workspace.directory.eligible(users), named)
    size = len(members) + len(people)
    if len(people) > 1 and size > MOST_WITHOUT_CONFIRMING and not actor.confirmed:
        raise ConfirmationError(
            f"That adds {len(people)} people, to make {size}. Each gets a DM and a share. Add them?"
        )
    outsiders = f" I left out {mentions([p.user for p in left_out])}: guests take part only when named." * bool(
        left_out
    )
    reply = f"Added {mentions([person.user for person in people])}. They get a DM, and the others are asked about them."
    return _then(lambda round_: membership.add(round_, actor, people), reply + outsiders)


def _remove(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    _permitted(workspace, round_id, actor, Operation.REMOVE)
    users = workspace.directory.expand(parse_people(words, "remove"))
    return _then(lambda round_: membership.remove(round_, actor, users), steering_replies.removed)


def _excuse(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    who = _OFF.sub(" ", words).strip()
    users = parse_people(who, "excuse") if who else [actor.user]
    is_own = users == [actor.user]
    if any(map(is_group, users)):
        raise RefusalError("Name those who are away one by one, not as a user group.")
    if _OFF.search(words):
        reply = "Welcome back. You are waited for again." if is_own else "They are waited for again."
        return _then(lambda round_: excusing.end_excuse(round_, actor, users), reply)
    return _then(
        lambda round_: excusing.excuse(round_, actor, users), lambda r: steering_replies.excused(r, actor.user)
    )


def _adjust(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    _permitted(workspace, round_id, actor, Operation.ADJUST)
    if _OFF.fullmatch(words):
        return _then(partial(adjusting.undo, actor=actor), "The adjustments are undone. A new table is on its way.")
    if not (found := _WHO_AND_SHARE.fullmatch(words) or _SHARE_AND_WHO.fullmatch(words)):
        raise RefusalError("Name one member and their new share, as in /peershare adjust @name 15% or @name 200EUR.")
    user, share = parse_people(found["who"], "adjust")[0], readable(found["share"])
    if _OFF.fullmatch(share):
        raise RefusalError("/peershare adjust off undoes all adjustments. To change just one, give its new share.")
    return _then(lambda r: adjusting.adjust(r, actor, user, share), lambda r: steering_replies.adjusted(r, user))


def _handover(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    user, *others = parse_people(words, "handover")
    if others or is_group(user):
        raise RefusalError("A round has one organiser. Name one person.", "people")
    if user == actor.user and not actor.is_admin:
        return _takeover(workspace, round_id, actor, "")
    channel = _permitted(workspace, round_id, actor, Operation.HANDOVER).channel
    successor = workspace.directory.person(user)
    rule = partial(handover.hand_over, actor=actor, successor=successor, is_in_channel=_is_in(workspace, channel, user))
    return _then(rule, f"Handed over. {mention(user)} is now the organiser.")


def _takeover(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    _check_no_words(words, "takeover")
    round_ = _permitted(workspace, round_id, actor, Operation.TAKE_OVER)
    organiser = round_.organiser
    is_gone = workspace.directory.person(organiser).deactivated or not _is_in(workspace, round_.channel, organiser)
    is_in_channel = True
    with suppress(RefusalError):  # the channel is archived or closed to the bot, and the round still needs someone
        is_in_channel = _is_in(workspace, round_.channel, actor.user)
    if is_gone:
        handover.check_can_organise(workspace.directory.person(actor.user), is_in_channel=is_in_channel)
    reply = "You are now the organiser. My Home tab has buttons for all that you can do."
    return _then(partial(handover.take_over, actor=actor, from_=organiser, is_gone=is_gone), reply)


def _is_in(workspace: Workspace, channel: str, user: str) -> bool:
    workspace.directory.check_channel(channel)
    return user in workspace.directory.channel_members(channel)


def _repeat(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    if not _OFF.fullmatch(words):
        raise RefusalError(
            "To stop a round repeating, type /peershare repeat off. To begin, see /peershare help repeat."
        )
    return _then(partial(organising.stop_repeating, actor=actor), "This round no longer repeats.")


SUBCOMMANDS: dict[str, Callable[[Workspace, int, Actor, str], Change]] = {
    "remind": _simple(organising.remind, "I'm reminding them by DM.", "remind"),
    "close": _simple(organising.close, "Answers are closed, and I'm counting them now.", "close"),
    "cancel": _simple(organising.cancel, "The round is cancelled.", "cancel"),
    "extend": _extend,
    "reopen": _reopen,
    "recount": _recount,
    "add": _add,
    "remove": _remove,
    "excuse": _excuse,
    "adjust": _adjust,
    "handover": _handover,
    "takeover": _takeover,
    "repeat": _repeat,
}
_ON_BUTTONS_ONLY = {"resume": _simple(interruptions.resume, "The round goes on.", "resume")}
