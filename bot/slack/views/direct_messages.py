"""A DM about a round: its news, and below that where its reader stands. Only the newest shows both."""

import slackblocks as kit

from bot.rounds.audit import MOST_TOLD, news_since
from bot.rounds.position import Offer, Position, position_of
from bot.slack.ids import Action
from bot.slack.views.announcement import line_up, progress, vacancy
from bot.slack.views.ballot_form import brief
from bot.slack.views.blocks import Content, Json, button, buttons, footnote, lines, message, paragraph, strong
from bot.slack.views.controls import command_button, organiser_controls, recount_button, table_key
from bot.slack.views.thread import act_note
from bot.text import Link, Text, joined, say
from bot.text import position as words
from bot.text.rounds import channel, state, trouble
from storage import queries
from storage.models import Act, Round
from storage.values import OPEN_STATES, State

NO_NEWS = Content("", [])

_ABOUT_THE_ROUND = {Offer.ANSWER: Action.ANSWER, Offer.CHANGE_ANSWERS: Action.ANSWER, Offer.NOTE: Action.NOTE}
_ABOUT_THE_TABLE = {Offer.REASON: Action.REASON, Offer.EXPLAIN: Action.EXPLAIN}
_COMMANDS = {Offer.AWAY: "excuse", Offer.BACK: "excuse off"}


def news(round_: Round, text: Text | None) -> Content:
    return message(joined(round_.title, text, by=": "), strong(round_.title), paragraph(text)) if text else NO_NEWS


def newest(round_: Round, user: str, told: Content, changes_since: int | None) -> Content:
    """What is `told` begins with the title. Someone who was never a member has no position."""
    overview = [] if round_.channel else _in_place_of_announcement(round_, user, told)
    if not queries.is_on_roster(round_, user):
        told = told if told.blocks else news(round_, state(round_))
        return Content(told.text, told.blocks + overview)
    position = position_of(round_, user)
    small_print, title = words.small_print(position), message("", strong(round_.title))
    own = message(
        words.summary(position),
        *position_blocks(position),
        brief(round_.brief) if small_print else None,
        footnote(*small_print) if small_print else None,
    )
    can_change = round_.state in (*OPEN_STATES, State.EXPIRED)
    changes = latest_acts(news_since(round_, changes_since)) if changes_since and can_change else []
    return Content(told.text or own.text, (told.blocks or title.blocks) + changes + own.blocks + overview)


def superseded(round_: Round, still_to_tell: Content) -> Content:
    if still_to_tell.blocks:
        return Content(still_to_tell.text, [block for block in still_to_tell.blocks if block["type"] != "actions"])
    line = say("{title}: see my newer message.", title=round_.title)
    return message(line, footnote(line))


def position_blocks(position: Position) -> list[kit.Block]:
    offers, first = position.offers, position.is_awaited
    said = [*words.paragraphs(position), _way_to_the_table(position)]
    offered = [_button(offer, position, primary=first and offer is offers[0]) for offer in offers]
    return [*lines(filter(None, said)), *([buttons(*offered)] if offered else ())]


def latest_acts(acts: list[Act]) -> list[Json]:
    skipped = message("", footnote(say("These are the latest {most}.", most=MOST_TOLD)))
    notes = [*map(act_note, acts[-MOST_TOLD:]), *[skipped] * (len(acts) > MOST_TOLD)]
    return [block for note in notes for block in note.blocks]


def _in_place_of_announcement(round_: Round, user: str, told: Content) -> list[Json]:
    """A member's part holds nothing that a colleague's ballot or vote would change."""
    if user != round_.organiser:
        shown = [*(line_up(round_) if round_.state is State.COLLECTING or round_.series else ()), vacancy(round_)]
        return message("", *shown).blocks if any(shown) and queries.member(round_, user) else []
    if any(block["type"] == "actions" for block in told.blocks):
        return []  # a report has the buttons that it calls for
    own = [*progress(round_, with_buttons=False), *line_up(round_), organiser_controls(round_)]
    return message("", footnote(say("For you as the organiser:")), *own).blocks


def _way_to_the_table(position: Position) -> Text | None:
    round_, table, member = position.round, position.table, position.member
    if table is None or position.share is None or round_.state not in (State.PROPOSED, State.APPROVED):
        return None
    copies = {copy.recipient: copy for copy in table.copies if not copy.gone}
    if (copy := copies.get(member.user) or copies.get(None)) is None:
        return trouble(round_)
    if copy.recipient is None and (round_.show_own or not member.in_channel):
        return None
    if copy.link:
        return joined(Link(copy.link, say("See the table")))
    return say("The table is above.") if copy.recipient else say("The table is in {channel}.", channel=channel(round_))


def _button(offer: Offer, position: Position, *, primary: bool) -> kit.Button:
    round_, label = position.round, words.LABELS[offer]
    if offer is Offer.RECOUNT:
        return recount_button(round_, "impartial")
    if offer in _COMMANDS:
        return command_button(label, round_, _COMMANDS[offer])
    if offer in _ABOUT_THE_ROUND:
        return button(label, _ABOUT_THE_ROUND[offer], round_.key, primary=primary)
    if offer in _ABOUT_THE_TABLE:
        return button(label, _ABOUT_THE_TABLE[offer], table_key(round_))
    vote = Action.OBJECT if offer is Offer.OBJECT else Action.APPROVE  # with no table, approving withdraws
    return button(label, vote, f"{round_.key} {table_key(round_)}", primary=primary)
