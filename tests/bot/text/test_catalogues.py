import ast
import re
from collections import Counter

import pytest
from babel.messages import Catalog, pofile

from bot.text import LANGUAGES, Reader, plural, reader, reading, say, say_as
from tests.support import catalogues
from tests.support.catalogues import forms

TRANSLATED = sorted({path.stem for path in reader.CATALOGUES.glob("*.po")} | LANGUAGES.keys() - {"en"})
LONGEST = {"title": 24, "button": 75}
# What a command holds in quotes, after @, in capitals or as the reason for `void` may be translated.
EXAMPLE = re.compile(r'"[^"]*"|@\w+| [A-Z][^:]*(?= |$)|(?<=void )\S+ .+')


def markup(text):
    """Placeholders, stars, and commands."""
    commands = [EXAMPLE.sub("", code) for code in re.findall(r"`([^`]*)`", text)]
    return Counter([*set(re.findall(r"\{[^{}]*\}", text)), *re.findall(r"[*`{}<>&]", text), *commands])


def faults(catalogue, template):
    found = [f"untranslated: {id_}" for id_ in catalogues.untranslated(catalogue)]
    have, need = ({(message.context, *forms(message.id)) for message in each} for each in (catalogue, template))
    found += [f"missing: {key}" for key in need - have] + [f"stale: {key}" for key in have - need]
    for message in (message for message in catalogue if message.id):
        english = [markup(text) for text in forms(message.id)]
        if message.pluralizable and len(forms(message.string)) != catalogue.num_plurals:
            found.append(f"plural forms: {message.id}")
        for index, text in enumerate(forms(message.string)):
            # The form for one may leave the number out, or put it in.
            if text and markup(text) not in (english if index == 0 and catalogue.num_plurals > 1 else english[-1:]):
                found.append(f"markup: {text}")
            if len(text) > LONGEST.get(message.context, len(text)):
                found.append(f"too long: {text}")
    return found


@pytest.mark.parametrize("code", TRANSLATED)
def test_each_catalogue_is_whole_and_up_to_date(code):
    assert code in LANGUAGES.keys() - {"en"}
    found = faults(catalogues.read(code), catalogues.template())
    assert not found, "\n".join([f"Run `make translations ONLY={code}`, and mend these in {code}.po:", *found])


def test_one_language_is_updated_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogues, "CATALOGUES", tmp_path)
    with pytest.raises(SystemExit, match="Choose from"):
        catalogues.main(["pl", "polish"])
    catalogues.main(["pl"])
    assert [path.name for path in tmp_path.iterdir()] == ["pl.po"]


def test_each_sentence_is_a_literal_and_gets_the_values_that_it_names():
    assert len(catalogues.calls()) > 100
    for path, call in catalogues.calls():
        assert all(isinstance(argument, ast.Constant) for argument in call.args), (path, call.lineno)
        given = {keyword.arg for keyword in call.keywords}
        needed = {name for argument in call.args for name in re.findall(r"\{(\w+)\}", argument.value)}
        needed |= {"count"} if call.func.id == "plural" else set()
        # A sentence in a table gets its values later.
        assert not given or None in given or needed <= given, (path, call.lineno)


@pytest.mark.parametrize(
    ("translation", "fault"),
    [
        ("*{who}*: `/peershare close`", None),
        ("", "untranslated"),
        ("*{wer}*: `/peershare close`", "markup"),
        ("{who}: `/peershare close`", "markup"),
        ("*{who}*: `/peershare schließen`", "markup"),
        ("*{who}*: `/peershare close` <!here>", "markup"),
    ],
)
def test_a_faulty_translation_is_found(translation, fault):
    template, german = Catalog(), Catalog("de")
    template.add("Ask *{who}* to type `/peershare close`.")
    german.add("Ask *{who}* to type `/peershare close`.", translation)
    assert [found.split(":")[0] for found in faults(german, template)] == ([fault] if fault else [])


def test_a_sentence_that_is_new_or_gone_is_found():
    template, german = Catalog(), Catalog("de")
    template.add("New")
    german.add("Gone", "Weg")
    assert [found.split(":")[0] for found in faults(german, template)] == ["missing", "stale"]


def test_a_catalogue_is_used_as_it_is_written_with_its_plurals_and_contexts(tmp_path, monkeypatch):
    polish = Catalog("pl", fuzzy=False)
    polish.add(("{count} day", "{count} days"), ("{count} doba", "{count} doby", "{count} dób"))
    polish.add("Close", "Zamknij", context="button")
    polish.add("Unsure", "Niepewne", flags=["fuzzy"])
    with (tmp_path / "pl.po").open("wb") as file:
        pofile.write_po(file, polish)
    monkeypatch.setattr(reader, "CATALOGUES", tmp_path)
    monkeypatch.setattr("bot.text.sentences.catalogue", reader.catalogue.__wrapped__)
    with reading(Reader("pl")):
        days = [str(plural("{count} day", "{count} days", count=count)) for count in (1, 22, 12)]
        assert days == ["1 doba", "22 doby", "12 dób"]
        assert list(map(str, [say_as("button", "Close"), say("Close"), say("Unsure")])) == [
            "Zamknij",
            "Close",
            "Unsure",
        ]
