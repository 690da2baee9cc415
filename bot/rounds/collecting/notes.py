"""A member's own few lines on what they did, which raters see beside the questions."""

from dataclasses import dataclass
from datetime import datetime

from bot.rounds.collecting.forms import BallotForm, WhyAnswering, accepts_ballots
from bot.rounds.refusal import RefusalError, one_line
from storage import queries
from storage.models import Member, Round

NOTE_LENGTH = 300
INSTITUTION_LENGTH = 150


@dataclass(frozen=True)
class Note:
    text: str | None
    institution: str | None = None  # their affiliation, as on a paper


def read(round_: Round, user: str, now: datetime) -> Note:
    member = _author(round_, user, now)
    return Note(member.note, member.institution)


def write(round_: Round, user: str, text: str, now: datetime, institution: str | None = None) -> Note:
    """Returns the note as it is stored. An empty text deletes it.

    Only a form that asks for the institution says that both may go on the declaration. From any other, pass None.
    """
    member = _author(round_, user, now)
    for typed, most in ((text, NOTE_LENGTH), (institution or "", INSTITUTION_LENGTH)):
        if len(typed) > most:
            raise RefusalError(WhyAnswering.TOO_LONG, count=len(typed), most=most)
    member.note = "\n".join(filter(None, (one_line(line, NOTE_LENGTH) for line in text.splitlines()))) or None
    member.note_is_public = institution is not None
    if institution is not None:
        member.institution = one_line(institution, INSTITUTION_LENGTH) or None
    return Note(member.note, member.institution)


def has_readers(round_: Round, user: str) -> bool:
    """Whether a colleague has yet to answer. Those who have answered see a note only if they come back."""
    return bool(queries.labels_and_awaited(round_)[1] - {user})


def _author(round_: Round, user: str, now: datetime) -> Member:
    member = BallotForm.of(round_, user).member
    if not accepts_ballots(round_, now):
        raise RefusalError(WhyAnswering.NOTES_CLOSED)
    return member
