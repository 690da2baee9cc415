"""Filling in a ballot. Pages collect in a draft, and only submitting touches the ballot itself."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from bot.rounds.collecting import colleagues, numbers, questions, witnesses
from bot.rounds.collecting.closing import has_all_it_needs, ready_to_count
from bot.rounds.collecting.colleagues import Picker
from bot.rounds.collecting.counting import worst_contradiction
from bot.rounds.collecting.forms import BallotForm, Page, Receipt, accepts_ballots, pairs_in
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from storage import queries
from storage.models import Member, Round
from storage.values import Answers, Question, State

SCALE = (1.25, 1.5, 2.0, 3.0, 5.0, 9.0)
TIME_TO_MEND = timedelta(minutes=10)


@dataclass(frozen=True)
class Submission:
    """One page. Its questions say which page it is, so a form stays valid when the pages fall differently."""

    user: str
    answers: Answers
    ballot_version: int  # the one that the form was showing
    is_last: bool = False  # they submit now, without going through the later pages


Outcome = Page | Receipt | RefusalError


def open_form(round_: Round, user: str, now: datetime, at: Question = "") -> Page | Picker:
    """The form where the member left off, or at a question."""
    form = _open(round_, user, now)
    if places := form.places([at]):
        return form.page(places[0])
    is_under_way = form.member.ballot is None and bool(form.answers or form.numbers_begun)
    if not is_under_way and (picker := colleagues.picker(form)):
        return picker
    return numbers.page(form) if form.prefers_typing else form.where_left_off()


def open_numbers(round_: Round, user: str, now: datetime) -> Page:
    return numbers.page(_open(round_, user, now))


def open_pairs(round_: Round, user: str, now: datetime) -> Page:
    return _open(round_, user, now).where_left_off()


def go_back(round_: Round, leaving: Submission, first: Question, now: datetime) -> Page | Picker:
    """What comes before the page that begins with this question. Its answers so far are kept."""
    form = _open(round_, leaving.user, now)
    if leaving.ballot_version == form.member.ballot_version:
        _keep_in_draft(form, {q: answer for q, answer in leaving.answers.items() if q in form.asked})
    place = min(form.places([first]), default=0)
    return form.page_showing(place - 1) if place else colleagues.picker(form) or form.page()


def leave(round_: Round, user: str, now: datetime) -> None:
    """The member closed the form or its receipt. The count stops waiting for them, and their DM shows any draft."""
    if (member := queries.member(round_, user)) and accepts_ballots(round_, now):
        _stop_mending(member, now)
        queue(round_, Kind.EDIT_INVITATION, now, user=user)


def receipt(round_: Round, user: str, now: datetime) -> Receipt:
    form = BallotForm.of(round_, user)
    can_change = accepts_ballots(round_, now) and not ready_to_count(round_, now)
    mending_until = _mending_until(form.member, now) if can_change else None
    return replace(form.receipt(), can_change=can_change, mending_until=mending_until)


def submit_pages(round_: Round, submissions: Sequence[Submission], now: datetime) -> list[Outcome]:
    """Store pages in the order given. One that is refused changes nothing, and does not affect the others."""
    labels, awaited = queries.labels_and_awaited(round_)
    members = queries.members_among(round_, [submission.user for submission in submissions])
    unfinished = [member for member in members.values() if not member.answered_all]
    outcomes: list[Outcome] = []
    for submission in submissions:
        try:
            outcomes.append(_submit(BallotForm(round_, members.get(submission.user), labels), submission, now))
        except RefusalError as refusal:
            outcomes.append(refusal)
    if any(member.answered_all for member in unfinished):
        queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    if not (receipts := {each.rater: each for each in outcomes if isinstance(each, Receipt)}):
        return outcomes
    has_all = awaited <= members.keys() and has_all_it_needs(round_)
    for user, stored in receipts.items():
        queue(round_, Kind.EDIT_INVITATION, now, user=user)
        member = members[user]
        if not (has_all and worst_contradiction(stored.answers)):
            _stop_mending(member, now)
        elif member.mending_until is None:  # only once, so that no one can put the count off
            member.mending_until = min(now + TIME_TO_MEND, round_.deadline)
    if has_all or witnesses.is_large(labels):
        round_.due_at = now  # counting, and seeing who lacks witnesses, can take seconds, so the scheduler does it
    can_change = not (has_all and ready_to_count(round_, now))
    return [
        replace(each, can_change=can_change, mending_until=_mending_until(members[each.rater], now))
        if isinstance(each, Receipt)
        else each
        for each in outcomes
    ]


def keep_unsent(member: Member, answers: Answers, ballot_version: int) -> None:
    """What is chosen or typed on an open page. It stays out of the draft, as it may arrive after the page itself."""
    if ballot_version == member.ballot_version:
        member.unsent = pairs_in(member.unsent) | answers  # numbers always come all together


def forget(round_: Round) -> None:
    """Delete all that members told the bot while answering. Like a name, an affiliation stays if it is approved."""
    round_.coverage = None
    for member in round_.roster:
        if member.colleagues is not None:
            member.questions = []  # they show who was picked
        member.ballot = member.draft = member.unsent = member.colleagues = member.note = None
        if round_.state is not State.APPROVED or member.removed:
            member.institution = None


def _open(round_: Round, user: str, now: datetime) -> BallotForm:
    form = BallotForm.of(round_, user)
    form.check_is_open(now)
    return form


def _mending_until(member: Member, now: datetime) -> datetime | None:
    return member.mending_until if member.mending_until and member.mending_until > now else None


def _stop_mending(member: Member, now: datetime) -> None:
    if _mending_until(member, now):
        member.mending_until = member.round.due_at = now


def _submit(form: BallotForm, submission: Submission, now: datetime) -> Page | Receipt:
    form.check_is_open(now)
    if questions.are_typed(submission.answers):
        return _submit_numbers(form, submission)
    member, asked = form.member, form.asked
    given = {question: answer for question, answer in submission.answers.items() if question in asked}
    if submission.ballot_version != member.ballot_version:
        return _from_an_older_form(form, given)

    _keep_in_draft(form, given)
    if submission.is_last:
        if pending := form.places(form.pending):
            return form.page_showing(pending[0])
    elif following := _page_after(form, given):
        return following
    ballot = form.submitted_pairs | (member.draft or {})
    if missing := form.places(set(asked) - ballot.keys()):
        return form.page(missing[0])  # the questions changed while the form was open
    return _accept(form, ballot)


def _submit_numbers(form: BallotForm, submission: Submission) -> Page | Receipt:
    member, wanted = form.member, numbers.wanted(form)
    given = {question: submission.answers[question] for question in wanted if question in submission.answers}
    is_overtaken = submission.ballot_version != member.ballot_version
    if is_overtaken and given == member.ballot:
        return form.receipt()  # the same submission, delivered twice
    if is_overtaken or len(given) < len(wanted):
        page = numbers.page(form)
        return replace(page, answers=page.answers | given, overtaken=is_overtaken, only_new=len(given) < len(wanted))
    return _accept(form, given)


def _keep_in_draft(form: BallotForm, given: Answers) -> None:
    member = form.member
    member.draft = dict(((member.draft or {}) | given).items() - form.submitted_pairs.items()) or None
    member.unsent = {q: answer for q, answer in pairs_in(member.unsent).items() if q not in given} or None


def _accept(form: BallotForm, ballot: Answers) -> Receipt:
    member = form.member
    member.ballot, member.draft, member.unsent, member.answered_all = ballot, None, None, True
    member.ballot_version += 1
    colleagues.confirm(member)
    return form.receipt()


def _from_an_older_form(form: BallotForm, given: Answers) -> Page | Receipt:
    """It may be a late copy of an old submission, so it replaces the newer ballot only if it is sent again."""
    if not given.items() <= (form.member.ballot or {}).items():
        page = form.page(min(form.places(given), default=0))
        return replace(page, answers=page.answers | given, overtaken=True)
    return _page_after(form, given) or (form.receipt() if form.member.answered_all else form.page())


def _page_after(form: BallotForm, given: Answers) -> Page | None:
    start = max(form.places(given), default=-1) + 1
    return form.page(start) if start < len(form.shown) else None
