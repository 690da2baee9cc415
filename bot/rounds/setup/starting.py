"""Opening a round."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime
from enum import Enum, auto
from random import Random

from sqlalchemy.orm import Session

from bot.rounds import addresses, news, pacing
from bot.rounds.collecting import questions
from bot.rounds.options import tidied
from bot.rounds.refusal import RefusalError, one_line
from bot.rounds.setup import repeats
from bot.rounds.setup.channel_limit import reserve_room
from bot.rounds.setup.deadlines import check_deadline
from bot.rounds.tasks import Kind, queue
from bot.rounds.terms import Person, Selection, Terms, check_may_start, check_terms, pot_of, split_outsiders, store
from bot.rounds.upkeep import reminders
from storage import outbox, queries
from storage.models import Member, Round
from storage.values import OPEN_STATES, Affiliation, Choices, State

NAME_LENGTH = 36
_YOU = ("You", "Du", "Tú", "Ty", "あなた")  # how a menu names its reader, in each language


class WhyStart(Enum):
    JUST_STARTED = auto()


class UnseenRoundError(RefusalError):
    """A round has opened in the channel since the organiser last looked."""

    def __init__(self, round_: Round, *, is_double: bool) -> None:
        super().__init__(WhyStart.JUST_STARTED, title=round_.title)
        self.is_double = is_double


def start(
    session: Session,
    workspace: str,
    channel: str,
    organiser: Person,
    terms: Terms,
    people: Sequence[Person],
    now: datetime,
    *,
    open_rounds_seen: Collection[int] | None = None,
    previous: Round | None = None,
) -> Round:
    """With `open_rounds_seen`, any other open round in the channel stops it, since this could be its double."""
    check_may_start(organiser, terms.selection)
    terms = replace(terms, **tidied(vars(terms)))
    by_guest = previous.started_by_guest if previous else organiser.affiliation is not Affiliation.COLLEAGUE
    for open_round in reserve_room(session, workspace, channel, organiser.user, by_guest):
        if open_rounds_seen is not None and open_round.id not in open_rounds_seen:
            raise UnseenRoundError(open_round, is_double=_is_double(open_round, organiser, terms))
    check_terms(terms, len(people))
    check_deadline(terms.deadline, now)
    if previous is None:
        pacing.spend(session, workspace, organiser.user, pacing.Allowance.STARTS, now)
    round_ = Round(
        workspace=workspace,
        channel=channel,
        organiser=organiser.user,
        organiser_name=one_line(organiser.name, 120),
        started_by_guest=by_guest,
        previous_id=previous.id if previous else None,
        timezone=organiser.timezone,
        state=State.COLLECTING,
        self_ratings=terms.asks_self_ratings(len(people)),
        choices=Choices(
            seconds_to_answer=(terms.deadline - now).total_seconds(),
            method=terms.method,
            self_ratings=terms.self_ratings,
            named=terms.selection.named,
            excepted=terms.selection.excepted,
        ),
        started_at=now,
        collecting_since=now,
        deadline=terms.deadline,
        due_at=now,
    )
    store(terms, round_)
    dealt = questions.deal(
        [person.user for person in people], round_.self_ratings, rng_for(round_, now), round_.criteria
    )
    round_.roster = [new_member(person, dealt[person.user]) for person in people]
    assign_labels(round_.roster)
    reminders.plan(round_, now)
    session.add(round_)
    session.flush()
    repeats.begin(round_, terms, now)
    with outbox.batched(session):
        queue(round_, Kind.ANNOUNCEMENT, now)
        for member in round_.roster:
            queue(round_, Kind.INVITATION, now, user=member.user)
        news.look_for_namesakes(round_, now)
    return round_


def start_next(previous: Round, people: Sequence[Person], now: datetime) -> None:
    """Open the next round of a series."""
    series = previous.series
    if series is None or previous.state in OPEN_STATES:
        return  # stopped or revived since this was queued
    # A series from before guests were ticked keeps those whom it already has.
    guests = tuple(member.user for member in previous.members) if series.guests is None else series.guests
    people, _ = split_outsiders(people, {*series.named, *guests})
    people += addresses.chosen(previous, Selection(series.named, series.excepted, guests))
    terms = repeats.next_terms(previous, series, len(people), now)
    organiser = Person(previous.organiser, previous.organiser_name or "", timezone=previous.timezone)
    session = queries.session_of(previous)
    following = start(session, previous.workspace, previous.channel, organiser, terms, people, now, previous=previous)
    following.choices = previous.choices
    repeats.pass_on(previous, series, following, now)
    queue(previous, Kind.EDIT_ANNOUNCEMENT, now)
    queue(following, Kind.CHECK_PEOPLE, now)  # the organiser may have left since the last round


def new_member(person: Person, asked: Collection[str]) -> Member:
    return Member(
        user=person.user,
        name=one_line(person.name, 120) or person.user,
        handle=person.handle,
        timezone=person.timezone,
        affiliation=person.affiliation,
        address=person.address,
        in_channel=person.address is None,
        questions=list(asked),
        removed=False,
    )


def assign_labels(members: Sequence[Member]) -> None:
    """Short names that differ in a menu. A shared name gets the handle after it, and failing that the user id."""
    labels = {member.user: one_line(member.name, NAME_LENGTH) for member in members}
    for tag in ({m.user: one_line(m.handle, 16) or m.user for m in members}, {m.user: m.user for m in members}):
        uses = Counter(label.casefold() for label in [*labels.values(), *_YOU])
        for member in members:
            if uses[labels[member.user].casefold()] > 1:
                labels[member.user] = f"{one_line(member.name, NAME_LENGTH)} ({tag[member.user]})"
    for member in members:
        member.label = labels[member.user]


def _is_double(round_: Round, organiser: Person, terms: Terms) -> bool:
    return (round_.organiser, round_.title, pot_of(round_)) == (organiser.user, terms.title, terms.pot)


def rng_for(round_: Round, now: datetime) -> Random:
    """Different for every round, and repeatable under an injected clock."""
    return Random(f"{round_.channel} {now.isoformat()}")
