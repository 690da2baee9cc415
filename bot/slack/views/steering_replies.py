"""The replies, as markup, that read back whom a command changed. That may be fewer people than it named."""

from bot.rounds.approving.tally import tally_of
from bot.rounds.collecting.counting import ballots_needed
from bot.rounds.lifecycle import standing_table
from bot.rounds.steering.excusing import too_few_are_left
from bot.slack.views import phrases
from bot.slack.views.blocks import mention, mentions
from storage.models import Round


def removed(round_: Round) -> str:
    return f"Removed {mentions(_changed(round_))}. They get no share, and answers about them no longer count."


def excused(round_: Round, by: str) -> str:
    if (users := _changed(round_)) == [by]:
        reply = "You are excused. You keep your share, and no one waits for you."
        reply += " You can still answer, approve or object."
    else:
        reply = f"Excused {mentions(users)}. They keep their share, are told, and have 24 hours to object to the table."
    if round_.proposal and by in users and by in tally_of(round_.proposal).objecting:
        return f"{reply} Your objection stands until you remove your :x: from the table."
    if too_few_are_left(round_):
        return f"{reply} But a result needs answers from {ballots_needed(round_.method)} members, and fewer are left."
    return reply


def adjusted(round_: Round, user: str) -> str:
    table = standing_table(round_)
    share = phrases.share_of(next(share for share in table.shares if share.user == user), table)
    return f"Adjusted. {mention(user)} now gets {share}. The new table is on its way, and needs everyone's approval."


def _changed(round_: Round) -> list[str]:
    return list(round_.acts[-1].details["users"])
