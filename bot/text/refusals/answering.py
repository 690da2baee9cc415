from bot.rounds.collecting.forms import WhyAnswering as Why
from bot.text import plural, say

SENTENCES = {
    Why.NOT_A_MEMBER: say("You're not a member of this round. If you should be, ask its organiser to add you."),
    Why.CANCELLED: say("This round was cancelled, so there is nothing to answer."),
    Why.CLOSED: say(
        "Answers have closed, so nothing new was saved. You still get a share. "
        "If you need more time, ask the organiser."
    ),
    Why.CLOSED_WITH_BALLOT: say(
        "Answers have closed, so nothing new was saved. The ballot you submitted earlier stands. "
        "If you need more time, ask the organiser."
    ),
    Why.PICKED_STRANGER: say("Someone you picked is not a member of this round. Take them off the list."),
    Why.PICKED_TOO_FEW: plural(
        "Pick at least {count} colleague besides yourself, or leave this empty.",
        "Pick at least {count} colleagues besides yourself, or leave this empty.",
    ),
    Why.PICKED_TOO_MANY: say("You picked {picked}. Keep the {count} whose work you know best."),
    Why.NO_ROOM: say(
        "The members have no room for questions about “{name}”: no one is asked more than {most}. "
        "Add fewer people, or cancel this round and start one with everyone in it."
    ),
    Why.NOT_A_NUMBER: say("Type a number of 0 or more, such as 25 or 12.5. If you can't judge, leave this empty."),
    Why.NUMBER_IN_DOUBT: say("Is that {whole} or {part}? Type it in one of those ways."),
    Why.TOO_FEW_NUMBERS: say("Give a number to at least two people, so that they can be compared."),
    Why.ALL_ZERO: say("Give someone more than 0."),
    Why.TOO_LONG: plural(
        "That is {count} character. Shorten it to {most}.", "That is {count} characters. Shorten it to {most}."
    ),
    Why.NOTES_CLOSED: say("Answers have closed, so no one would see a note now."),
}
