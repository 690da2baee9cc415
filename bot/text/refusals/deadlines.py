from bot.rounds.setup.deadlines.parsed import WhyDeadline as Why
from bot.text import say

SENTENCES = {
    Why.UNREADABLE: say("I can't read the deadline “{text}”. Try `2h`, `3d`, `friday 17:00`, or a date as YYYY-MM-DD."),
    Why.PASSED: say("That deadline has already passed. Choose a time in the future."),
    Why.TOO_FAR: say("That deadline is more than a year away. Choose an earlier one."),
    Why.TYPED_HAS_PASSED: say("The deadline “{text}” has already passed. Choose a time in the future."),
    Why.TYPED_IS_TOO_FAR: say("The deadline “{text}” is more than a year away. Choose an earlier one."),
    Why.IN_DOUBT: say("I'm not sure of the deadline “{text}”. {doubt}"),
    Why.CONFIRM: say("{doubt} Is {deadline} right?"),
    # "It" is the deadline.
    Why.COULD_BE_EITHER_WEEK: say("It could be this week or the next."),
    Why.NO_DAY: say("It names no day, so I took the last."),
    Why.WEEKEND: say("It was typed at a weekend."),
    Why.DAY_OR_MONTH_FIRST: say("It could have the day or the month first."),
    Why.PAST_END_OF_MONTH: say("It is past the end of that month."),
    Why.NEXT_YEAR: say("It has passed this year, so I took next year's."),
    Why.START_OR_END: say("It could be the start or the end of the time that it names."),
    Why.LENGTH_OR_TIME: say("It could be a length or a time of day."),
    Why.DATE_OR_TIME: say("It could be a date or a time of day."),
    Why.UNKNOWN_FORM: say("It is not in a form that I know for sure."),
    Why.MINUTES_OR_MONTHS: say("It could be minutes or months, so I took minutes."),
    Why.NO_UNIT: say("It has no unit, so I took it for days."),
    Why.NO_HOUR: say("It names no hour."),
    Why.AM_OR_PM: say("It could be in the morning or the afternoon."),
    Why.BARE_HOUR: say("It has a number that I took for the hour."),
    Why.CLOCKS_CHANGE: say("It falls in the hour when the clocks change."),
    Why.OTHER_WEEKDAY: say("That date falls on another day of the week."),
    Why.SEVERAL_ZONES: say("It could be in several time zones, so I took {zone}."),
    Why.CITY: say("It names a city, so I took the time in {zone}."),
}
