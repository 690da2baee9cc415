from bot.rounds.addresses import WhyAddress
from bot.rounds.pacing import WhyPacing
from bot.rounds.steering.handover import WhyHandover
from bot.rounds.steering.organising import WhyOrganising
from bot.rounds.steering.recounting import WhyRecount
from bot.rounds.visibility import WhyVisibility
from bot.text import plural, say

SENTENCES = {
    WhyOrganising.NO_LENGTH: say(
        "Say by how much or until when, as in `/peershare extend 2d` or `/peershare extend friday`."
    ),
    WhyOrganising.NO_LATER: say(
        "“{text}” is no later than the present deadline. To bring it forward, use `/peershare edit`."
    ),
    WhyOrganising.NO_REASON: say(
        "Give the members a reason of up to {most} characters, as in `/peershare void {number} the pot was wrong`."
    ),
    WhyOrganising.JUST_REMINDED: say("They were reminded not long ago. You can send the next reminder in {hours} h."),
    WhyOrganising.NO_ONE_TO_REMIND: say(
        "Everyone has responded, so there is no one to remind. See `/peershare status`."
    ),
    WhyOrganising.NOTHING_REPEATS: say("No round repeats here, so there is nothing to stop."),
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
    WhyAddress.UNKNOWN: say("No one in this round has the address {address}."),
    WhyAddress.TAKEN: say("{who} already has that address."),
    WhyAddress.IN_USE: say(
        "{who} has already used their link, which still works. A new address would get their answers and their "
        "vote, so it can't be changed."
    ),
    WhyAddress.BALLOT_IN: say(
        "Once someone has answered, I change only an address that refuses mail, since the new one would get the vote. "
        "You can `add` the right address and `remove` the wrong one."
    ),
    WhyAddress.TABLE_SEEN: say(
        "Once there is a table, I change only an address that refuses mail, since the new one would get the vote. "
        "If {who} doesn't answer, you can excuse them."
    ),
    WhyVisibility.SHARES_ARE_PRIVATE: say(
        "The shares of “{title}” are private. Only the organiser who started it, or someone they handed it to, "
        "can see or change them all. `/peershare status` shows yours."
    ),
    WhyPacing.TOO_OFTEN: plural(
        "You have had me message others very often just now, so I did nothing. Try again in {count} minute.",
        "You have had me message others very often just now, so I did nothing. Try again in {count} minutes.",
    ),
}
