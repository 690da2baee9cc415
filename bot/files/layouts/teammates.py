"""The session results of TEAMMATES: for each question, some statistics and then a table of responses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from bot.files.columns import hints
from bot.files.errors import FileError, listed, quoted
from bot.files.layouts import long
from bot.files.options import ReadOptions
from bot.files.ratings import Found
from bot.files.sheet import Row, Sheet
from bot.files.table import Table
from bot.files.text import folded

_TEAM, _GIVER, _RECIPIENT, _FEEDBACK, _QUESTION = "Team", "Giver's Name", "Recipient's Name", "Feedback", "Question"
_KEPT = (_TEAM, _GIVER, "Giver's Email", _RECIPIENT, "Recipient's Email", _FEEDBACK)


@dataclass
class _Question:
    title: str
    is_ranking: bool = False
    header: Row | None = None
    responses: list[Row] = field(default_factory=list)


def read(sheet: Sheet, options: ReadOptions) -> Found | None:
    questions = [question for question in _questions(sheet.rows) if question.header]
    columns = {"rater": [_GIVER], "ratee": [_RECIPIENT], "score": [_FEEDBACK], "criterion": [_QUESTION]}
    own = [role for role, names in options.columns.items() if role != "team" and list(names) != columns.get(role)]
    if not questions or own:
        return None  # with other columns, it is a table like any other
    left_out, rows = {}, []
    for question in questions:
        responses = list(_responses(question))
        staff = [row for row in responses if row[0] == "Instructors"]
        responses = [row for row in responses if row[0] != "Instructors"]
        if reason := "ignored" if options.ignores(question.title) else _why_unusable(question, responses, options):
            left_out[question.title] = reason
        else:
            rows += responses
            left_out |= {"Instructors": "not in a team"} if staff else {}
    if not rows:
        causes = listed(f"{quoted(title)} ({reason})" for title, reason in left_out.items())
        raise FileError(
            f"no question of this TEAMMATES export has students scoring each other: {causes}. "
            "Export a team contribution, points or numerical scale question."
        )
    header = Row(sheet.rows[0].place, [*_KEPT, _QUESTION])
    found = long.read(Table(header, rows, replace(options, columns={**options.columns, **columns})))
    if found is None:
        return None
    used = {**found.reading.columns, "criterion": list(dict.fromkeys(row[len(_KEPT)] for row in rows))}
    kept = set(map(folded, [*_KEPT, *left_out]))
    others = {
        heading: hints.other_data(heading) or "text"
        for question in questions
        if question.header and question.title not in left_out
        for heading in question.header.filled
        if _canonical(heading) not in kept
    }
    left_out = {**found.reading.left_out, **others, **left_out}
    return replace(found, reading=replace(found.reading, layout="teammates", columns=used, left_out=left_out))


def _canonical(heading: str) -> str:
    return folded(heading).replace("full name", "name")  # older versions also have a "Last Name"


def _questions(rows: Sequence[Row]) -> list[_Question]:
    questions = [_Question("Question 1")]
    for row in rows:
        question = questions[-1]
        if re.fullmatch(r"question \d+", folded(row[0])) and len(row.filled) <= 2:
            questions.append(_Question(row[0].capitalize(), is_ranking=hints.RANK.marks(row[1])))
        elif len(row.cells) > 4 and {folded(_GIVER), folded(_RECIPIENT)} <= set(map(_canonical, row.cells)):
            question.header = row
        elif question.header:
            question.responses.append(row)
        elif "Self Rank" in row.cells:
            question.is_ranking = True
    return questions


def _responses(question: _Question) -> Iterator[Row]:
    """The rows, with the same columns for every question."""
    headings = list(map(_canonical, question.header.cells if question.header else ()))
    indices = [headings.index(folded(heading)) if folded(heading) in headings else None for heading in _KEPT]
    for row in question.responses:
        yield Row(row.place, [*("" if index is None else row[index] for index in indices), question.title])


def _why_unusable(question: _Question, responses: list[Row], options: ReadOptions) -> str | None:
    giver, recipient, feedback = map(_KEPT.index, (_GIVER, _RECIPIENT, _FEEDBACK))
    givers = {folded(row[giver]) for row in responses}
    if not any(folded(row[recipient]) in givers and row[recipient] != row[giver] for row in responses):
        return "not about teammates"
    if question.is_ranking:
        return "ranks"
    table = Table(Row("", _KEPT), responses, options)
    return None if table.all_columns[feedback].is_numeric else "no scores"
