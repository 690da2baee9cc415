"""Reads a deadline as people type it: by the grammar in the manual, and failing that as a guess to be confirmed."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from bot.rounds.refusal import ConfirmationError, LocalTime, RefusalError, one_line
from bot.rounds.setup.deadlines import grammar, guessing
from bot.rounds.setup.deadlines.parsed import Parsed, WhyDeadline
from bot.split.reasons import Reason

DEFAULT_LENGTH = timedelta(days=3)
LONGEST = timedelta(days=366)


def parse_deadline(
    text: str, now: datetime, timezone: str, *, counted_from: datetime | None = None, confirmed: bool = False
) -> datetime:
    """For a command with no form. A reading that is in doubt raises ConfirmationError, unless `confirmed`."""
    reading = read_deadline(text, now, timezone, counted_from=counted_from)
    if reading.doubt and not confirmed:
        deadline = LocalTime(reading.value, timezone)
        raise ConfirmationError(WhyDeadline.CONFIRM, "deadline", doubt=reading.doubt, deadline=deadline)
    return reading.value


def read_deadline(text: str, now: datetime, timezone: str, *, counted_from: datetime | None = None) -> Parsed[datetime]:
    """A length counts from `counted_from`, or now. A day with no time means the end of that day."""
    zone = ZoneInfo(timezone)
    reading = grammar.read(text, now, zone, counted_from) or guessing.guess(text, now, zone, counted_from)
    text = one_line(text, 60)
    if reading is None:
        raise RefusalError(WhyDeadline.UNREADABLE, "deadline", text=text)
    check_deadline(reading.value, now, text)
    return Parsed(reading.value, reading.doubt and Reason(WhyDeadline.IN_DOUBT, text=text, doubt=reading.doubt))


def check_deadline(deadline: datetime, now: datetime, typed: str | None = None) -> None:
    if deadline <= now:
        raise RefusalError(WhyDeadline.TYPED_HAS_PASSED if typed else WhyDeadline.PASSED, "deadline", text=typed)
    if deadline - now > LONGEST:
        raise RefusalError(WhyDeadline.TYPED_IS_TOO_FAR if typed else WhyDeadline.TOO_FAR, "deadline", text=typed)
