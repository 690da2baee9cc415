from bot.rounds.steering.handover import WhyHandover
from bot.rounds.steering.recounting import WhyRecount
from bot.text import say

SENTENCES = {
    WhyHandover.ALREADY_ORGANISER: say("They are the organiser already. See `/peershare status`."),
    WhyHandover.YOU_ARE_ORGANISER: say("You are the organiser already. `/peershare status` shows what you can do."),
    WhyHandover.NO_VACANCY: say(
        "This round has an organiser. Ask them, or a workspace admin, to use `/peershare handover`."
    ),
    WhyHandover.OUTSIDER: say(
        "Someone from another organisation can't use my commands, so it must be someone from this one."
    ),
    WhyHandover.NOT_IN_CHANNEL: say("The new organiser must be a person in the round's channel. Try someone who is."),
    WhyHandover.NOTHING_LEFT: say("This round is approved and doesn't repeat, so there is nothing left to organise."),
    WhyRecount.ORGANISER_ONLY: say(
        "Only the organiser can recount that way. Any member can use `/peershare recount impartial`."
    ),
    WhyRecount.NO_RESULT: say(
        "Counted that way, the ballots compare too few colleagues to give a result, so the table stands. "
        "The organiser can collect more answers with `/peershare reopen`."
    ),
    WhyRecount.COUNTED_TWICE: say(
        "The answers have been counted twice, and a third table could give them away. "
        "To agree a change by hand, use `/peershare adjust`. To start afresh, use `/peershare cancel`."
    ),
    WhyRecount.BALLOTS_DELETED: say("This round's ballots have been deleted. Open a new one with `/peershare start`."),
    WhyRecount.NO_OTHER_WAY: say("{cause} To let people change their answers, use `/peershare reopen`."),
    WhyRecount.TOO_FEW_BALLOTS: say("The impartial method needs answers from at least {fewest} members."),
    WhyRecount.ONLY_TWO: say("Without self-ratings, two members have no one to compare."),
    WhyRecount.SAME_WAY: say("The table was already worked out that way."),
}
