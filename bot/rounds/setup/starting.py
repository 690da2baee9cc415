"""Opening a round."""

from collections.abc import Collection, Sequence
from datetime import datetime
from random import Random

from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from bot.rounds.collecting import questions
from bot.rounds.refusal import RefusalError, one_line, quoted
from bot.rounds.setup import repeats
from bot.rounds.setup.deadlines import check_deadline
from bot.rounds.setup.labels import assign_labels
from bot.rounds.tasks import Kind, queue
from bot.rounds.terms import TITLE_LENGTH, Person, Terms, check_size
from bot.rounds.upkeep import reminders
from storage import queries
from storage.models import Member, Round, State


def start(
    session: Session, channel: str, organiser: Person, terms: Terms, people: Sequence[Person], now: datetime
) -> Round:
    self_ratings = terms.self_ratings and terms.method != "impartial"
    title = one_line(terms.title, TITLE_LENGTH)
    if not title:
        raise RefusalError("Say what is being split, such as Q4 bonus.", "title")
    check_channel_is_free(session, channel, repeat=terms.repeat)
    check_size(len(people), terms.method, self_ratings)
    check_deadline(terms.deadline, now)
    round_ = Round(
        channel=channel,
        title=title,
        organiser=organiser.user,
        timezone=organiser.timezone,
        state=State.COLLECTING,
        method=terms.method,
        self_ratings=self_ratings,
        majority_approves=terms.majority_approves,
        pot=terms.pot.amount if terms.pot else None,
        currency=terms.pot.currency if terms.pot else None,
        started_at=now,
        collecting_since=now,
        deadline=terms.deadline,
        due_at=now,
    )
    dealt = questions.deal([person.user for person in people], self_ratings, rng_for(round_, now))
    round_.roster = [new_member(person, dealt[person.user]) for person in people]
    assign_labels(round_.roster)
    reminders.plan(round_, now)
    repeats.begin(round_, terms, now)
    session.add(round_)
    claim_channel(session)
    queue(round_, Kind.ANNOUNCEMENT, now)
    for member in round_.roster:
        queue(round_, Kind.INVITATION, now, user=member.user)
    return round_


def start_next(previous: Round, people: Sequence[Person], now: datetime) -> None:
    """Hand a series on to its next round."""
    session = queries.session_of(previous)
    if previous.series is None or queries.open_round(session, previous.channel):
        return  # stopped, or overtaken by another round, since this was queued
    terms = repeats.next_terms(previous, len(people), now)
    organiser = Person(previous.organiser, "", timezone=previous.timezone)
    repeats.hand_over(previous, start(session, previous.channel, organiser, terms, people, now), now)


def check_channel_is_free(session: Session, channel: str, *, repeat: str | None = None) -> None:
    if other := queries.open_round(session, channel):
        raise RefusalError(
            f"This channel already has an open round, {quoted(other.title)}. "
            "See it with /peershare status, or end it with /peershare cancel."
        )
    if repeat and (other := queries.repeating_round(session, channel)):
        raise RefusalError(
            f"{quoted(other.title)} already repeats in this channel. Stop it first with /peershare repeat off.",
            "repeat",
        )


def claim_channel(session: Session) -> None:
    """Write a newly open round. If two open at once, the database lets one through."""
    try:
        session.flush()
    except IntegrityError as error:
        raise RefusalError("Someone has just opened a round here. See it with /peershare status.") from error


def new_member(person: Person, asked: Collection[str]) -> Member:
    return Member(
        user=person.user,
        name=one_line(person.name, 120) or person.user,
        handle=person.handle,
        timezone=person.timezone,
        questions=list(asked),
        removed=False,
    )


def rng_for(round_: Round, now: datetime) -> Random:
    """Different for every round, and repeatable under an injected clock."""
    return Random(f"{round_.channel} {now.isoformat()}")
