"""The replies that read back whom a command changed. That may be fewer people than it named."""

from datetime import datetime

from bot.rounds.collecting.counting import ballots_needed
from bot.rounds.lifecycle import standing_table
from bot.rounds.steering.excusing import too_few_are_left
from bot.text import Text, consent, joined, say
from storage.models import Round


def removed(round_: Round) -> Text:
    return consent.removed(round_, _changed(round_))


def excused(round_: Round, by: str, now: datetime) -> Text:
    users = _changed(round_)
    reply = consent.you_are_away(round_, by, now) if users == [by] else consent.excused(round_, users, by)
    too_few = say(
        "But a result needs answers from {needed} members, and fewer are left.", needed=ballots_needed(round_.method)
    )
    return joined(reply, too_few if too_few_are_left(round_) else None)


def adjusted(round_: Round) -> Text:
    return consent.adjusted(standing_table(round_), _changed(round_))


def _changed(round_: Round) -> list[str]:
    return list(round_.acts[-1].details["users"])
