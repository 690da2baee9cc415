"""The DMs that ask for missing witnesses. They say nothing once the need has passed."""

from typing import Any

from bot.rounds.collecting import witnesses
from bot.rounds.tasks import Kind
from bot.slack.delivery.posting import Post, posts
from bot.slack.views import colleague_picker
from storage import queries
from storage.models import Round
from storage.values import State


@posts(Kind.WITNESS_REQUEST)
def ask_member(round_: Round, details: dict[str, Any]) -> Post | None:
    member = queries.member(round_, details["user"])
    if member is None or round_.state is not State.COLLECTING:
        return None
    suggested = witnesses.suggestions(member, queries.labels(round_))
    return Post(colleague_picker.witness_request(round_, suggested), member.user) if suggested else None


@posts(Kind.LINK_MISSING)
def tell_organiser(round_: Round, details: dict[str, Any]) -> Post | None:
    is_waiting = round_.state is State.COLLECTING and witnesses.lacks_link(round_)
    return Post(colleague_picker.link_missing(round_), round_.organiser) if is_waiting else None
