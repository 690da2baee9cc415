"""A member who reacts in a way that does nothing may think that they have approved. They are told, once."""

import re
from datetime import datetime

from bot.rounds import lifecycle
from bot.rounds.approving.verdicts import votes_on
from bot.rounds.tasks import Kind, ReactionHint, queue
from bot.slack.reaction_votes import APPROVING, counts, reacting_with, toneless
from storage import queries
from storage.models import Proposal, Round
from storage.values import State

# Slack's own look-alikes, and the names that teams give to custom emoji.
_LOOKS_LIKE_A_VOTE = re.compile(
    r".*(check(?!ered)|approv|reject|thumbs|cross_mark|multiplication_x|lgtm).*"
    r"|ok|ok_hand|ok_woman|yes|no|no_good|no_entry|no_entry_sign|tick|done|100|heavy_plus_sign"
)


def may_be_a_vote(emoji: str) -> bool:
    return counts(emoji) or bool(_LOOKS_LIKE_A_VOTE.fullmatch(toneless(emoji)))


def consider(round_: Round, table: Proposal | None, user: str, emoji: str, now: datetime) -> None:
    """`table` is the one that got the reaction, or None for any other message of the bot's."""
    if hint := hint_for(round_, table, user, emoji):
        give(round_, user, hint, now)


def hint_for(round_: Round, table: Proposal | None, user: str, emoji: str) -> ReactionHint | None:
    is_open_table = table is not None and not table.replaced and round_.state is State.PROPOSED
    if round_.state is State.APPROVED or (member := queries.member(round_, user)) is None:
        return None
    if table and is_open_table and counts(emoji):
        is_torn = user in reacting_with(table, APPROVING) and votes_on(table).get(user) is False
        return ReactionHint.BOTH_REACTIONS if is_torn else None
    if table and not is_open_table:
        return ReactionHint.CLOSED_TABLE
    if round_.state is State.COLLECTING:
        return None if member.answered_all else ReactionHint.NO_TABLE_YET
    if round_.state is not State.PROPOSED or round_.proposal is None:
        return None
    if user in votes_on(round_.proposal):
        return None
    return ReactionHint.WRONG_EMOJI if table else ReactionHint.WRONG_MESSAGE


def give(round_: Round, user: str, hint: ReactionHint, now: datetime) -> None:
    """Once for each table."""
    member, key = queries.member(round_, user), f"{hint}:{lifecycle.table_id(round_)}"
    if member and key not in (member.hints or []):
        member.hints = [*(member.hints or []), key]
        queue(round_, Kind.HINT, now, user=user, hint=hint)
