from bot.split.money import WhyMoney as Why
from bot.text import say

SENTENCES = {
    Why.TRY: say("{cause} Try {examples}."),
    Why.NOT_POSITIVE: say("“{text}” must be more than zero."),
    Why.NOT_A_TOTAL: say("“{text}” must be the total, and not what to add."),
    Why.NOT_AN_AMOUNT: say("“{text}” is not an amount."),
    Why.MILLIONS_OR_MINUTES: say("“{text}” could be millions or minutes."),
    Why.TOO_LARGE: say("“{text}” is larger than {most}, the most that can be split."),
    Why.TWO_CURRENCIES: say("“{text}” names two currencies."),
    Why.NOT_ONE_UNIT: say("“{text}” is not one amount with one currency or unit."),
    Why.ODD_SEPARATORS: say("“{text}” has its separators in unusual places."),
    Why.THOUSANDS_OR_DECIMALS: say("“{text}” is ambiguous: “{mark}” could mark thousands or decimals."),
    Why.THREE_ZEROS: say("“{text}” has more decimals than it needs, or a separator too few."),
    Why.TOO_FINE: say("“{text}” has more decimals than can be paid. The smallest amount is {step}."),
    Why.OTHER_UNIT: say("“{text}” is not in the pot's unit. The pot is {pot}."),
    Why.ABOVE_THE_POT: say("“{text}” is more than the pot of {pot}."),
    Why.ODD_PERCENTAGE: say("“{text}” must be at most 100%, with one decimal at most."),
    Why.NEEDS_PERCENTAGE: say("“{text}” must be a percentage, since there is no pot."),
    Why.PERCENTAGE_OR_AMOUNT: say("“{text}” could be a percentage or an amount."),
    Why.UNCLEAR_BASE: say("The base “{text}” is not a clear percentage."),
    Why.BASE_TOO_HIGH: say("The base must be below 100%, or the answers would not matter."),
}
