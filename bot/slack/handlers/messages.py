"""What each message task says, and to whom. A task that the round has left behind says nothing."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial
from typing import Any

from bot.rounds import news
from bot.rounds.approving import notices
from bot.rounds.audit import mark_as_told
from bot.rounds.collecting import witnesses
from bot.rounds.position import position_of
from bot.rounds.tasks import Kind, News, Nudge, ReactionHint, Report
from bot.rounds.upkeep import messages, reminders
from bot.slack.delivery.posting import Post, posts
from bot.slack.views import colleague_picker, direct_messages, thread
from bot.slack.views.announcement import announcement, hold_notice
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import Content, buttons, message, paragraph
from bot.slack.views.direct_messages import NO_NEWS
from bot.slack.views.proposal import share_table
from bot.slack.views.reports import report
from bot.text import interruptions, say
from bot.text import news as words
from storage import queries
from storage.models import Act, Member, Proposal, Round
from storage.values import State

Details = dict[str, Any]
_LONGEST_NOTES = 6000  # characters of JSON, which also keeps them under Slack's 50 blocks


@posts(Kind.ANNOUNCEMENT)
def announce(round_: Round, details: Details) -> Post | None:
    return None if queries.live_message(round_, Kind.ANNOUNCEMENT) else Post(announcement(round_), kept_up_to_date=True)


@posts(Kind.INVITATION)
def invite(round_: Round, details: Details) -> Post | None:
    member = _member(round_, details)
    if member.removed or round_.state is State.CANCELLED or queries.dms(round_, member.user):
        return None
    return Post(NO_NEWS, member.user)


@posts(Kind.POSITION)
def repeat_position(round_: Round, details: Details) -> Post | None:
    is_buried = any(map(messages.is_buried, queries.dms(round_, details["user"])[-1:]))
    return Post(NO_NEWS, details["user"]) if is_buried else None


@posts(Kind.PROPOSAL)
def show_table(round_: Round, details: Details) -> Post | None:
    proposal, user = queries.session_of(round_).get_one(Proposal, details["proposal"]), details.get("user")
    has_one = any(copy.recipient == user and not copy.gone for copy in proposal.copies)
    if has_one or proposal.replaced or round_.state is State.CANCELLED:
        return None
    return replace(table_post(proposal, user), afterwards=_gives(notices.carried_by(round_, user, proposal.id)))


@posts(Kind.TABLE_NOTICE)
def notify_of_table(round_: Round, details: Details) -> Post | None:
    proposal, member = round_.proposal, _member(round_, details)
    if proposal is None or proposal.id != details["proposal"] or round_.state is not State.PROPOSED:
        return None
    carried = notices.carried_by(round_, member.user, proposal.id)
    newest = max((dm.id for dm in queries.dms(round_, member.user)), default=0)
    follows_a_copy = any(copy.recipient == member.user and copy.id > newest for copy in proposal.copies)
    return Post(NO_NEWS, member.user, afterwards=_gives(carried)) if carried or follows_a_copy else None


@posts(Kind.NEWS)
def tell_news(round_: Round, details: Details) -> Post | None:
    reason = News(details["reason"])
    if not news.still_holds(round_, reason):
        return None
    gives = _gives(notices.undelivered(round_)) if reason is News.ORGANISER_UNREACHABLE else None
    return Post(direct_messages.news(round_, words.news(round_, reason)), details["user"], afterwards=gives)


@posts(Kind.ACT)
def log_act(round_: Round, details: Details) -> Post:
    if not details.get("with_later"):
        return Post(thread.act_note(queries.session_of(round_).get_one(Act, details["act"])), in_thread=True)
    notes: dict[str, Content] = {}
    told = []
    for act in (act for act in round_.acts if act.id >= details["act"]):
        note = thread.act_note(act)
        is_repeated = notes.pop(note.digest, None)  # it shows once, in its latest place
        if notes and not is_repeated and len(str([*notes.values(), note])) > _LONGEST_NOTES:
            break
        notes[note.digest] = note
        told.append(act.id)
    content = Content(note.text, [block for note in notes.values() for block in note.blocks])
    return Post(content, in_thread=True, afterwards=lambda round_, _: mark_as_told(round_, told[1:]))


@posts(Kind.OUTCOME)
def log_outcome(round_: Round, details: Details) -> Post | None:
    return Post(thread.outcome_note(round_), in_thread=True) if round_.state == details["state"] else None


@posts(Kind.CALL_ORGANISER)
def call_organiser(round_: Round, details: Details) -> Post:
    return Post(thread.call_for_organiser(round_), in_thread=True, afterwards=_gives(notices.undelivered(round_)))


@posts(Kind.CALL_SUCCESSOR)
def call_successor(round_: Round, details: Details) -> Post | None:
    content = thread.call_for_successor(round_)
    return Post(content, in_thread=True) if content else None


@posts(Kind.HANDOVER_NOTICE)
def tell_of_handover(round_: Round, details: Details) -> Post | None:
    if (member := queries.member(round_, details["user"])) and member.deactivated:
        return None
    return Post(direct_messages.news(round_, words.handover(round_, details["user"])), details["user"])


@posts(Kind.HINT)
def give_hint(round_: Round, details: Details) -> Post | None:
    member, kind = _member(round_, details), ReactionHint(details["hint"])
    advice = words.hint(position_of(round_, member.user), kind)
    return Post(direct_messages.news(round_, advice), member.user) if advice else None


@posts(Kind.NUDGE)
def nudge(round_: Round, details: Details) -> Post | None:
    member, reason = _member(round_, details), Nudge(details["reason"])
    if not reminders.still_applies(reason, member):
        return None
    carried = notices.carried_by(round_, member.user, None) if reason is Nudge.REMOVED else []
    return Post(direct_messages.news(round_, words.nudge(round_, reason)), member.user, afterwards=_gives(carried))


@posts(Kind.SHARE)
def tell_share(round_: Round, details: Details) -> Post:
    return Post(NO_NEWS, details["user"])


@posts(Kind.REPORT)
def tell_organiser(round_: Round, details: Details) -> Post | None:
    content = report(round_, Report(details["reason"]), details.get("cause", ""), details.get("objector"))
    carried = notices.undelivered(round_) if details["reason"] == Report.UNREACHABLE else []
    return Post(content, round_.organiser, afterwards=_gives(carried)) if content else None


def table_post(proposal: Proposal, recipient: str | None) -> Post:
    rich, plain = (share_table(proposal, plain=plain, recipient=recipient) for plain in (False, True))
    return Post(rich, recipient, kept_up_to_date=True, plain_content=plain)


def _gives(notice_ids: list[int]) -> Callable[[Round, datetime], None] | None:
    return partial(notices.given, notice_ids) if notice_ids else None


def _member(round_: Round, details: Details) -> Member:
    return queries.on_roster(round_, details["user"])


@posts(Kind.WITNESS_REQUEST)
def ask_member(round_: Round, details: Details) -> Post | None:
    member = queries.member(round_, details["user"])
    if member is None or round_.state is not State.COLLECTING:
        return None
    suggested = witnesses.suggestions(member, queries.labels(round_))
    return Post(colleague_picker.witness_request(round_, suggested), member.user) if suggested else None


@posts(Kind.LINK_MISSING)
def tell_of_missing_link(round_: Round, details: Details) -> Post | None:
    is_waiting = round_.state is State.COLLECTING and witnesses.lacks_link(round_)
    return Post(colleague_picker.link_missing(round_), round_.organiser) if is_waiting else None


@posts(Kind.MORE_TIME)
def tell_of_more_time(round_: Round, details: Details) -> Post | None:
    if round_.state not in (State.COLLECTING, State.PROPOSED):
        return None
    text, user = interruptions.more_time(round_), details.get("user")
    answer = buttons(answer_button(round_)) if round_.state is State.COLLECTING and not user else None
    return Post(message(text, paragraph(text), answer), user, in_thread=not user)


@posts(Kind.HOLD)
def tell_of_hold(round_: Round, details: Details) -> Post | None:
    summary, user = say("{title} is on hold", title=round_.title), details.get("user")
    return Post(message(summary, *blocks), user, in_thread=not user) if (blocks := hold_notice(round_)) else None
