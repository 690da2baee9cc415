"""The page that a link opens. It shows what a DM would, with the table below, and takes the same buttons."""

from datetime import timedelta

from flask import Blueprint, abort, request
from werkzeug import Response

from bot.rounds import addresses
from bot.rounds.approving import votes
from bot.rounds.approving.decision import awaits_approval
from bot.rounds.approving.verdicts import verdict_of
from bot.rounds.audit import Actor
from bot.rounds.position import Offer, position_of
from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.steering import excusing, recounting
from bot.text import Text, languages, pages, sentence
from bot.text.position import LABELS
from bot.text.table import before_a_recount
from bot.web.visit import Visit, acting, go_to, looking, render
from storage.models import id_in
from storage.queries import session_of
from storage.values import Route

routes = Blueprint("home", __name__)

_PAGES = {Offer.ANSWER: "answer", Offer.CHANGE_ANSWERS: "answer", Offer.NOTE: "note"}
_RELOAD_FOR = timedelta(seconds=20)


@routes.get("")
def home(problem: Text | None = None) -> Response:
    with looking() as visit:
        position = position_of(visit.round, visit.user)
        page = render(
            "home.html",
            409 if problem else 200,
            round=visit.round,
            position=position,
            table=position.table if position.share or position.offers else None,  # the removed, while they vote
            seen=position.table.key if position.table else votes.NO_TABLE,
            has_stopped_mail=addresses.has_stopped_mail(visit.member),
            reason_length=votes.REASON_LENGTH,
            problem=problem,
        )
        is_fresh = any(vote.user == visit.user and visit.now - vote.at < _RELOAD_FOR for vote in visit.round.votes)
        table = position.table
        if is_fresh and table and position.approves and awaits_approval(table) and verdict_of(table, visit.now).final:
            page.headers["Refresh"] = "2"  # it is final once Slack's reactions have been read again, in a moment
        return page


def refused(refusal: RefusalError) -> Response:
    """Above how things stand now, which is usually the cause. One that points to a command would be of no use here."""
    text = sentence(refusal)
    return home(pages.MOVED_ON if any(span.code for span in text.spans()) else text)


@routes.post("")
def press() -> Response:
    offer = Offer(request.form["do"]) if request.form.get("do") in LABELS else abort(400)
    if offer in _PAGES:
        with looking():
            return go_to(_PAGES[offer])
    try:
        with acting() as visit:
            _carry_out(offer, visit, request.form["table"])
    except ConfirmationError as question:
        fields = {"do": offer, "table": request.form["table"], "confirmed": "yes"}
        return _ask(sentence(question), LABELS[offer], "", fields)
    return go_to()


@routes.post("/language")
def choose_language() -> Response:
    with acting(even_if_paused=True) as visit:
        languages.choose(session_of(visit.round), visit.round.workspace, visit.user, request.form["code"], visit.now)
    return go_to()


@routes.get("/stop")
def ask_to_stop_mail() -> Response:
    return _ask(pages.IF_STOPPED, pages.STOP_MAIL, "stop", {})


@routes.post("/stop")
def stop_mail() -> Response:
    with acting(even_if_paused=True) as visit:
        addresses.stop_mail(visit.member, stop="resume" not in request.form)
    # A mail program's own button posts this field, and must not be redirected (RFC 8058).
    return home() if "List-Unsubscribe" in request.form else go_to()


def _ask(question: Text, yes: Text, page: str, fields: dict[str, str]) -> Response:
    with looking() as visit:
        return render("question.html", round=visit.round, question=question, yes=yes, page=page, fields=fields)


def _carry_out(offer: Offer, visit: Visit, seen: str) -> None:
    round_, user, now = visit.round, visit.user, visit.now
    actor = Actor(user, now, visit.member.timezone, table_seen=id_in(seen), confirmed="confirmed" in request.form)
    match offer:
        case Offer.APPROVE | Offer.OBJECT | Offer.WITHDRAW:
            votes.cast_on_shown(round_, seen, user, offer is not Offer.OBJECT, Route.LINK, now)
        case Offer.REASON:
            votes.give_reason(votes.table_shown(round_, seen), user, request.form["reason"], now)
        case Offer.AWAY:
            excusing.excuse(round_, actor, [user])
        case Offer.BACK:
            excusing.end_excuse(round_, actor, [user])
        case Offer.RECOUNT:
            method = recounting.method_for(round_, actor, impartially=True)
            if not actor.confirmed:
                raise ConfirmationError(before_a_recount(round_, method))
            recounting.recount(round_, actor, impartially=True)
