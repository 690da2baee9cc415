"""Reads the words of `start` and `edit`. Every word is either accounted for or named in a doubt."""

import re
from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

from bot.rounds.options import OPTIONS
from bot.rounds.refusal import RefusalError, one_line
from bot.slack.listeners.command_text import FORMATTING, readable
from bot.slack.listeners.typed_terms.people import PeopleReader
from bot.slack.listeners.typed_terms.request import TypedTerms, excerpt
from bot.slack.listeners.typed_terms.stray import take_stray_terms
from bot.slack.listeners.typed_terms.tokens import (
    NAMES,
    PUNCTUATION,
    STRUCK,
    Token,
    TokenKind,
    holds_a_term,
    option_meant_by,
    tokens_of,
)
from bot.slack.listeners.typed_terms.values import JOINERS, POT_IS_THE_TOTAL, Value, read_quoted, read_value
from bot.split.unicode_forms import as_written
from bot.text import say

_WORDS = {name: f"{word}:" for word, name in NAMES.items()}


def read_request(command: str, author: str, now: datetime, timezone: str) -> TypedTerms:
    """Raises RefusalError only where there is no reading to offer."""
    struck = [found for found in STRUCK.findall(command) if holds_a_term(found)]
    tokens = tokens_of(STRUCK.sub(lambda found: "" if found[0] in struck else found[0], command))
    request = TypedTerms(author, now, ZoneInfo(timezone), given={t.text for t in tokens if t.kind is TokenKind.OPTION})
    for text in struck:
        request.doubt(readable(text))
    _Reader(request, tokens).read()
    for name, text in request.options.items():
        if text and name in OPTIONS and (most := OPTIONS[name].longest):
            request.options[name] = text = as_written(text, readable(command))
            if len(text) > most:
                request.doubts.append(say("“{typed}” is too long, so I cut it short.", typed=excerpt(text)))
                request.options[name] = one_line(text, most)
    if request.title_is_a_remnant and not request.doubts and (title := request.options.get("title")):
        request.doubts.append(say("“{typed}” may not be meant as a title.", typed=title))
    if "<#" in command:
        request.doubts.append(say("A round is for the channel in which you type the command."))
    return request


class _Reader:
    def __init__(self, request: TypedTerms, tokens: list[Token]) -> None:
        self._request, self._tokens, self._people = request, tokens, PeopleReader(request)
        self._previous: Token | None = None  # the latest option or mention

    def read(self) -> None:
        while self._tokens:
            token = self._tokens[0]
            if token.kind is TokenKind.MENTION:
                self._previous = self._tokens.pop(0)
                self._people.add(token.text)
            elif token.kind is TokenKind.OPTION:
                self._previous = self._tokens.pop(0)
                self._people.end_list()
                if token.text == "except":
                    self._people.begin_exceptions()
                else:
                    self._read_option(token.text)
            else:
                self._read_free_text()
        self._people.end_list()

    def _next_is(self, *kinds: TokenKind) -> bool:
        return bool(self._tokens) and self._tokens[0].kind in kinds

    def _read_option(self, name: str) -> None:
        request, options = self._request, self._request.options
        words = self._tokens.pop(0).text.split() if self._next_is(TokenKind.TEXT) else []
        if words:
            value = read_value(name, words, request)
            self._tokens.insert(0, Token(TokenKind.TEXT, " ".join(words[value.words :])))
            if name in ("title", "brief") and value.text:  # nothing but quotes says where these end
                text = self._people.read(value.text, after_mention=False, before_mention=self._mention_follows())
                value = Value(_trimmed(take_stray_terms(text, request, is_title=name == "title")), value.words)
        elif self._next_is(TokenKind.QUOTATION) and (text := self._tokens.pop(0).text[1:-1].strip()):
            value = read_quoted(name, text, request)
        else:
            raise RefusalError(
                say("`{option}` needs a value. `/peershare help start` has examples.", option=_WORDS[name])
            )
        if name in options and options[name] != value.text:
            request.doubts.append(say("`{option}` is given twice, and I took the last.", option=_WORDS[name]))
        options[name] = value.text
        request.doubts += filter(None, [value.doubt])

    def _mention_follows(self) -> bool:
        return any(not one.text and two.kind is TokenKind.MENTION for one, two in pairwise(self._tokens[:2]))

    def _read_free_text(self) -> None:
        """The first is the title, and any more is left over."""
        request, previous = self._request, self._previous
        is_title = "title" not in request.options
        after_mention = previous is not None and previous.kind is TokenKind.MENTION
        parts, is_all_quoted = [], True
        while self._next_is(TokenKind.TEXT, TokenKind.QUOTATION):
            token = self._tokens.pop(0)
            text = token.text
            if token.kind is TokenKind.TEXT:
                text = self._take_labelled_quotation(text)
                text = self._people.read(
                    text, after_mention=after_mention, before_mention=self._next_is(TokenKind.MENTION)
                )
                text = take_stray_terms(text, request, is_title=is_title)
                is_all_quoted &= not text.strip(PUNCTUATION)
            parts.append(text)
        text = _trimmed("".join(parts))
        if self._next_is(TokenKind.OPTION, TokenKind.MENTION):
            text = _trimmed(re.sub(rf"(?i)(?:^| )(?:{'|'.join(JOINERS)})$|(?<= )(\w+):$", r"\1", text))
        if not text.strip(PUNCTUATION):
            return
        if not is_title:
            request.doubt(text)
            request.doubts += [POT_IS_THE_TOTAL] if previous and previous.text == "pot" else []
            return
        quotations = [part for part in parts if part.strip(PUNCTUATION)]
        request.options.setdefault(
            "title", quotations[0][1:-1].strip() if is_all_quoted and len(quotations) == 1 else text
        )
        request.title_is_bare = not is_all_quoted
        between_mentions = after_mention and self._next_is(TokenKind.MENTION)
        if previous and not is_all_quoted and (between_mentions or previous.text in ("pot", "deadline")):
            request.title_is_a_remnant = True

    def _take_labelled_quotation(self, text: str) -> str:
        """As in `description:"the launch"`. Returns the text before the label."""
        label = re.search(r"\b(\w+)[:=]( ?)$", text) or re.fullmatch(r"(?i)(title|name)( )(?:to )?", text)
        if not label or not self._next_is(TokenKind.QUOTATION):
            return text
        name, typed = option_meant_by(label[1]), label[0] + self._tokens[0].text
        if name in ("title", "brief", "criteria"):
            self._request.guess(name, self._tokens.pop(0).text[1:-1].strip(), typed)
            return text[: label.start()]
        if name or not label[2]:  # but `Launch: "Atlas"` is a title
            self._request.doubt(typed)
        return text


def _trimmed(text: str) -> str:
    """Without the punctuation that only joined it to its neighbours, or marks around the whole of it."""
    text = re.sub(r"^(?:[ ,;]|[.•·|](?= ))+", "", " ".join(text.split()))
    text = re.sub(r"^(?:[-–—|:•·*] |[ ,;]|\((?!:))+", "", text[::-1])[::-1]  # backwards, or it takes quadratic time
    marked = FORMATTING.match(text)
    return marked[2] if marked and marked.end() == len(text) else text
