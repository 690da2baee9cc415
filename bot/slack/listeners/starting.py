"""Starting a round: at once if nothing in the command is in doubt, and otherwise through the form."""

from collections.abc import Collection
from functools import partial
from typing import Any

from slack_bolt import Ack, App, Respond

from bot.rounds.refusal import RefusalError
from bot.rounds.setup import starting
from bot.rounds.setup.channel_limit import check_room
from bot.rounds.setup.starting import UnseenRoundError
from bot.rounds.terms import (
    MOST_WITHOUT_CONFIRMING,
    Person,
    Terms,
    check_may_start,
    check_no_one_is_in_and_out,
    check_terms,
)
from bot.slack.directory import TooManyPeopleError
from bot.slack.ids import Action, Form
from bot.slack.listeners.address_text import check_no_one_is_twice, read_addressed, take_addressed
from bot.slack.listeners.drafting import WILL_MAIL, Drafter, plain_terms
from bot.slack.listeners.replies import (
    answer_submission,
    as_content,
    as_view,
    attempt,
    in_time,
    show,
    tell_by_dm,
    tell_privately,
)
from bot.slack.listeners.typed_terms import read_request
from bot.slack.views import start_form, start_replies
from bot.slack.views.blocks import Content, Json, modal, notice, plain
from bot.slack.views.start_form import StartStamp
from bot.slack.views.term_fields import Entries, with_more_options
from bot.slack.workspace import Workspace
from bot.text import say, sentence
from storage.values import NO_CHANNEL


def register(app: App) -> None:
    @app.action(Action.START_FORM)
    def on_form_button(workspace: Workspace, ack: Ack, respond: Respond, body: dict[str, Any]) -> None:
        def press() -> Content | None:
            words = body["actions"][0]["value"].removeprefix("start").strip()
            channel, user = channel_of(body["channel"]["id"], body["channel"].get("name", "")), body["user"]["id"]
            return from_command(workspace, channel, user, body, words, wants_form=True)

        in_time(workspace, lambda: tell_privately(respond, attempt(press)), lambda _: None)
        ack()

    @app.action(Action.MORE_OPTIONS)
    def on_more_options(workspace: Workspace, ack: Ack, body: dict[str, Any]) -> None:
        show(workspace, body, with_more_options(body["view"], body["actions"][0]["value"]))
        ack()

    @app.view(Form.START)
    def on_submission(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        user, stamp = body["user"]["id"], StartStamp.model_validate_json(view["private_metadata"])
        entries = Entries(view["state"]["values"])
        work = partial(_from_form, workspace, user, stamp, entries)
        answer_submission(workspace, ack, entries, work, partial(_tell, workspace, stamp, user))


def channel_of(conversation: str, name: str) -> str:
    """A DM is no channel: each person has their own with the bot, and it cannot post in those between people."""
    return NO_CHANNEL if conversation.startswith("D") or name.startswith("mpdm-") else conversation


def from_command(
    workspace: Workspace, channel: str, user: str, payload: Json, words: str, *, wants_form: bool = False
) -> Content | None:
    drafter = Drafter(workspace, channel, workspace.directory.person(user), payload.get("response_url"))
    addressed, rest = take_addressed(workspace, words, drafter.organiser.timezone, has_title=True)
    request = read_request(rest, user, workspace.clock(), drafter.organiser.timezone)
    request.addressed = addressed
    request.doubts += [WILL_MAIL] * bool(addressed)
    check_room(drafter.open_rounds, user)
    workspace.directory.check_channel(channel)
    if channel and request.options.get("title"):
        check_may_start(drafter.organiser, request.selection)
    terms = None if wants_form or drafter.open_rounds or not (channel or request.named) else plain_terms(request)

    def start_if_plain() -> Content | None:
        lineup = drafter.line_up(terms.selection) if terms else None
        if terms is None or lineup is None or lineup.doubts or len(lineup.members) > MOST_WITHOUT_CONFIRMING:
            return None
        if drafter.doubt_of_names(request):
            return None
        try:
            return _start(drafter, terms, lineup.members, open_rounds_seen=())
        except UnseenRoundError as refusal:
            return start_replies.form_on_request(sentence(refusal), words)

    if terms and drafter.is_quick(terms.selection) and (reply := start_if_plain()):
        return reply

    # The trigger lasts 3 seconds, which may be too few to look everyone up. So the form opens empty.
    waiting = modal(start_form.TITLE, plain(say("One moment…")))
    opened = attempt(lambda: workspace.client.views_open(trigger_id=payload["trigger_id"], view=waiting)["view"])
    if isinstance(opened, RefusalError):
        return start_replies.form_on_request(say("I have started nothing yet: please check the details first."), words)

    def fill() -> tuple[Json, Content | None]:
        if reply := start_if_plain():  # the channel only looked large, for its bots
            return waiting | {"blocks": reply.blocks[:1]}, reply
        draft = drafter.from_request(request) if words else drafter.like_the_last()
        return start_form.start_form(draft), notice(draft.fault) if draft.fault else None

    outcome = attempt(fill)
    if isinstance(outcome, RefusalError):
        outcome = as_view(outcome, start_form.TITLE), as_content(outcome)
    view, reply = outcome
    workspace.client.views_update(view_id=opened["id"], view=view)
    return reply


def _from_form(workspace: Workspace, user: str, stamp: StartStamp, entries: Entries) -> Json | None:
    """Start the round, or return the form again if there is more to confirm than it showed."""
    drafter = Drafter(workspace, stamp.channel, workspace.directory.person(user), stamp.response_url)
    addressed = read_addressed(workspace, entries.addresses(), drafter.organiser.timezone)
    terms = start_form.read_terms(entries, stamp, addressed)
    check_may_start(drafter.organiser, terms.selection)
    check_no_one_is_in_and_out(terms.selection)
    workspace.directory.check_channel(stamp.channel)
    if (lineup := drafter.line_up(terms.selection)) is None:
        raise TooManyPeopleError
    if len(lineup.outsiders) > stamp.outsiders:
        return start_form.start_form(drafter.from_terms(terms))
    check_terms(terms, len(lineup.members))
    check_no_one_is_twice(workspace, [], lineup.members)
    if len(lineup.members) > max(MOST_WITHOUT_CONFIRMING, stamp.head_count):
        return start_form.start_form(drafter.from_terms(terms, [say("That is more people than the form showed.")]))
    try:
        reply = _start(drafter, terms, lineup.members, stamp.open_rounds)
    except UnseenRoundError as refusal:
        if refusal.is_double:  # the same form, sent twice
            return None
        afresh = Drafter(workspace, stamp.channel, drafter.organiser, stamp.response_url)
        return start_form.start_form(afresh.from_terms(terms))
    attempt(lambda: _tell(workspace, stamp, user, reply))
    return None


def _start(drafter: Drafter, terms: Terms, people: list[Person], open_rounds_seen: Collection[int]) -> Content:
    workspace, now = drafter.workspace, drafter.workspace.clock()
    with workspace.database.write() as session:
        round_ = starting.start(
            session,
            workspace.id,
            drafter.channel,
            drafter.organiser,
            terms,
            people,
            now,
            open_rounds_seen=open_rounds_seen,
        )
        return start_replies.read_back(workspace.own(round_))


def _tell(workspace: Workspace, stamp: StartStamp, user: str, content: Content) -> None:
    if stamp.channel:
        workspace.client.chat_postEphemeral(channel=stamp.channel, user=user, text=content.text, blocks=content.blocks)
    elif not tell_privately(Respond(response_url=stamp.response_url), content):  # which lasts 30 minutes
        tell_by_dm(workspace, user, content)
