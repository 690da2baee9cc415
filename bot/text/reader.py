"""Who is reading, and the catalogue of their language."""

import gettext
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from babel.messages import mofile, pofile

from bot.rounds import terms

LANGUAGES = terms.LANGUAGES
CATALOGUES = Path(__file__).with_name("catalogues")


@dataclass(frozen=True)
class Reader:
    language: str = "en"
    zone: str = "UTC"
    region: str | None = None  # as in es_MX, which writes numbers otherwise than Spain

    @property
    def locale(self) -> str:
        return f"{self.language}_{self.region}" if self.region else self.language


_reader: ContextVar[Reader | Callable[[], Reader]] = ContextVar("reader")
_ENGLISH = Reader()


def current_reader() -> Reader:
    reader = _reader.get(_ENGLISH)
    return reader() if callable(reader) else reader


@contextmanager
def reading(reader: Reader | Callable[[], Reader]) -> Iterator[None]:
    """Give a function where the work itself finds out who is reading."""
    token = _reader.set(reader)
    try:
        yield
    finally:
        _reader.reset(token)


@cache
def catalogue(language: str) -> gettext.NullTranslations:
    """Compiled on first use, so that no way of installing can leave it out or stale."""
    source = CATALOGUES / f"{language}.po"
    if not source.exists():
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with source.open("rb") as file:
        mofile.write_mo(compiled, pofile.read_po(file))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
