"""One request by a personal link: whose it is, in which language, and in which transaction."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

from flask import abort, current_app, g, make_response, redirect, render_template, request
from werkzeug import Response

from bot.rounds import links
from bot.rounds.refusal import RefusalError
from bot.text import LANGUAGES, Reader, pages, reading
from bot.text.languages import reader_for
from storage import outbox, preferences, queries
from storage.models import Member, Round
from storage.preferences import LanguagePreference


@dataclass(frozen=True)
class Visit:
    member: Member
    round: Round
    user: str
    now: datetime


@contextmanager
def looking() -> Iterator[Visit]:
    """It commits nothing. All that a GET does is done in this, since mail scanners open links."""
    with current_app.config["DATABASE"].read() as session:
        now = current_app.config["CLOCK"]()
        member = links.holder(session, g.secret, now) or abort(404)
        round_ = member.round
        chosen = preferences.of(session.connection(), round_.workspace, member.user).chosen
        g.reader = _reader(chosen, round_.language, member.timezone)
        yield Visit(member, round_, member.user, now)


@contextmanager
def acting(*, even_if_paused: bool = False) -> Iterator[Visit]:
    """With the round locked. It commits when the block ends."""
    with looking() as seen:
        round_id = seen.round.id
    with current_app.config["DATABASE"].write(round_id) as session, outbox.batched(session):
        round_ = queries.lock_round(session, round_id) or abort(404)
        now = current_app.config["CLOCK"]()
        member = links.holder(session, g.secret, now) or abort(404)  # it may have been revoked meanwhile
        if round_.due_at == outbox.NEVER and not even_if_paused:  # no one in Slack would hear of it
            raise RefusalError(pages.PAUSED)
        yield Visit(member, round_, member.user, now)


def href(page: str = "") -> str:
    """Relative, so that it holds under a proxy's prefix."""
    own: str = g.secret if request.path.endswith(g.secret) else f"../{g.secret}"
    return f"{own}/{page}" if page else own


def go_to(page: str = "") -> Response:
    return redirect(href(page), 303)


def render(template: str, status: int = 200, **values: object) -> Response:
    with reading(reader := g.get("reader") or _reader()):
        return make_response(render_template(template, language=reader.language, **values), status)


def _reader(chosen: str | None = None, rounds_language: str | None = None, zone: str = "UTC") -> Reader:
    """The browser's language stands in for Slack's, and likewise yields to the round's if it is English."""
    known = (tag for tag, wish in request.accept_languages if wish and tag.partition("-")[0] in LANGUAGES)
    locale = next(known, "en")
    own = LanguagePreference(chosen=chosen, slack_locale=None if locale.startswith("en") else locale)
    return reader_for(own, rounds_language, zone)
