"""What one member's form holds: the questions to show, with the answers to fill in."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime

from bot.rounds.collecting import questions
from bot.rounds.refusal import RefusalError
from storage import queries
from storage.models import Member, Round
from storage.values import Answers, Question, State


@dataclass(frozen=True)
class Page:
    """The form from one question on. The view shows as many of them as fit."""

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


@dataclass(frozen=True)
class Receipt:
    """A ballot, as it is now stored."""

    round_key: str
    rater: str
    labels: dict[str, str]
    answers: Answers
    can_change: bool = True  # not if it was the last that the round waited for


def accepts_ballots(round_: Round, now: datetime) -> bool:
    return round_.state is State.COLLECTING and now < round_.deadline


def asked_of(member: Member, members: Collection[str]) -> list[Question]:
    """The questions on their form. After a new choice of colleagues, their ballot may hold more until they submit."""
    people = {member.user, *member.colleagues}.intersection(members) if member.colleagues else members
    return questions.current(member.questions, people)


class Form:
    def __init__(self, round_: Round, member: Member | None, labels: dict[str, str]) -> None:
        if member is None:
            raise RefusalError("You're not a member of this round. If you should be, ask its organiser to add you.")
        self.round, self.member, self.labels = round_, member, labels

    @classmethod
    def of(cls, round_: Round, user: str) -> "Form":
        return cls(round_, queries.member(round_, user), queries.labels(round_))

    @property
    def asked(self) -> list[Question]:
        return asked_of(self.member, self.labels)

    @property
    def only_new(self) -> bool:
        """Not for someone who began to change their earlier answers, and must see those changes before they count."""
        ballot = self.member.ballot
        return ballot is not None and bool(self._new) and ballot.keys().isdisjoint(self.member.draft or {})

    @property
    def shown(self) -> list[Question]:
        return self._new if self.only_new else self.asked

    @property
    def _new(self) -> list[Question]:
        return [question for question in self.asked if question not in (self.member.ballot or {})]

    def check_is_open(self, now: datetime) -> None:
        if self.round.state is State.CANCELLED:
            raise RefusalError("This round was cancelled, so there is nothing to answer.")
        if not accepts_ballots(self.round, now):
            kept = (
                "The ballot you submitted earlier stands." if self.member.ballot_version else "You still get a share."
            )
            raise RefusalError(
                f"Answers have closed, so nothing new was saved. {kept} If you need more time, ask the organiser."
            )

    def places(self, among: Collection[Question]) -> list[int]:
        return [place for place, question in enumerate(self.shown) if question in among]

    def page(self, start: int = 0) -> Page:
        member, shown, ballot = self.member, self.shown, self.member.ballot or {}
        answers = ballot | (member.draft or {}) | (member.unsent or {})
        has_dropped_someone = len(questions.current(member.questions, self.labels)) > len(self.asked)
        return Page(
            round_key=self.round.key,
            title=self.round.title,
            brief=self.round.brief,
            rater=member.user,
            labels=self.labels,
            notes=queries.notes(self.round),
            questions=shown,
            start=start,
            answers=answers,
            ballot_version=member.ballot_version,
            only_new=self.only_new,
            unfinished_change=member.ballot is not None and (answers != ballot or has_dropped_someone),
            ignores_own_rating=not self.round.self_ratings
            and any(member.user in questions.people_in(question) for question in shown),
        )

    def receipt(self) -> Receipt:
        member, ballot = self.member, self.member.ballot or {}
        counted = {q: ballot[q] for q in questions.current(member.questions, self.labels) if q in ballot}
        return Receipt(self.round.key, member.user, self.labels, counted)
