"""A language that is English in wide letters, so that any ordinary letter sent to Slack has bypassed the catalogue.

The stand-in turns it back, so a test reads and presses English as usual. Each of these letters takes six bytes in an
ack, which is more than any real language needs for the same sentence.
"""

import gettext
import re
import string
from copy import deepcopy
from functools import partial

from bot.sandbox.state import objects_in
from bot.sandbox.users import person
from bot.slack.views import receipt
from bot.slack.views.term_fields import WRITTEN_ADDRESS
from bot.text import LANGUAGES, Reader, Text, answering, formats, reading, sentences
from tests.support.strict_slack import block_kit

WIDE = {ord(letter): ord(letter) + 0xFEE0 for letter in string.ascii_letters}
NARROW = {wide: narrow for narrow, wide in WIDE.items()}
NOT_WORDS = re.compile(r"(\{\w+\}|:[a-z_]+:|<[@#!][^>]*>|<?https?://[^\s|>]+|&[a-z]+;|\b[A-Z]{3}\b|\b\w+/\w+)")
SHOWN = ("text", "title", "label", "name", "alt_text")
SAME_IN_ANY_LANGUAGE = ["Peershare", *LANGUAGES.values()]
TO_BE_TYPED = ["500 points", "weekly", "quarterly", WRITTEN_ADDRESS]  # examples, and commands are English


def widened(text):
    return "".join(part if i % 2 else part.translate(WIDE) for i, part in enumerate(re.split(r"(\{\w+\})", text)))


def _written_wide(write, *given):
    return widened(write(*given))


class WideLetters(gettext.NullTranslations):
    def gettext(self, message):
        return widened(message)

    def pgettext(self, context, message):
        return widened(message)

    def ngettext(self, one, many, count):
        return widened(one if count == 1 else many)


class PseudoLanguage:
    def __init__(self, monkeypatch):
        self._shown, self._users_text, self._sentences = set(), [*SAME_IN_ANY_LANGUAGE, *TO_BE_TYPED], {}
        self.surfaces = []  # each message and view, with the check that Slack makes of it
        self._as_str, self._catalogue = Text.__str__, sentences.catalogue
        self._monkeypatch = monkeypatch
        monkeypatch.setattr(sentences, "catalogue", lambda language: WideLetters())
        monkeypatch.setattr(Text, "__str__", lambda text: self._remembered(text))
        for name in ("day", "day_in_full", "moment", "list_pattern"):  # whose words are Babel's
            monkeypatch.setattr(formats, name, partial(_written_wide, getattr(formats, name)))
        for module, name in ((answering, "_claims"), (receipt, "_usual_frame")):  # their caches outlive a test
            monkeypatch.setattr(module, name, getattr(module, name).__wrapped__)
        for name in ("check_message", "check_view"):
            monkeypatch.setattr(block_kit, name, self._intercepted(getattr(block_kit, name)))
        monkeypatch.setattr(person, "apply_ack", self._with_typed_text(person.apply_ack))

    def bypasses(self, workspace):
        """Each text that has a word which neither the catalogue nor a user supplied."""
        names = [name for user in workspace.users.values() for name in (user.id, user.name, user.handle)]
        known = words_in(" ".join([*self._users_text, *names, *(each.name for each in workspace.channels.values())]))
        return sorted(
            f"{sorted(extra)} in {text.translate(NARROW)!r}"
            for text in self._shown
            if (extra := words_in(NOT_WORDS.sub(" ", text)) - known)
        )

    def surfaces_in(self, language):
        """With each label in that language. Call this last."""
        self._monkeypatch.setattr(sentences, "catalogue", self._catalogue)
        with reading(Reader(language)):
            translations = {wide: self._as_str(text) for wide, text in list(self._sentences.items())}
        return [
            (rewritten(deepcopy(surface), lambda text: translations.get(text, text)), check)
            for surface, check in self.surfaces
        ]

    def _remembered(self, text):
        self._sentences[wide := self._as_str(text)] = text
        return wide

    def _intercepted(self, check):
        def intercept(surface, *kind):
            self.surfaces.append((deepcopy(surface), lambda other: check(other, *kind)))
            nodes = (node for node in objects_in(surface) if node.get("type") != "emoji")
            self._shown |= {node[key] for node in nodes for key in SHOWN if isinstance(node.get(key), str)}
            check(rewritten(surface, lambda text: text.translate(NARROW)), *kind)

        return intercept

    def _with_typed_text(self, apply_ack):
        def apply(workspace, request, ack):
            fields = (node for node in objects_in(request.payload) if node.get("type") == "plain_text_input")
            self._users_text += [request.payload.get("text", ""), *(field.get("value") or "" for field in fields)]
            self._shown |= set(ack.get("errors", {}).values())
            apply_ack(workspace, request, ack)
            rewritten(ack, lambda text: text.translate(NARROW))

        return apply


def words_in(text):
    return set(re.findall("[a-z]{2,}", text.lower()))


def rewritten(node, rewrite):
    """Changes every string in place."""
    if isinstance(node, dict | list):
        for key in node if isinstance(node, dict) else range(len(node)):
            node[key] = rewritten(node[key], rewrite)
    return rewrite(node) if isinstance(node, str) else node
