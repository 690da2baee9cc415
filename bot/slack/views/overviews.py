"""The replies to `status` and `history`, and the question of which round a command means."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.approving.verdicts import awaited, verdict_of
from bot.rounds.visibility import sees_all
from bot.slack.views import controls, reports
from bot.slack.views.announcement import progress, repetition, vacancy
from bot.slack.views.blocks import (
    Content,
    buttons,
    footnote,
    message,
    paragraph,
    strong,
)
from bot.slack.views.direct_messages import latest_acts
from bot.slack.views.proposal import explain_button, share_list
from bot.text import Day, Text, joined, say, say_as
from bot.text import rounds as words
from bot.text.table import MOST_RANKED, rows
from storage.models import Round
from storage.values import OPEN_STATES, State

HISTORY_LENGTH = 20
_DOT = "  ·  "


def status(round_: Round, reader: str) -> Content:
    is_organiser = reader == round_.organiser
    waiting = [member.user for member in awaited(round_)]
    # The table shows who has approved, but who has answered is for the organiser alone.
    names_are_shown = waiting and (sees_all(round_, reader) if round_.state is State.PROPOSED else is_organiser)
    names = words.everyone(round_, waiting)
    organiser = say("Organised by {who}.", who=words.person(round_, round_.organiser))
    content = message(
        joined(round_.title, words.state(round_), by=": "),
        strong(round_.title),
        *progress(round_, with_buttons=not is_organiser or round_.state is not State.STALLED),
        paragraph(trouble) if (trouble := words.trouble(round_)) else None,
        paragraph(say("Waiting for {people}.", people=names)) if names_are_shown else None,
        *_result(round_, reader),
        *(_for_the_organiser(round_) if is_organiser else [vacancy(round_)]),
        footnote(joined(facts(round_, with_state=False), organiser, by=_DOT)),
        repetition(round_),
    )
    return content if round_.channel else Content(content.text, content.blocks + latest_acts(round_.acts))


def history(rounds: Sequence[Round], *, with_channels: bool) -> Content:
    entries = (
        (strong(round_.title), footnote(facts(round_, with_channel=with_channels)))
        for round_ in rounds[:HISTORY_LENGTH]
    )
    return message(
        say("Your rounds") if with_channels else say("This channel's rounds"),
        *(block for entry in entries for block in entry),
        footnote(
            say("These are the latest {most}.", most=HISTORY_LENGTH) if len(rounds) > HISTORY_LENGTH else None,
            say("To get an approved round as a spreadsheet, type `/peershare export` and its number."),
        ),
    )


def which_round(rounds: Sequence[Round], text: str, *, with_channels: bool) -> Content:
    """Each round has a button that runs the command on it, unless the command is too long for one."""
    question = say("Which round do you mean?")
    hint = say("To name one yourself, add `round:{number}` to your command, say.", number=str(rounds[0].id))
    blocks = []
    for round_ in rounds:
        label = say_as("button", "Choose round {number}", number=str(round_.id))
        choice = controls.command_button(label, round_, text) if len(text) <= controls.LONGEST_COMMAND else None
        blocks += [strong(round_.title), paragraph(facts(round_, with_channel=with_channels), accessory=choice)]
    return message(question, paragraph(question, hint), *blocks)


def confirmation(round_: Round, question: Text, text: str) -> Content:
    yes = controls.command_button(say_as("button", "Yes, go ahead"), round_, text, primary=True, confirmed=True)
    return message(
        question, strong(round_.title), paragraph(question), buttons(yes), footnote(say("Nothing has changed yet."))
    )


def facts(round_: Round, *, with_channel: bool = False, with_state: bool = True) -> Text:
    channel = words.channel(round_) if with_channel else None
    state = words.state(round_) if with_state else None
    number = say("Round {number}", number=str(round_.id))
    return joined(number, channel, Day(round_.started_at), words.pot(round_), state, by=_DOT)


def _result(round_: Round, reader: str) -> list[kit.Block]:
    table = round_.proposal
    if table is None or round_.state not in (State.PROPOSED, State.APPROVED):
        return []
    is_wanted = round_.state is State.APPROVED or round_.show_own or not round_.channel  # or else the channel shows it
    is_listed = is_wanted and sees_all(round_, reader) and len(table.shares) <= MOST_RANKED
    own = [
        paragraph(say("Your share is {share}.", share=words.share_of(share, table)), accessory=explain_button(table))
        for share in table.shares
        if share.user == reader
    ]
    return [*(share_list(rows(table, reader)) if is_listed else ()), *own]


def _for_the_organiser(round_: Round) -> list[kit.Block | None]:
    # A reason is for settling the table, and not for whoever takes a finished round over.
    table = round_.proposal if round_.state in (State.PROPOSED, State.EXPIRED) else None
    return [
        *(reports.reasons(table, verdict_of(table).objecting) if table else ()),
        *(reports.unreachable_members(round_) if round_.state in OPEN_STATES else ()),
        controls.organiser_controls(round_),
    ]
