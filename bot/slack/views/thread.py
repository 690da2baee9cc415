"""The notes in a round's thread: each entry of the audit log, and each outcome."""

from bot.slack.views.announcement import stall_cause, vacancy
from bot.slack.views.blocks import Content, lines, message, paragraph
from bot.text import Text, joined, say
from bot.text.acts import deed
from bot.text.rounds import person, state
from bot.text.terms import edits
from storage.models import Act, Round
from storage.values import State


def act_note(act: Act) -> Content:
    summary = say("{title}: an update", title=act.round.title)
    return message(summary, paragraph(deed(act)), *(lines(edits(act)) if "before" in act.details else ()))


def outcome_note(round_: Round) -> Content:
    detail = stall_cause(round_) if round_.state is State.STALLED else None
    heading = Text("*{state}.*", {"state": state(round_)}, has_words=False)
    return message(joined(round_.title, state(round_), by=": "), paragraph(heading, detail))


def call_for_successor(round_: Round) -> Content | None:
    call = vacancy(round_)
    return message(say("{title} needs a new organiser", title=round_.title), call) if call else None


def call_for_organiser(round_: Round) -> Content:
    organiser = person(round_, round_.organiser)
    call = say("{who}, I have news for you but can't send you a DM. Please type `/peershare status`.", who=organiser)
    return message(say("{title} needs its organiser", title=round_.title), paragraph(call))
