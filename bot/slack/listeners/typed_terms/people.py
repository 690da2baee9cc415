"""Reads who takes part from the mentions, and from the words that lead up to each."""

import re

from bot.rounds.refusal import RefusalError
from bot.slack.listeners.typed_terms import without
from bot.slack.listeners.typed_terms.request import TypedTerms, excerpt
from bot.slack.listeners.typed_terms.tokens import PUNCTUATION
from bot.text import say

_WHOLE_CHANNEL = r"(?:for |with )?@(?:channel|everyone|here)|(?:for|with) every(?:one|body)"
_AS_WELL = re.compile(
    rf"(?:^|[ ,;(])(?:plus|including|include|incl|(?:{_WHOLE_CHANNEL})(?:,| and| plus| [&+])?|everyone (?:and|[&+]))$",
    re.I,
)
_AMONG = re.compile(
    r"(?:^|[ ,;(])(?:(?:only |just )?(?:between|among|amongst|for|with)|only|just"
    r"|(?:people|members|participants|users|who)(?=:))[ :.]*$",
    re.I,
)
_ME = "me|myself|mich|moi|mí|mim|mij|mig|mnie|меня|мене"
_AUTHOR_LAST = re.compile(rf"(?:^| )(?:{_ME})[ ,;&]*(?: and)?$", re.I)
_AUTHOR_FIRST = re.compile(rf"^[ ,;&]*(?:(?:and|or|for) )?(?:(?:{_ME})\b|I(?= *$))", re.I)
_ONLY_JOINS = re.compile(r"(?:[ ,;&/.]|\band\b)*", re.I)
_MOST_NAMED = 200  # the start form must be able to carry them


class PeopleReader:
    """A mention joins the list that was begun last, so that a stray word cannot turn "except" into "only"."""

    def __init__(self, request: TypedTerms) -> None:
        self._request, self._list = request, request.named
        self._owed = False  # someone to leave out

    def begin_exceptions(self) -> None:
        self._list, self._owed = self._request.excepted, True

    def end_list(self) -> None:
        if self._owed:
            raise RefusalError(say("Say whom to leave out: type `except:@` and pick people from Slack's list."))
        self._list = self._request.named

    def add(self, id_: str) -> None:
        request, self._owed = self._request, False
        self._list.append(id_)
        if len(request.named) + len(request.excepted) + len(request.added) > _MOST_NAMED:
            raise RefusalError(
                say("That names too many people one by one. Name a user group, or use a channel of their own.")
            )

    def read(self, text: str, *, after_mention: bool, before_mention: bool) -> str:
        """Take what this text says about people, and return the rest."""
        _refuse_unlinked_names(text)
        if (after_mention or self._owed) and (found := _AUTHOR_FIRST.match(text)):
            self._add_author()
            text, after_mention = text[found.end() :], True
        joins_exceptions = self._list is self._request.excepted and text.strip(PUNCTUATION).lower() in ("or", "for")
        if (after_mention or self._owed) and (_ONLY_JOINS.fullmatch(text) or joins_exceptions):
            return ""
        if after_mention and self._list is self._request.named and (found := without.AFTER_THE_NAMES.match(text)):
            self._request.excepted += self._list
            self._list.clear()
            self._request.doubt_people(found[0])
            text = text[found.end() :]
        if after_mention and before_mention and re.fullmatch(r" *[-−–—] +", text):
            self._request.doubt_people(text)
        author = _AUTHOR_LAST.search(text.rstrip(" .!"))
        lead_in = text[: author.start()] if author else text
        if before_mention or (author and without.at_the_end(lead_in)):
            text = self._read_lead_in(lead_in)
            if author:
                self._add_author()
        if found := without.ANYWHERE.search(text):
            self._request.doubt_people(text[found.start() :])
        return re.sub(rf"(?i)(?:^| )(?:{_WHOLE_CHANNEL})(?= *$)", "", text)  # which is the default

    def _read_lead_in(self, text: str) -> str:
        request, bare = self._request, text.rstrip(" :.")
        if re.search(r"(?:^| )[-−–!]$", text) and self._list is request.excepted:
            return text[:-1]
        if found := without.at_the_end(bare) or re.search(r"(?:^| )[-−–!]$", text):
            self._list = request.excepted
            if not re.fullmatch(r"except(?: for)?", words := found[0].strip(" ,;("), re.I):
                request.doubt_people(words)
        elif found := _AS_WELL.search(bare):
            self._list = request.named or request.added
            request.doubt_people(found[0])
        elif found := _AMONG.search(text):
            self._list = request.named
            request.doubt_people(found[0])
        elif label := re.search(r"(?<![\w:+-])[\w+-]+:(?= ?$)", text):  # which could mean "except" in any language
            request.doubt_people(label[0])
        return text[: found.start()] if found else text

    def _add_author(self) -> None:
        self.add(self._request.author)
        if self._list is not self._request.excepted:
            self._request.doubts.append(say("I counted you in."))


def _refuse_unlinked_names(text: str) -> None:
    """There is no reading of a name that Slack did not link, and the round would take the whole channel."""
    for name in re.findall(r"(?<![^\s,;:(-])@\w[\w.-]*", text):
        if name.lower().rstrip(".") not in ("@here", "@channel", "@everyone"):
            raise RefusalError(
                say("I don't know who “{name}” is. Type @ and pick them from Slack's list.", name=excerpt(name))
            )
