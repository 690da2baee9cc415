from bot.rounds.addresses import WhyAddress as Why
from bot.text import say

SENTENCES = {
    Why.UNKNOWN: say("No one in this round has the address {address}."),
    Why.TAKEN: say("{who} already has that address."),
    Why.IN_USE: say(
        "{who} has already used their link, which still works. A new address would get their answers and their "
        "vote, so it can't be changed."
    ),
    Why.TABLE_SEEN: say(
        "Once there is a table, I change only an address that refuses mail, since the new one would get the vote. "
        "If {who} doesn't answer, you can excuse them."
    ),
}
