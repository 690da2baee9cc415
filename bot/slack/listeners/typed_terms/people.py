"""Reads who takes part from the mentions, and from the words that lead up to each."""

import re

from bot.rounds.refusal import RefusalError, quoted
from bot.slack.listeners.typed_terms.request import Request
from bot.slack.listeners.typed_terms.tokens import PUNCTUATION

# These only improve the best reading. In any other wording, a list that lacks its author is in doubt all the same.
_EVERYONE = r"(?:(?:for |with )?(?:everyone|everybody|all|the team|the channel),? )?"
_SURELY_WITHOUT = (
    "without|w/o|not including|except(?: for)?|exclud(?:e|ing)|excl|apart from|other than|leav(?:e|ing) out|"
    "ohne|außer|sans|sauf|excepto|senza|tranne|exceto|zonder|behalve|bez|oprócz|без|кроме|крім"
)
_WITHOUT = re.compile(rf"(?:^|[ ,;(]){_EVERYONE}(?:{_SURELY_WITHOUT}|but not|but|not|no|minus|sin|sem|skip)$", re.I)
_AS_WELL = re.compile(r"(?:^|[ ,;(])(?:plus|including|include|incl)$", re.I)
_AMONG = re.compile(r"(?:^|[ ,;(])(?:(?:only |just )?(?:between|among|amongst|for|with)|only|just)$", re.I)
_AUTHOR_LAST = re.compile(r"(?:^| )(?:me|myself)[ ,;&]*(?: and)?$", re.I)
_AUTHOR_FIRST = re.compile(r"^[ ,;&]*(?:(?:and|or|for) )?(?:me|myself)\b", re.I)
_ONLY_JOINS = re.compile(r"(?:[ ,;&/.]|\band\b)*", re.I)
_MOST_NAMED = 200  # the start form must be able to carry them


class PeopleReader:
    """A mention joins the list that was begun last, so that a stray word cannot turn "except" into "only"."""

    def __init__(self, request: Request) -> None:
        self._request, self._list = request, request.named
        self._owed = False  # someone to leave out

    def begin_exceptions(self) -> None:
        self._list, self._owed = self._request.excepted, True

    def end_list(self) -> None:
        if self._owed:
            raise RefusalError("Say whom to leave out: type except:@ and pick people from Slack's list.")
        self._list = self._request.named

    def add(self, id_: str) -> None:
        request, self._owed = self._request, False
        self._list.append(id_)
        if len(request.named) + len(request.excepted) + len(request.added) > _MOST_NAMED:
            raise RefusalError(
                "That names too many people one by one. Name a user group, or use a channel of their own."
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
        if after_mention and before_mention and re.fullmatch(r" *[-−–—] +", text):
            self._request.doubts.append("Check who takes part: a dash between names could leave someone out.")
        author = _AUTHOR_LAST.search(text.rstrip(" .!"))
        lead_in = text[: author.start()] if author else text
        if before_mention or (author and _WITHOUT.search(lead_in)):
            text = self._read_lead_in(lead_in)
            if author:
                self._add_author()
        if found := re.search(rf"\b(?:{_SURELY_WITHOUT})\b", text, re.I):
            self._request.doubts.append(f"I can't tell whom {quoted(text[found.start() :])} leaves out, if anyone.")
        return text

    def _read_lead_in(self, text: str) -> str:
        request, bare = self._request, text.rstrip(" :.")
        if re.search(r"(?:^| )[-−–!]$", text) and self._list is request.excepted:
            return text[:-1]
        if found := _WITHOUT.search(bare) or re.search(r"(?:^| )[-−–!]$", text):
            self._list = request.excepted
            if not re.fullmatch(r"except(?: for)?", words := found[0].strip(" ,;("), re.I):
                request.doubts.append(f"I left out those named after {quoted(words)}.")
        elif found := _AS_WELL.search(bare):
            self._list = request.named or request.added
            request.doubts.append(f"Check who takes part: I wasn't sure of {quoted(found[0])}.")
        elif found := _AMONG.search(bare):
            self._list = request.named
            request.doubts.append(f"I took only those named after {quoted(found[0].strip(' ,;('))}.")
        elif label := re.search(r"\w+:(?= ?$)", text):  # which could mean "except" in any language
            request.doubts.append(f"Check who takes part: I wasn't sure of {quoted(label[0])}.")
        return text[: found.start()] if found else text

    def _add_author(self) -> None:
        self.add(self._request.author)
        if self._list is not self._request.excepted:
            self._request.doubts.append("I counted you in.")


def _refuse_unlinked_names(text: str) -> None:
    """There is no reading of a name that Slack did not link, and the round would take the whole channel."""
    for name in re.findall(r"(?<![^\s,;:(-])@\w[\w.-]*", text):
        if name.lower().rstrip(".") not in ("@here", "@channel", "@everyone"):
            raise RefusalError(f"I don't know who {quoted(name)} is. Type @ and pick them from Slack's list.")
