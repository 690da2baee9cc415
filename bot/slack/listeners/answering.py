"""A member's buttons and form. Whose ballot it is always comes from who Slack says sent the request."""

from typing import Any

from slack_bolt import Ack, App

from bot.rounds.collecting import ballots
from bot.rounds.collecting.ballots import Outcome, Page, Receipt, Submission
from bot.rounds.refusal import RefusalError
from bot.slack.ids import Action, Form
from bot.slack.listeners.group_commit import GroupCommit
from bot.slack.listeners.replies import as_view, attempt, show
from bot.slack.views import ballot_form, receipt
from bot.slack.views.ballot_form import PageStamp
from bot.slack.views.blocks import Json
from bot.slack.workspace import Workspace

_NOT_SAVED = "Your answers were not saved, because of a fault on my side. Keep this form open, and try again shortly."
# Among this many simultaneous submissions, working out each one's split would delay the acks of those behind it.
CROWD = 4


def register(app: App) -> None:
    submissions = GroupCommit[Submission, Outcome](ballots.submit_pages)

    @app.action(Action.ANSWER)
    def on_answer_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def form() -> Json:
            round_id, _, question = action["value"].partition(" ")
            with workspace.read_round(int(round_id)) as round_:
                page = ballots.open_form(round_, body["user"]["id"], workspace.clock(), at=question)
            return ballot_form.ballot_page(page)

        show(workspace, body, as_view(attempt(form), ballot_form.TITLE))
        ack()

    @app.action(Action.RECEIPT)
    def on_receipt_button(workspace: Workspace, ack: Ack, body: dict[str, Any], action: dict[str, Any]) -> None:
        def in_full() -> Json:
            with workspace.read_round(int(action["value"])) as round_:
                stored = ballots.receipt(round_, body["user"]["id"], workspace.clock())
            return receipt.receipt_view(stored)

        show(workspace, body, as_view(attempt(in_full), receipt.TITLE))
        ack()

    @app.view(Form.BALLOT)
    def on_page(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        values = view["state"]["values"]
        answers, errors = ballot_form.read_answers(values)
        if errors:
            ack(response_action="errors", errors=errors)
            return

        def store() -> Json:
            stamp = PageStamp.model_validate_json(view["private_metadata"])
            submission = Submission(body["user"]["id"], stamp.page, answers, stamp.ballot_version)
            outcome, together = submissions.submit(workspace, stamp.round, submission)
            return _next_view(outcome, in_a_crowd=together >= CROWD)

        next_view = attempt(store)
        if isinstance(next_view, RefusalError):
            # On the last question, which is the one in sight when the button is pressed.
            last = [block["block_id"] for block in view["blocks"] if block["type"] == "input"][-1]
            ack(response_action="errors", errors={last: _NOT_SAVED})
        else:
            ack(response_action="update", view=next_view)


def _next_view(outcome: Outcome, *, in_a_crowd: bool) -> Json:
    if isinstance(outcome, Page):
        return ballot_form.ballot_page(outcome)
    if isinstance(outcome, Receipt):
        # The ballot is safe, whatever becomes of this.
        view = None if in_a_crowd else attempt(lambda: receipt.receipt_view(outcome))
        return view if isinstance(view, dict) else receipt.brief_receipt(outcome)
    return as_view(outcome, "Not counted")
