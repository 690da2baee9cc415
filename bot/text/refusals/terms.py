from bot.rounds.options import WhyOption
from bot.rounds.setup.repeats import WhySeries
from bot.rounds.setup.starting import WhyStart
from bot.rounds.steering.editing import WhyEdit
from bot.rounds.terms import WhyTerms
from bot.split.terms import Conflict
from bot.text import plural, say

SENTENCES = {
    WhyTerms.GUEST_NAMES_NO_ONE: say(
        "Guests and people from other organisations can't start a round for a whole channel. Name who takes part."
    ),
    WhyTerms.IN_AND_OUT: plural(
        "{count} person is both chosen and left out. Take them off one of the two lists.",
        "{count} people are both chosen and left out. Take them off one of the two lists.",
    ),
    WhyTerms.NO_TITLE: say("Say what is being split, such as Q4 bonus."),
    WhyTerms.TOO_FEW: say(
        "A round needs at least {least} people, and this one would have {people}. "
        "Bots and deactivated accounts don't count. Bring in more people first."
    ),
    WhyTerms.TOO_MANY: say(
        "A round takes at most {most} people, and this one would have {people}. Name fewer people, or split the team."
    ),
    WhyTerms.TOO_FEW_FOR_IMPARTIAL: say(
        "The impartial method needs at least {least} people, and this one would have {people}. "
        "Use another method, or change who takes part."
    ),
    WhyTerms.NO_ONE_TO_COMPARE: say(
        "Two people who don't rate themselves have no one to compare. Allow self-ratings, or include a third."
    ),
    WhyTerms.IMPARTIAL_NEEDS_SELF_RATINGS: say(
        "For three people, the impartial method needs self-ratings. Start with those, or include a fourth person."
    ),
    Conflict.NEEDS_POT: say("A limit of {limit} is an amount, and there is no pot. Give it as a percentage."),
    Conflict.NOT_OF_THE_POT: say("{limit} can't be paid out of a pot of {whole}. Change one of them."),
    Conflict.FLOOR_TOO_HIGH: say(
        "A floor of {limit} for {people} people comes to {total}, which is more than {whole}. Lower the floor."
    ),
    Conflict.CAP_TOO_LOW: say("A cap of {limit} for {people} people pays out only {total} of {whole}. Raise the cap."),
    Conflict.STEP_LEAVES_A_REST: say("Steps of {limit} don't add up to {whole}. Choose a step that divides it."),
    Conflict.STEPS_MISS_LIMITS: say(
        "In steps of {limit}, {people} shares from {floor} to {cap} can't add up to {whole}. Choose a smaller step."
    ),
    Conflict.FIXED_BREAKS_LIMIT: say(
        "An adjusted share doesn't fit `{option}` {limit}. Change one of them, or use `/peershare adjust off`."
    ),
    Conflict.NO_FREE_SHARE: say("At least one share must stay free, to take what is left. Adjust the others instead."),
    Conflict.NOTHING_LEFT: say(
        "The adjusted shares would leave nothing for the others. Give less, or start over: `/peershare adjust off`."
    ),
    Conflict.REST_BREAKS_LIMITS: say(
        "After the adjustments, the other shares can't stay between {floor} and {cap}. Change the shares or the limits."
    ),
    WhyOption.NOT_A_CHOICE: say(
        "“{typed}” is not a choice. Use one of `{choices}`. If it is part of a title, quote that."
    ),
    WhyOption.NUMBER_OF_CRITERIA: say(
        'Give {least} to {most} criteria, with commas between them, as in `criteria:"Delivery 60, Helping 40"`. '
        "To describe just one thing to weigh, use `about:`."
    ),
    WhyOption.CRITERION_NAMES: say("Give each criterion a name of its own, of at most {most} characters."),
    WhyOption.CRITERION_WEIGHTS: say("Give every criterion a weight above zero, or give none a weight."),
    WhyOption.WEIGHTS_MISS_100: say("The criteria's weights add up to {total}%. Make that 100%."),
    WhyStart.JUST_STARTED: say("“{title}” has just started, so I didn't start another."),
    WhySeries.ANOTHER_REPEATS: say(
        "“{title}” already repeats in this channel. Stop it first with `/peershare repeat off`."
    ),
    WhySeries.NO_SERIES: say("“{title}” doesn't repeat. To make it, type `/peershare repeat monthly`, say."),
    WhySeries.SAME_PEOPLE: say(
        "That changes no one in the later rounds. If they are for the whole channel, invite people to it instead."
    ),
    WhySeries.NEXT_CANNOT_HOLD: say("That doesn't fit the next round, so use `/peershare edit next` first. {cause}"),
    WhySeries.GROWN: say("The team has grown to {people}, and a round that large needs your confirmation."),
    WhyEdit.NO_CHANGE: say("That is how “{title}” already is, so nothing changed. `/peershare edit` opens a form."),
    WhyEdit.QUESTIONS_ARE_SET: say(
        "Someone has answered, so `{option}` can no longer change. `/peershare help recount` says what can."
    ),
    WhyEdit.SHARES_STAY_PRIVATE: say("Members have answered on the promise that shares stay private, so they must."),
    WhyEdit.SHARES_ARE_OUT: say("A table has been shown, so it is too late to keep shares private."),
    WhyEdit.APPROVAL_IS_SET: say(
        "A table has been shown, so a majority can no longer be made enough: that could override an objection. "
        "For a member who is away, use `/peershare excuse`."
    ),
    WhyEdit.ADJUSTED_TO_AN_AMOUNT: say(
        "A share was adjusted to an amount, which doesn't fit that pot. First use `/peershare adjust off`."
    ),
    WhyEdit.LIMIT_IN_OLD_UNIT: say("`{option}` is an amount in the old pot's unit. Change it together with the pot."),
}
