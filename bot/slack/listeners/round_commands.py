"""A command about one round, whether it was typed, pressed as a button or sent from a form."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from bot.rounds.audit import Actor
from bot.rounds.lifecycle import WhyLifecycle, table_id
from bot.rounds.refusal import ConfirmationError, RefusalError, one_line
from bot.rounds.setup.channel_limit import check_not_superseded
from bot.rounds.setup.deadlines import parse_deadline
from bot.rounds.tasks import Kind, queue
from bot.rounds.visibility import check_sees_all
from bot.slack.listeners import editing, steering
from bot.slack.listeners.command_text import readable
from bot.slack.views import controls, overviews
from bot.slack.views.blocks import Content, notice
from bot.slack.workspace import Workspace
from bot.text import Text, joined, say, sentence
from storage import queries
from storage.models import Round
from storage.values import State

SUBCOMMANDS = ("status", "export", "edit", *steering.SUBCOMMANDS)


@dataclass(frozen=True)
class RoundCommand:
    round_key: str
    user: str
    subcommand: str
    words: str
    trigger: str
    conversation: str | None  # where it was typed or pressed; None in the Home tab and in a form
    table_seen: str | None = None  # from a button: the key of the table that stood when it was drawn
    confirmed: bool = False


def run(workspace: Workspace, request: RoundCommand) -> Content | None:
    """The private reply, or None if a form has opened instead."""
    with workspace.read_round(request.round_key) as round_:
        if request.subcommand in ("status", "export"):
            _check_may_read(workspace, round_, request)
        if request.subcommand == "status":
            return overviews.status(round_, request.user)
        table_seen = _table_id(round_, request.table_seen)
        may_know_it = request.conversation == round_.channel or is_own(round_, request.user)
    if request.subcommand == "export":
        return _export(workspace, request)
    actor = _actor(workspace, round_, request, table_seen)
    try:
        if request.subcommand == "edit":
            return editing.from_command(workspace, round_.id, actor, request.words)
        return steering.steer(workspace, round_.id, actor, request.subcommand, request.words)
    except ConfirmationError as question:
        text = f"{request.subcommand} {request.words}".strip()
        if len(text) > controls.LONGEST_COMMAND:
            raise RefusalError(say("That command is too long for me to confirm. Do it in parts.")) from question
        with workspace.read_round(round_.id) as round_:
            return overviews.confirmation(round_, _every_question(round_, actor, request, question), text)
    except RefusalError as refusal:
        if not may_know_it or round_.title in refusal.values.values():
            raise
        raise RefusalError(joined(refusal, steering.named(round_), by="\n"), refusal.topic) from refusal


def is_own(round_: Round, user: str) -> bool:
    return user == round_.organiser or queries.member(round_, user) is not None


def unknown_round(typed: str) -> RefusalError:
    number = one_line(readable(typed), 60)
    return RefusalError(say("There is no round “{number}” here. `/peershare history` lists them.", number=number))


def _every_question(round_: Round, actor: Actor, request: RoundCommand, first: ConfirmationError) -> Text:
    """One yes answers all that a command asks. Reviving a round with a guessed deadline can ask two things."""
    questions = [first]
    if round_.state is State.EXPIRED and request.subcommand in ("extend", "reopen", "edit"):
        checks: list[Callable[[], object]] = [partial(check_not_superseded, round_, actor)]
        if request.subcommand != "edit" and request.words:  # `edit` reads its deadline first
            checks.append(partial(parse_deadline, readable(request.words), actor.now, actor.timezone))
        for check in checks:
            try:
                check()
            except ConfirmationError as question:
                questions.append(question)
    return joined(*{str(sentence(question)): question for question in questions}.values())


def _check_may_read(workspace: Workspace, round_: Round, request: RoundCommand) -> None:
    workspace.own(round_ if request.conversation == round_.channel or is_own(round_, request.user) else None)
    if request.subcommand == "export" and request.words.lower() not in ("", "csv", "pdf"):
        raise unknown_round(request.words)


def _table_id(round_: Round, key: str | None) -> int | None:
    """-1, which no table has, for one that has been replaced, or lost in a restore."""
    if key is None:
        return None
    return table_id(round_) if key == controls.table_key(round_) else -1


def _actor(workspace: Workspace, round_: Round, request: RoundCommand, table_seen: int | None) -> Actor:
    user, now = request.user, workspace.clock()
    actor = Actor(user, now, round_.timezone, False, request.trigger, table_seen, request.confirmed)
    if user == round_.organiser:
        return actor
    person = workspace.directory_for(round_).person(user)
    return replace(actor, timezone=person.timezone, is_admin=person.is_admin, name=person.name)


def _export(workspace: Workspace, request: RoundCommand) -> Content:
    with workspace.lock_round(request.round_key) as round_:
        if round_.state is State.VOID:
            raise RefusalError(WhyLifecycle.VOID, title=round_.title)
        if round_.state is not State.APPROVED:
            raise RefusalError(
                say(
                    "“{title}” isn't approved, so there is nothing to pay out. For an earlier round, "
                    "find its number with `/peershare history`, and type it after `/peershare export`.",
                    title=round_.title,
                )
            )
        check_sees_all(round_, request.user)
        elsewhere = {} if request.conversation in (None, round_.channel) else {"asked_in": request.conversation}
        pdf = {"format": "pdf"} if request.words.lower() == "pdf" else {}
        queue(round_, Kind.EXPORT, workspace.clock(), user=request.user, **elsewhere, **pdf)
    if pdf:
        return notice(say("I'm sending you the declaration for “{title}”, by DM.", title=round_.title))
    return notice(say("I'm sending you “{title}” as a spreadsheet, by DM.", title=round_.title))
