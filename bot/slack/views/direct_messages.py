"""What a member gets by DM."""

import slackblocks as kit

from bot.rounds.tasks import Nudge
from bot.rounds.upkeep.reminders import time_limit
from bot.slack.ids import Action
from bot.slack.views import ballot_form, phrases
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import (
    Content,
    button,
    buttons,
    footnote,
    heading,
    mention,
    message,
    paragraph,
    strong,
    when,
)
from bot.slack.views.controls import command_button
from bot.slack.views.note_form import note_button
from bot.slack.views.proposal import explain_button
from bot.text import consent
from storage.models import Member, Proposal, Round, Share
from storage.values import State


def invitation(round_: Round, member: Member) -> Content:
    is_open = round_.state is State.COLLECTING and not member.removed
    label = "Change my answers" if member.answered_all and is_open else ballot_form.TITLE
    return message(
        f"{round_.title}: please compare your colleagues' contributions",
        heading(round_.title),
        paragraph(
            f"{mention(round_.organiser)} is asking the team in {phrases.channel(round_)} to split",
            f"{phrases.what_is_split(round_)}. You say who contributed more, two people at a time,",
            "and everyone's answers become a share table for you all to approve.",
        ),
        paragraph(_your_part(round_, member)),
        buttons(
            button(label, Action.ANSWER, round_.key, primary=is_open and not member.answered_all),
            away_button(round_, member) if is_open else None,
            note_button(round_) if is_open else None,
        ),
        footnote(
            phrases.privacy(round_),
            "The organiser sees whether you have answered.",
            "If you stay silent, you still get the share that the others give you, and have no say in theirs.",
        ),
    )


def away_button(round_: Round, member: Member) -> kit.Button:
    if member.excused_by:
        return command_button("I'm back", round_, "excuse off")
    confirm = "You keep your share, and no one waits for your answers. You get 24 hours to object to each share table."
    return command_button("I'm away", round_, "excuse", confirm=confirm)


def table_notice(proposal: Proposal, member: Member) -> Content:
    round_ = proposal.round
    share = next((share for share in proposal.shares if share.user == member.user), None)
    which = "A new share table, which replaces the last," if len(round_.proposals) > 1 else "The share table"
    return message(
        f"{round_.title}: the shares are ready for your approval",
        strong(round_.title),
        paragraph(
            f"{which} is {phrases.where_table_is(round_, member)}.",
            f"It gives you {phrases.share_of(share, proposal)}." if share else "It gives you no share.",
            _last_share(proposal, share) if share else None,
        ),
        paragraph(consent.your_say(proposal, member.user), phrases.HOW_TO_APPROVE),
        buttons(away_button(round_, member)) if share else None,
    )


def handover_notice(round_: Round, user: str) -> Content:
    if user != round_.organiser:
        news = paragraph(f"{mention(round_.organiser)} now organises this round in {phrases.channel(round_)}.")
        return message(f"{round_.title} has a new organiser", strong(round_.title), news)
    news = paragraph(
        f"You now organise this round in {phrases.channel(round_)}" + (", and its repeats." if round_.series else "."),
        "My Home tab shows where it stands, with buttons for all that you can do.",
    )
    return message(f"You now organise {round_.title}", strong(round_.title), news)


def nudge(round_: Round, member: Member, reason: Nudge) -> Content:
    title, limit = strong(round_.title), when(time_limit(round_))
    if reason is Nudge.REMOVED:
        return message(
            f"You were removed from {round_.title}", title, paragraph(consent.you_were_removed(round_, member.user))
        )
    if reason is Nudge.APPROVE:
        place = phrases.where_table_is(round_, member)
        ask = paragraph(f"Reminder: the share table {place} waits for you until {limit}.", phrases.HOW_TO_APPROVE)
        return message(f"Reminder: please approve or object to {round_.title}", title, ask)
    summary, news = {
        Nudge.ANSWER: ("Reminder to answer", f"Reminder: please compare your colleagues by {limit}."),
        Nudge.NEW_QUESTIONS: (
            "New questions",
            f"The team changed. Your answers stand. Please add the new ones by {limit}.",
        ),
        Nudge.REOPENED: (
            "Open again",
            f"This round is open again. You can answer, or change your answers, until {limit}.",
        ),
        Nudge.EXCUSED: (
            "You are excused",
            f"{mention(member.excused_by or round_.organiser)} excused you. You keep your share, and no one waits for "
            "you. You can answer while the round collects, and you will have 24 hours to object to the share table.",
        ),
        Nudge.ADDED_BACK: (
            "You are a member again",
            f"You are back in this round. Any answers that you gave count again, and you can answer until {limit}.",
        ),
    }[reason]
    unfinished = (
        "The answers you chose are saved, and count once you submit." if member.draft or member.unsent else None
    )
    return message(f"{summary}: {round_.title}", title, paragraph(news, unfinished), buttons(answer_button(round_)))


def approved_share(proposal: Proposal, share: Share) -> Content:
    round_ = proposal.round
    return message(
        f"{round_.title} is approved. Your share is {share.percent}%.",
        strong(round_.title),
        paragraph(f"The team approved the split. Your share is {phrases.share_of(share, proposal)}."),
        buttons(explain_button(proposal)),
    )


def _last_share(proposal: Proposal, share: Share) -> str | None:
    for last in [table for table in proposal.round.proposals if table.id < proposal.id][-1:]:
        for was in (phrases.share_of(each, last) for each in last.shares if each.user == share.user):
            return "That is as before." if was == phrases.share_of(share, proposal) else f"The last gave you {was}."
    return None


def _your_part(round_: Round, member: Member) -> str:
    if member.removed:
        return "*You are no longer a member of this round.*"
    if round_.state is State.CANCELLED:
        return "*This round was cancelled.*"
    if round_.state is not State.COLLECTING:
        return "*Answers have closed.*" + (" Yours are in." if member.ballot_version else "")
    if member.excused_by and not member.answered_all:
        return f"*You are excused.* You keep your share, and can still answer by {when(round_.deadline)} at the latest."
    if member.answered_all:
        return (
            ":white_check_mark: *Your answers are in.* "
            f"You can change them until the round closes, {when(round_.deadline)} at the latest."
        )
    if member.ballot_version:
        return f"The team changed, but your answers stand. *Please add the new ones by {when(round_.deadline)}.*"
    return f"*Please answer by {when(round_.deadline)}.* It takes a few minutes."
