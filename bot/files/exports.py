"""Sheets that hold several tables: grids one below another, and the reports of WebPA and TEAMMATES."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile, zip_longest

from bot.files.grids import read_members
from bot.files.headings import RANK, other_data
from bot.files.lists import read_long
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.ratings import Rating, Reading
from bot.files.sheet import MAX_ROWS_ABOVE_HEADER, Cell, FileError, Row, Sheet, folded, quoted
from bot.files.table import Column, ReadOptions, Table, check_cells_have_headings

_WEBPA_QUESTION = re.compile(r"Q\d+ : (.+?)(?: \(range: [^)]*\))?")
_RESULTS_FOR = "Results for:"
_TEAM, _GIVER, _RECIPIENT, _FEEDBACK, _QUESTION = "Team", "Giver's Name", "Recipient's Name", "Feedback", "Question"
_KEPT = (_TEAM, _GIVER, "Giver's Email", _RECIPIENT, "Recipient's Email", _FEEDBACK)


@dataclass
class _Block:
    titles: list[str]
    header: Row
    rows: list[Row] = field(default_factory=list)

    @property
    def people(self) -> frozenset[str]:
        return frozenset(map(folded, filter(None, self.header.cells[1:])))


def read_stacked(sheet: Sheet, options: ReadOptions) -> Reading | None:
    """Grids of the same people are criteria, and grids of different people are teams. The lines above one name it."""
    if len(blocks := _blocks(sheet.rows)) < 2:
        return None
    for row in takewhile(lambda row: row is not blocks[0].header, sheet.rows):
        if sum(rough_number(text) is not None for text in row.cells[1:]) > 1:
            raise FileError(f"{row.place} holds scores, but no row above it names its rater. Correct the name.")
    whole = Reading("stacked", {"rater": [], "member": []}, [])
    for team, criterion, block in _named(blocks):
        table = Table(block.header, block.rows, options, separator=sheet.separator)
        try:
            check_cells_have_headings(table)
            part = read_members("grid", table, table.all_columns[0])
        except FileError as fault:
            whole.faults[team] = fault
            whole.ratings.append(Rating("", "", table.all_columns[0].cell(block.header), team=team))
            continue
        whole.ratings += [rating._replace(team=team, criterion=criterion) for rating in part.ratings]
        for role, used in whole.columns.items():
            used += part.columns[role]
        whole.left_out |= part.left_out
        whole.warnings += part.warnings
    whole.columns = {role: list(dict.fromkeys(used)) for role, used in whole.columns.items()}
    return whole


def _blocks(rows: Sequence[Row]) -> list[_Block]:
    blocks: list[_Block] = []
    titles: list[str] = []
    for row, below in zip_longest(rows, rows[1:]):
        if not blocks and len(titles) > MAX_ROWS_ABOVE_HEADER:
            break
        if below and _is_header(row, below):
            # Files that were pasted together repeat the header, with no title between.
            if titles or not blocks or row.cells != blocks[-1].header.cells:
                blocks.append(_Block(titles, row))
            titles = []
        elif not blocks or (len(row.filled) == 1 and folded(row[0]) not in blocks[-1].people):
            titles.append(_title(row))
        else:
            blocks[-1].rows.append(row)
    return [block for block in blocks if block.rows]


def _title(row: Row) -> str:
    text = " ".join(row.filled)
    return question[1] if (question := _WEBPA_QUESTION.fullmatch(text)) else text


def _is_header(row: Row, below: Row) -> bool:
    """Whether this row is names, and the next one is scores: of someone named here, or below an empty corner."""
    return (
        any(row.cells[2:])
        and all(rough_number(text) is None for text in row.cells[:0:-1])
        and bool(below[0])
        and (folded(below[0]) in map(folded, row.cells[1:]) or (not row[0] and all(row.cells[1:3]) and bool(below[1])))
        and all(is_no_opinion(text) or rough_number(text) is not None for text in below.cells[1:3])
    )


def _named(blocks: Sequence[_Block]) -> Iterator[tuple[str, str, _Block]]:
    """Each block with its team and its criterion."""
    teams: list[list[_Block]] = []
    for block in blocks:
        if teams and 2 * len(block.people & teams[-1][0].people) > len(block.people) and len(block.titles) < 2:
            teams[-1].append(block)
        else:
            teams.append([block])
    has_questions = max(map(len, teams)) > 1 or all(len(team[0].titles) > 1 for team in teams)
    names: set[str] = set()
    for team in teams:
        name = _new_name(team[0].titles[:-1] if has_questions else team[0].titles, names)
        criteria: set[str] = set()
        for block in team:
            yield name, _new_name(block.titles, criteria) if has_questions else "", block


def _new_name(titles: Sequence[str], taken: set[str]) -> str:
    """Take the last title, with a number where there is none, or where another block has it."""
    title = titles[-1] if titles else ""
    taken.add(name := title if title and title not in taken else f"{title} {len(taken) + 1}".strip())
    return name


def read_by_recipient(sheet: Sheet) -> Reading | None:
    """WebPA's "Student Responses": under "Results for: Alder", a column for each rater and a row for each question."""
    ratings = []
    team = ratee = ""
    spellings: dict[str, str] = {}
    header: Row | None = None
    for row in sheet.rows:
        if len(row.filled) == 1 and row[0].startswith(_RESULTS_FOR):
            ratee, header = row[0].removeprefix(_RESULTS_FOR).strip(), None
        elif len(row.filled) == 1 and row[0]:
            team, ratee = row[0], ""
        elif ratee and header is None:
            if row[0]:
                return None  # some other table under such a title
            header = row
        elif ratee and header:
            if any(text and not header[index] for index, text in enumerate(row.cells) if index):
                raise FileError(f"{row.place} has more scores than {header.place} has raters. Delete the extra one.")
            raters = [(index, rater) for index, rater in enumerate(header.cells) if rater]
            question = spellings.setdefault(folded(row[0]), row[0])
            ratings += [Rating(rater, ratee, Cell(row[index], row, rater), question, team) for index, rater in raters]
        elif ratings:
            raise FileError(f'{row.place} has no line "{_RESULTS_FOR} NAME" above it. Add one, or delete the row.')
    if len({rating.ratee for rating in ratings}) < 2:
        return None
    columns = {"rater": list(dict.fromkeys(rating.rater for rating in ratings))}
    return Reading("by-recipient", columns, ratings)


def read_teammates(sheet: Sheet, options: ReadOptions) -> Reading | None:
    """The session results of TEAMMATES: for each question, some statistics and then a table of responses."""
    columns = {"rater": [_GIVER], "ratee": [_RECIPIENT], "score": [_FEEDBACK], "criterion": [_QUESTION]}
    if any(role != "team" and list(names) != columns.get(role) for role, names in options.columns.items()):
        return None  # with other columns, it is a table like any other
    left_out: dict[str, str] = {}
    wordings: dict[str, str] = {}
    rows = []
    for (title, wording, *statistics), header, responses in _questions(sheet.rows):
        wordings |= {title: wording} if wording else {}
        headings = list(map(_canonical, header.cells))
        indices = [headings.index(name) if name in headings else None for name in map(folded, _KEPT)]
        found = [Row(row.place, [*("" if at is None else row[at] for at in indices), title]) for row in responses]
        peers = [row for row in found if row[0] != "Instructors"]
        is_ranking = RANK.marks(wording) or "Self Rank" in statistics
        if reason := "ignored" if options.ignores(title) else _why_unusable(peers, is_ranking):
            left_out[title] = reason
            continue
        rows += peers
        left_out |= {"Instructors": "not in a team"} if len(peers) < len(found) else {}
        others = (heading for heading in header.filled if _canonical(heading) not in map(folded, _KEPT))
        left_out |= {heading: other_data(heading) or "text" for heading in others}
    if left_out and not rows:
        causes = ", ".join(f"{quoted(title)} ({reason})" for title, reason in islice(left_out.items(), 6))
        raise FileError(
            f"no question of this TEAMMATES export has students scoring each other: {causes}. "
            "Export a team contribution, points or numerical scale question."
        )
    options = replace(options, columns={**options.columns, **columns})
    if reading := rows and read_long(Table(Row(sheet.rows[0].place, [*_KEPT, _QUESTION]), rows, options)):
        reading.layout, reading.wordings, reading.columns["criterion"] = "teammates", wordings, reading.criteria
        reading.left_out |= left_out
    return reading or None


def _canonical(heading: str) -> str:
    return folded(heading).replace("full name", "name")  # older versions also have a "Last Name"


def _questions(rows: Sequence[Row]) -> Iterator[tuple[list[str], Row, list[Row]]]:
    """Each question's number, wording and statistics, then the header of its responses, and those."""
    above, block = ["Question 1", ""], None
    for row in rows:
        if re.fullmatch(r"question \d+", folded(row[0])) and len(row.filled) <= 2:
            yield from [block] if block else []
            above, block = [row[0].capitalize(), row[1]], None
        elif len(row.cells) > 4 and {folded(_GIVER), folded(_RECIPIENT)} <= set(map(_canonical, row.cells)):
            block = above, row, block[2] if block else list[Row]()
        elif block:
            block[2].append(row)
        elif "Self Rank" in row.cells:
            above.append("Self Rank")
    yield from [block] if block else []


def _why_unusable(responses: list[Row], is_ranking: bool) -> str | None:
    giver, recipient, feedback = (
        Column(_KEPT.index(name), name, responses) for name in (_GIVER, _RECIPIENT, _FEEDBACK)
    )
    if not any(name != own and name in giver.values for own, name in zip(giver.keys, recipient.keys, strict=True)):
        return "not about teammates"
    return "ranks" if is_ranking else None if feedback.is_numeric else "no scores"
