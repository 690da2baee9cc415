"""Sets who is reading, for the length of one request or one task."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import partial

from bot.text import Reader, reading
from bot.text.languages import reader_for
from storage import preferences
from storage.database import Database, StorageError
from storage.models import Round
from storage.preferences import LanguagePreference


@dataclass
class _Audience:
    """Filled in as the work learns whom and which round it is about, on whichever thread."""

    user: str | None = None
    own: LanguagePreference = field(default_factory=LanguagePreference)
    rounds_language: str | None = None
    zone: str = "UTC"
    look_up: Callable[[], None] | None = None  # of `own`, if that was put off

    def reader(self) -> Reader:
        if look_up := self.look_up:
            self.look_up = None
            look_up()
        return reader_for(self.own, self.rounds_language, self.zone)


_audience: ContextVar[_Audience] = ContextVar("audience")


@contextmanager
def serving() -> Iterator[None]:
    audience = _Audience()
    token = _audience.set(audience)
    try:
        with reading(audience.reader):
            yield
    finally:
        _audience.reset(token)


def is_for(database: Database, workspace: str, user: str) -> None:
    """If the database is down, they are told so in English."""
    with suppress(StorageError), database.autocommit(writes=False) as connection:
        audience = _audience.get()
        audience.user, audience.own = user, preferences.of(connection, workspace, user)


def is_for_later(database: Database, workspace: str, user: str) -> None:
    """For work that words nothing inside a transaction, and mostly finds out by itself what the reader `prefers`."""
    _audience.get().look_up = partial(is_for, database, workspace, user)


def prefers(own: LanguagePreference) -> None:
    audience = _audience.get()
    audience.own, audience.look_up = own, None


def is_new() -> bool:
    """Whether only a look-up can tell the reader's language."""
    return _audience.get().own == LanguagePreference()


def is_about(round_: Round) -> None:
    if audience := _audience.get(None):
        audience.rounds_language, audience.zone = round_.language, round_.timezone


def note_locales(database: Database, workspace: str, locales: dict[str, str]) -> None:
    """Keep what a look-up showed, so that only a newcomer's request has to ask Slack."""
    seen = {user: "" if locale.startswith("en") else locale for user, locale in locales.items()}
    with database.autocommit(writes=False) as connection:
        stored = preferences.of_each(connection, workspace, seen)
    if changed := {user: locale for user, locale in seen.items() if locale != stored[user].slack_locale}:
        with database.write() as session:
            preferences.set_slack_locales(session.connection(), workspace, changed)
    if (audience := _audience.get(None)) and audience.user in seen:
        audience.own = audience.own._replace(slack_locale=seen[audience.user])
