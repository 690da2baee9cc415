"""Filling in a ballot. Pages collect in a draft, and only the last page touches the ballot itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from bot.rounds.approving.proposals import ready_to_count
from bot.rounds.collecting import questions
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from storage import queries
from storage.models import Member, Round
from storage.values import Answers, Question, State

PAGE_SIZE = 10
SCALE = (1.25, 1.5, 2.0, 3.0, 5.0, 9.0)


@dataclass(frozen=True)
class Page:
    """A part of the form, with the answers to fill in."""

    round_id: int
    title: str
    rater: str
    labels: dict[str, str]
    number: int  # from 1
    count: int
    questions: list[Question]
    answers: Answers
    ballot_version: int
    only_new: bool  # they have submitted, and are asked only about people added since
    unfinished_change: bool
    ignores_own_rating: bool  # the questions were dealt before a recount left self-ratings out
    overtaken: bool = False  # they submitted from another form while this one was open


@dataclass(frozen=True)
class Receipt:
    """A ballot, as it is now stored."""

    round_id: int
    rater: str
    labels: dict[str, str]
    answers: Answers
    can_change: bool = True  # not if it was the last that the round waited for


@dataclass(frozen=True)
class Submission:
    user: str
    page: int
    answers: Answers
    ballot_version: int  # the one that the form was showing


Outcome = Page | Receipt | RefusalError


def accepts_ballots(round_: Round, now: datetime) -> bool:
    return round_.state is State.COLLECTING and now < round_.deadline


def open_form(round_: Round, user: str, now: datetime, at: Question | None = None) -> Page:
    """The first page, or the one that holds a question."""
    form = _Form(round_, queries.member(round_, user), queries.labels(round_))
    _check_is_open(form.member, now)
    return form.page(form.page_of(at) if at in form.shown else 1)


def receipt(round_: Round, user: str, now: datetime) -> Receipt:
    stored = _Form(round_, queries.member(round_, user), queries.labels(round_)).receipt()
    return replace(stored, can_change=accepts_ballots(round_, now) and not ready_to_count(round_, now))


def submit_pages(round_: Round, submissions: Sequence[Submission], now: datetime) -> list[Outcome]:
    """Store pages in the order given. One that is refused changes nothing, and does not affect the others."""
    labels = queries.labels(round_)
    members = queries.members_among(round_, [submission.user for submission in submissions])
    awaited = [member for member in members.values() if not member.answered_all]
    outcomes: list[Outcome] = []
    for submission in submissions:
        try:
            outcomes.append(_submit(_Form(round_, members.get(submission.user), labels), submission, now))
        except RefusalError as refusal:
            outcomes.append(refusal)
    if finished := [member for member in awaited if member.answered_all]:
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
        for member in finished:
            queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
        if ready_to_count(round_, now):
            round_.due_at = now  # counting can take seconds, so the scheduler does it
            return [replace(each, can_change=False) if isinstance(each, Receipt) else each for each in outcomes]
    return outcomes


def _submit(form: "_Form", submission: Submission, now: datetime) -> Page | Receipt:
    member, number = form.member, submission.page
    _check_is_open(member, now)
    ballot = member.ballot or {}
    given = {question: answer for question, answer in submission.answers.items() if question in form.asked}
    if submission.ballot_version != member.ballot_version:
        if not given.items() <= ballot.items():
            # It may be a late copy of an old submission, so it replaces the newer ballot only if it is sent again.
            page = form.page(number)
            return replace(page, answers=page.answers | given, overtaken=True)
        if number >= form.page_count and member.answered_all:
            return form.receipt()
        return form.page(number + 1)

    draft = (member.draft or {}) | given
    member.draft = dict(draft.items() - ballot.items()) or None
    if number < form.page_count:
        return form.page(number + 1)
    if missing := [question for question in form.shown if question not in ballot and question not in draft]:
        return form.page(form.page_of(missing[0]))  # someone was added or removed while the form was open
    member.ballot, member.draft, member.answered_all = ballot | draft, None, True
    member.ballot_version += 1
    return form.receipt()


def _check_is_open(member: Member, now: datetime) -> None:
    round_ = member.round
    if round_.state is State.CANCELLED:
        raise RefusalError("This round was cancelled, so there is nothing to answer.")
    if not accepts_ballots(round_, now):
        kept = "The ballot you submitted earlier stands." if member.ballot_version else "You still get a share."
        raise RefusalError(
            f"Answers have closed, so nothing new was saved. {kept} If you need more time, ask the organiser."
        )


class _Form:
    """How one member's questions fall into pages."""

    def __init__(self, round_: Round, member: Member | None, labels: dict[str, str]) -> None:
        if member is None:
            raise RefusalError("You're not a member of this round. If you should be, ask its organiser to add you.")
        self.round, self.member, self.labels = round_, member, labels
        self.asked = questions.current(member.questions, self.labels)
        self._new = [question for question in self.asked if question not in (member.ballot or {})]

    @property
    def only_new(self) -> bool:
        """Not for someone who began to change their earlier answers, and must see those changes before they count."""
        ballot = self.member.ballot
        return ballot is not None and bool(self._new) and ballot.keys().isdisjoint(self.member.draft or {})

    @property
    def shown(self) -> list[Question]:
        return self._new if self.only_new else self.asked

    @property
    def page_count(self) -> int:
        return max(1, -(-len(self.shown) // PAGE_SIZE))

    def page_of(self, question: Question) -> int:
        return self.shown.index(question) // PAGE_SIZE + 1

    def page(self, number: int) -> Page:
        number = min(max(number, 1), self.page_count)
        return Page(
            round_id=self.round.id,
            title=self.round.title,
            rater=self.member.user,
            labels=self.labels,
            number=number,
            count=self.page_count,
            questions=self.shown[(number - 1) * PAGE_SIZE : number * PAGE_SIZE],
            answers=(self.member.ballot or {}) | (self.member.draft or {}),
            ballot_version=self.member.ballot_version,
            only_new=self.only_new,
            ignores_own_rating=not self.round.self_ratings
            and any(self.member.user in questions.people_in(question) for question in self.shown),
            unfinished_change=self.member.ballot is not None and self.member.draft is not None,
        )

    def receipt(self) -> Receipt:
        ballot = self.member.ballot or {}
        return Receipt(self.round.id, self.member.user, self.labels, {q: ballot[q] for q in self.asked if q in ballot})
