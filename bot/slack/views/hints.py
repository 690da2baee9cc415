"""What a member is told when their reaction did not do what they may think."""

from bot.rounds.tasks import Hint
from bot.slack.views import phrases
from bot.slack.views.blocks import Content, mention, message, paragraph, strong
from storage.models import Member, Round
from storage.values import State


def hint(round_: Round, member: Member, kind: Hint) -> Content:
    return message(
        f"{round_.title}: about your reaction", strong(round_.title), paragraph(_advice(round_, member, kind))
    )


def _advice(round_: Round, member: Member, kind: Hint) -> str:
    go_to_table = f"The share table is {phrases.where_table_is(round_, member)}. {phrases.HOW_TO_APPROVE}"
    match kind:
        case Hint.NO_TABLE_YET:
            return (
                "There is nothing to approve yet, and a reaction is not an answer. "
                f"To answer, press the button in my earlier DM, or on the announcement in {phrases.channel(round_)}."
            )
        case Hint.WRONG_MESSAGE:
            return f"Your reaction didn't count, because it isn't on the table itself. {go_to_table}"
        case Hint.WRONG_EMOJI:
            return f"Your reaction didn't count, because I don't take that emoji as a vote. {phrases.HOW_TO_APPROVE}"
        case Hint.BOTH_REACTIONS:
            return (
                "You have both approved and objected to the table, so I count you as objecting. "
                "To approve, click your :x: or :-1: again, which removes it."
            ) + f" If it is on the table in the channel, rejoin {phrases.channel(round_)} for that." * (
                not member.in_channel
            )
        case Hint.CLOSED_TABLE:
            return "Your reaction didn't count, because " + {
                State.PROPOSED: f"a newer table has replaced that one. {go_to_table}",
                State.EXPIRED: f"the time to approve has run out. Ask {mention(round_.organiser)} to extend the round.",
                State.CANCELLED: "the round was cancelled.",
            }.get(round_.state, "that table was withdrawn. `/peershare status` shows where the round stands.")
