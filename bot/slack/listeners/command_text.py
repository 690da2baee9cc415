"""Reads the words after `/peershare`, and advises on those that are no command. Nothing is changed on a guess."""

import html
import re
from collections.abc import Collection
from dataclasses import replace
from difflib import get_close_matches

from bot.rounds.refusal import OUTSIDE_SLACK, RefusalError, one_line
from bot.slack.views.help import TOPICS
from bot.split.unicode_forms import plain_forms
from bot.text import joined, say

MENTION = re.compile(rf"<(?:@(?P<user>(?:[UW]|{OUTSIDE_SLACK})\w+)|!subteam\^(?P<group>S\w+))(?:\|[^>]*)?>")
# Not ~, since what is struck through is not meant. A span ends before the next one opens, which keeps this linear.
FORMATTING = re.compile(r"(?<![^\W_])([*_`]{1,3})(?=\S)((?:(?!(?<![^\W_])\1\S).)+?)(?<=\S)\1(?![^\W_])")

_SLACK_MARKUP = re.compile(r"<([#!@]?)([^<>|]*)(?:\|([^<>]*))?>")
_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»「」『』", '"'))
_PUNCTUATION = " .,;!?…。、،؛؟"
_HARMLESS_SYNONYMS = {
    "status": "results result shares table show view progress info summary",
    "history": "list rounds past log",
    "export": "download csv payroll",
    "totals": "total sum sums",
    "help": "commands usage how ? hilfe aide ayuda ajuda aiuto pomoc помощь",
}
_ADVICE = {
    "approve accept agree confirm yes ok object reject disagree decline veto no": say(
        "To approve or object, press the button in my DM, or react to the share table with ✅ or ❌."
    ),
    "answer vote rate compare ballot": say("To answer, press the button in my DM. `/peershare status` shows it too."),
    "create new begin split launch open make": say("To start a round, type `/peershare start {words}`"),
    "rename title retitle": say("To rename a round, type `/peershare edit {words}`"),
    "change update set modify fix pot deadline amount base about approval": say(
        "To change a round's title, pot, deadline or rules, type `/peershare edit`. No answer is lost."
    ),
    "stop end finish done abort delete quit": say(
        "To count the answers now, type `/peershare close`. To end the round with no result, type `/peershare cancel`."
    ),
    "away skip absent abstain holiday vacation ooo back unexcuse": TOPICS["excuse"],
    "transfer owner delegate assign claim take": joined(TOPICS["handover"], TOPICS["takeover"]),
    "pdf declaration sign": TOPICS["export"],
    "annul revoke invalidate": TOPICS["void"],
    "join invite include": TOPICS["add"],
    "leave kick exclude drop": TOPICS["remove"],
    "nudge ping reminder chase": TOPICS["remind"],
    "postpone delay resume revive": TOPICS["extend"],
    "redo restart revote undo": TOPICS["reopen"],
}
_MEANS = {word: subcommand for subcommand, words in _HARMLESS_SYNONYMS.items() for word in words.split()}
_NEEDS = {word: advice for words, advice in _ADVICE.items() for word in words.split()}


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


def resolve(word: str, rest: str, subcommands: Collection[str]) -> str:
    """The subcommand to run. Only one that changes nothing runs under another name."""
    if word in subcommands or word in _MEANS:
        return _MEANS.get(word, word)
    if re.match(r"(?:pot|deadline|base|about|approval)[:=]", word):
        raise RefusalError(
            say(
                "Put `edit` before that to change a round, or `start` and a title for a new one, "
                "as in `/peershare start Q4 bonus pot:1000EUR`."
            )
        )
    near = next(iter(get_close_matches(word, [*subcommands, *_MEANS, *_NEEDS], n=1, cutoff=0.75)), "")
    if advice := _NEEDS.get(near):
        raise RefusalError(replace(advice, values={**advice.values, "words": one_line(readable(rest), 200) or "…"}))
    hint = say("`/peershare help` lists what I can do.")
    if near:
        hint = say("Did you mean `/peershare {command}`?", command=_MEANS.get(near, near))
    elif rest or ":" in word:
        hint = joined(say("To start a round, put `start` before its title."), hint)
    raise RefusalError(joined(say("I don't know “{word}”.", word=one_line(readable(word), 60)), hint))
