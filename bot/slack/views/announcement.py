"""A round's one message in the channel, which always shows where it stands."""

import slackblocks as kit

from bot.rounds.approving.tally import tally_of
from bot.slack.ids import Action
from bot.slack.views import phrases
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import (
    Content,
    button,
    buttons,
    day,
    footnote,
    heading,
    mention,
    mentions,
    message,
    paragraph,
    plain_footnote,
    when,
)
from storage.models import Round
from storage.values import Stall, State

_MOST_NAMED = 20


def announcement(round_: Round) -> Content:
    members = round_.members
    names = ", ".join(sorted((member.label for member in members), key=str.casefold))
    return message(
        f"{round_.title}: a round to split it among {len(members)} people",
        heading(round_.title),
        paragraph(
            f"{mention(round_.organiser)} asked {len(members)} people to split {phrases.what_is_split(round_)}",
            "by comparing each other's contributions.",
            "Each of them has the questions in a DM from me." if round_.state is State.COLLECTING else None,
        ),
        *progress(round_),
        plain_footnote(f"Members: {names}") if len(members) <= _MOST_NAMED else None,
        repetition(round_),
    )


def progress(round_: Round) -> list[kit.Block]:
    """The state in a sentence, with the buttons that it calls for."""
    members = round_.members
    if round_.state is State.COLLECTING:
        heard = [member for member in members if member.ballot_version]
        answered = f"*{len(heard)} of {len(members)}* have answered."
        if behind := sum(not member.answered_all for member in heard):
            answered += f" There are new questions for {behind} of them."
        closing = f"Answers close {when(round_.deadline)}" + (
            "." if round_.waits_for_deadline else ", or once all are in."
        )
        return [paragraph(answered, closing), buttons(answer_button(round_, primary=False))]
    if round_.state is State.STALLED:
        return [paragraph("*Stalled.*", stall_cause(round_), "No one's answers are shown."), stall_buttons(round_)]
    if round_.state is State.PROPOSED and round_.proposal:
        tally = tally_of(round_.proposal)
        objections = f", with {phrases.counted(len(tally.objecting), 'objection')}" if tally.objecting else ""
        approved = f"*{len(tally.approving)} of {len(members)}* have approved{objections}."
        return [paragraph("The share table is in the channel.", approved)]
    ended = f" on {day(round_.ended_at)}" if round_.ended_at else ""
    return [paragraph(f"*{phrases.STATES[round_.state]}*{ended}.")]


def stall_cause(round_: Round) -> str:
    stall = round_.stall or Stall()
    if stall.ballots_needed:
        return f"A result needs at least {stall.ballots_needed} members to compare people, and fewer did."
    if stall.cut_off:
        return f"No one has compared {mentions(stall.cut_off)} with the rest of the team, so there is no result."
    return "These ballots give no stable result. More or changed answers may."


def stall_buttons(round_: Round) -> kit.Block:
    return buttons(button("Extend by 2 days", Action.EXTEND, f"{round_.id} 2d", primary=True), cancel_button(round_))


def cancel_button(round_: Round) -> kit.Button:
    return button("Cancel the round", Action.CANCEL, round_.id, confirm="The round ends for good, with no result.")


def repetition(round_: Round) -> kit.Block | None:
    if round_.series is None:
        return None
    return footnote(f"Repeats {round_.series.every}. The organiser can stop that with `/peershare repeat off`.")
