"""The App Home. It shows only rounds in which its reader is a member or the organiser."""

from collections.abc import Sequence
from itertools import chain

import slackblocks as kit

from bot.rounds.approving.verdicts import awaited
from bot.rounds.upkeep.reminders import time_limit
from bot.slack.views import controls, phrases
from bot.slack.views.announcement import progress, vacancy
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import Json, buttons, day, footnote, heading, home_tab, mentions, paragraph, strong, when
from bot.slack.views.direct_messages import away_button
from bot.slack.views.overviews import facts
from bot.slack.views.proposal import explain_button
from storage.models import Round
from storage.values import State

MOST_IN_A_LIST = 15
_MOST_BLOCKS = 100  # Slack's limit

Entry = list[kit.Block | None]


def home(user: str, organised: Sequence[Round], joined: Sequence[Round], approved: Sequence[Round]) -> Json:
    """`joined` are the open rounds in which the reader is a member."""
    waiting = [r for r in joined if r.state is not State.STALLED and user in {m.user for m in awaited(r)}]
    others = [round_ for round_ in joined if round_ not in waiting and round_ not in organised]
    lists: dict[str, list[Entry]] = {
        "Waiting for you": [_to_do(round_, user) for round_ in waiting] or [[paragraph("Nothing right now.")]],
        "Rounds that you organise": [_organised(round_) for round_ in organised],
        "Under way": [_under_way(round_, user) for round_ in others],
        "Your shares": [_past_share(round_, user) for round_ in approved]
        or [[paragraph("Your share appears here once a round is approved.")]],
    }
    is_cut = _cut_to_fit(lists) or MOST_IN_A_LIST in (len(organised), len(approved))
    return home_tab(
        *(block for title, entries in lists.items() if entries for block in [heading(title), *chain(*entries)]),
        footnote(
            "For your other rounds, type `/peershare history` under Messages." if is_cut else None,
            "To split something with your team, type `/peershare` in its channel.",
        ),
    )


def _cut_to_fit(lists: dict[str, list[Entry]]) -> bool:
    """Drop the oldest entries of the longest lists, and say whether any went."""
    before = sum(map(len, lists.values()))
    while sum(len(entry) for entries in lists.values() for entry in entries) + len(lists) + 1 > _MOST_BLOCKS:
        max(lists.values(), key=len).pop()
    return sum(map(len, lists.values())) < before


def _organised(round_: Round) -> Entry:
    waiting = [member.user for member in awaited(round_)]
    return [
        strong(round_.title),
        *progress(round_, with_buttons=False),
        *([paragraph(trouble)] if (trouble := phrases.trouble(round_)) else ()),
        footnote(
            facts(round_, with_channel=True, with_state=False), f" ·  Waiting for {mentions(waiting)}" * bool(waiting)
        ),
        controls.organiser_controls(round_),
    ]


def _to_do(round_: Round, user: str) -> Entry:
    member = next(member for member in round_.members if member.user == user)
    limit = when(time_limit(round_))
    if round_.state is State.PROPOSED:
        place = phrases.channel(round_) if member.in_channel else "your DM from me"
        waits = f"The share table in {place} waits for you until {limit}."
        ask = paragraph(waits, phrases.HOW_TO_APPROVE, phrases.trouble(round_))
    else:
        ask = paragraph(f"The team in {phrases.channel(round_)} needs your answers by {limit}.")
    answer = answer_button(round_) if round_.state is State.COLLECTING else None
    return [strong(round_.title), ask, buttons(answer, away_button(round_, member)), vacancy(round_)]


def _under_way(round_: Round, user: str) -> Entry:
    member = next(member for member in round_.members if member.user == user)
    back = away_button(round_, member) if member.excused_by else None
    standing = paragraph(f"{phrases.state(round_)} in {phrases.channel(round_)}.", accessory=back)
    return [strong(round_.title), standing, vacancy(round_)]


def _past_share(round_: Round, user: str) -> Entry:
    proposal = round_.proposal
    if proposal is None or round_.ended_at is None:
        return []
    share = next(share for share in proposal.shares if share.user == user)
    line = f"{phrases.share_of(share, proposal)}. Approved on {day(round_.ended_at)}."
    return [strong(round_.title), paragraph(line, accessory=explain_button(proposal))]
