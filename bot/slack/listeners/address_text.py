"""Reads the people whom a command or a form names by mail address."""

import re
from collections.abc import Sequence
from html import escape

from bot.rounds import addresses
from bot.rounds.refusal import OUTSIDE_SLACK, RefusalError, one_line
from bot.rounds.terms import Person
from bot.slack.listeners.command_text import readable
from bot.slack.views.term_fields import WRITTEN_ADDRESS
from bot.slack.workspace import Workspace
from bot.text import say
from storage.models import Member, Round

_ADDRESS = r"[\w%+-][\w.%+'-]{0,63}@[\w-]+(?:\.[\w-]+)+"
_UNLINKED = r"\w[\w.%+'’-]{0,63}(?=<mailto:)"  # a link may begin after the apostrophe of o'brien@
_TYPED = (
    rf"(?:&lt;|\()?(?:(?P<start>{_UNLINKED})?<(?:mailto:)?(?P<linked>{_ADDRESS})(?:\|[^<>]*)?>"
    rf"|(?<![\w.%+@/-])(?P<bare>{_ADDRESS}))(?:&gt;|\))?"
)
_IN_A_COMMAND = re.compile(rf'{_TYPED}|["“„«][^"“”«»]*["”“»]|<[^<>]*>')  # a quoted title or brief can hold one
_QUOTED_NAME = re.compile(r'(?<=\S) +["“„]([^"“”]+)["”“] *$')
_JOINER = re.compile(r"(?i)(?:[ ,;]|\b(?:and|with|plus)\b|&amp;)*$")


def take_addressed(workspace: Workspace, words: str, zone: str, *, has_title: bool) -> tuple[list[Person], str]:
    """Those who are named by address, and the other words. With a title before it, a name is only a guess."""
    people, rest, position = [], "", 0
    for found in _IN_A_COMMAND.finditer(words):
        if address := _address_in(found):
            name, before = "", words[position : found.start()]
            if not found[0].startswith(("<mailto:", address[0])):  # it is in brackets
                name, before = _name_ending(before, address, follows_title=has_title and not position)
            people.append(_person(readable(name), address, zone))
            rest, position = rest + _JOINER.sub("", before[-200:]).join([before[:-200], " "]), found.end()
    return _checked(workspace, people), (rest + words[position:]).strip(" ,;") if people else words


def read_addressed(workspace: Workspace, field: str, zone: str) -> list[Person]:
    """From a form, in which each is written as in a mail's header."""
    people = []
    for line in filter(None, map(str.strip, re.split(r"[\n;]|(?<=>),", field))):
        named = re.fullmatch(rf"([^<>@]*)<\s*({_ADDRESS})\s*>", line)
        if named:
            people.append(_person(named[1].strip(' "'), named[2], zone))
        else:
            people += [_person("", address.strip(), zone) for address in line.strip(",").split(",")]
    return _checked(workspace, people)


def check_no_one_is_twice(workspace: Workspace, known: Sequence[Person | Member], new: Sequence[Person]) -> None:
    """As far as Slack shows its people's addresses."""
    everyone = [*known, *new]
    if any(each.address for each in everyone):
        in_slack = workspace.directory.addresses({each.user for each in everyone if not each.address})
        addresses.check_no_one_is_twice(known, new, in_slack or {})


def as_typed(people: list[Person]) -> str:
    """As they would stand in a command."""
    names = (re.sub('["“”„«»]', "'", escape(person.name, quote=False)) for person in people)
    return " ".join(f'"{name}" &lt;{person.address}&gt;' for name, person in zip(names, people, strict=True))


def with_member_ids(round_: Round, words: str) -> str:
    """A command's words, with each address, or id from a button, as a mention of its member."""

    def as_mention(found: re.Match[str]) -> str:
        address = _address_in(found)
        return f"<@{addresses.holder_of(round_, address).user}>" if address else found[0]

    return _IN_A_COMMAND.sub(as_mention, re.sub(rf"(?<!\S){OUTSIDE_SLACK}\w+(?!\S)", r"<@\g<0>>", words))


def _address_in(found: re.Match[str]) -> str:
    return "".join(filter(None, found.group("start", "linked", "bare")))


def _name_ending(text: str, address: str, *, follows_title: bool) -> tuple[str, str]:
    """The name at the end of this text, and what stands before it."""
    if quoted := _QUOTED_NAME.search(text if follows_title else f". {text}"):
        return quoted[1], text[: text.rindex(quoted[1]) - 1]
    run = re.split(r'[,;>"”]|\w:\S*|\b(?:and|with|plus)\b', text)[-1]
    words = run.split()
    if follows_title and run == text:  # only the address can tell where the title ends
        shown = [place for place, word in enumerate(words) if len(word) > 2 and word.lower() in address.lower()]
        first = next((place for place in shown if place >= max(1, len(words) - 3)), len(words))
        words = words[first - (first == len(words) - 1 and first > 1 and words[first - 1][0].lower() == address[0]) :]
    return " ".join(words), text.rsplit(maxsplit=len(words))[0] if len(words) < len(text.split()) else ""


def _person(name: str, address: str, zone: str) -> Person:
    local = address.partition("@")[0]
    if not (re.fullmatch(_ADDRESS, address, re.ASCII) and len(address) <= 100 and "" not in local.split(".")):
        refusal = say(
            "I can't read “{typed}” as an address. Write each person as {example}.",
            typed=one_line(address, 60),
            example=WRITTEN_ADDRESS,
        )
        raise RefusalError(refusal, "addresses")
    guess = " ".join(re.findall(r"[^\W_]+", local.partition("+")[0])).title()
    return addresses.by_address(one_line(name, 60) or guess or local, address, zone=zone)


def _checked(workspace: Workspace, people: list[Person]) -> list[Person]:
    if people and workspace.missing_for_mail:
        refusal = say(
            "I can't send mail yet, so no one can take part by address. Whoever runs Peershare must set {settings}.",
            settings=workspace.missing_for_mail,
        )
        raise RefusalError(refusal, "addresses")
    distinct: dict[str, Person] = {}
    for person in people:
        distinct.setdefault(str(person.address).lower(), person)
    if len(distinct) > addresses.MOST_AT_ONCE:
        raise RefusalError(say("Name at most {most} addresses at a time.", most=addresses.MOST_AT_ONCE), "addresses")
    return list(distinct.values())
