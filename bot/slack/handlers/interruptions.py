"""The messages after an outage or a restore. Each goes to its `user`, or without one to the round's thread."""

from typing import Any

from bot.rounds.tasks import Kind
from bot.slack.delivery.posting import Post, posts
from bot.slack.views.announcement import hold_notice
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import buttons, message, paragraph
from bot.text import interruptions, say
from storage.models import Round
from storage.values import State


@posts(Kind.MORE_TIME)
def tell_of_more_time(round_: Round, details: dict[str, Any]) -> Post | None:
    if round_.state not in (State.COLLECTING, State.PROPOSED):
        return None
    news, user = interruptions.more_time(round_), details.get("user")
    answer = buttons(answer_button(round_)) if round_.state is State.COLLECTING and not user else None
    return Post(message(news, paragraph(news), answer), user, in_thread=not user)


@posts(Kind.HOLD)
def tell_of_hold(round_: Round, details: dict[str, Any]) -> Post | None:
    summary, user = say("{title} is on hold", title=round_.title), details.get("user")
    return Post(message(summary, *blocks), user, in_thread=not user) if (blocks := hold_notice(round_)) else None
