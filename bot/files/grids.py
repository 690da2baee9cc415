"""A row for each rater and a column for each member: `rater,Alder,Birch`, or a form's `Quality [Alder]`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import filterfalse

from bot.files.columns import Source, assemble, criterion_column, team_column, without_totals
from bot.files.headings import (
    beside_members,
    heads_ratees_only,
    introduces_raters,
    is_wholly_data,
    means_self,
    other_data,
    person_role,
)
from bot.files.names import Directory, is_address, mailbox_words
from bot.files.numbers import is_blank_or_zero
from bot.files.ratings import Reading
from bot.files.sense import rows_of
from bot.files.sheet import FileError, Row, folded, quoted, words
from bot.files.silent import non_members, pattern_in
from bot.files.table import Column, Table

_Question = tuple[str, str]  # the text before the name, and after it
_BRACKETED = re.compile(r"(?P<before>.*\[)[^\[\]]+(?P<after>\].*)")
_NUMBERING = re.compile(r"^Q?\d+([._]\d+)*(?=[.:) ])")  # "2. Rate Alder" and "3. Rate Birch" are one question
_UNSPACED = "\u3040-\u9fff\uac00-\ud7af"  # in Chinese, Japanese and Korean, a name can end at any character
_TOKEN = re.compile(rf"[{_UNSPACED}]|\d+|[^\W\d_{_UNSPACED}]+")
_UNNAMED = "first"  # the criterion of "Alder", beside that of "Alder 2"
_Subjects = dict[int, tuple[str, str]]  # by column index: the member, and the criterion


def read_grid(table: Table) -> Reading | None:
    rater = _rater_column(table, [column.heading for column in table.columns])
    return read_members("grid", table, rater) if rater else None


def read_form(table: Table) -> Reading | None:
    """A grid whose headings wrap each name in a question, as "Quality [Alder]" or "Rate Alder" do."""
    headings = {column.index: column.heading for column in table.columns}
    unnumbered = {index: _NUMBERING.sub("#", heading) for index, heading in headings.items()}
    subjects = _subjects(table, headings) or (_subjects(table, unnumbered) if unnumbered != headings else {})
    # A question that is answered in words, such as "Why? [Alder]", is no criterion.
    scored = {subjects[column.index][1] for column in table.columns if column.index in subjects and column.is_numeric}
    has_numbers = any(column.is_numeric and not other_data(column.heading) for column in table.columns)
    if scored or has_numbers:  # with none at all, the words are refused as scores
        subjects = {index: subject for index, subject in subjects.items() if subject[1] in scored}
    if not subjects:
        return None
    names = [name for name, _ in subjects.values()]
    rater = _rater_column(table, names) or misnamed_rater_column(table, names)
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
        for column in (
            each for each in rest if each.is_numeric and ("[" in each.heading or any(_around(each.heading, known)))
        ):
            raise FileError(
                f"{table.header.place}: {quoted(column.label)} holds scores, but is worded unlike the other questions. "
                f"Correct the heading, or add --ignore {column.argument}."
            )
    subjects.pop(rater.index, None)
    return read_members("form", table, rater, subjects)


def _subjects(table: Table, headings: Mapping[int, str]) -> _Subjects:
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


def _rater_column(table: Table, names: list[str]) -> Column | None:
    """The column that holds the most of these names, or addresses that spell them."""
    directory = Directory(filter(None, names))

    def is_mostly_names(column: Column) -> bool:
        return 2 * column.named_in(directory) >= max(1, len(list(filterfalse(table.options.leaves_out, column.values))))

    if given := table.column_for("rater"):
        return given if given.named_in(directory) else None
    fitting = (column for column in table.columns if column.may_name_people and is_mostly_names(column))
    return max(
        fitting,
        key=lambda one: (one.named_in(directory), not one.holds_addresses, person_role(one.heading) == "rater"),
        default=None,
    )


def misnamed_rater_column(table: Table, names: list[str]) -> Column | None:
    """A column that is meant to hold these names, but spells them otherwise. Reading it then says what to correct."""
    known = {word for name in names for word in words(name) if word.isalpha()}
    texts = [column for column in table.columns if column.values and not column.is_numeric]
    alike = (column for column in texts if all(known.intersection(words(value)) for value in column.values))
    return (
        table.column_for("rater") or next(alike, None) or next((each for each in texts if each.holds_addresses), None)
    )


def read_members(layout: str, table: Table, rater: Column, subjects: _Subjects | None = None) -> Reading:
    """Read a table whose columns each belong to one member, if to anyone. By default, the headings are their names."""
    subjects = subjects or {column.index: (column.heading, "") for column in table.columns if column is not rater}
    width, options = table.all_columns[-1].index + 1, table.options
    for row in (row for row in table.rows if table.separator and len(row.cells) < width and len(row.filled) > 1):
        raise FileError(
            f"{row.place} has {len(row.cells)} cells where {width} are expected. "
            "Keep an empty cell for each member with no score."
        )
    table, totals = without_totals(table, [rater], {folded(name) for name, _ in subjects.values()})
    rater = table.same(rater)
    names = {column: subjects[column.index][0] for column in table.columns if column.index in subjects}
    directory = Directory(filter(None, names.values()))
    known = {name for value in rater.values for name in directory.matches(value)}
    known |= {folded(names[column]) for column in table.chosen("member") if column in names}
    members = [
        column
        for column, name in names.items()
        if folded(name) in known or means_self(name) or options.leaves_out(name)
    ]

    def rated_in(row: Row) -> Iterator[str]:
        return (names[column] for column in members if not is_blank_or_zero(row[column.index]))

    # With no member known, any scores would seem to divide the raters.
    team = team_column(table, rater, rated_in, [rater, *(members or names)])
    criterion = criterion_column(table, [rater, *filter(None, [team])], members)
    by_criterion: dict[str, dict[Column, str]] = defaultdict(dict)
    for column in (column for column in names if column not in (team, criterion)):
        by_criterion[subjects[column.index][1]][column] = names[column]
    reasons: dict[Column, str] = {}
    rated = {folded(name) for columns in by_criterion.values() if columns.keys() & members for name in columns.values()}
    for columns in (columns for title, columns in by_criterion.items() if not options.ignores(title)):
        if members and rated.isdisjoint(map(folded, columns.values())):
            reasons |= dict.fromkeys(columns, "not about members")
            continue
        reasons |= non_members(columns, [column for column in members if column in columns], rater)
        seen: dict[str, Column] = {}
        for column, name in columns.items():
            if column not in reasons and seen.setdefault(folded(name), column) is not column:
                raise FileError(
                    f"{table.header.place}: two columns are headed {quoted(column.label)}. Give namesakes different "
                    f'names. For two criteria, name them, as in "Quality [{name[:40]}]".'
                )

    kept = [column for columns in by_criterion.values() for column in columns if column not in reasons]
    sources = [Source(column, *subjects[column.index]) for column in kept]
    reading = assemble(layout, table, rater, sources, team, criterion, reasons)
    reading.left_out |= totals
    reading.warnings += [
        f"The column {quoted(column.label)} is not taken for a member, and is left out. "
        f"To pay it, add --column member={column.argument}."
        for column, reason in reasons.items()
        if column.heading and (column.is_numeric or reason == "empty")
        if column.index > rater.index or not other_data(column.heading)  # a form's own ID is no news
    ]
    reading.warnings += [
        f"The column {quoted(column.label)} is taken for a member. If it is none, add --ignore {column.argument}."
        for column in kept
        if column not in members or is_wholly_data(names[column])
        if beside_members(names[column]) or (column not in members and pattern_in(column))
    ]
    if not (options.transpose or table.chosen("rater")):
        _check_rows_are_raters(table, rater, sources)
    return reading


def _check_rows_are_raters(table: Table, corner: Column, sources: Sequence[Source]) -> None:
    """Refuse a grid that says it is the other way round. But a form's "Recipient" is who was invited to answer."""
    is_form = corner.holds_addresses or any(source.criterion for source in sources)
    sums = {round(sum(row)) for row in rows_of(source.column.numbers for source in sources)}
    is_response = sums == {100} or (is_form and any(column.holds_times for column in table.columns))
    says = [corner.label] if heads_ratees_only(corner.heading) and not is_response else []
    if person_role(corner.heading) != "rater":
        says += [source.column.label for source in sources if introduces_raters(source.criterion)]
    if says:
        raise FileError(
            f"{quoted(says[0])} suggests that the columns are the raters. If so, add --transpose. "
            f"If each row is one rater's scores, add --column rater={corner.argument}."
        )
