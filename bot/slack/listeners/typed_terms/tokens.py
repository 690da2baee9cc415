"""Cuts a command into options, mentions, quotations and the free text between them."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from enum import Enum, auto

from bot.rounds.options import OPTIONS
from bot.slack.listeners.command_text import FORMATTING, MENTION, readable
from bot.split.unicode_forms import plain_forms

NAMES = {option.word: name for name, option in OPTIONS.items()} | {"deadline": "deadline", "except": "except"}
_OTHER_NAMES = {
    other: option
    for option, others in {
        "title": "name",
        "brief": "description brief",
        "pot": "amount budget total pool sum",
        "deadline": "due until by",
        "except": "exclude excluding without",
    }.items()
    for other in others.split()
}
# Titles such as `Talent show: finale` worked before their word became an option, and still do.
_ALSO_A_WORD = re.compile(r"(?i)(?:criteria|floor|cap|step|show|language|reference) ?[:=](?!\S)")
PUNCTUATION = " .,;:!?…。、،؛؟()[]{}*_`|•·–—-"
STRUCK = re.compile(r"(?<!\S)~[^\s~][^~]*(?<=\S)~")

_OPTION = rf"(?i:--(?P<flag>{'|'.join(NAMES)})\b[:=]?|(?<![A-Za-z0-9:])(?P<option>{'|'.join(NAMES)}) ?[:=](?!//))"
_QUOTATION = r"""["“„”][^"“”]*["”“]|«[^«»]*»|「[^「」]*」|(?<![^\s:=])['‘][^'‘’]+['’](?![^\s.,;])"""
_TOKEN = re.compile(rf"(?P<mention>{MENTION.pattern})|(?P<link><[^<>]*>)|(?P<quotation>{_QUOTATION})|{_OPTION}")
_OPTION_AT_THE_END = re.compile(rf"(?:{_OPTION}) ?$")
_BRACKETS = re.compile(r"([(\[{])([^()\[\]{}]*)[)\]}]")


class TokenKind(Enum):
    TEXT = auto()
    QUOTATION = auto()
    MENTION = auto()
    OPTION = auto()


@dataclass(frozen=True)
class Token:
    kind: TokenKind
    text: str  # as typed, but for a mention its id, and for an option its name in `Terms`


def tokens_of(command: str) -> list[Token]:
    text = plain_forms(command)
    for enclosure in (FORMATTING, FORMATTING, _BRACKETS):
        text = enclosure.sub(_opened_if_it_holds_a_term, text)
    tokens: list[Token] = []
    position = 0
    for found in _TOKEN.finditer(text):
        if found["link"]:
            continue
        before = Token(TokenKind.TEXT, readable(text[position : found.start()]))
        if _ALSO_A_WORD.match(text, found.start()) and not _is_past_the_title([*tokens, before]):
            continue  # if a fitting value follows, it is found as a stray term, and the form asks
        tokens.append(before)
        if found["mention"]:
            tokens.append(Token(TokenKind.MENTION, found["user"] or found["group"]))
        elif found["quotation"]:
            tokens.append(Token(TokenKind.QUOTATION, readable(found["quotation"])))
        else:
            tokens.append(Token(TokenKind.OPTION, NAMES[(found["flag"] or found["option"]).lower()]))
        position = found.end()
    tokens.append(Token(TokenKind.TEXT, readable(text[position:])))
    return [token for token in tokens if token.text]


def holds_a_term(text: str) -> bool:
    return bool(re.search(f"{_OPTION}|{MENTION.pattern}", text))


def option_meant_by(word: str) -> str | None:
    """By its name, another word for it, or a slip of the finger."""
    word = word.lower()
    return _OTHER_NAMES.get(word) or next((name for meant, name in NAMES.items() if is_slip_for(word, meant)), None)


def is_slip_for(typed: str, word: str) -> bool:
    """With a letter more, less or wrong, or with two changing places."""
    typed = typed.lower()
    swaps = (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(1, len(word) - 1))
    return typed in swaps or (typed[0] == word[0] and bool(get_close_matches(typed, [word], cutoff=0.8)))


def _is_past_the_title(tokens: list[Token]) -> bool:
    """The command began with its title, and neither that nor a brief can still be running on."""
    kinds = [token.kind for token in tokens if token.text.strip(PUNCTUATION) and token.kind is not TokenKind.MENTION]
    options = ["title", *(token.text for token in tokens if token.kind is TokenKind.OPTION)]
    if not kinds or kinds[0] is TokenKind.OPTION:
        return False
    return set(kinds) == {TokenKind.QUOTATION} or options[-1] not in ("title", "brief")


def _opened_if_it_holds_a_term(enclosed: re.Match[str]) -> str:
    """Marks and brackets stay in a title, and go from around an option, its value or a mention."""
    is_value = _OPTION_AT_THE_END.search(enclosed.string, max(0, enclosed.start() - 30), enclosed.start())
    return f" {enclosed[2]} " if is_value or holds_a_term(enclosed[2]) else enclosed[0]
