"""Reads the words after `/peershare`. Anything doubtful is refused, since a round started wrongly DMs everyone."""

import html
import re
from collections.abc import Collection
from dataclasses import dataclass, field
from difflib import get_close_matches

from aggregation import METHODS
from bot.money import Pot, PotError, is_currency, parse_pot
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.repeats import PERIODS
from bot.unicode_forms import plain_forms

OPTIONS = ("pot", "deadline", "except", "method", "self", "approval", "repeat")
_CHOICES = {"method": METHODS, "self": ("on", "off"), "approval": ("all", "majority"), "repeat": (*PERIODS, "off")}
_MOST_NAMED = 250  # the start form must be able to carry them

_WORD = re.compile(r"""(?:\w+:)?(?:["“„][^"“”]*["”“])|<[^<>]*>|[^\s<]+|<""")
_MENTION = re.compile(r"<(?:@([UW]\w+)|!subteam\^(S\w+))(?:\|[^>]*)?>")
_OPTION = re.compile(r"(--)?([A-Za-z]+)([:=])(?!//)(.*)", re.DOTALL)
_SLACK_MARKUP = re.compile(r"<([#!@]?)([^<>|]*)(?:\|([^<>]*))?>")
_DATE_OR_TIME = re.compile(r"\d{4}-\d\d-\d\d|\d\d?:\d\d")
_MORE_OF_A_DATE = re.compile(
    r"\d.*|[A-Z]{1,4}T|(?i:at|on|[ap]m|next|today|tomorrow|(utc|gmt)\S*|"
    r"(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?)"
)
# Not ~, since what is struck through is not meant.
_FORMATTING = re.compile(r"(?<![^\W_])([*_`]+)(?=\S)(.+?)(?<=\S)\1(?![^\W_])")
_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»「」『』", '"'))
_PUNCTUATION = " .,;!?…。、،؛؟"
_FILLERS = (",", "and", "&amp;")


@dataclass
class StartRequest:
    """The deadline is still text, since reading it needs the organiser's time zone."""

    title: str = ""
    named: list[str] = field(default_factory=list)
    excepted: list[str] = field(default_factory=list)
    pot: Pot | None = None
    options: dict[str, str] = field(default_factory=dict)


def split_command(text: str) -> tuple[str, str]:
    """The subcommand in lower case, and the words after it. Both are normalised, but a title keeps its "!"."""
    word, _, rest = unformatted(text).partition(" ")
    subcommand = word.strip(_PUNCTUATION + '":').lower()
    return subcommand, rest if subcommand in ("start", "edit") else normalise(rest)


def normalise(text: str) -> str:
    """Without what pasting and typing habits add: formatting, hidden marks, outer quotes and final punctuation."""
    text = re.sub(rf"(?<!&amp)(?<!&[lg]t)[{_PUNCTUATION}]+$", "", unformatted(text))
    return text[1:-1].strip(_PUNCTUATION) if re.fullmatch(r'"[^"]*"', text) else text


def unformatted(text: str) -> str:
    text = plain_forms(text).translate(_QUOTES)
    for _ in range(3):  # bold, italic and code can nest
        text = _FORMATTING.sub(r"\2", text)
    return text


def parse_start(text: str) -> StartRequest:
    request, words = StartRequest(), _WORD.findall(text)
    while words:
        if _MENTION.fullmatch(words[0]):
            request.named += _take_mentions(words)
        elif option := _as_option(word := words.pop(0)):
            _take_option(request, *option, words)
        else:
            _refuse_unlinked_name(word)
            request.title = f"{request.title} {readable(word)}".lstrip()
    if len(request.named) + len(request.excepted) > _MOST_NAMED:
        raise RefusalError("That names too many people one by one. Name a user group, or use a channel of their own.")
    if re.fullmatch(r'["“„][^"“”]*["”“]', request.title):
        request.title = request.title[1:-1]
    return request


def parse_people(text: str, command: str) -> list[str]:
    """The ids of the people and groups named, where nothing else may stand."""
    words = _WORD.findall(text)
    ids = _take_mentions(words)
    if words or not ids:
        cause = f"I don't know who {quoted(readable(words[0]))} is." if words else "Say whom."
        raise RefusalError(f"{cause} Type /peershare {command} @ and pick people or a user group from Slack's list.")
    return ids


def parse_recount(text: str) -> bool | None:
    """Whether an impartial recount is asked for. None leaves it open."""
    choice = text.lower().replace(" ", "")
    if choice not in ("", "self:off", "impartial", "method:impartial"):
        raise RefusalError(
            f"I can't recount by {quoted(readable(text))}. "
            "Use /peershare recount to leave out self-ratings, or /peershare recount impartial."
        )
    return choice.endswith("impartial") if choice else None


def readable(text: str) -> str:
    """What the person typed, before Slack wrapped its links and escaped it."""

    def unwrap(link: re.Match[str]) -> str:
        sign, target, label = link.groups()
        return {"": "", "#": "#"}.get(sign, "@") + (label or target).removeprefix("@")

    return re.sub(r"&(?:amp|lt|gt);", lambda entity: html.unescape(entity[0]), _SLACK_MARKUP.sub(unwrap, text))


def suggestion(word: str, choices: Collection[str]) -> str | None:
    return next(iter(get_close_matches(word.lower(), choices, n=1, cutoff=0.6)), None)


def _as_option(word: str) -> tuple[str, str] | None:
    found = _OPTION.fullmatch(word)
    if found is None:
        return ("except", "") if word.lower() == "except" else None
    dashes, name, sign, value = found.groups()
    if name.lower() in OPTIONS and sign == ":" and not dashes:
        return name.lower(), value
    # "Q4 launch: bonus" is a title, but "dedline: 3d" is a slip.
    if not value and not get_close_matches(name.lower(), OPTIONS, cutoff=0.8):
        return None
    meant = suggestion(name, OPTIONS)
    hint = f"Did you mean {meant}:{readable(value)[:40]}?" if meant else f"The options are {', '.join(OPTIONS)}."
    raise RefusalError(
        f"I don't know the option {quoted(readable(word))}. {hint} If it is part of the title, put the title in quotes."
    )


def _take_option(request: StartRequest, name: str, value: str, words: list[str]) -> None:
    words[:0] = [value] if value else []
    if name == "except":
        if not (excepted := _take_mentions(words)):
            raise RefusalError("Say whom to leave out: type except:@ and pick people from Slack's list.")
        request.excepted += excepted
        return
    if name in request.options:
        raise RefusalError(f"The option {quoted(name)} is given twice. Keep one.")
    if not words or _ends_value(words[0]):
        raise RefusalError(f"The option {quoted(name + ':')} needs a value. /peershare help shows examples.")
    parts = [words.pop(0)]
    while words and not _ends_value(words[0]) and _continues(name, parts, words[0], request.title):
        parts.append(words.pop(0))
    request.options[name] = value = readable(" ".join(parts)).strip('"“”„')
    if name == "pot":
        if len(parts) > 1 and is_currency(parts[-1].upper()) and not is_currency(parts[-1]):
            raise RefusalError(
                f"In {quoted(value)}, {quoted(parts[-1])} could be a currency or part of the title. "
                "Write a currency in capitals, and the title before pot:."
            )
        try:
            request.pot = parse_pot(value)
        except PotError as error:
            raise RefusalError(str(error), "pot") from error
    elif name in _CHOICES:
        if value.lower() not in _CHOICES[name]:
            raise RefusalError(f"{quoted(f'{name}:{value}')} is not a choice. Use one of: {', '.join(_CHOICES[name])}.")
        request.options[name] = value.lower()


def _ends_value(word: str) -> bool:
    return bool(_MENTION.fullmatch(word) or _OPTION.fullmatch(word)) or word.lower() == "except"


def _continues(name: str, parts: list[str], word: str, title: str) -> bool:
    """Whether a word still belongs to an unquoted value, as in `pot:1 000,50 PLN` or `deadline:friday 17:00`."""
    if parts[-1][-1] in '"”“':
        return False
    if name == "pot":
        if not any(character.isdigit() for character in "".join(parts)):
            return word[0].isdigit()
        # "pot:5 k" and "pot:1000 EURO" must be refused as pots, not read as a pot and more title.
        return parts[-1][-1].isdigit() or is_currency(word)
    if name == "deadline":
        if re.fullmatch(r"[0-9.]+ ?[a-z]+", " ".join(parts)):
            return word[0].isdigit()
        # Only a title that is still to come can end a date. Words that are then unreadable are refused.
        return bool(title or not _DATE_OR_TIME.fullmatch(parts[0]) or _MORE_OF_A_DATE.fullmatch(word))
    return False


def _take_mentions(words: list[str]) -> list[str]:
    ids: list[str] = []
    while words:
        if found := _MENTION.fullmatch(words[0]):
            ids.append(found[1] or found[2])
        elif not (ids and words[0] in _FILLERS):
            _refuse_unlinked_name(words[0])
            break
        words.pop(0)
    return ids


def _refuse_unlinked_name(word: str) -> None:
    """A name that Slack did not link would otherwise join the title, and the round would take the whole channel."""
    if re.match(r"@\w", word) and word.lower() not in ("@here", "@channel", "@everyone"):
        raise RefusalError(f"I don't know who {quoted(readable(word))} is. Type @ and pick them from Slack's list.")
