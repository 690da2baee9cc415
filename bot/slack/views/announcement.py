"""A round's one message in the channel, which always shows where it stands."""

import slackblocks as kit

from bot.rounds.approving.proposals import stall_limit
from bot.rounds.approving.verdicts import awaited, verdict_of
from bot.rounds.collecting.witnesses import lacks_link
from bot.rounds.upkeep.interruptions import is_held
from bot.slack.views import phrases
from bot.slack.views.ballot_form import answer_button, brief
from bot.slack.views.blocks import (
    Content,
    buttons,
    day,
    footnote,
    heading,
    mention,
    message,
    paragraph,
    plain_footnote,
    when,
)
from bot.slack.views.controls import cancel_button, command_button, extend_button, take_over_button
from bot.text import Text, answering, consent, interruptions, joined, say
from bot.text.terms import REPEATS
from storage.models import Round
from storage.values import OPEN_STATES, Stall, State

_MOST_NAMED = 20


def announcement(round_: Round) -> Content:
    members = round_.members
    labels = {member.label: phrases.marked(member.label, member.affiliation) for member in members}
    names = ", ".join(sorted(labels.values(), key=str.casefold))
    outsiders = [marked for label, marked in labels.items() if marked != label]
    return message(
        f"{round_.title}: a round to split it among {len(members)} people",
        heading(round_.title),
        paragraph(
            f"{len(members)} people split {phrases.what_is_split(round_)} by comparing each other's contributions.",
            f"The organiser is {mention(round_.organiser)}.",
            f"{phrases.percent(round_.base)} of it is split equally." if round_.base else None,
            "Each of them has the questions in a DM from me." if round_.state is State.COLLECTING else None,
        ),
        brief(round_.brief),
        footnote(namesake) if (namesake := consent.namesake(round_)) else None,
        *progress(round_),
        vacancy(round_),
        plain_footnote(f"Members: {names}") if len(members) <= _MOST_NAMED else None,
        plain_footnote(f"Including {phrases.listed(outsiders)}") if outsiders and len(members) > _MOST_NAMED else None,
        repetition(round_),
    )


def progress(round_: Round, *, with_buttons: bool = True) -> list[kit.Block]:
    """The state in a sentence, with the buttons that it calls for."""
    if held := hold_notice(round_):
        return held
    sentence = paragraph(*_standing(round_))
    if with_buttons and round_.state is State.COLLECTING:
        return [sentence, buttons(answer_button(round_, primary=False))]
    return [sentence, stall_buttons(round_)] if with_buttons and round_.state is State.STALLED else [sentence]


def hold_notice(round_: Round) -> list[kit.Block]:
    if not is_held(round_):
        return []
    resume = command_button("Resume", round_, "resume", confirm="Nothing of this has been paid already.")
    is_series = round_.state not in OPEN_STATES and round_.series
    end = command_button("Stop repeating", round_, "repeat off") if is_series else cancel_button(round_)
    return [paragraph(interruptions.hold(round_)), buttons(resume, end)]


def _standing(round_: Round) -> list[Text | str]:
    members = round_.members
    if round_.state is State.COLLECTING:
        heard = [member for member in members if member.ballot_version]
        answered = f"*{len(heard)} of {len(members)}* have answered."
        if behind := sum(not member.answered_all for member in heard):
            answered += f" There are new questions for {behind} of them."
        if away := sum(bool(member.excused_by) for member in members):
            answered += f" {away} {'is' if away == 1 else 'are'} excused."
        if not awaited(round_) and lacks_link(round_):
            answered += " I'm waiting for more colleagues to compare a few of the members."
        closing = f"Answers close {when(round_.deadline)}" + (
            "." if round_.waits_for_deadline else ", or once all are in."
        )
        return [answered, closing]
    if round_.state is State.STALLED:
        limit = f"It expires on {day(stall_limit(round_) or round_.deadline)} unless it is extended."
        return ["*Stalled.*", stall_cause(round_), "No one's answers are shown.", limit]
    if round_.state is State.PROPOSED and round_.proposal:
        verdict = verdict_of(round_.proposal)
        objections = f", with {phrases.counted(len(verdict.objecting), 'objection')}" if verdict.objecting else ""
        approved = f"*{len(verdict.approving)} of {len(members)}* have approved{objections}."
        return ["The share table is in the channel.", approved]
    ended = f" on {day(round_.ended_at)}" if round_.ended_at else ""
    return [f"*{phrases.state(round_)}*{ended}."]


def stall_cause(round_: Round) -> Text:
    stall = round_.stall or Stall()
    return joined(answering.stalled_on(stall.criterion), _what_is_missing(round_, stall))


def _what_is_missing(round_: Round, stall: Stall) -> Text | str:
    if stall.ballots_needed:
        return f"A result needs at least {stall.ballots_needed} members to compare people, and fewer did."
    if stall.cut_off:
        return consent.unlinked(round_, list(stall.cut_off))
    return "These ballots give no stable result. More or changed answers may."


def stall_buttons(round_: Round) -> kit.Block:
    return buttons(extend_button(round_), cancel_button(round_))


def vacancy(round_: Round) -> kit.Block | None:
    if not round_.organiser_gone or (round_.state in (State.APPROVED, State.CANCELLED) and not round_.series):
        return None
    return paragraph("The organiser has gone. Any member can take this round over.", accessory=take_over_button(round_))


def repetition(round_: Round) -> kit.Block | None:
    if round_.series is None:
        return None
    return footnote(REPEATS[round_.series.every], say("The organiser can stop that with `/peershare repeat off`."))
