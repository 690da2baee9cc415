"""The commands that change a round. Each does what is slow before the round is locked."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from bot.rounds import addresses
from bot.rounds.audit import Actor, Operation
from bot.rounds.collecting.counting import count_round
from bot.rounds.lifecycle import permit
from bot.rounds.refusal import ConfirmationError, RefusalError, one_line
from bot.rounds.setup.deadlines import read_deadline
from bot.rounds.steering import adjusting, excusing, handover, membership, organising, readdressing, recounting
from bot.rounds.steering.series import is_between_rounds
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, split_outsiders
from bot.rounds.upkeep import interruptions
from bot.rounds.upkeep.reminders import time_limit
from bot.slack.directory import MOST_TO_LOOK_UP, TooManyPeopleError, is_group
from bot.slack.listeners import series
from bot.slack.listeners.address_text import check_no_one_is_twice, take_addressed, with_member_ids
from bot.slack.listeners.command_text import parse_people, parse_recount, readable
from bot.slack.listeners.series import Change
from bot.slack.views import steering_replies
from bot.slack.views.blocks import Content, buttons, footnote, mention, message, paragraph
from bot.slack.views.controls import command_button
from bot.slack.views.help import TOPICS
from bot.slack.workspace import Workspace
from bot.text import Mention, Text, joined, news, plural, say, say_as, sentence
from bot.text.acts import deed
from storage.models import Round
from storage.values import OPEN_STATES, Stall

_OFF = re.compile(r"(?:^| )(off|stop|undo|reset)(?: |$)", re.IGNORECASE)
_ME = re.compile(r"(?<!\S)@?(me|myself)(?![^\s,])", re.IGNORECASE)
_PERSON = re.compile(r"(<@[^<>]*>)")
_AROUND_A_SHARE = re.compile(r"^[ :=,;]*(?:(?:to|at|and) )?|[ ,;]*(?:\b(?:to|for|and) ?)?$", re.IGNORECASE)
_CANCEL_ALL = say_as("button", "Cancel, and stop repeating")
_NAME_PEOPLE = ("add", "remove", "excuse", "adjust", "handover")


class _WhichWayError(ConfirmationError):
    """A question with a button for each answer. Each runs its command, confirmed."""

    def __init__(self, question: Text, answers: dict[str, Text]) -> None:
        super().__init__(question)
        self.answers = answers


def steer(workspace: Workspace, round_id: int, actor: Actor, subcommand: str, words: str) -> Content:
    if subcommand in _NAME_PEOPLE:
        words = _ME.sub(mention(actor.user), words)
    if subcommand in ("remove", "excuse", "adjust"):
        with workspace.read_round(round_id) as round_:
            words = with_member_ids(round_, words)
    try:
        change = (SUBCOMMANDS | _ON_BUTTONS_ONLY)[subcommand](workspace, round_id, actor, words)
    except _WhichWayError as question:
        with workspace.read_round(round_id) as round_:
            answers = (command_button(label, round_, text, confirmed=True) for text, label in question.answers.items())
            return message(
                sentence(question), paragraph(sentence(question)), buttons(*answers), footnote(named(round_))
            )
    with workspace.lock_round(round_id) as round_:
        reply = change(round_)
    return message(say("{title}: done", title=round_.title), paragraph(reply), footnote(named(round_)))


def named(round_: Round) -> Text:
    return say("Round {number}: {title}", number=str(round_.id), title=round_.title)


def _simple(rule: Callable[[Round, Actor], None], reply: Text, name: str) -> Callable[..., Change]:
    def prepare(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
        _check_no_words(words, name)
        return _then(lambda round_: rule(round_, actor), reply)

    return prepare


def _check_no_words(words: str, name: str) -> None:
    if words:  # "cancel reminder" must not cancel the round
        typed, command = one_line(readable(words), 60), f"/peershare {name}"
        later = say("To close it later, use `/peershare edit deadline:friday`, say.") if name == "close" else None
        raise RefusalError(
            joined(
                say("I don't understand “{typed}”. Type `{command}` on its own.", typed=typed, command=command), later
            )
        )


def _then(rule: Callable[[Round], None], reply: Text | Callable[[Round], Text]) -> Change:
    def change(round_: Round) -> Text:
        rule(round_)
        return reply if isinstance(reply, Text) else reply(round_)

    return change


def _permitted(workspace: Workspace, round_id: int, actor: Actor, operation: Operation) -> Round:
    """Checked again under the lock. This spares Slack the look-ups of a command that would be refused."""
    with workspace.read_round(round_id) as round_:
        permit(round_, actor, operation)
        len(round_.members)  # loads them, for use after the transaction
        return round_


def _close(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    _check_no_words(words, "close")
    with workspace.read_round(round_id) as round_:
        permit(round_, actor, Operation.CLOSE)
        if not actor.confirmed and isinstance(count_round(round_, round_.method, round_.self_ratings), Stall):
            question = say("The answers so far give no result, so the round would stall until you extend it.")
            raise _WhichWayError(question, {"close": say_as("button", "Close anyway")})
    return _then(partial(organising.close, actor=actor), say("Answers are closed, and I'm counting them now."))


def _cancel(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    keeps_series = words.lower() == "once"
    _check_no_words("" if keeps_series else words, "cancel")
    with workspace.read_round(round_id) as round_:
        if is_between_rounds(round_):
            permit(round_, actor, Operation.STOP_REPEATING)
            answers = {"repeat skip": say_as("button", "Cancel the next round only"), "repeat off": _CANCEL_ALL}
            raise _WhichWayError(say("No round is open, but this one repeats. What should I cancel?"), answers)
        permit(round_, actor, Operation.CANCEL)
        ballots = sum(bool(member.ballot_version) for member in round_.members)
        asks_which = round_.series and not keeps_series
        if (ballots or asks_which) and not actor.confirmed:
            loss = plural("{count} member has answered.", "{count} members have answered.", count=ballots)
            question = say("Cancel “{title}” for good, with no result?", title=round_.title)
            answers = {"cancel once": say_as("button", "Cancel this round only"), "cancel": _CANCEL_ALL}
            only = {f"cancel {words}".strip(): say_as("button", "Cancel the round")}
            raise _WhichWayError(joined(loss if ballots else None, question), answers if asks_which else only)
    if keeps_series:
        return partial(series.drop, actor)
    return _then(partial(organising.cancel, actor=actor), say("The round is cancelled."))


def _void(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    reply = say("The round is void, and its members are told why. If it has gone to payroll, tell them too.")
    return _then(partial(organising.void, actor=actor, reason=readable(words).lstrip(":,-–— ")), reply)


def _extend(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    until = _warmed_up(words, actor)
    return _then(
        lambda round_: organising.extend(round_, actor, until),
        lambda round_: say("Extended until {deadline}.", deadline=time_limit(round_)),
    )


def _reopen(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    until = _warmed_up(words, actor)
    return _then(
        lambda round_: organising.reopen(round_, actor, until),
        lambda r: say("Reopened. The new table comes {when}, or when you type `/peershare close`.", when=r.deadline),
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
    return _then(rule, say("Recounted. The new table is on its way."))


def _add(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    if _is_for_later_rounds(workspace, round_id, words):
        return series.change_people(workspace, round_id, actor, "add", words)
    round_ = _permitted(workspace, round_id, actor, Operation.ADD)
    addressed, words = take_addressed(workspace, words, actor.timezone, has_title=False)
    members = {member.user for member in round_.members}
    ids = parse_people(words, "add") if words or not addressed else []
    users = [user for user in workspace.directory.expand(ids) if user not in members]
    if len(users) > MOST_TO_LOOK_UP:
        raise TooManyPeopleError
    people, left_out = split_outsiders(workspace.directory.eligible(users), ids)
    people += [person for person in addresses.as_known(round_, addressed) if person.user not in members]
    check_no_one_is_twice(workspace, round_.members, people)
    size = len(members) + len(people)
    if len(people) > 1 and size > MOST_WITHOUT_CONFIRMING and not actor.confirmed:
        raise ConfirmationError(
            say("That adds {more} people, to make {size}. Each gets a share. Add them?", more=len(people), size=size)
        )
    added, guests = ([Mention(person.user, person.name) for person in each] for each in (people, left_out))
    reply = joined(
        say("Added {people}. They get a DM, and the others are asked about them.", people=added),
        say("I left out {people}: guests take part only when named.", people=guests) if guests else None,
        series.not_for_later_rounds(round_, "add"),
    )
    return _then(lambda round_: membership.add(round_, actor, addresses.as_known(round_, people)), reply)


def _address(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    round_ = _permitted(workspace, round_id, actor, Operation.ADDRESS)
    named, rest = take_addressed(workspace, words, actor.timezone, has_title=False)
    if len(named) != 2 or rest not in ("", "to"):
        raise RefusalError(TOPICS["address"])
    old, new = (person.address or "" for person in named)
    in_slack = workspace.directory.addresses({actor.user, round_.organiser, *(m.user for m in round_.members)}) or {}
    return _then(lambda r: readdressing.correct(r, actor, old, new, in_slack), lambda r: deed(r.acts[-1]))


def _remove(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    if _is_for_later_rounds(workspace, round_id, words):
        return series.change_people(workspace, round_id, actor, "remove", words)
    _permitted(workspace, round_id, actor, Operation.REMOVE)
    users = workspace.directory.expand(parse_people(words, "remove"))
    return _then(
        lambda round_: membership.remove(round_, actor, users),
        lambda round_: joined(steering_replies.removed(round_), series.not_for_later_rounds(round_, "remove")),
    )


def _is_for_later_rounds(workspace: Workspace, round_id: int, words: str) -> bool:
    with workspace.read_round(round_id) as round_:
        return bool(series.NEXT.match(words) or (round_.series and round_.state not in OPEN_STATES))


def _excuse(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    who = _OFF.sub(" ", words).strip()
    users = parse_people(who, "excuse") if who else [actor.user]
    is_own = users == [actor.user]
    if any(map(is_group, users)):
        raise RefusalError(say("Name those who are away one by one, not as a user group."))
    if _OFF.search(words):
        reply = say("Welcome back. You are waited for again.") if is_own else say("They are waited for again.")
        return _then(lambda round_: excusing.end_excuse(round_, actor, users), reply)
    return _then(
        lambda round_: excusing.excuse(round_, actor, users),
        lambda r: steering_replies.excused(r, actor.user, actor.now),
    )


def _adjust(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    _permitted(workspace, round_id, actor, Operation.ADJUST)
    if _OFF.fullmatch(words):
        return _then(
            partial(adjusting.undo, actor=actor), say("The adjustments are undone. A new table is on its way.")
        )
    shares = _shares_by_person(words)
    return _then(lambda round_: adjusting.adjust(round_, actor, shares), steering_replies.adjusted)


def _shares_by_person(words: str) -> dict[str, str]:
    """Every share follows its person, or every share comes before."""
    pieces = _PERSON.split(words)
    users = [parse_people(who, "adjust")[0] for who in pieces[1::2]]
    between = [readable(_AROUND_A_SHARE.sub("", piece)) for piece in pieces[::2]]
    shares = between[:-1] if between[0] else between[1:]
    if any(map(_OFF.fullmatch, shares)):
        raise RefusalError(
            say("`/peershare adjust off` undoes all adjustments. To change just one, give its new share.")
        )
    if not users or not all(shares) or (between[0] and between[-1]) or len(set(users)) < len(users):
        raise RefusalError(
            say("Name each member once, with their new share, as in `/peershare adjust @name 15% @other 200EUR`.")
        )
    return dict(zip(users, shares, strict=True))


def _handover(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    user, *others = parse_people(words, "handover")
    if others or is_group(user):
        raise RefusalError(say("A round has one organiser. Name one person."), "people")
    if user == actor.user and not actor.is_admin:
        return _takeover(workspace, round_id, actor, "")
    channel = _permitted(workspace, round_id, actor, Operation.HANDOVER).channel
    successor = workspace.directory.person(user)
    rule = partial(handover.hand_over, actor=actor, successor=successor, is_in_channel=_is_in(workspace, channel, user))
    return _then(rule, lambda round_: news.handover(round_, actor.user))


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
    rule = partial(handover.take_over, actor=actor, from_=organiser, is_gone=is_gone)
    return _then(rule, lambda round_: news.handover(round_, actor.user))


def _is_in(workspace: Workspace, channel: str, user: str) -> bool:
    workspace.directory.check_channel(channel)
    return not channel or user in workspace.directory.channel_members(channel)


SUBCOMMANDS: dict[str, Callable[[Workspace, int, Actor, str], Change]] = {
    "remind": _simple(organising.remind, say("I'm reminding them by DM."), "remind"),
    "close": _close,
    "cancel": _cancel,
    "void": _void,
    "extend": _extend,
    "reopen": _reopen,
    "recount": _recount,
    "add": _add,
    "remove": _remove,
    "address": _address,
    "excuse": _excuse,
    "adjust": _adjust,
    "handover": _handover,
    "takeover": _takeover,
    "repeat": series.repeat,
}
_ON_BUTTONS_ONLY = {"resume": _simple(interruptions.resume, say("The round goes on."), "resume")}
