"""Where a member stands, in words, for their DM, Home, mail and page alike."""

from bot.rounds.approving.verdicts import on_any_table
from bot.rounds.audit import Operation
from bot.rounds.collecting.forms import Progress, Stage
from bot.rounds.position import Offer, Position
from bot.rounds.terms import terms_of
from bot.rounds.visibility import sees_all
from bot.text import answering, consent, terms
from bot.text import table as table_words
from bot.text.acts import deed
from bot.text.explanation import impartial_under_limits
from bot.text.rounds import by_link, channel, person, pot, privacy, share_of, state
from bot.text.sentences import Text, joined, say, say_as
from storage.models import Proposal, Round
from storage.values import OPEN_STATES, Approval, State

LABELS = {
    Offer.ANSWER: answering.FORM_TITLE,
    Offer.CHANGE_ANSWERS: say_as("button", "Change my answers"),
    Offer.NOTE: say_as("button", "Say what I did"),
    Offer.APPROVE: say_as("button", "Approve"),
    Offer.OBJECT: say_as("button", "Object"),
    Offer.WITHDRAW: say_as("button", "Withdraw my objection"),
    Offer.REASON: say_as("button", "Give a reason"),
    Offer.RECOUNT: say_as("button", "Recount impartially"),
    Offer.AWAY: say_as("button", "I'm away"),
    Offer.BACK: say_as("button", "I'm back"),
    Offer.EXPLAIN: say_as("button", "How was my share worked out?"),
}
_MOST_BY_LINK = 8  # the table names them all
WHY = say("What seems wrong, or what would you accept?")


def summary(position: Position) -> Text:
    """For a notification or a subject line, which others may glimpse, so it has no figures."""
    title = position.round.title
    if not position.is_awaited:
        return joined(title, state(position.round), by=": ")
    if position.table:
        return say("{title}: please approve or object", title=title)
    return say("{title}: please compare your colleagues' contributions", title=title)


def paragraphs(position: Position) -> list[Text]:
    round_, table = position.round, position.table
    if position.is_held:
        held = say("*On hold.* I was restored from a backup, and wait for {who} to resume this round.", **_who(round_))
        return [joined(_your_share(position), held)]
    if position.member.removed:
        return [_removed(position), *filter(None, [_ending(position)])]
    if position.progress:
        return [_purpose(round_), _your_answers(position, position.progress)]
    if table and round_.state is State.PROPOSED:
        cautions = table_words.warnings(table, position.member.user)
        if sees_all(round_, position.member.user):  # they could approve from here, without a look at it
            cautions = [say("⚠️ The table has a warning.")] if table.own_gain else []
        revived = say("It had run out of time, and was revived.") if table.revived else None
        return [
            joined(_your_share(position), _last_share(position, table), revived),
            _your_say(position, table),
            *cautions,
        ]
    stalled = say("*Stalled.* The answers so far give no result, so {who} may ask for more.", **_who(round_))
    return [_ending(position) or stalled]


def small_print(position: Position) -> list[Text]:
    """The terms, for as long as they can still decide whether and how to answer."""
    if position.progress is None or position.is_held:
        return []
    silence = (
        None
        if position.member.ballot_version
        else say("The organiser sees who has answered. If you stay silent, you still get a share.")
    )
    limits = impartial_under_limits(position.round.method, terms_of(position.round).pay)
    outside = by_link(position.round)[:_MOST_BY_LINK]
    return terms.statement(position.round, limits, *outside, privacy(position.round), silence)


def who_reads_a_reason(round_: Round) -> Text:
    return say("A reason goes, with your name, only to the round's organiser, now {who}.", **_who(round_))


def _purpose(round_: Round) -> Text:
    ask = (
        say("{who} asks the team to split *{pot}*.", pot=pot(round_), **_who(round_))
        if round_.pot
        else say("{who} asks the team to split the credit.", **_who(round_))
    )
    return joined(ask, say("You say who contributed more, and everyone's answers become a share table."))


def _your_answers(position: Position, progress: Progress) -> Text:
    member, deadline = position.member, position.round.deadline
    if member.answered_all:
        ask = say("You can change them until {deadline}, unless answers close early.", deadline=deadline)
    elif member.excused_by:
        ask = joined(_excused(position), say("You keep your share, and can answer until {end} at most.", end=deadline))
    else:
        ask = say("*Please answer by {deadline}.*", deadline=deadline)
    stage = joined("✅" if progress.stage is Stage.SUBMITTED else None, answering.progress(progress))
    after_table = answering.AFTER_TABLE if position.round.proposals else None
    return joined(None if progress.stage is Stage.NOT_STARTED else stage, ask, after_table)


def _excused(position: Position) -> Text:
    if (by := position.member.excused_by) is None or by == position.member.user:
        return say("*You said that you are away.*")
    return say("*{who} excused you.*", who=person(position.round, by))


def _your_share(position: Position) -> Text | None:
    if position.share is None or position.table is None:
        return None
    return say("The table gives you {share}.", share=share_of(position.share, position.table))


def _last_share(position: Position, table: Proposal) -> Text | None:
    for last in position.round.proposals[-2:-1]:
        for was in (share_of(share, last) for share in last.shares if share.user == position.member.user):
            if position.share and was == share_of(position.share, table):
                return say("It replaces the last, which gave you the same.")
            return say("It replaces the last, which gave you {share}.", share=was)
    return None


def _your_say(position: Position, table: Proposal) -> Text:
    if position.approves:
        return say("✅ *You approved.* You can change your mind until it is final.")
    if position.approves is False:
        can_be_outvoted = position.round.approval is Approval.MAJORITY and not position.lowered
        effect = say("A majority can still make it final.") if can_be_outvoted else say("So it can't be final.")
        return joined(say("❌ *You object.*"), effect, _how_to_withdraw(position))
    if position.lowered:
        return say("A change by hand gives you less, so *it needs your approval* by {limit}.", limit=table.expires_at)
    notice = say("It can be final without you, 24 hours after my first message about it.")
    if position.member.excused_by:
        return joined(_excused(position), notice)
    if position.round.approval is Approval.ALL:
        return say("It needs your approval by {limit}.", limit=table.expires_at)
    return joined(consent.rule(table), notice)


def _how_to_withdraw(position: Position) -> Text | None:
    if position.objects_by_reaction:
        rejoin = say("If it is on the one in {channel}, rejoin for that.", channel=channel(position.round))
        return joined(
            say("To withdraw, take your ❌ or 👎 off the table."), None if position.member.in_channel else rejoin
        )
    return say("To withdraw, press Approve.") if position.table else None


def _removed(position: Position) -> Text:
    round_, table = position.round, position.table
    removed = say("You were removed from this round, and get no share in it.")
    with_whom_to_ask = joined(removed, say("Ask {who} why.", **_who(round_)))
    if round_.state not in OPEN_STATES or not position.member.removed_late:
        return with_whom_to_ask
    if position.approves is None and not position.lowered:
        if position.member.user in on_any_table(round_):
            right = say("You had a share in an earlier table, so no new one is final without your approval.")
        else:
            right = say("You have 24 hours to object, and your objection counts as a member's.")
        return joined(with_whom_to_ask, right)
    if table and (position.approves or position.lowered):
        vote = _your_say(position, table)
    else:
        vote = joined(say("❌ *You object*, which counts as a member's objection."), _how_to_withdraw(position))
    return joined(removed, vote)


def _ending(position: Position) -> Text | None:
    """None while the round is open."""
    round_, table, share = position.round, position.table, position.share
    match round_.state:
        case State.APPROVED:
            yours = say("Your share is {share}.", share=share_of(share, table)) if share and table else None
            outvoted = say("You objected, and were outvoted.") if position.approves is False else None
            return joined(say("✅ *Approved.*"), yours, outvoted)
        case State.CANCELLED:
            return say("*This round was cancelled*, and has no result. Its organiser is {who}.", **_who(round_))
        case State.VOID:
            return next(deed(act) for act in round_.acts if act.kind == Operation.VOID)
        case State.EXPIRED:
            return say("*This round ran out of time*, and has no result unless {who} revives it.", **_who(round_))
    return None


def _who(round_: Round) -> dict[str, object]:
    return {"who": person(round_, round_.organiser)}
