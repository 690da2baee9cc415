"""Who reads in which language."""

from datetime import datetime
from functools import lru_cache

from babel import localedata
from sqlalchemy.orm import Session

from bot.rounds.refusal import Mention, RefusalError
from bot.rounds.tasks import Kind, queue, queue_home
from bot.split.reasons import OneOf
from bot.text.reader import LANGUAGES, Reader
from bot.text.sentences import say
from storage import preferences, queries
from storage.models import Round
from storage.preferences import LanguagePreference
from storage.values import OPEN_STATES


@lru_cache(maxsize=1024)  # each sentence asks who is reading
def reader_for(own: LanguagePreference, rounds_language: str | None = None, zone: str = "UTC") -> Reader:
    """Their choice, else their Slack's language if we have it, else the round's, else English."""
    slacks, _, region = (own.slack_locale or "").partition("-")
    language = next(code for code in (own.chosen, slacks, rounds_language, "en") if code in LANGUAGES)
    region = "419" if region == "LA" else region  # Slack's name for Latin America is the code of Laos
    has_region = language == slacks and localedata.exists(f"{language}_{region}")
    return Reader(language, zone, region if has_region else None)


def reader_of(round_: Round, user: str | None) -> Reader:
    """With no user, the round's channel."""
    if user is None:
        return reader_for(LanguagePreference(), round_.language, round_.timezone)
    own = preferences.of(queries.session_of(round_).connection(), round_.workspace, user)
    member = queries.member(round_, user)
    return reader_for(own, round_.language, member.timezone if member else round_.timezone)


def choose(session: Session, workspace: str, user: str, language: str | None, now: datetime) -> None:
    """None gives the choice up. What Slack shows them of their open rounds is drawn again."""
    if language is not None and language not in LANGUAGES:
        raise RefusalError(say("I can write in {languages}.", languages=OneOf(tuple(LANGUAGES.values()))))
    preferences.set_chosen(session.connection(), workspace, user, language)
    if Mention(user).in_slack:
        queue_home(session, workspace, user, now)
        for round_ in queries.rounds_of_member(session, workspace, user, OPEN_STATES):
            queue(round_, Kind.EDIT_INVITATION, now, user=user)
