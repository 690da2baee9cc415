"""Why someone is written to. Where they stand follows it, so most occasions need few words or none."""

from bot.rounds.position import Position
from bot.rounds.tasks import News, Nudge, ReactionHint
from bot.text.position import who_reads_a_reason
from bot.text.rounds import channel, person
from bot.text.sentences import Text, joined, say
from storage.models import Round
from storage.values import OPEN_STATES, State


def news(round_: Round, reason: News) -> Text | None:
    if reason is News.CHANGED and round_.state in OPEN_STATES:
        return say("This round has changed.")
    if reason is News.REVIVED and not round_.proposal:  # a table says so itself
        return say("This round had expired, and has been revived.")
    if reason is News.ORGANISER_UNREACHABLE:
        organiser = person(round_, round_.organiser)
        return say(
            "I have news for {who}, but can't send them a DM. Ask them to type `/peershare status`.", who=organiser
        )
    if reason is News.LEFT_OUT:
        return say(
            "A new round in {channel} has the title of one that you were in, and you have no share in it. "
            "If that is a mistake, tell {who}.",
            channel=channel(round_),
            who=person(round_, round_.organiser),
        )
    if reason is News.LEFT_OUT_AFTER_VOID:
        return say(
            "A new round in {channel} follows a void one that you were in, and you have no share in it. "
            "If that is a mistake, tell {who}.",
            channel=channel(round_),
            who=person(round_, round_.organiser),
        )
    return None


def nudge(round_: Round, reason: Nudge) -> Text | None:
    return {
        Nudge.ANSWER: say("Reminder: the team waits for your answers."),
        Nudge.APPROVE: say("Reminder: the share table waits for you."),
        Nudge.NEW_QUESTIONS: say("There are new questions. Your earlier answers stand."),
        Nudge.REOPENED: say("This round is open again."),
        Nudge.ADDED_BACK: say("You are back in this round. Any answers that you gave count again."),
        Nudge.EXCUSED: say("No one waits for your answers. You will have 24 hours to object to the share table."),
        Nudge.OBJECTED: joined(
            say("Would you like to say why you object? You don't have to."), who_reads_a_reason(round_)
        ),
    }.get(reason)


def hint(position: Position, kind: ReactionHint) -> Text | None:
    """Why their reaction did not do what they may think. None once that no longer matters."""
    state, has_voted = position.round.state, position.approves is not None
    match kind:
        case ReactionHint.NO_TABLE_YET if position.progress and not position.member.answered_all:
            return say("There is nothing to approve yet, and a reaction is not an answer.")
        case ReactionHint.WRONG_MESSAGE if state is State.PROPOSED and not has_voted:
            return say("Your reaction didn't count, because it isn't on the table itself.")
        case ReactionHint.WRONG_EMOJI if state is State.PROPOSED and not has_voted:
            return say("Your reaction didn't count, because I don't take that emoji as a vote.")
        case ReactionHint.BOTH_REACTIONS if state is State.PROPOSED and position.approves is False:
            return say("You have both approved and objected to the table, so I count you as objecting.")
        case ReactionHint.CLOSED_TABLE if state is not State.APPROVED and not (
            state is State.PROPOSED and position.approves
        ):
            return say("Your reaction didn't count, because that table no longer stands.")
    return None


def handover(round_: Round, user: str) -> Text:
    if user != round_.organiser:
        return say("{who} now organises this round.", who=person(round_, round_.organiser))
    return joined(
        say("You now organise this round, and its repeats.") if round_.series else say("You now organise this round."),
        say("My Home tab has buttons for all that you can do."),
    )
