"""Correcting a round: at once if nothing in the command is in doubt, and otherwise through the form."""

import re
from dataclasses import replace
from functools import partial
from typing import Any

from slack_bolt import Ack, App

from bot.rounds.audit import Actor, Operation
from bot.rounds.lifecycle import permit, table_id
from bot.rounds.refusal import ConfirmationError, RefusalError, quoted
from bot.rounds.setup.deadlines import parse_deadline, read_deadline
from bot.rounds.steering.editing import Changes, edit, present_terms
from bot.rounds.tasks import queue_home
from bot.slack.ids import Form
from bot.slack.listeners.replies import attempt, tell_by_dm
from bot.slack.listeners.submissions import answer_submission
from bot.slack.listeners.typed_terms import read_request
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.views import controls, edit_form, thread
from bot.slack.views.blocks import Content, Json, buttons, message, plain
from bot.slack.views.edit_form import EditStamp
from bot.slack.views.term_fields import Entries
from bot.slack.workspace import Workspace
from bot.split.money import Pot, PotError, as_typed, parse_pot
from storage.models import Round
from storage.queries import session_of

_NAMES = {"majority_approves": "approval rule", "base": "equal part", "brief": "text on what to weigh"}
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
    if re.fullmatch(_FIELD, words, re.IGNORECASE):
        words = ""
    request = read_request(words, actor.user, actor.now, actor.timezone)
    with workspace.read_round(round_id) as round_:
        # The form shows the round as it now stands, so an old button may open it.
        permit(round_, actor if words else replace(actor, table_seen=None), Operation.EDIT)
        present = present_terms(round_)["deadline"]
    _check_can_be_edited(request)
    changes, text = _changes_in(request, round_), request.options.get("deadline")
    start = max(present, actor.now) if text and _LONGER.search(text) else None  # "+2d" must not bring it forward
    if request.doubts or not (changes or text):
        if text:
            reading = read_deadline(text, actor.now, actor.timezone, counted_from=start)
            changes["deadline"] = reading.value
            request.doubts += filter(None, [reading.doubt])
        return _open_form(workspace, round_id, actor, changes, request.doubts)
    if text:
        changes["deadline"] = parse_deadline(
            text, actor.now, actor.timezone, counted_from=start, confirmed=actor.confirmed
        )
    with workspace.lock_round(round_id) as round_:
        edit(round_, actor, changes)
        return _read_back(round_)


def _open_form(workspace: Workspace, round_id: int, actor: Actor, wanted: Changes, doubts: list[str]) -> Content | None:
    with workspace.read_round(round_id) as round_:
        form = edit_form.edit_form(round_, wanted, doubts)
        again = buttons(controls.command_button("Edit", round_, "edit"))
    opened = attempt(lambda: workspace.client.views_open(trigger_id=str(actor.request), view=form))
    cause = "Slack didn't open the form, and nothing has changed. Please try again."
    return message(cause, plain(cause), again) if isinstance(opened, RefusalError) else None


def _from_form(workspace: Workspace, user: str, stamp: EditStamp, entries: Entries) -> Json | None:
    """Save what was changed in the form, or return it again if the round has changed under it."""
    person = workspace.directory.person(user)
    actor = Actor(user, workspace.clock(), person.timezone, person.is_admin, confirmed=stamp.confirmed)
    changes = stamp.differences(edit_form.read_terms(entries))
    try:
        with workspace.lock_round(stamp.round_id) as round_:
            permit(round_, actor, Operation.EDIT)
            if "pot" in changes:
                changes["pot"] = _in_the_rounds_unit(changes["pot"], round_)
            if not edit_form.stamp_of(round_).differences(changes):  # untouched, or the same form sent twice
                return None
            if doubts := _changed_meanwhile(round_, stamp, changes):
                return edit_form.edit_form(round_, changes, doubts, after=stamp)
            edit(round_, actor, changes)
            queue_home(session_of(round_), workspace.id, user, actor.now)
    except ConfirmationError as question:
        with workspace.read_round(stamp.round_id) as round_:
            return edit_form.edit_form(
                round_, changes, [f"{question} If so, press Save again."], after=stamp, confirmed=True
            )
    return None


def _changed_meanwhile(round_: Round, stamp: EditStamp, changes: Changes) -> list[str]:
    by_others = stamp.differences(present_terms(round_))
    doubts = [
        f"The {_NAMES.get(name, name)} was changed while this form was open, as the round's thread shows. "
        "Press Save again to replace it with yours."
        for name in changes
        if name in by_others
    ]
    if table_id(round_) not in (0, stamp.table) and changes.keys() & {"pot", "base"}:
        doubts.append("A new table was posted while this form was open. Press Save again to replace it.")
    return doubts


def _changes_in(request: Request, round_: Round) -> Changes:
    options, changes = request.options, Changes()
    title = options.get("title", "")
    leads_up_to_an_option = request.given and title.islower() and _LEAD_IN.search(title)
    is_unlikely = leads_up_to_an_option or _INSTRUCTION.match(title) or not any(each.isalpha() for each in title)
    if request.title_is_bare and is_unlikely:
        request.doubts[:] = [doubt for doubt in request.doubts if quoted(title) not in doubt]  # once is enough
        request.doubts.append(
            f"I can't tell what {quoted(title)} should change. If it is the new title, enter it below."
        )
    elif title and not request.title_is_a_remnant:
        changes["title"] = title
    elif (
        title
        and not re.fullmatch(rf"the|{_FIELD}", title, re.IGNORECASE)
        and quoted(title) not in "".join(request.doubts)
    ):
        request.doubts.append(f"I left the title as it is. If it should be {quoted(title)}, change it below.")
    if "pot" in options:
        changes["pot"] = _in_the_rounds_unit(options["pot"], round_)
    if "base" in options:
        changes["base"] = options["base"]
    if "about" in options:
        changes["brief"] = options["about"]
    if "approval" in options:
        changes["majority_approves"] = options["approval"] == "majority"
    return changes


def _in_the_rounds_unit(pot: Pot | None, round_: Round) -> Pot | None:
    """Whoever corrects 100 EUR to 1000 still means euros."""
    if pot is None or pot.currency is not None:
        return pot
    try:
        return parse_pot(as_typed(Pot(pot.amount, round_.currency)))
    except PotError as error:
        raise RefusalError(str(error), "pot") from error


def _check_can_be_edited(request: Request) -> None:
    if request.named or request.excepted or request.added:
        raise RefusalError("To change who takes part, use /peershare add, remove or excuse.")
    if fixed := sorted(request.options.keys() & {"method", "self", "repeat"}):
        instead = "/peershare repeat off stops a series" if fixed[0] == "repeat" else "See /peershare help recount"
        raise RefusalError(
            f"The option {quoted(fixed[0] + ':')} can't be edited, so nothing changed. {instead}. "
            "If you meant a title, put it in quotes."
        )


def _read_back(round_: Round) -> Content:
    done = "Edited. All answers are kept, and the round's thread shows the change."
    again = buttons(controls.command_button("Edit", round_, "edit"))
    return message(done, plain(done), *thread.edits(round_.acts[-1]), again)
