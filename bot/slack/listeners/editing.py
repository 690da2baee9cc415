"""Correcting a round: at once if nothing in the command is in doubt, and otherwise through the form."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from slack_bolt import Ack, App

from bot.rounds.audit import Actor, Operation
from bot.rounds.lifecycle import permit, table_id
from bot.rounds.options import OPTIONS, Changes, read_options
from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.setup.deadlines import parse_deadline, read_deadline
from bot.rounds.steering import series
from bot.rounds.steering.editing import edit, moves_shares, present_terms
from bot.rounds.tasks import queue_home
from bot.rounds.terms import Selection, Terms
from bot.slack.ids import Form
from bot.slack.listeners.drafting import people_of
from bot.slack.listeners.replies import answer_submission, attempt, tell_by_dm
from bot.slack.listeners.series import NEXT
from bot.slack.listeners.typed_terms import read_request
from bot.slack.listeners.typed_terms.request import TypedTerms
from bot.slack.views import controls
from bot.slack.views.blocks import Content, Json, buttons, lines, message
from bot.slack.views.edit_form import EditStamp, as_shown, edit_form
from bot.slack.views.term_fields import Entries
from bot.slack.workspace import Workspace
from bot.split.money import Pot, as_typed
from bot.text import Text, joined, say, say_as, sentence
from bot.text.terms import edits, label
from storage.models import Round
from storage.queries import session_of

_FIELD = r"(?:the )?(?:title|name|pot|amount|deadline|date|time|approval|base|about|round|settings|options)"
# Words that say what to change, or to which round, and so would make a poor title.
_INSTRUCTION = re.compile(
    r"(?:my|add|remove|excuse|change|set|rename|extend|make|name|round #?\d+$)\b"
    r"|(?:the )?(?:answers?|ballots?|votes?|ratings?|people|members|participants|shares|table|organi[sz]er)$",
    re.IGNORECASE,
)
_LEAD_IN = re.compile(r"^\S+$|\b(?:new|the|to)$")  # as in `edit new pot:5`
_LONGER = re.compile(r"^\+|\b(?:more|another)\b", re.IGNORECASE)


def register(app: App) -> None:
    @app.view(Form.EDIT)
    def on_submission(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        user, entries = body["user"]["id"], Entries(view["state"]["values"])
        stamp = EditStamp.model_validate_json(view["private_metadata"])
        tell = partial(tell_by_dm, workspace, user)
        answer_submission(workspace, ack, entries, lambda: _from_form(workspace, user, stamp, entries), tell)


def from_command(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Content | None:
    names_next = NEXT.match(words)
    words = words[names_next.end() :] if names_next else words
    if re.fullmatch(_FIELD, words, re.IGNORECASE):
        words = ""
    request = read_request(words, actor.user, actor.now, actor.timezone)
    with workspace.read_round(round_id) as round_:
        is_next = bool(names_next) or series.is_between_rounds(round_)
        # The form shows the round as it now stands, so an old button may open it.
        present = _present(round_, actor if words else replace(actor, table_seen=None), is_next)
        start = series.next_start(round_, actor.now) if is_next else actor.now
    if request.selection != Selection():
        raise RefusalError(say("To change who takes part, use `/peershare add`, `remove` or `excuse`."))
    _doubt_the_title(request)
    changes, text = _read(request.options, present), request.options.get("deadline")
    # "+2d" must not bring it forward.
    counted_from = max(present.deadline, start) if text and _LONGER.search(text) else None
    if request.doubts or not (changes or text):
        if text:
            reading = read_deadline(text, start, actor.timezone, counted_from=counted_from)
            changes["deadline"] = reading.value
            request.doubts += [joined(reading.doubt)] if reading.doubt else []
        with workspace.read_round(round_id) as round_:
            form = edit_form(
                round_,
                _present(round_, replace(actor, table_seen=None), is_next),
                changes,
                request.doubts,
                is_next=is_next,
            )
            failed = _reply(round_, [say("Slack didn't open the form, and nothing has changed. Try again.")], is_next)
        opened = attempt(lambda: workspace.client.views_open(trigger_id=str(actor.request), view=form))
        return failed if isinstance(opened, RefusalError) else None
    if text:
        changes["deadline"] = parse_deadline(
            text, start, actor.timezone, counted_from=counted_from, confirmed=actor.confirmed
        )
    save = _saver(workspace, round_, present, is_next)
    with workspace.lock_round(round_id) as round_:
        save(round_, actor, changes)
        done = (
            say("Edited the rounds that follow “{title}”.", title=round_.title)
            if is_next
            else say("Edited “{title}”. All answers are kept.", title=round_.title)
        )
        act = next(act for act in reversed(round_.acts) if "before" in act.details)
        afresh = say("The new table needs approving afresh.") if act.details.get("new_table") else None
        return _reply(round_, [joined(done, afresh), *edits(act)], is_next)


def _present(round_: Round, actor: Actor, is_next: bool) -> Terms:
    if is_next:
        return series.next_terms(round_, actor)
    permit(round_, actor, Operation.EDIT)
    return present_terms(round_)


def _saver(workspace: Workspace, round_: Round, terms: Terms, is_next: bool) -> Callable[[Round, Actor, Changes], None]:
    """Asks Slack what the rule needs, before the round is locked."""
    if not is_next:
        return edit
    return partial(series.edit_next, head_count=len(people_of(workspace, round_.channel, terms.selection)))


def _from_form(workspace: Workspace, user: str, stamp: EditStamp, entries: Entries) -> Json | None:
    """Save what was changed in the form, or return it again if the round has changed under it."""
    person = workspace.directory.person(user)
    actor = Actor(
        user, workspace.clock(), person.timezone, person.is_admin, confirmed=stamp.confirmed, name=person.name
    )
    with workspace.read_round(stamp.round_id) as round_:
        present = _present(round_, actor, stamp.is_next)
    entered: Changes = _read(entries.texts(), present) | {"deadline": entries.deadline()}
    changes = {name: value for name, value in stamp.differences(replace(present, **entered)).items() if name in entered}
    save = _saver(workspace, round_, present, stamp.is_next)
    again = partial(edit_form, is_next=stamp.is_next, drawing=stamp.drawing + 1)
    try:
        with workspace.lock_round(stamp.round_id) as round_:
            present = _present(round_, actor, stamp.is_next)
            if as_shown(replace(present, **changes)) == as_shown(present):  # untouched, or the same form sent twice
                return None
            if doubts := _changed_meanwhile(round_, present, stamp, changes):
                return again(round_, present, changes, doubts)
            save(round_, actor, changes)
            queue_home(session_of(round_), workspace.id, user, actor.now)
    except ConfirmationError as question:
        with workspace.read_round(stamp.round_id) as round_:
            doubt = joined(sentence(question), say("If so, press Save again."))
            return again(round_, present, changes, [doubt], confirmed=True)
    return None


def _changed_meanwhile(round_: Round, present: Terms, stamp: EditStamp, changes: Changes) -> list[Text]:
    doubts = [
        say("“{field}” was changed while this form was open. Press Save again to replace it.", field=label(name))
        for name in stamp.differences(present)
        if name in changes
    ]
    if table_id(round_) not in (0, stamp.table) and moves_shares(changes) and not stamp.is_next:
        doubts.append(say("A new table was posted while this form was open. Press Save again to replace it."))
    return doubts


def _doubt_the_title(request: TypedTerms) -> None:
    """Bare words that are more likely an instruction rename nothing."""
    title = request.options.get("title", "")
    leads_up_to_an_option = request.given and title.islower() and _LEAD_IN.search(title)
    is_unlikely = leads_up_to_an_option or _INSTRUCTION.match(title) or not any(each.isalpha() for each in title)
    if title and (request.title_is_a_remnant or (request.title_is_bare and is_unlikely)):
        del request.options["title"]
        request.doubts = [doubt for doubt in request.doubts if doubt.values.get("typed") != title]  # once is enough
        if not (request.doubts and re.fullmatch(rf"the|{_FIELD}", title, re.IGNORECASE)):
            request.doubts.append(say("If “{typed}” is the new title, enter it below.", typed=title))


def _read(texts: dict[str, str], present: Terms) -> Changes:
    """Whoever corrects 100 EUR to 1000 still means euros."""
    if (pot := OPTIONS["pot"].read(texts.get("pot", ""))) and pot.currency is None and present.pot:
        texts = texts | {"pot": as_typed(Pot(pot.amount, present.pot.currency))}
    return read_options(texts, present.pot)


def _reply(round_: Round, sentences: list[Text], is_next: bool) -> Content:
    again = controls.command_button(say_as("button", "Edit…"), round_, "edit next" if is_next else "edit")
    return message(sentences[0], *lines(sentences), buttons(again))
