"""Turns faults into words, and answers within Slack's 3 seconds however long the work takes."""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextvars import copy_context
from http import HTTPStatus
from typing import Any, TypeVar

from slack_bolt import Ack, Respond

from bot.rounds.refusal import RefusalError
from bot.slack import errors
from bot.slack.client import TRIGGER_SECONDS
from bot.slack.views.blocks import Content, Json, Words, modal, notice, paragraph
from bot.slack.views.term_fields import Entries
from bot.slack.workspace import Workspace
from bot.text import say, sentence
from storage.database import StorageError

logger = logging.getLogger(__name__)
T = TypeVar("T")

WAIT_BEFORE_ACK_SECONDS = 2.0
_THREADS_FOR_FORMS = threading.Semaphore(16)  # half of those for requests, so that a ballot finds one if Slack hangs
_NOT_DONE = say("Something changed while your form was open, so I did nothing with it. Please try again.")


def attempt(work: Callable[[], T]) -> T | RefusalError:
    try:
        return work()
    except RefusalError as refusal:
        return refusal
    except StorageError as error:
        logger.error("The database failed: %s", error)
        return RefusalError(say("This was not saved, because I can't use my database just now. Try again in a minute."))
    except errors.CALL_FAILURES as error:
        name = errors.name_of(error)
        logger.warning("Slack answered %s during a request", name)
        if name in errors.FOR_THE_OPERATOR:
            return RefusalError(
                say("Slack refused me ({error}). Ask whoever runs Peershare to run `peershare doctor`.", error=name)
            )
        return RefusalError(
            say("Slack didn't answer me properly ({error}), so nothing was done. Please try again.", error=name)
        )
    except Exception:
        logger.exception("Fault in a request")
        return RefusalError(
            say("Something went wrong, and this was not saved. Try again, or tell whoever runs Peershare.")
        )


def in_time(
    workspace: Workspace, work: Callable[[], T], if_late: Callable[[T | RefusalError], object]
) -> T | RefusalError | None:
    """The outcome, if it comes in time for the ack. Otherwise None, and `if_late` gets it when it does come."""
    context = copy_context()  # which holds the reader
    future: Future[T | RefusalError] = workspace.background.submit(context.run, attempt, work)
    if wait([future], timeout=WAIT_BEFORE_ACK_SECONDS).done:
        return future.result()
    future.add_done_callback(lambda done: context.run(attempt, lambda: if_late(done.result())))
    return None


def as_content(outcome: Content | RefusalError) -> Content:
    return notice(sentence(outcome)) if isinstance(outcome, RefusalError) else outcome


def as_view(outcome: Json | RefusalError, title: Words) -> Json:
    return modal(title, paragraph(sentence(outcome))) if isinstance(outcome, RefusalError) else outcome


def tell_privately(respond: Respond, outcome: Content | RefusalError | None, *, replacing: bool = False) -> bool:
    """Whether Slack took it."""
    if outcome is None:
        return False
    content = as_content(outcome)
    reply = respond(text=content.text, blocks=content.blocks, response_type="ephemeral", replace_original=replacing)
    return reply.status_code == HTTPStatus.OK


def tell_by_dm(workspace: Workspace, user: str, content: Content) -> None:
    workspace.client.chat_postMessage(channel=user, text=content.text, blocks=content.blocks)


def ack_form(
    ack: Ack, outcome: Json | RefusalError | None, errors_for: Callable[[RefusalError], Mapping[str, Words]]
) -> None:
    """A refusal shows on the form's fields, a view takes the form's place, and None closes it."""
    if isinstance(outcome, RefusalError):
        ack(response_action="errors", errors={field: str(words) for field, words in errors_for(outcome).items()})
    elif outcome:
        ack(response_action="update", view=outcome)
    else:
        ack()


def show(workspace: Workspace, body: dict[str, Any], view: Json) -> None:
    """Open a modal in answer to a button, or replace the one that holds the button."""
    expires_at = time.monotonic() + TRIGGER_SECONDS
    if not _THREADS_FOR_FORMS.acquire(blocking=False):
        workspace.background.submit(copy_context().run, _show, workspace, body, view, expires_at)
        return
    try:
        _show(workspace, body, view, expires_at)
    finally:
        _THREADS_FOR_FORMS.release()


def _show(workspace: Workspace, body: dict[str, Any], view: Json, expires_at: float) -> None:
    shown, outcome = body.get("view") or {}, None
    if shown.get("type") == "modal":
        outcome = attempt(lambda: workspace.client.views_update(view_id=shown["id"], view=view))
    elif time.monotonic() < expires_at:
        outcome = attempt(lambda: workspace.client.views_open(trigger_id=body["trigger_id"], view=view))
    if outcome is None or isinstance(outcome, RefusalError):
        attempt(lambda: _ask_to_press_again(workspace, body))


def _ask_to_press_again(workspace: Workspace, body: dict[str, Any]) -> None:
    content = notice(say("Slack didn't open that for you. Nothing is lost: please press the button again."))
    if body.get("response_url"):
        tell_privately(Respond(response_url=body["response_url"]), content)
    else:  # a button in a modal or on the Home tab has none
        tell_by_dm(workspace, body["user"]["id"], content)


def answer_submission(
    workspace: Workspace, ack: Ack, entries: Entries, work: Callable[[], Json | None], tell: Callable[[Content], object]
) -> None:
    """`work` returns None when it is done, or the form to show again. `tell` is for when the form has closed."""

    def if_late(outcome: Json | RefusalError | None) -> None:
        if outcome is not None:
            tell(notice(sentence(outcome) if isinstance(outcome, RefusalError) else _NOT_DONE))

    outcome = in_time(workspace, work, if_late)
    ack_form(ack, outcome, entries.errors)
