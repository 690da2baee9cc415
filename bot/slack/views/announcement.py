"""A round's one message in the channel, which always shows where it stands."""

import slackblocks as kit

from bot.rounds.approving.proposals import stall_limit
from bot.rounds.approving.verdicts import awaited
from bot.rounds.collecting.witnesses import lacks_link
from bot.rounds.terms import terms_of
from bot.rounds.upkeep.interruptions import is_held
from bot.slack.views.ballot_form import answer_button, brief
from bot.slack.views.blocks import Content, buttons, footnote, heading, message, paragraph, plain_footnote
from bot.slack.views.controls import cancel_button, command_button, extend_button, take_over_button
from bot.text import Day, Text, answering, consent, interruptions, joined, plural, say, say_as
from bot.text.rounds import marked, person, pot, state
from bot.text.table import approvals
from bot.text.terms import REPEATS, stated
from storage.models import Round
from storage.values import OPEN_STATES, Stall, State

_MOST_NAMED = 20


def announcement(round_: Round) -> Content:
    members = round_.members
    values = {"who": person(round_, round_.organiser), "count": len(members), "pot": pot(round_)}
    return message(
        say("{title}: a round to split it among {count} people", title=round_.title, count=len(members)),
        heading(round_.title),
        paragraph(
            say("{who} asks {count} people to split *{pot}* by comparing contributions.", **values)
            if round_.pot
            else say("{who} asks {count} people to split the credit by comparing contributions.", **values)
        ),
        brief(round_.brief),
        footnote(*terms) if (terms := stated(terms_of(round_))) else None,
        *progress(round_),
        vacancy(round_),
        *line_up(round_),
    )


def line_up(round_: Round) -> list[kit.Block | None]:
    """Who takes part, and the rounds before and after."""
    members = sorted(round_.members, key=lambda member: member.label.casefold())
    names = [marked(member.label, member.affiliation) for member in members]
    outsiders = [name for name, member in zip(names, members, strict=True) if str(name) != member.label]
    return [
        plain_footnote(say("Members: {names}", names=joined(*names, by=", "))) if len(names) <= _MOST_NAMED else None,
        plain_footnote(say("Including {names}", names=outsiders)) if outsiders and len(names) > _MOST_NAMED else None,
        footnote(namesake) if (namesake := consent.namesake(round_)) else None,
        repetition(round_),
    ]


def progress(round_: Round, *, with_buttons: bool = True) -> list[kit.Block]:
    """The state in a sentence, with the buttons that it calls for."""
    if held := hold_notice(round_):
        return held
    sentence = paragraph(_standing(round_))
    if with_buttons and round_.state is State.COLLECTING:
        return [sentence, buttons(answer_button(round_, primary=False))]
    return [sentence, stall_buttons(round_)] if with_buttons and round_.state is State.STALLED else [sentence]


def hold_notice(round_: Round) -> list[kit.Block]:
    if not is_held(round_):
        return []
    confirm = say("Nothing of this has been paid already.")
    resume = command_button(say_as("button", "Resume"), round_, "resume", confirm=confirm)
    stop = command_button(say_as("button", "Stop repeating"), round_, "repeat off")
    is_series = round_.state not in OPEN_STATES and round_.series
    return [paragraph(interruptions.hold(round_)), buttons(resume, stop if is_series else cancel_button(round_))]


def _standing(round_: Round) -> Text:
    if round_.state is State.COLLECTING:
        return _answers_so_far(round_)
    if round_.state is State.STALLED:
        limit = say("It expires on {day} unless it is extended.", day=Day(stall_limit(round_) or round_.deadline))
        return joined(say("*Stalled.*"), stall_cause(round_), limit)
    if round_.state is State.PROPOSED and round_.proposal:
        return joined(say("The shares are ready."), approvals(round_.proposal))
    return say("*{state}* on {day}.", state=state(round_), day=Day(round_.ended_at or round_.deadline))


def _answers_so_far(round_: Round) -> Text:
    heard = [member for member in round_.members if member.ballot_version]
    behind = sum(not member.answered_all for member in heard)
    away = sum(bool(member.excused_by) for member in round_.members)
    link = say("I'm waiting for more comparisons, so that no share rests on one colleague's word.")
    return joined(
        say("*{heard} of {size}* have answered.", heard=len(heard), size=len(round_.members)),
        say("There are new questions for {count} of them.", count=behind) if behind else None,
        plural("{count} is excused.", "{count} are excused.", count=away) if away else None,
        link if not awaited(round_) and lacks_link(round_) else None,
        say("Answers close {deadline}.", deadline=round_.deadline)
        if round_.waits_for_deadline
        else say("Answers close {deadline}, or once all are in.", deadline=round_.deadline),
    )


def stall_cause(round_: Round) -> Text:
    stall = round_.stall or Stall()
    if stall.ballots_needed:
        cause = say(
            "A result needs at least {count} members to compare people, and fewer did.", count=stall.ballots_needed
        )
    elif stall.cut_off:
        cause = consent.unlinked(round_, list(stall.cut_off))
    else:
        cause = say("These ballots give no stable result. More or changed answers may.")
    return joined(answering.stalled_on(stall.criterion), cause)


def stall_buttons(round_: Round) -> kit.Block:
    return buttons(extend_button(round_), cancel_button(round_))


def vacancy(round_: Round) -> kit.Block | None:
    if not round_.organiser_gone or not (round_.state in (*OPEN_STATES, State.EXPIRED) or round_.series):
        return None
    call = say("The organiser has gone. Any member can take this round over.")
    return paragraph(call, accessory=take_over_button(round_))


def repetition(round_: Round) -> kit.Block | None:
    if round_.series is None:
        return None
    return footnote(REPEATS[round_.series.every], say("The organiser can stop that with `/peershare repeat off`."))
