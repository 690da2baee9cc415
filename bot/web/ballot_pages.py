"""Answering: picking colleagues, comparing pairs or typing numbers, the receipt, and a member's note."""

from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import quote

from flask import Blueprint, abort, request
from werkzeug import Response

from bot.rounds.collecting import ballots, colleagues, notes, numbers, questions
from bot.rounds.collecting.colleagues import Picker
from bot.rounds.collecting.counting import worst_contradiction
from bot.rounds.collecting.forms import BallotForm, Page, Receipt
from bot.rounds.refusal import RefusalError
from bot.text import Text, answering, sentence
from bot.web.visit import Visit, acting, go_to, looking, render
from storage import queries
from storage.values import Answers, Question

routes = Blueprint("ballot", __name__)


@routes.get("/answer")
def answer() -> Response:
    with looking() as visit:
        at = request.args.get("at", "")
        return _show(visit, ballots.open_form(visit.round, visit.user, visit.now, at), focus=at)


@routes.get("/<any(pairs, numbers):way>")
def answer_in_one_way(way: str) -> Response:
    with looking() as visit:
        opener = ballots.open_pairs if way == "pairs" else ballots.open_numbers
        return _show(visit, opener(visit.round, visit.user, visit.now))


@routes.post("/answer")
def submit() -> Response:
    """What was filled in is kept, whichever button was pressed."""
    version, onward = request.form.get("version", -1, type=int), request.form.get("onward")
    with acting() as visit:
        form = BallotForm.of(visit.round, visit.user)
        form.check_is_open(visit.now)
        answers, errors = _read(form)
        if onward in ("", "pairs", "numbers", "colleagues"):
            if not questions.are_typed(answers) or any(answers.values()):
                ballots.keep_unsent(visit.member, answers, version)
            return go_to(onward)
        if errors:
            return _show(visit, replace(numbers.page(form), ballot_version=version), errors, typed=request.form)
        submission = ballots.Submission(visit.user, answers, version, is_last=True)
        (outcome,) = ballots.submit_pages(visit.round, [submission], visit.now)
        if isinstance(outcome, RefusalError):
            raise outcome
        if isinstance(outcome, Receipt):
            return go_to("receipt")
        missing = [] if outcome.is_typed else [each for each in outcome.questions if each not in outcome.answers]
        return _show(visit, outcome, dict.fromkeys(missing, answering.NOT_CHOSEN))


@routes.get("/colleagues")
def picker(problem: Text | None = None) -> Response:
    with looking() as visit:
        form = BallotForm.of(visit.round, visit.user)
        form.check_is_open(visit.now)
        found = colleagues.picker(form) or abort(404)
        return _picker(visit, replace(found, picked=request.form.getlist("picked")) if problem else found, problem)


@routes.post("/colleagues")
def pick() -> Response:
    try:
        with acting() as visit:
            if not BallotForm.of(visit.round, visit.user).has_picker:
                abort(404)
            page = colleagues.choose(visit.round, visit.user, request.form.getlist("picked"), visit.now)
    except RefusalError as refusal:
        return picker(sentence(refusal))
    return go_to("numbers" if page.is_typed else "pairs")


@routes.get("/receipt")
def receipt() -> Response:
    with looking() as visit:
        if visit.member.ballot is None:
            return go_to()
        stored = ballots.receipt(visit.round, visit.user, visit.now)
        return render("receipt.html", round=visit.round, receipt=stored, odd=worst_contradiction(stored.answers))


@routes.post("/receipt")
def done() -> Response:
    with acting() as visit:
        ballots.leave(visit.round, visit.user, visit.now)
    return go_to()


@routes.get("/note")
def note(typed: notes.Note | None = None, problem: Text | None = None) -> Response:
    with looking() as visit:
        stored, has_readers = notes.read(visit.round, visit.user, visit.now), notes.has_readers(visit.round, visit.user)
        values = {"note": typed or stored, "notes": notes, "has_readers": has_readers, "problem": problem}
        return render("note.html", 422 if problem else 200, round=visit.round, **values)


@routes.post("/note")
def write_note() -> Response:
    text, institution = request.form["text"].replace("\r\n", "\n"), request.form["institution"]
    try:
        with acting() as visit:
            notes.write(visit.round, visit.user, text, visit.now, institution)
    except RefusalError as refusal:
        return note(notes.Note(text, institution), sentence(refusal))
    return go_to()


def _read(form: BallotForm) -> tuple[Answers, dict[Question, Text]]:
    """A field is named for its question, so that a page which was open while they changed still means what it said."""
    sent = request.form
    if typed := {each: sent[quote(each)] for each in numbers.wanted(form) if quote(each) in sent}:
        answers, refusals = numbers.read(typed)
        return answers, {question: sentence(refusal) for question, refusal in refusals.items()}
    ratios = answering.RATIOS
    return {each: ratios[sent[quote(each)]] for each in form.asked if sent.get(quote(each)) in ratios}, {}


def _show(
    visit: Visit,
    page: Page | Picker,
    errors: Mapping[Question, Text] = {},
    *,
    typed: Mapping[str, str] = {},
    focus: Question = "",
) -> Response:
    if isinstance(page, Picker):
        return _picker(visit, page, None)
    values = {"errors": errors, "typed": typed, "focus": next(iter(errors), focus), "field": quote}
    return render("ballot.html", 422 if errors else 200, round=visit.round, page=page, questions=questions, **values)


def _picker(visit: Visit, page: Picker, problem: Text | None) -> Response:
    labels = {user: label for user, label in queries.labels(visit.round).items() if user != visit.user}
    values = {"labels": labels, "suggested": [labels[user] for user in page.suggested], "problem": problem}
    return render("picker.html", 422 if problem else 200, round=visit.round, picker=page, **values)
