"""`/peershare totals [YEAR]`."""

import re
from zoneinfo import ZoneInfo

from bot.documents.totals import paid_in_year, totals
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue_for_workspace
from bot.rounds.visibility import sees_all
from bot.slack.views.blocks import Content, footnote, lines, message, strong
from bot.slack.workspace import Workspace
from bot.text import Mention, handing_over, joined, money, say
from storage import queries

_MOST_LISTED = 40


def from_command(workspace: Workspace, channel: str, user: str, words: str) -> Content:
    """With no channel, it adds up the user's own rounds that have none."""
    if not re.fullmatch(r"(2[0-9]{3})?", words):
        raise RefusalError(say("Type `/peershare totals`, or add a year, as in `totals 2026`."))
    with workspace.database.read() as session:
        approved = queries.approved_rounds(session, workspace.id, channel, user)
    year = words or str(workspace.clock().astimezone(ZoneInfo(approved[-1].timezone if approved else "UTC")).year)
    rounds = paid_in_year(approved, int(year))
    if not rounds:
        raise RefusalError(
            say("No round with a pot was approved here in {year}. `/peershare history` lists the rounds.", year=year)
        )
    found = totals(rounds, user)
    if found:
        with workspace.database.write() as session:
            details = {"user": user, "asked_in": channel, "year": year}
            queue_for_workspace(session, workspace.id, Kind.TOTALS, workspace.clock(), **details)
    listed = found if len(found) <= _MOST_LISTED else [total for total in found if total.user == user]
    hidden = sum(not sees_all(round_, user) for round_ in rounds)
    title = (
        say("This channel's totals for {year}", year=year)
        if channel
        else say("The totals of your rounds with no channel, for {year}", year=year)
    )
    return message(
        title,
        strong(title),
        *lines(joined(Mention(each.user, each.name), money(each.amount, each.currency), by="  ") for each in listed),
        footnote(
            handing_over.private_rounds(hidden) if hidden else None,
            say("I'm sending you the totals as a spreadsheet, by DM.") if found else None,
        ),
    )
