"""The App Home. It shows only rounds in which its reader is a member or the organiser."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from itertools import chain
from zoneinfo import ZoneInfo

import slackblocks as kit

from bot.documents.totals import by_series, own_totals
from bot.rounds.approving.verdicts import awaited
from bot.rounds.position import Position
from bot.rounds.visibility import sees_all
from bot.slack.ids import Action
from bot.slack.views import controls
from bot.slack.views.announcement import progress, vacancy
from bot.slack.views.blocks import Json, footnote, heading, home_tab, lines, paragraph, strong
from bot.slack.views.direct_messages import position_blocks
from bot.slack.views.overviews import facts
from bot.split.money import shown_percent
from bot.text import LANGUAGES, Day, Percent, Text, current_reader, joined, money, say
from bot.text.rounds import channel, people, trouble
from storage.models import Round, Share
from storage.values import OPEN_STATES, State

MOST_IN_A_LIST = 15
_MOST_SERIES, _LONGEST_TREND = 3, 6
_MOST_BLOCKS = 100  # Slack's limit

Entry = list[kit.Block | None]
AUTOMATIC = "automatic"


def home(organised: Sequence[Round], positions: Sequence[Position], so_far: Sequence[Text] = ()) -> Json:
    waiting = [_own(each) for each in positions if each.is_awaited]
    under_way = [_own(each) for each in positions if each.round.state in OPEN_STATES and not each.is_awaited]
    ended = [_own(each) for each in positions if each.round.state not in OPEN_STATES]
    nothing: list[Entry] = [] if under_way else [[paragraph(say("Nothing right now."))]]
    lists: list[tuple[Text, list[Entry]]] = [
        (say("Waiting for you"), waiting or nothing),
        (say("Under way"), under_way),
        (say("Rounds that you organise"), [_organised(round_) for round_ in organised]),
        (say("Your shares so far"), [[*lines(so_far)]] if so_far else []),
        (say("Ended"), ended),
    ]
    is_cut = max(len(organised), len(ended)) >= MOST_IN_A_LIST
    while sum(len(entry) for _, entries in lists for entry in entries) + len(lists) + 2 > _MOST_BLOCKS:
        max((entries for _, entries in lists), key=len).pop()  # the oldest of the longest list
        is_cut = True
    return home_tab(
        language_menu(),
        *(block for title, entries in lists if entries for block in [heading(title), *chain(*entries)]),
        footnote(
            say("For your other rounds, type `/peershare history` under Messages.") if is_cut else None,
            say("To split something with your team, type `/peershare` in its channel, or in any DM."),
        ),
    )


def earnings(shares: Sequence[tuple[Round, Share]], previous: Mapping[int, int], now: datetime) -> list[Text]:
    """A member's own totals for this year and the last, and their share over each series' latest rounds."""
    year = now.astimezone(ZoneInfo(shares[-1][0].timezone)).year if shares else now.year
    found = [
        say("Your total for {year}: *{amounts}*", year=str(each), amounts=[money(t.amount, t.currency) for t in own])
        for each in (year, year - 1)
        if (own := own_totals(shares, each))
    ]
    for series in by_series(shares, previous)[:_MOST_SERIES]:
        trend = joined(*(Percent(shown_percent(share.fraction)) for _, share in series[-_LONGEST_TREND:]), by=" → ")
        found.append(say("Your share in the rounds up to “{title}”: {trend}", title=series[-1][0].title, trend=trend))
    return found


def _own(position: Position) -> Entry:
    round_ = position.round
    title = strong(round_.title, joined("", Day(round_.ended_at) if round_.ended_at else channel(round_), by=" · "))
    return [title, *position_blocks(position), *filter(None, [vacancy(round_)])]


def _organised(round_: Round) -> Entry:
    is_told_whom = round_.state is not State.PROPOSED or sees_all(round_, round_.organiser)
    waiting = people(round_, [member.user for member in awaited(round_) if is_told_whom])
    whom = say("Waiting for {people}.", people=waiting) if waiting else None
    return [
        strong(round_.title),
        *progress(round_, with_buttons=False),
        *([paragraph(warning)] if (warning := trouble(round_)) else ()),
        footnote(joined(facts(round_, with_channel=True, with_state=False), whom, by="  ·  ")),
        controls.organiser_controls(round_),
    ]


def language_menu() -> kit.Block:
    """Each language is named in itself, for someone who cannot read the present one."""
    options = {code: kit.Option(kit.PlainText(name), code) for code, name in LANGUAGES.items()}
    automatic = kit.Option(kit.PlainText(str(say("As in Slack, or the round"))), AUTOMATIC)
    shown = options[current_reader().language]
    menu = kit.StaticSelectMenu(
        action_id=Action.LANGUAGE, options=[*options.values(), automatic], initial_option=shown, placeholder="🌐"
    )
    return paragraph(joined("🌐", joined(*LANGUAGES.values(), by=" · ")), accessory=menu)
