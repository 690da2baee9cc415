"""What a task tells someone outside Slack: its news, and then where they stand, as in a DM."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bot.rounds import news
from bot.rounds.approving import notices
from bot.rounds.approving.verdicts import latest_notices
from bot.rounds.audit import MOST_TOLD, news_since
from bot.rounds.collecting import witnesses
from bot.rounds.position import Position, position_of
from bot.rounds.tasks import Kind, News, Nudge
from bot.rounds.upkeep import reminders
from bot.text import Text, acts, answering, interruptions, joined, say, terms
from bot.text import news as news_words
from bot.text import position as position_words
from bot.text import table as table_words
from bot.text.rounds import people, person
from storage import queries
from storage.models import Act, Member, Round
from storage.values import State


@dataclass(frozen=True)
class Letter:
    address: str | None  # None once retention has deleted it
    title: str
    subject: Text
    paragraphs: Sequence[Text]
    link_label: Text | None = None  # None for someone who has no page
    rows: Sequence[table_words.ShareRow] = ()
    small_print: Sequence[Text] = ()
    gives: Sequence[int] = ()  # the ids of notices


def letter_for(round_: Round, member: Member, kind: Kind, details: Mapping[str, Any]) -> Letter | None:
    """None if the round has left the task behind. Someone who was left out is a `member` of an earlier round."""
    if (told := _news(round_, member, kind, details)) is None:
        return None
    if kind is Kind.ADDRESS_CHANGED or member.round is not round_:
        former = member.former_addresses
        address = former[details["former"]] if former and "former" in details else member.address
        subject = say("{title}: an update", title=round_.title)
        return Letter(address, round_.title, subject, list(filter(None, told)))
    position = position_of(round_, member.user)
    rows, small_print = [], position_words.small_print(position)
    if small_print and round_.brief:
        small_print.insert(0, joined(terms.label("brief"), round_.brief, by=": "))
    table = position.table if round_.state in (State.PROPOSED, State.APPROVED) and not position.is_held else None
    if table and position.share:
        rows = table_words.rows(table, member.user)
        parts = (table_words.adjustments, table_words.warnings, table_words.small_print, table_words.votes)
        small_print = [table_words.headline(table), *(text for part in parts for text in part(table, member.user))]
    gives = notices.carried_by(round_, member.user, None)
    gives += notices.carried_by(round_, member.user, table.id) if table else []
    gives += notices.undelivered(round_) if details.get("reason") == News.ORGANISER_UNREACHABLE else []
    paragraphs = [*filter(None, told), *position_words.paragraphs(position)]
    subject = position_words.summary(position)
    return Letter(member.address, round_.title, subject, paragraphs, _link_label(position), rows, small_print, gives)


def _link_label(position: Position) -> Text | None:
    if position.member.removed and not position.member.removed_late:
        return None
    if position.is_awaited and position.progress:
        return answering.FORM_TITLE
    return say("Approve or object") if position.is_awaited else say("Open your page")


def _news(round_: Round, member: Member, kind: Kind, details: Mapping[str, Any]) -> Sequence[Text | None] | None:
    """Empty where their position says it all."""
    match kind:
        case Kind.INVITATION:
            return None if member.removed or round_.state is State.CANCELLED else []
        case Kind.PROPOSAL | Kind.TABLE_NOTICE:
            table = round_.proposal if round_.state is State.PROPOSED else None
            notice = table and table.id == details["proposal"] and latest_notices(round_, table.id).get(member.user)
            return [] if notice and (notice.undelivered or not notice.given_at) else None
        case Kind.NUDGE:
            nudge = Nudge(details["reason"])
            if nudge is Nudge.ADDED_BACK or not reminders.still_applies(nudge, member):  # an invitation follows that
                return None
            return [news_words.nudge(round_, nudge)]
        case Kind.NEWS if member.round is not round_:  # a DM names the channel, which means nothing to them
            left_out = say(
                "A new round follows “{title}”, and you have no share in it. If that is a mistake, tell {who}.",
                title=member.round.title,
                who=person(round_, round_.organiser),
            )
            return [left_out] if news.still_holds(round_, News(details["reason"])) else None
        case Kind.NEWS:
            reason = News(details["reason"])
            latest = news_since(round_, details["act"])[-MOST_TOLD:] if "act" in details else []
            return (
                [news_words.news(round_, reason), *map(_change, latest)] if news.still_holds(round_, reason) else None
            )
        case Kind.WITNESS_REQUEST:
            is_open = round_.state is State.COLLECTING and not member.removed
            suggested = witnesses.suggestions(member, queries.labels(round_)) if is_open else []
            return [answering.more_wanted(people(round_, suggested))] if suggested else None
        case Kind.MORE_TIME:
            return [interruptions.more_time(round_)] if round_.state in (State.COLLECTING, State.PROPOSED) else None
        case Kind.ADDRESS_CHANGED:
            return [
                say(
                    "Your place in this round has moved to another address, and your links no longer work. "
                    "If that is a mistake, tell the other members."
                )
            ]
    return []


def _change(act: Act) -> Text:
    return joined(acts.deed(act), *(terms.edits(act) if "before" in act.details else ()), by="\n")
