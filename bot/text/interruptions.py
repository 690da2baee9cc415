"""What people are told after an outage or a restore."""

from bot.rounds.upkeep.reminders import time_limit
from bot.text.rounds import person
from bot.text.sentences import Text, joined, say
from storage.models import Round
from storage.values import OPEN_STATES, State


def more_time(round_: Round) -> Text:
    values = {"title": round_.title, "until": time_limit(round_)}
    if round_.state is State.COLLECTING:
        return say("I was out of action for a while, so answers to “{title}” now close {until}.", **values)
    return say("I was out of action for a while, so there is more time to approve or object to “{title}”.", **values)


def hold(round_: Round) -> Text:
    lost = say(
        "⚠️ I was restored from a backup, and know nothing of what happened after {since}. So “{title}” is on hold.",
        since=round_.held_since,
        title=round_.title,
    )
    organiser = person(round_, round_.organiser)
    if round_.state in OPEN_STATES or not round_.series:
        choice = say(
            "{who}, if it was approved or cancelled since then, cancel it, so that nothing is paid twice. Otherwise "
            "resume it, and ask everyone to repeat any answer, objection or change that they made since.",
            who=organiser,
        )
    else:
        choice = say(
            "{who}, if its next round has already run, stop it repeating, so that nothing is paid twice. Otherwise "
            "resume it: a round that is overdue then starts at once.",
            who=organiser,
        )
    return joined(lost, choice)
