"""Finds the sentences in the source. Run as `make translations`, it brings each language's catalogue up to date."""

import ast
import sys
from functools import cache
from pathlib import Path

from babel.messages import Catalog, pofile

import bot
from bot.text.reader import CATALOGUES, LANGUAGES

ROOT = Path(bot.__file__).parent.parent
LITERALS = {"say": ["id"], "plural": ["id", "plural"], "say_as": ["context", "id"]}


@cache
def calls():
    """Each call that makes a sentence, after its file."""
    return [
        (path.relative_to(ROOT).as_posix(), node)
        for path in sorted((ROOT / "bot").rglob("*.py"))
        if "bot.text" in (source := path.read_text(encoding="utf-8"))
        for node in sorted(ast.walk(ast.parse(source)), key=lambda node: getattr(node, "lineno", 0))
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in LITERALS
    ]


def template():
    """It names files but not lines, so that a catalogue changes only when a sentence does."""
    catalogue = Catalog()
    for path, call in calls():
        parts = dict(zip(LITERALS[call.func.id], map(ast.literal_eval, call.args), strict=True))
        id_ = (parts["id"], parts["plural"]) if "plural" in parts else parts["id"]
        catalogue.add(id_, locations=[(path, None)], context=parts.get("context"))
    return catalogue


def read(language):
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        return pofile.read_po(file, abort_invalid=True)


def update(language):
    """A sentence that has changed a little keeps its translation, marked fuzzy: unused until the mark is removed."""
    path = CATALOGUES / f"{language}.po"
    blank = Catalog(language, project="Peershare", version="", header_comment="", fuzzy=False)
    blank.last_translator = blank.language_team = blank.msgid_bugs_address = ""
    blank.revision_date = blank.creation_date
    catalogue = read(language) if path.exists() else blank
    catalogue.update(template(), update_creation_date=False)
    path.parent.mkdir(exist_ok=True)
    with path.open("wb") as file:
        pofile.write_po(file, catalogue, width=120, ignore_obsolete=True, include_lineno=False)
    return catalogue


def untranslated(catalogue):
    return [message.id for message in catalogue if message.id and (message.fuzzy or not all(forms(message.string)))]


def forms(text):
    return list(text) if isinstance(text, tuple | list) else [text or ""]


def main(codes):
    known = sorted(LANGUAGES.keys() - {"en"})
    if not set(codes) <= set(known):
        sys.exit(f"Choose from {', '.join(known)}, or first add the language to LANGUAGES in bot/rounds/terms.py.")
    for code in codes or known:
        print(f"{code}: {len(untranslated(update(code)))} to translate")


if __name__ == "__main__":
    main(sys.argv[1:])
