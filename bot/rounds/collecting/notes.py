"""A member's own few lines on what they did, which raters see beside the questions."""

from datetime import datetime

from bot.rounds.collecting.forms import Form, accepts_ballots
from bot.rounds.refusal import RefusalError, one_line
from storage.models import Member, Round

NOTE_LENGTH = 300


def read(round_: Round, user: str, now: datetime) -> str | None:
    return _author(round_, user, now).note


def write(round_: Round, user: str, text: str, now: datetime) -> str | None:
    """Returns the note as it is stored. An empty text deletes it."""
    member = _author(round_, user, now)
    if len(text) > NOTE_LENGTH:
        raise RefusalError(f"That is {len(text)} characters. Shorten it to {NOTE_LENGTH}.")
    member.note = "\n".join(filter(None, (one_line(line, NOTE_LENGTH) for line in text.splitlines()))) or None
    return member.note


def _author(round_: Round, user: str, now: datetime) -> Member:
    member = Form.of(round_, user).member
    if not accepts_ballots(round_, now):
        raise RefusalError("Answers have closed, so no one would see a note now. See /peershare status.")
    return member
