"""The replies to `status` and `history`, and the question of which round a command means."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.approving.tally import awaited, tally_of
from bot.rounds.terms import MAX_MEMBERS
from bot.slack.views import controls, phrases, reports
from bot.slack.views.announcement import progress, repetition, vacancy
from bot.slack.views.blocks import (
    Content,
    buttons,
    day,
    footnote,
    lines,
    mention,
    mentions,
    message,
    paragraph,
    plain,
    strong,
)
from bot.slack.views.proposal import MOST_IN_A_TABLE, explain_button, share_list
from storage.models import Round
from storage.values import OPEN_STATES, State

HISTORY_LENGTH = 20


def status(round_: Round, reader: str) -> Content:
    is_organiser = reader == round_.organiser
    waiting = [member.user for member in awaited(round_)]
    # The table shows who has approved, but who has answered is for the organiser alone.
    names_are_shown = waiting and (is_organiser or round_.state is State.PROPOSED)
    return message(
        f"{round_.title}: {phrases.state(round_).lower()}",
        strong(round_.title),
        *progress(round_, with_buttons=not is_organiser or round_.state is not State.STALLED),
        paragraph(trouble) if (trouble := phrases.trouble(round_)) else None,
        *(lines([f"Waiting for {mentions(waiting, MAX_MEMBERS)}."]) if names_are_shown else ()),
        *_result(round_, reader),
        *(_for_the_organiser(round_) if is_organiser else [vacancy(round_)]),
        footnote(facts(round_, with_state=False), f" ·  Organised by {mention(round_.organiser)}."),
        repetition(round_),
    )


def history(rounds: Sequence[Round], *, with_channels: bool) -> Content:
    entries = (
        (strong(round_.title), footnote(facts(round_, with_channel=with_channels)))
        for round_ in rounds[:HISTORY_LENGTH]
    )
    return message(
        "Your rounds" if with_channels else "This channel's rounds",
        *(block for entry in entries for block in entry),
        footnote(
            f"These are the latest {HISTORY_LENGTH}." if len(rounds) > HISTORY_LENGTH else None,
            "To get an approved round as a spreadsheet, type `/peershare export` and its number.",
        ),
    )


def which_round(rounds: Sequence[Round], text: str, *, with_channels: bool) -> Content:
    """Each round has a button that runs the command on it, unless the command is too long for one."""
    question = f"Which round do you mean? To name one yourself, add round:{rounds[0].id} to your command, say."
    blocks = []
    for round_ in rounds:
        label = f"Choose round {round_.id}"
        choice = controls.command_button(label, round_, text) if len(text) <= controls.LONGEST_COMMAND else None
        blocks += [strong(round_.title), paragraph(facts(round_, with_channel=with_channels), accessory=choice)]
    return message("Which round do you mean?", plain(question), *blocks)


def confirmation(round_: Round, question: str, text: str) -> Content:
    yes = controls.command_button("Yes, go ahead", round_, text, primary=True, confirmed=True)
    return message(question, strong(round_.title), plain(question), buttons(yes), footnote("Nothing has changed yet."))


def facts(round_: Round, *, with_channel: bool = False, with_state: bool = True) -> str:
    channel = phrases.channel(round_) if with_channel else None
    state = phrases.state(round_) if with_state else None
    return "  ·  ".join(
        filter(None, [f"Round {round_.id}", channel, day(round_.started_at), phrases.pot(round_), state])
    )


def _result(round_: Round, reader: str) -> list[kit.Block]:
    table = round_.proposal
    if table is None or round_.state not in (State.PROPOSED, State.APPROVED):
        return []
    is_listed = round_.state is State.APPROVED and len(table.shares) <= MOST_IN_A_TABLE
    ranked = sorted(table.shares, key=lambda share: -share.fraction)
    own = [
        paragraph(f"Your share is {phrases.share_of(share, table)}.", accessory=explain_button(table))
        for share in table.shares
        if share.user == reader
    ]
    return [*(share_list(ranked, table) if is_listed else ()), *own]


def _for_the_organiser(round_: Round) -> list[kit.Block | None]:
    # A reason is for settling the table, and not for whoever takes a finished round over.
    table = round_.proposal if round_.state in (State.PROPOSED, State.EXPIRED) else None
    return [
        *(reports.reasons(table, tally_of(table).objecting) if table else ()),
        *(reports.unreachable_members(round_) if round_.state in OPEN_STATES else ()),
        controls.organiser_controls(round_),
    ]
