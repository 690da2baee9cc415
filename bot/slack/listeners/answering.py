"""A member's buttons and form. Whose ballot it is always comes from who Slack says sent the request."""

import re
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from slack_bolt import Ack, App

from bot.rounds.collecting import ballots, colleagues, notes
from bot.rounds.collecting.ballots import Outcome, Submission
from bot.rounds.collecting.colleagues import NotMembersError, Picker
from bot.rounds.collecting.forms import Page, Receipt
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup.starting import NAME_LENGTH
from bot.slack import readers
from bot.slack.ids import Action, Form
from bot.slack.listeners.group_commit import GroupCommit
from bot.slack.listeners.replies import ack_form, as_view, attempt, in_time, show
from bot.slack.views import ballot_form, colleague_picker, note_form, receipt
from bot.slack.views.ballot_form import PageStamp
from bot.slack.views.blocks import Json
from bot.slack.workspace import Workspace
from bot.text import answering, say, sentence
from storage import preferences, queries
from storage.models import Round, id_in
from storage.preferences import LanguagePreference

_MOST_NAMED = 3
_OPENERS = {Action.TYPE_NUMBERS: ballots.open_numbers, Action.COMPARE_PAIRS: ballots.open_pairs}


def register(app: App) -> None:
    submissions = GroupCommit(_store_pages)

    def submit(workspace: Workspace, round_key: str, submission: Submission) -> Outcome:
        outcome, language = submissions.submit(workspace, round_key, (workspace.id, submission))
        readers.prefers(language)
        return outcome

    @app.action(re.compile(f"^({Action.ANSWER}|{Action.TYPE_NUMBERS}|{Action.COMPARE_PAIRS})$"))
    def on_form_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def form() -> Json:
            round_key, _, question = action["value"].partition(" ")
            opener = _OPENERS.get(action["action_id"], partial(ballots.open_form, at=question))
            with workspace.read_round(round_key) as round_:
                page = opener(round_, body["user"]["id"], workspace.clock())
            return _view(page, in_ack=False)

        show(workspace, body, as_view(attempt(form), str(ballot_form.TITLE)))
        ack()

    @app.action(Action.BACK)
    def on_back(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def page_before() -> Json:
            round_key, leaving = _submission(body)
            with workspace.lock_round(round_key) as round_:
                page = ballots.go_back(round_, leaving, action["value"].partition(" ")[2], workspace.clock())
            return _view(page)

        show(workspace, body, as_view(attempt(page_before), str(ballot_form.TITLE)))
        ack()

    @app.action(Action.SUBMIT_NOW)
    def on_submit_now(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        def store() -> Json:
            round_key, submission = _submission(body)
            return _view(submit(workspace, round_key, replace(submission, is_last=True)))

        show(workspace, body, as_view(attempt(store), str(ballot_form.TITLE)))
        ack()

    @app.view_closed(re.compile(f"^({Form.BALLOT}|{Form.NUMBERS}|{Form.COLLEAGUES}|{Form.RECEIPT})$"))
    def on_close(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        def leave() -> None:
            has_stamp = view["callback_id"] in (Form.BALLOT, Form.NUMBERS)
            with workspace.lock_round(_stamp(view).round if has_stamp else view["private_metadata"]) as round_:
                ballots.leave(round_, body["user"]["id"], workspace.clock())

        attempt(leave)
        ack()

    @app.action(Action.RECEIPT)
    def on_receipt_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def in_full() -> Json:
            with workspace.read_round(action["value"]) as round_:
                stored = ballots.receipt(round_, body["user"]["id"], workspace.clock())
            return receipt.receipt_view(stored)

        show(workspace, body, as_view(attempt(in_full), str(receipt.TITLE)))
        ack()

    @app.view(Form.COLLEAGUES)
    def on_choice(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        def first_page() -> Json:
            picked = colleague_picker.read_picked(view["state"]["values"])
            with workspace.lock_round(view["private_metadata"]) as round_:
                page = colleagues.choose(round_, body["user"]["id"], picked, workspace.clock())
            return ballot_form.ballot_page(page)

        ack_form(ack, attempt(first_page), lambda refusal: {colleague_picker.FIELD: _with_names(workspace, refusal)})

    @app.action(Action.RATIO)
    def on_answer_chosen(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        def keep() -> None:
            stamp = _stamp(body["view"])
            answers, _ = ballot_form.read_answers(body["view"]["state"]["values"])
            with workspace.database.write(id_in(stamp.round)) as session:
                if member := queries.answering_member(session, workspace.id, stamp.round, body["user"]["id"]):
                    ballots.keep_unsent(member, answers, stamp.ballot_version)

        attempt(keep)  # if it fails, the answers are still in the open form
        ack()

    @app.view(re.compile(f"^({Form.BALLOT}|{Form.NUMBERS})$"))
    def on_page(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        if errors := ballot_form.read_answers(view["state"]["values"])[1]:
            ack(response_action="errors", errors=errors)
            return

        next_view = attempt(lambda: _view(submit(workspace, *_submission(body))))
        if isinstance(next_view, RefusalError):
            # On the last question, which is the one in sight when the button is pressed.
            last = [block["block_id"] for block in view["blocks"] if block["type"] == "input"][-1]
            ack(response_action="errors", errors={last: str(answering.NOT_SAVED)})
        else:
            ack(response_action="update", view=next_view)

    @app.action(Action.NOTE)
    def on_note_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def form() -> Json:
            with workspace.read_round(action["value"]) as round_:
                note = notes.read(round_, user := body["user"]["id"], workspace.clock())
                return note_form.note_form(round_, note, has_readers=notes.has_readers(round_, user))

        show(workspace, body, as_view(attempt(form), str(note_form.TITLE)))
        ack()

    @app.view(Form.NOTE)
    def on_note(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        def store() -> Json:
            text, institution = note_form.read_note(view["state"]["values"])
            with workspace.lock_round(view["private_metadata"]) as round_:
                note = notes.write(round_, body["user"]["id"], text, workspace.clock(), institution)
            return note_form.note_saved(note)

        ack_form(ack, attempt(store), lambda refusal: {note_form.FIELD: str(sentence(refusal))})


def is_page(body: dict[str, Any]) -> bool:
    return body.get("type") == "view_submission" and body["view"].get("callback_id") in (Form.BALLOT, Form.NUMBERS)


def _store_pages(
    round_: Round, requests: list[tuple[str, Submission]], now: datetime
) -> list[tuple[Outcome, LanguagePreference]]:
    """With each sender's language, since a look-up for each would have a burst queue for connections."""
    workspace, pages = requests[0][0], [page for _, page in requests]
    own = preferences.of_each(queries.session_of(round_).connection(), workspace, [page.user for page in pages])
    return list(zip(ballots.submit_pages(round_, pages, now), (own[page.user] for page in pages), strict=True))


def _stamp(view: dict[str, Any]) -> PageStamp:
    return PageStamp.model_validate_json(view["private_metadata"])


def _submission(body: dict[str, Any]) -> tuple[str, Submission]:
    """The round's key, and what is filled in on the open page."""
    stamp, (answers, _) = _stamp(body["view"]), ballot_form.read_answers(body["view"]["state"]["values"])
    return stamp.round, Submission(body["user"]["id"], answers, stamp.ballot_version)


def _view(outcome: Outcome | Picker, *, in_ack: bool = True) -> Json:
    if isinstance(outcome, Picker):
        return colleague_picker.picker_page(outcome)
    if isinstance(outcome, Page):
        return ballot_form.ballot_page(outcome, in_ack=in_ack)
    if isinstance(outcome, Receipt):
        view = attempt(lambda: receipt.receipt_view(outcome))  # the ballot is safe, whatever becomes of this
        return view if isinstance(view, dict) else receipt.thanks()
    return as_view(outcome, str(say("Not counted")))


def _with_names(workspace: Workspace, refusal: RefusalError) -> str:
    """An error on a field shows no mentions, so names are looked up, if Slack gives them in time."""
    if isinstance(refusal, NotMembersError):
        users = refusal.users[:_MOST_NAMED]
        people = in_time(workspace, lambda: [workspace.directory.person(user) for user in users], lambda _: None)
        if isinstance(people, list):
            return str(colleague_picker.not_members([one_line(person.name, NAME_LENGTH) for person in people]))
    return str(sentence(refusal))
