from bot.rounds.setup.channel_limit import WhyChannel as Why
from bot.text import say

SENTENCES = {
    Why.FULL_FOR_GUESTS: say(
        "Guests and people from other organisations can have {most} rounds open here, and they do. "
        "Wait for one to end, or ask a member of this workspace to start yours."
    ),
    Why.FULL: say(
        "This channel has {most} open rounds, which is the most it can have. "
        "See them with `/peershare status`, and finish or cancel one first."
    ),
    Why.FULL_WITHOUT_CHANNEL: say(
        "One person can organise {most} open rounds with no channel. "
        "See them with `/peershare status`, and finish or cancel one first."
    ),
    Why.LATER_WITH_SAME_POT: say(
        "Round {later}, “{title}”, began later with the same pot. "
        "If it replaces round {number}, the money could be paid twice. Go on with both?"
    ),
    Why.LATER_WITH_SAME_TITLE: say(
        "Round {later}, “{title}”, began later with the same title. "
        "If it replaces round {number}, the money could be paid twice. Go on with both?"
    ),
}
