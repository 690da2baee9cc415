"""A form's export: a grid whose headings wrap each name in a question, as "Quality [Alder]" or "Rate Alder" do."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from bot.files.addresses import is_address, mailbox_words
from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.layouts.grid import misnamed_rater_column, rater_column, read_members
from bot.files.ratings import Found
from bot.files.table import Column, Table
from bot.files.text import folded

_Question = tuple[str, str]  # the text before the name, and after it
_BRACKETED = re.compile(r"(?P<before>.*\[)[^\[\]]+(?P<after>\].*)")
_NUMBERING = re.compile(r"^Q?\d+([._]\d+)*(?=[.:) ])")  # "2. Rate Alder" and "3. Rate Birch" are one question
_UNSPACED = "\u3040-\u9fff\uac00-\ud7af"  # in Chinese, Japanese and Korean, a name can end at any character
_TOKEN = re.compile(rf"[{_UNSPACED}]|\d+|[^\W\d_{_UNSPACED}]+")
_UNNAMED = "first"  # the criterion of "Alder", beside that of "Alder 2"


def read(table: Table) -> Found | None:
    headings = {column.index: column.heading for column in table.columns}
    unnumbered = {index: _NUMBERING.sub("#", heading) for index, heading in headings.items()}
    subjects = _subjects(table, headings) or (_subjects(table, unnumbered) if unnumbered != headings else {})
    # A question that is answered in words, such as "Why? [Alder]", is no criterion.
    scored = {subjects[column.index][1] for column in table.columns if column.index in subjects and column.is_numeric}
    has_numbers = any(column.is_numeric and not hints.other_data(column.heading) for column in table.columns)
    if scored or has_numbers:  # with none at all, the words are refused as scores
        subjects = {index: subject for index, subject in subjects.items() if subject[1] in scored}
    if not subjects:
        return None
    names = [name for name, _ in subjects.values()]
    rater = rater_column(table, names) or misnamed_rater_column(table, names)
    if rater is None:
        raise FileError(
            f"the form rates {quoted(names[0])} and others, but no column says which of them answered. "
            "Shares need the raters' names: add a column with them, or name it with --column rater=HEADING."
        )
    rest = [column for column in table.columns if column.index not in subjects and column is not rater]
    known = set(map(folded, names))
    if sum(folded(column.heading) in known for column in rest) > 1:
        subjects |= {column.index: (column.heading, _UNNAMED) for column in rest}
    else:
        _check_no_score_is_lost(table, rest, known)
    subjects.pop(rater.index, None)
    return read_members("form", table, rater, subjects)


def _subjects(table: Table, headings: Mapping[int, str]) -> dict[int, tuple[str, str]]:
    questions = sorted(_questions(table, headings.values()), key=lambda question: -len("".join(question)))
    return {index: subject for index, heading in headings.items() if (subject := _subject(heading, questions))}


def _questions(table: Table, all_headings: Iterable[str]) -> list[_Question]:
    """The wordings that stand around at least two people's names."""
    texts = [column for column in table.columns if column.may_name_people and not column.is_numeric]
    raters = {value for column in texts for value in column.values}
    people = {" ".join(mailbox_words(rater)) if is_address(rater) else rater for rater in raters}
    headings = {heading for heading in all_headings if folded(heading) not in raters}
    bracketed = Counter(found.group("before", "after") for found in map(_BRACKETED.fullmatch, headings) if found)
    around = Counter(question for heading in headings if "[" not in heading for question in _around(heading, people))
    return [(before, after) for (before, after), count in (bracketed + around).items() if count > 1 and before + after]


def _around(heading: str, people: set[str]) -> Iterator[_Question]:
    """What stands around the longest name in a heading."""
    tokens = list(_TOKEN.finditer(heading[:400]))
    spans = [
        (first.start(), last.end())
        for position, first in enumerate(tokens)
        for last in tokens[position : position + 6]
        if folded(heading[first.start() : last.end()]) in people
    ]
    if spans:
        start, end = max(spans, key=lambda span: span[1] - span[0])
        yield heading[:start], heading[end:]


def _subject(heading: str, questions: list[_Question]) -> tuple[str, str] | None:
    for before, after in questions:
        name = heading[len(before) : len(heading) - len(after)].strip()
        if name and heading.startswith(before) and heading.endswith(after):
            return name, " ".join(filter(None, (part.strip(" []()-–:._?#") for part in (before, after))))
    return None


def _check_no_score_is_lost(table: Table, rest: list[Column], names: set[str]) -> None:
    for column in rest:
        if column.is_numeric and ("[" in column.heading or any(_around(column.heading, names))):
            raise FileError(
                f"{table.header.place}: {quoted(column.label)} holds scores, but is worded unlike the other questions. "
                f"Correct the heading, or add --ignore {column.argument}."
            )
