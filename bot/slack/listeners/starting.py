"""Starting a round, from the command or from the form."""

from typing import Any

from slack_bolt import Ack, App

from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup import starting
from bot.rounds.setup.channel_limit import check_room
from bot.rounds.setup.deadlines import DEFAULT_LENGTH, parse_deadline
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, TITLE_LENGTH, Person, Selection, Terms, check_size
from bot.slack.directory import TooManyPeopleError
from bot.slack.ids import Form
from bot.slack.listeners.command_text import StartRequest, parse_start
from bot.slack.listeners.replies import as_content, as_view, attempt, in_time
from bot.slack.views import start_form
from bot.slack.views.blocks import Content, Json, modal, notice, plain
from bot.slack.views.start_form import StartStamp
from bot.slack.workspace import Workspace
from storage import queries


def register(app: App) -> None:
    @app.view(Form.START)
    def on_submission(workspace: Workspace, ack: Ack, body: dict[str, Any], view: dict[str, Any]) -> None:
        user, stamp = body["user"]["id"], StartStamp.model_validate_json(view["private_metadata"])

        def tell_late(outcome: Json | RefusalError | None) -> None:
            if outcome is not None:
                regrown = RefusalError(
                    "The round is larger than the form showed, so I didn't start it. Start it again."
                )
                content = as_content(outcome if isinstance(outcome, RefusalError) else regrown)
                workspace.client.chat_postEphemeral(
                    channel=stamp.channel, user=user, text=content.text, blocks=content.blocks
                )

        outcome = in_time(workspace, lambda: _from_form(workspace, user, stamp, view["state"]["values"]), tell_late)
        if isinstance(outcome, RefusalError):
            ack(response_action="errors", errors=start_form.field_errors(outcome))
        elif outcome:
            ack(response_action="update", view=outcome)
        else:
            ack()


def from_command(workspace: Workspace, channel: str, user: str, trigger: str, words: str) -> Content | None:
    request = parse_start(words)
    with workspace.database.read() as session:
        check_room(queries.open_rounds(session, workspace.id, channel))
    workspace.directory.check_channel(channel)
    users = workspace.directory.selected(_selection(request), channel) if request.title else None
    if users is not None and len(users) <= MOST_WITHOUT_CONFIRMING:
        organiser = workspace.directory.person(user)
        terms = _terms(workspace, request, organiser)
        return notice(_start(workspace, channel, organiser, terms, workspace.directory.eligible(users)))

    # The trigger lasts 3 seconds, which may be too few to look everyone up. So the form opens empty.
    opened = workspace.client.views_open(trigger_id=trigger, view=modal(start_form.TITLE, plain("One moment…")))
    outcome = attempt(lambda: _fill_form(workspace, channel, user, request, users))
    workspace.client.views_update(view_id=opened["view"]["id"], view=as_view(outcome, start_form.TITLE))
    return as_content(outcome) if isinstance(outcome, RefusalError) else None


def _fill_form(workspace: Workspace, channel: str, user: str, request: StartRequest, users: list[str] | None) -> Json:
    organiser = workspace.directory.person(user)
    terms = _terms(workspace, request, organiser)
    try:
        people = workspace.directory.eligible(users or workspace.directory.selected(terms.selection, channel))
    except TooManyPeopleError:
        return start_form.start_form(channel, terms, None)
    if terms.title:
        check_size(len(people), terms.method, terms.self_ratings)
        if len(people) <= MOST_WITHOUT_CONFIRMING:  # the rest were bots
            return modal(start_form.TITLE, plain(_start(workspace, channel, organiser, terms, people)))
    return start_form.start_form(channel, terms, len(people))


def _from_form(workspace: Workspace, user: str, stamp: StartStamp, values: dict[str, Any]) -> Json | None:
    """Start the round, or return the form again if there is a larger head count to confirm."""
    terms = start_form.read_terms(values, stamp)
    workspace.directory.check_channel(stamp.channel)
    people = workspace.directory.eligible(workspace.directory.selected(terms.selection, stamp.channel))
    check_size(len(people), terms.method, terms.self_ratings)
    if len(people) > max(MOST_WITHOUT_CONFIRMING, stamp.head_count):
        return start_form.start_form(stamp.channel, terms, len(people))
    _start(workspace, stamp.channel, workspace.directory.person(user), terms, people)
    return None


def _start(workspace: Workspace, channel: str, organiser: Person, terms: Terms, people: list[Person]) -> str:
    with workspace.database.write() as session:
        starting.start(session, workspace.id, channel, organiser, terms, people, workspace.clock())
    return f"Started. I'm sending the questions to {len(people)} people by DM."


def _selection(request: StartRequest) -> Selection:
    return Selection(tuple(dict.fromkeys(request.named)), tuple(dict.fromkeys(request.excepted)))


def _terms(workspace: Workspace, request: StartRequest, organiser: Person) -> Terms:
    options, now = request.options, workspace.clock()
    deadline = parse_deadline(options["deadline"], now, organiser.timezone) if "deadline" in options else None
    return Terms(
        title=one_line(request.title, TITLE_LENGTH),
        deadline=deadline or now + DEFAULT_LENGTH,
        pot=request.pot,
        method=options.get("method", Terms.method),
        self_ratings=options.get("self") != "off",
        majority_approves=options.get("approval") == "majority",
        repeat=None if options.get("repeat") == "off" else options.get("repeat"),
        selection=_selection(request),
    )
