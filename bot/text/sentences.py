"""A sentence with its values, and the spans that a surface draws it from."""

import html
import importlib
import pkgutil
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Any, Protocol
from zoneinfo import ZoneInfo

from bot.rounds.refusal import LocalTime, Mention, detached
from bot.split.money import Pot
from bot.split.reasons import OneOf
from bot.split.reasons import Percent as Percent
from bot.text import formats, refusals
from bot.text.reader import Reader, catalogue, current_reader

_TOKEN = re.compile(r"(\{\w+\}|[*`])")
_LONGEST_LIST = 20
_WIDE_STOPS = ("。", "\N{FULLWIDTH QUESTION MARK}", "\N{FULLWIDTH COLON}")


@dataclass(frozen=True)
class Day:
    moment: datetime


@dataclass(frozen=True)
class Channel:
    id: str
    name: str = ""


@dataclass(frozen=True)
class Link:
    url: str
    label: "Text | str"


@dataclass(frozen=True)
class Span:
    """A run of plain text. A surface that can do better with its `value`, such as a mention, draws that instead."""

    text: str
    value: object = None  # None for the sentence's own words
    bold: bool = False
    code: bool = False


@dataclass(frozen=True)
class Text:
    message: str
    values: Mapping[str, Any] = field(default_factory=dict)
    plural: str | None = None
    context: str | None = None
    has_words: bool = True  # or else it only arranges its values, and is in no catalogue

    def __str__(self) -> str:
        """The text of its spans, without making them: a page of a ballot has well over a hundred labels."""
        if not self.has_words:
            return "".join(span.text for span in self.spans())
        reader = current_reader()
        pieces = _TOKEN.split(self._translated(reader))
        pieces[1::2] = ("" if token in "*`" else _plain(self.values[token[1:-1]], reader) for token in pieces[1::2])
        return "".join(pieces)

    def html(self) -> str:
        return "".join(map(_as_html, self.spans()))

    def spans(self) -> Iterator[Span]:
        return closed_up(self._filled_in())

    def _filled_in(self) -> Iterator[Span]:
        reader, bold, code = current_reader(), False, False
        for index, token in enumerate(_TOKEN.split(self._translated(reader))):
            if index % 2 == 0:
                if token:
                    yield Span(token, None, bold, code)
            elif token in "*`":
                bold, code = bold ^ (token == "*"), code ^ (token == "`")
            else:
                for span in _spans(self.values[token[1:-1]], reader):
                    yield replace(span, bold=bold or span.bold, code=code or span.code)

    def _translated(self, reader: Reader) -> str:
        if not self.has_words:
            return self.message
        translations = catalogue(reader.language)
        if self.plural:
            return translations.ngettext(self.message, self.plural, self.values["count"])
        if self.context:
            return translations.pgettext(self.context, self.message)
        return translations.gettext(self.message)


class Explained(Protocol):
    """An error that carries the id of its sentence."""

    @property
    def why(self) -> object: ...
    @property
    def values(self) -> Mapping[str, Any]: ...


def say(message: str, /, **values: object) -> Text:
    return Text(message, detached(values))


def plural(one: str, many: str, /, **values: object) -> Text:
    """The form is chosen by the value named `count`."""
    return Text(one, detached(values), plural=many)


def say_as(context: str, message: str, /, **values: object) -> Text:
    return Text(message, detached(values), context=context)


def joined(*parts: object, by: str = " ") -> Text:
    """Whole sentences or bare values side by side, leaving out any None. Not for the parts of one sentence."""
    values = {str(index): part for index, part in enumerate(parts) if part is not None}
    return Text(by.join(f"{{{name}}}" for name in values), detached(values), has_words=False)


def closed_up(spans: Iterable[Span]) -> Iterator[Span]:
    """Without the space after a Japanese stop, which has its own. After emphasis it stays, to mark the edge."""
    has_stopped = False
    for span in spans:
        if not (has_stopped and span.text == " " and span.value is None):
            yield span
        has_stopped = span.value is None and not span.bold and span.text.endswith(_WIDE_STOPS)


def money(amount: Decimal, currency: str | None) -> Pot:
    return Pot(amount, currency)


def sentence(error: Explained) -> Text:
    if isinstance(error.why, Enum):
        return replace(sentences_by_id()[error.why], values=error.values)
    return joined(error.why)


@cache
def sentences_by_id() -> dict[Enum, Text]:
    areas = (f"{refusals.__name__}.{module.name}" for module in pkgutil.iter_modules(refusals.__path__))
    return {why: text for area in areas for why, text in importlib.import_module(area).SENTENCES.items()}


def _plain(value: Any, reader: Reader) -> str:
    return str(value) if type(value) in (str, Text) else "".join(span.text for span in _spans(value, reader))


def _spans(value: Any, reader: Reader) -> Iterator[Span]:
    if isinstance(value, Text):
        return value.spans()
    if isinstance(value, Enum) and value in sentences_by_id():
        return sentences_by_id()[value].spans()
    if hasattr(value, "why"):
        return sentence(value).spans()
    if isinstance(value, list | tuple | OneOf):
        items = list(value.options if isinstance(value, OneOf) else value)
        if len(items) > _LONGEST_LIST:
            items[_LONGEST_LIST:] = [plural("{count} more", "{count} more", count=len(items) - _LONGEST_LIST)]
        numbered = {str(index): item for index, item in enumerate(items)}
        pattern = formats.list_pattern(len(items), reader, "or" if isinstance(value, OneOf) else "standard")
        return Text(pattern, numbered, has_words=False).spans()
    return iter([Span(_written(value, reader), value)])


def _written(value: object, reader: Reader) -> str:
    match value:
        case str():
            return value
        case int() | Decimal():
            return formats.number(value, reader)
        case Percent():
            return formats.percent(value.value, reader)
        case Pot():
            return formats.money(value, reader)
        case datetime():
            return formats.moment(value, reader)
        case LocalTime():
            local = value.moment.astimezone(ZoneInfo(value.zone))
            day, time = formats.day_in_full(local, reader), f"{local:%H:%M}"
            return str(say("{day} at {time} ({zone})", day=day, time=time, zone=value.zone))
        case Day():
            return formats.day(value.moment, reader)
        case Mention():
            return value.name or value.user
        case Channel():
            return f"#{value.name or value.id}"
        case Link():
            return f"{value.label} ({value.url})"
    raise TypeError(f"A sentence cannot hold a {type(value).__name__}")


def _as_html(span: Span) -> str:
    markup = html.escape(span.text)
    if isinstance(span.value, Link):
        markup = f'<a href="{html.escape(span.value.url)}">{html.escape(str(span.value.label))}</a>'
    markup = f"<code>{markup}</code>" if span.code else markup
    return f"<strong>{markup}</strong>" if span.bold else markup
