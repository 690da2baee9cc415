from bot.rounds.approving.proposals import WhyTables
from bot.rounds.approving.votes import WhyVotes
from bot.rounds.steering.adjusting import WhyAdjusting
from bot.rounds.steering.excusing import WhyExcusing
from bot.rounds.steering.membership import WhyMembership
from bot.text import say

SENTENCES = {
    WhyVotes.TABLE_CLOSED: say("That share table is no longer under discussion. See `/peershare status`."),
    WhyVotes.NOT_REMOVED: say("You are a member of this round again, so there is no removal to object to."),
    WhyVotes.NOT_OBJECTING: say("You aren't objecting to this table. To give a reason, object to it first."),
    WhyVotes.NOTHING_KEPT: say("I no longer keep anything private for this round. Please tell the organiser yourself."),
    WhyTables.LOWERS_THE_DEACTIVATED: say(
        "That would lower the share of {who}, who is deactivated and can't approve it, so nothing changed. "
        "To go ahead, first keep their share at {share} or more with `/peershare adjust`."
    ),
    WhyTables.NEEDS_THE_DEACTIVATED: say(
        "The new table would need the approval of {who}, who is deactivated, so nothing changed. "
        "The organiser can undo the change that costs them, or use `/peershare cancel` and start again."
    ),
    WhyAdjusting.NO_SHARE: say("Someone you named has no share in this round. Pick people from the table."),
    WhyAdjusting.ALREADY_FIXED: say("Their share is already fixed at that. See `/peershare status`."),
    WhyAdjusting.NOTHING_TO_UNDO: say("No share is adjusted, so there is nothing to undo. See `/peershare status`."),
    WhyAdjusting.A_CHANGE: say("Give the share that they should end up with, not the change. For example: 15%."),
    WhyAdjusting.NOT_A_PERCENTAGE: say("Give their share as a percentage, such as 15% or 12.5%."),
    WhyAdjusting.PERCENTAGE_OR_AMOUNT: say("Is “{number}” a percentage or an amount? Type {number}% or {amount}."),
    WhyExcusing.WOULD_CLOSE: say("You are the last to answer, so answers would close now, without yours. Go ahead?"),
    WhyExcusing.WOULD_DROP_DRAFT: say(
        "Your answers aren't submitted. No one would wait for you, and they count only if you submit in time. Go ahead?"
    ),
    WhyExcusing.WOULD_CLOSE_AND_DROP_DRAFT: say(
        "You are the last to answer, so answers would close now. Yours aren't submitted, and would be lost. Go ahead?"
    ),
    WhyExcusing.ALREADY_EXCUSED: say("That is already so. To be waited for again, type `/peershare excuse off`."),
    WhyExcusing.HAVE_VOTED: say(
        "They have approved or objected, and an excuse changes no vote. See `/peershare status`."
    ),
    WhyExcusing.YOU_ARE_NOT_EXCUSED: say("You aren't excused, so nothing changed. See `/peershare status`."),
    WhyExcusing.THEY_ARE_NOT_EXCUSED: say(
        "They aren't excused, or excused themselves, so nothing changed. See `/peershare status`."
    ),
    WhyExcusing.NOT_A_MEMBER: say("Someone you named isn't a member of this round. See `/peershare status`."),
    WhyMembership.NO_ONE_NEW: say(
        "There is no one new to add: they are members already, or bots. See `/peershare status`."
    ),
    WhyMembership.NO_MEMBER_NAMED: say("No one you named is a member of this round. See `/peershare status`."),
    WhyMembership.BALLOT_WOULD_RETURN: say(
        "{who} has answered and a table has been shown, so a table with them could reveal answers. "
        "Use `/peershare cancel`, and start a round with them."
    ),
    WhyMembership.BALLOT_WOULD_LEAVE: say(
        "{who} has answered and a table has been shown, so a table without them could reveal answers. "
        "Use `/peershare cancel`, and start a round without them."
    ),
    WhyMembership.CANNOT_AGREE_TO_LEAVE: say(
        "{who} has had a share in a table, and being deactivated can't approve losing it. "
        "Keep them in, or use `/peershare cancel` and start a round without them."
    ),
}
