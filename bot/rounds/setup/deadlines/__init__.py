"""Reads a deadline as people type it: by the grammar in the manual, and failing that as a guess to be confirmed."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from bot.rounds.refusal import ConfirmationError, RefusalError, quoted
from bot.rounds.setup.deadlines import grammar, guessing
from bot.rounds.setup.deadlines.reading import Reading

DEFAULT_LENGTH = timedelta(days=3)
LONGEST = timedelta(days=366)

_EXAMPLES = "Try 2h, 3d, friday 17:00, or a date as YYYY-MM-DD."


def parse_deadline(
    text: str, now: datetime, timezone: str, *, counted_from: datetime | None = None, confirmed: bool = False
) -> datetime:
    """For a command with no form. A reading that is in doubt raises ConfirmationError, unless `confirmed`."""
    reading = read_deadline(text, now, timezone, counted_from=counted_from)
    if reading.doubt and not confirmed:
        raise ConfirmationError(f"{reading.doubt} Is {spelled_out(reading.value, timezone)} right?", "deadline")
    return reading.value


def read_deadline(
    text: str, now: datetime, timezone: str, *, counted_from: datetime | None = None
) -> Reading[datetime]:
    """A length counts from `counted_from`, or now. A day with no time means the end of that day."""
    zone = ZoneInfo(timezone)
    reading = grammar.read(text, now, zone, counted_from) or guessing.guess(text, now, zone, counted_from)
    if reading is None:
        raise RefusalError(f"I can't read the deadline {quoted(text)}. {_EXAMPLES}", "deadline")
    check_deadline(reading.value, now, f"The deadline {quoted(text)}")
    return Reading(reading.value, reading.doubt and f"The deadline {quoted(text)} {reading.doubt}.")


def check_deadline(deadline: datetime, now: datetime, subject: str = "That deadline") -> None:
    if deadline <= now:
        raise RefusalError(f"{subject} has already passed. Choose a time in the future.", "deadline")
    if deadline - now > LONGEST:
        raise RefusalError(f"{subject} is more than a year away. Choose an earlier one.", "deadline")


def spelled_out(moment: datetime, timezone: str) -> str:
    local = moment.astimezone(ZoneInfo(timezone))
    return f"{local:%A} {local.day} {local:%B %Y at %H:%M} ({timezone})"
