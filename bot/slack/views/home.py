"""The App Home. It shows only rounds in which its reader is a member or the organiser."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.approving.tally import awaited
from bot.rounds.upkeep.reminders import time_limit
from bot.slack.views import phrases
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import Json, day, footnote, heading, home_tab, paragraph, strong, when
from bot.slack.views.proposal import explain_button
from storage.models import Round
from storage.values import State

MOST_IN_A_LIST = 15  # three lists of two blocks an entry stay within Slack's 100


def home(user: str, open_rounds: Sequence[Round], approved: Sequence[Round]) -> Json:
    waiting = [r for r in open_rounds if r.state is not State.STALLED and user in {m.user for m in awaited(r)}]
    others = [round_ for round_ in open_rounds if round_ not in waiting]
    to_do = [block for round_ in waiting[:MOST_IN_A_LIST] for block in _to_do(round_)]
    under_way = [block for round_ in others[:MOST_IN_A_LIST] for block in _under_way(round_)]
    past = [block for round_ in approved[:MOST_IN_A_LIST] for block in _past_share(round_, user)]
    return home_tab(
        heading("Waiting for you"),
        *(to_do or [paragraph("Nothing right now.")]),
        *([heading("Under way"), *under_way] if under_way else ()),
        heading("Your shares"),
        *(past or [paragraph("Your share appears here once a round is approved.")]),
        footnote("To split something with your team, type `/peershare` in its channel."),
    )


def _to_do(round_: Round) -> list[kit.Block]:
    channel, limit = phrases.channel(round_), when(time_limit(round_))
    if round_.state is State.PROPOSED:
        ask = paragraph(f"The share table in {channel} waits for you until {limit}.", phrases.HOW_TO_APPROVE)
    else:
        ask = paragraph(f"The team in {channel} needs your answers by {limit}.", accessory=answer_button(round_))
    return [strong(round_.title), ask]


def _under_way(round_: Round) -> list[kit.Block]:
    return [strong(round_.title), paragraph(f"{phrases.STATES[round_.state]} in {phrases.channel(round_)}.")]


def _past_share(round_: Round, user: str) -> list[kit.Block]:
    proposal = round_.proposal
    if proposal is None or round_.ended_at is None:
        return []
    share = next(share for share in proposal.shares if share.user == user)
    line = f"{phrases.share_of(share, round_)}. Approved on {day(round_.ended_at)}."
    return [strong(round_.title), paragraph(line, accessory=explain_button(proposal))]
