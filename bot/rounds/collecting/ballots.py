"""Filling in a ballot. Pages collect in a draft, and only the last page touches the ballot itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from bot.rounds.collecting import colleagues, witnesses
from bot.rounds.collecting.closing import ready_to_count
from bot.rounds.collecting.colleagues import Picker
from bot.rounds.collecting.forms import Form, Page, Receipt, accepts_ballots
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from storage import queries
from storage.models import Member, Round
from storage.values import Answers, Question

SCALE = (1.25, 1.5, 2.0, 3.0, 5.0, 9.0)


@dataclass(frozen=True)
class Submission:
    """One page. Its questions say which page it is, so a form stays valid when the pages fall differently."""

    user: str
    answers: Answers
    ballot_version: int  # the one that the form was showing


Outcome = Page | Receipt | RefusalError


def open_form(round_: Round, user: str, now: datetime, at: Question = "") -> Page | Picker:
    """The start of the form, or the page that begins with a question."""
    form = Form.of(round_, user)
    form.check_is_open(now)
    if places := form.places([at]):
        return form.page(places[0])
    return colleagues.picker(form) or form.page()


def receipt(round_: Round, user: str, now: datetime) -> Receipt:
    stored = Form.of(round_, user).receipt()
    return replace(stored, can_change=accepts_ballots(round_, now) and not ready_to_count(round_, now))


def submit_pages(round_: Round, submissions: Sequence[Submission], now: datetime) -> list[Outcome]:
    """Store pages in the order given. One that is refused changes nothing, and does not affect the others."""
    labels, awaited = queries.labels_and_awaited(round_)
    members = queries.members_among(round_, [submission.user for submission in submissions])
    unfinished = [member for member in members.values() if not member.answered_all]
    outcomes: list[Outcome] = []
    for submission in submissions:
        try:
            outcomes.append(_submit(Form(round_, members.get(submission.user), labels), submission, now))
        except RefusalError as refusal:
            outcomes.append(refusal)
    if finished := [member for member in unfinished if member.answered_all]:
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
        for member in finished:
            queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    if not any(isinstance(outcome, Receipt) for outcome in outcomes):
        return outcomes
    is_complete = awaited <= members.keys() and ready_to_count(round_, now)
    if is_complete or witnesses.is_large(labels):
        round_.due_at = now  # counting, and seeing who lacks witnesses, can take seconds, so the scheduler does it
    return [replace(each, can_change=not is_complete) if isinstance(each, Receipt) else each for each in outcomes]


def keep_unsent(member: Member, answers: Answers, ballot_version: int) -> None:
    """What is chosen on an open page. It stays out of the draft, as it may arrive after the page itself."""
    if ballot_version == member.ballot_version:
        member.unsent = (member.unsent or {}) | answers


def forget(round_: Round) -> None:
    """Delete all that members told the bot while answering."""
    round_.coverage = None
    for member in round_.roster:
        if member.colleagues is not None:
            member.questions = []  # they show who was picked
        member.ballot = member.draft = member.unsent = member.colleagues = member.note = None


def _submit(form: Form, submission: Submission, now: datetime) -> Page | Receipt:
    form.check_is_open(now)
    member, asked = form.member, form.asked
    ballot = member.ballot or {}
    given = {question: answer for question, answer in submission.answers.items() if question in asked}
    if submission.ballot_version != member.ballot_version:
        return _from_an_older_form(form, given)

    draft = (member.draft or {}) | given
    member.draft = dict(draft.items() - ballot.items()) or None
    member.unsent = {q: answer for q, answer in (member.unsent or {}).items() if q not in given} or None
    if following := _page_after(form, given):
        return following
    if missing := form.places(set(asked) - ballot.keys() - draft.keys()):
        return form.page(missing[0])  # the questions changed while the form was open
    member.ballot, member.draft, member.unsent, member.answered_all = ballot | draft, None, None, True
    member.ballot_version += 1
    colleagues.confirm(member)
    return form.receipt()


def _from_an_older_form(form: Form, given: Answers) -> Page | Receipt:
    """It may be a late copy of an old submission, so it replaces the newer ballot only if it is sent again."""
    if not given.items() <= (form.member.ballot or {}).items():
        page = form.page(min(form.places(given), default=0))
        return replace(page, answers=page.answers | given, overtaken=True)
    return _page_after(form, given) or (form.receipt() if form.member.answered_all else form.page())


def _page_after(form: Form, given: Answers) -> Page | None:
    start = max(form.places(given), default=-1) + 1
    return form.page(start) if start < len(form.shown) else None
