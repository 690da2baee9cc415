"""What one member's form holds: the questions to show, with the answers to fill in."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime
from enum import Enum, auto

from bot.rounds.collecting import questions, witnesses
from bot.rounds.collecting.counting import ballot_of
from bot.rounds.refusal import RefusalError
from storage import queries
from storage.models import Member, Round
from storage.values import Answers, Question, State


class WhyAnswering(Enum):
    NOT_A_MEMBER = auto()
    CANCELLED = auto()
    CLOSED = auto()
    CLOSED_WITH_BALLOT = auto()
    PICKED_STRANGER = auto()
    PICKED_TOO_FEW = auto()
    PICKED_TOO_MANY = auto()
    NO_ROOM = auto()
    NOT_A_NUMBER = auto()
    NUMBER_IN_DOUBT = auto()
    TOO_FEW_NUMBERS = auto()
    ALL_ZERO = auto()
    TOO_LONG = auto()
    NOTES_CLOSED = auto()


class Stage(Enum):
    NOT_STARTED = auto()
    DRAFT = auto()  # nothing of theirs counts yet
    SUBMITTED = auto()
    UNSUBMITTED_CHANGE = auto()  # their earlier ballot counts
    NEW_QUESTIONS = auto()  # so it does here, and they have been asked about someone who was added


@dataclass(frozen=True)
class Progress:
    stage: Stage
    chosen: int
    asked: int


@dataclass(frozen=True)
class Page:
    """The form from one question on. The view shows as many of them as fit. Typed numbers are all on one page."""

    round_key: str
    title: str
    brief: str | None
    rater: str
    labels: dict[str, str]
    notes: dict[str, str]
    questions: list[Question]
    start: int
    answers: Answers
    ballot_version: int
    only_new: bool  # they have submitted, and are asked only what was added since
    unfinished_change: bool
    ignores_own_rating: bool  # the questions were dealt before a recount left self-ratings out
    overtaken: bool = False  # they submitted from another form while this one was open
    after_table: bool = False  # the round was reopened, so a second table could give a change away
    has_picker: bool = False  # it comes before the first question
    from_last_round: bool = False  # the numbers filled in are those of their last ballot in the series
    resumes: bool = False  # `start` is only to be in sight, and need not come first
    pending: frozenset[Question] = frozenset()  # these must be sent from a page before the ballot can be submitted

    @property
    def is_typed(self) -> bool:
        return questions.are_typed(self.questions)


@dataclass(frozen=True)
class Receipt:
    """A ballot, as it is now stored."""

    round_key: str
    rater: str
    labels: dict[str, str]
    answers: Answers
    can_change: bool = True  # not if it was the last that the round waited for
    mending_until: datetime | None = None  # only their contradiction holds up the count, until then


def accepts_ballots(round_: Round, now: datetime) -> bool:
    return round_.state is State.COLLECTING and now < round_.deadline


def asked_of(member: Member, members: Collection[str]) -> list[Question]:
    """The questions on their form. After a new choice of colleagues, their ballot may hold more until they submit."""
    people = {member.user, *member.colleagues}.intersection(members) if member.colleagues else members
    return questions.current(member.questions, people)


def pairs_in(answers: Answers | None) -> Answers:
    return {question: ratio for question, ratio in (answers or {}).items() if not questions.are_typed([question])}


def unanswered(asked: Collection[Question], ballot: Answers) -> list[Question]:
    """Typed numbers answer every question about the people whom they cover."""
    covered = questions.people_among(ballot) if questions.are_typed(ballot) else set()
    return [q for q in asked if q not in ballot and not covered.issuperset(questions.people_in(q))]


def progress(member: Member) -> Progress:
    """How far a member has got, while the round collects."""
    form = BallotForm(member.round, member, queries.labels(member.round))
    asked, answers, typed = form.asked, form.answers, form.numbers_begun
    if member.ballot is None:
        stage = Stage.DRAFT if typed or answers.keys() & asked else Stage.NOT_STARTED
    elif not member.answered_all:
        stage = Stage.NEW_QUESTIONS
    else:
        stage = Stage.UNSUBMITTED_CHANGE if form.has_unsubmitted_change else Stage.SUBMITTED
    if typed:
        return Progress(stage, sum(number is not None for number in typed.values()), len(typed))
    return Progress(stage, len(asked) - len(unanswered(asked, (member.ballot or {}) | answers)), len(asked))


class BallotForm:
    def __init__(self, round_: Round, member: Member | None, labels: dict[str, str]) -> None:
        if member is None:
            raise RefusalError(WhyAnswering.NOT_A_MEMBER)
        self.round, self.member, self.labels = round_, member, labels

    @classmethod
    def of(cls, round_: Round, user: str) -> "BallotForm":
        return cls(round_, queries.member(round_, user), queries.labels(round_))

    @property
    def asked(self) -> list[Question]:
        return asked_of(self.member, self.labels)

    @property
    def submitted_pairs(self) -> Answers:
        return pairs_in(self.member.ballot)

    @property
    def answers(self) -> Answers:
        """The latest on each pair, submitted or not."""
        return self.submitted_pairs | (self.member.draft or {}) | pairs_in(self.member.unsent)

    @property
    def numbers_begun(self) -> Answers:
        """What they had typed when they last left the form, if that is what they were doing."""
        return {q: number for q, number in (self.member.unsent or {}).items() if questions.are_typed([q])}

    @property
    def has_unsubmitted_change(self) -> bool:
        member = self.member
        if member.ballot is None:
            return False
        counted, asked = ballot_of(member, self.labels), self.asked
        picked = {member.user, *(member.colleagues or self.labels)}
        on_the_form = {question: answer for question, answer in self.answers.items() if question in asked}
        is_changed = not (on_the_form | self.numbers_begun).items() <= member.ballot.items()
        has_new_list = member.answered_all and bool(unanswered(asked, member.ballot))
        return is_changed or has_new_list or not questions.people_among(counted) <= picked

    @property
    def prefers_typing(self) -> bool:
        return bool(self.numbers_begun) or (questions.are_typed(self.member.ballot) and not self.answers)

    @property
    def has_picker(self) -> bool:
        return bool(self.member.colleagues) or witnesses.is_large(self.labels)

    @property
    def after_table(self) -> bool:
        return self.round.waits_for_deadline and bool(self.round.proposals)

    @property
    def only_new(self) -> bool:
        """Not for someone who began to change their earlier answers, and must see those changes before they count."""
        ballot = self.submitted_pairs
        return bool(ballot) and bool(self._new) and ballot.keys().isdisjoint(self.member.draft or {})

    @property
    def shown(self) -> list[Question]:
        return self._new if self.only_new else self.asked

    @property
    def pending(self) -> frozenset[Question]:
        sent, latest = self.submitted_pairs | (self.member.draft or {}), self.answers
        return frozenset(q for q in self.shown if q not in sent or sent[q] != latest[q])

    @property
    def _new(self) -> list[Question]:
        return unanswered(self.asked, self.submitted_pairs)

    def check_is_open(self, now: datetime) -> None:
        if self.round.state is State.CANCELLED:
            raise RefusalError(WhyAnswering.CANCELLED)
        if not accepts_ballots(self.round, now):
            raise RefusalError(WhyAnswering.CLOSED_WITH_BALLOT if self.member.ballot_version else WhyAnswering.CLOSED)

    def places(self, among: Collection[Question]) -> list[int]:
        return [place for place, question in enumerate(self.shown) if question in among]

    def where_left_off(self) -> Page:
        """At the first question that is open, or else at the first change, which must be seen before it counts."""
        changed = (self.member.draft or {}).keys() & self.submitted_pairs.keys()
        return self.page_showing(min(self.places(self.pending | changed), default=0))

    def page_showing(self, place: int) -> Page:
        return replace(self.page(place), resumes=True)

    def page(self, start: int = 0) -> Page:
        member, shown = self.member, self.shown
        return Page(
            round_key=self.round.key,
            title=self.round.title,
            brief=self.round.brief,
            rater=member.user,
            labels=self.labels,
            notes=queries.notes(self.round),
            questions=shown,
            start=start,
            answers=self.answers,
            ballot_version=member.ballot_version,
            only_new=self.only_new,
            unfinished_change=self.has_unsubmitted_change,
            ignores_own_rating=not self.round.self_ratings
            and any(member.user in questions.people_in(question) for question in shown),
            after_table=self.after_table,
            has_picker=self.has_picker,
            pending=self.pending,
        )

    def receipt(self) -> Receipt:
        return Receipt(self.round.key, self.member.user, self.labels, ballot_of(self.member, self.labels))
