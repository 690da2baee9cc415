"""What a member gets by DM."""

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
from bot.slack.views.proposal import explain_button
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
        buttons(button(label, Action.ANSWER, round_.id, primary=is_open and not member.answered_all)),
        footnote(
            "No one in Slack can see your answers, not even the organiser, who sees only whether you have answered.",
            "If you stay silent, you still get the share that the others give you, and have no say in theirs.",
        ),
    )


def nudge(round_: Round, member: Member, reason: Nudge) -> Content:
    title, limit = strong(round_.title), when(time_limit(round_))
    if reason is Nudge.REMOVED:
        news = f"You have been removed from this round, and get no share in it. Ask {mention(round_.organiser)} why."
        return message(f"You were removed from {round_.title}", title, paragraph(news))
    if reason is Nudge.APPROVE:
        place = f"in {phrases.channel(round_)}" if member.in_channel else "that I sent you here"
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
        Nudge.ADDED_BACK: (
            "You are a member again",
            f"You are back in this round. Any answers that you gave count again, and you can answer until {limit}.",
        ),
    }[reason]
    unfinished = "The pages you finished are saved, and count once you submit the last." if member.draft else None
    return message(f"{summary}: {round_.title}", title, paragraph(news, unfinished), buttons(answer_button(round_)))


def approved_share(proposal: Proposal, share: Share) -> Content:
    round_ = proposal.round
    return message(
        f"{round_.title} is approved. Your share is {share.percent}%.",
        strong(round_.title),
        paragraph(f"The team approved the split. Your share is {phrases.share_of(share, round_)}."),
        buttons(explain_button(proposal)),
    )


def _your_part(round_: Round, member: Member) -> str:
    if member.removed:
        return "*You are no longer a member of this round.*"
    if round_.state is State.CANCELLED:
        return "*This round was cancelled.*"
    if round_.state is not State.COLLECTING:
        return "*Answers have closed.*" + (" Yours are in." if member.ballot_version else "")
    if member.answered_all:
        return (
            ":white_check_mark: *Your answers are in.* "
            f"You can change them until the round closes, {when(round_.deadline)} at the latest."
        )
    if member.ballot_version:
        return f"The team changed, but your answers stand. *Please add the new ones by {when(round_.deadline)}.*"
    return f"*Please answer by {when(round_.deadline)}.* It takes a few minutes."
