"""Reads the words after `/peershare`. Those of `start` and `edit` go on to `typed_terms`."""

import html
import re

from bot.rounds.refusal import OUTSIDE_SLACK, RefusalError, one_line
from bot.split.unicode_forms import plain_forms
from bot.text import joined, say

MENTION = re.compile(rf"<(?:@(?P<user>(?:[UW]|{OUTSIDE_SLACK})\w+)|!subteam\^(?P<group>S\w+))(?:\|[^>]*)?>")
# Not ~, since what is struck through is not meant. A span ends before the next one opens, which keeps this linear.
FORMATTING = re.compile(r"(?<![^\W_])([*_`]{1,3})(?=\S)((?:(?!(?<![^\W_])\1\S).)+?)(?<=\S)\1(?![^\W_])")

_SLACK_MARKUP = re.compile(r"<([#!@]?)([^<>|]*)(?:\|([^<>]*))?>")
_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»「」『』", '"'))
_PUNCTUATION = " .,;!?…。、،؛؟"


def split_command(text: str) -> tuple[str, str]:
    """The subcommand in lower case, and the words after it. Both are normalised, but a title stays as typed."""
    if re.fullmatch(r'"[^"]*"', unformatted(text)):
        text = unformatted(text)[1:-1]
    text = re.sub(r"(?i)^(\W*)/peershare\b\s*", r"\1", text)  # pasted whole, after the command was typed
    text = re.sub(r"(?i)^(hand|take)[ -]over\b", r"\1over", text)
    word, _, rest = unformatted(text).partition(" ")
    subcommand = word.strip(_PUNCTUATION + '":').lower()
    if subcommand not in ("start", "edit"):
        return subcommand, normalise(rest)
    typed_word, _, as_typed = " ".join(text.split()).partition(" ")
    return subcommand, as_typed if plain_forms(typed_word) == word else rest


def normalise(text: str) -> str:
    """Without what pasting and typing habits add: formatting, hidden marks, outer quotes and final punctuation."""
    text = re.sub(rf"(?<!&amp)(?<!&[lg]t)[{_PUNCTUATION}]{{1,40}}$", "", unformatted(text))
    return text[1:-1].strip(_PUNCTUATION) if re.fullmatch(r'"[^"]*"', text) else text


def unformatted(text: str) -> str:
    text = plain_forms(text).translate(_QUOTES)
    for _ in range(3):  # bold, italic and code can nest
        text = FORMATTING.sub(r"\2", text)
    return text


def parse_people(text: str, command: str) -> list[str]:
    """The ids of the people and groups named, where nothing else may stand."""
    ids = [found["user"] or found["group"] for found in MENTION.finditer(text)]
    text = re.sub(r"(?i)^to (?=<)|\bplease\b|\b(?:to|from) (?:the|this) round\b", "", text) if ids else text
    words = [word for word in re.split(r"[\s,;&]+", readable(MENTION.sub(" ", text))) if word not in ("", "and")]
    if ids and not words:
        return ids
    unread = say("I don't understand “{words}”, so nothing changed.", words=one_line(" ".join(words), 60))
    how = say(
        "Type `/peershare {command} @` and pick each person from Slack's list, with no other words.", command=command
    )
    raise RefusalError(joined(unread if words else say("Say whom."), how))


def parse_recount(text: str) -> bool | None:
    """Whether an impartial recount is asked for. None leaves it open."""
    choice = text.lower().replace(" ", "")
    if choice not in ("", "self:off", "impartial", "method:impartial"):
        raise RefusalError(
            say(
                "I can't recount by “{words}”. "
                "Use `/peershare recount` to leave out self-ratings, or `/peershare recount impartial`.",
                words=one_line(readable(text), 60),
            )
        )
    return choice.endswith("impartial") if choice else None


def readable(text: str) -> str:
    """What the person typed, before Slack wrapped its links and escaped it."""

    def unwrap(link: re.Match[str]) -> str:
        sign, target, label = link.groups()
        return {"": "", "#": "#"}.get(sign, "@") + (label or target).removeprefix("@")

    return re.sub(r"&(?:amp|lt|gt);", lambda entity: html.unescape(entity[0]), _SLACK_MARKUP.sub(unwrap, text))
