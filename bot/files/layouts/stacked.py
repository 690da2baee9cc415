"""Grids one below another, as in WebPA's "Marks Awarded For Each Question".

Grids of the same people are criteria, and grids of different people are teams. The lines above each one name it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile, zip_longest

from bot.files.alignment import check_cells_have_headings
from bot.files.errors import FileError
from bot.files.layouts import grid
from bot.files.limits import MAX_ROWS_ABOVE_HEADER
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.options import ReadOptions
from bot.files.ratings import Found, Rating, Reading
from bot.files.sheet import Row, Sheet
from bot.files.table import Table
from bot.files.text import folded

_WEBPA_QUESTION = re.compile(r"Q\d+ : (.+?)(?: \(range: [^)]*\))?")


@dataclass
class _Block:
    titles: list[str]
    header: Row
    rows: list[Row] = field(default_factory=list)

    @property
    def people(self) -> frozenset[str]:
        return frozenset(map(folded, filter(None, self.header.cells[1:])))


def read(sheet: Sheet, options: ReadOptions) -> Found | None:
    blocks = _blocks(sheet.rows)
    if len(blocks) < 2:
        return None
    for row in takewhile(lambda row: row is not blocks[0].header, sheet.rows):
        if sum(rough_number(text) is not None for text in row.cells[1:]) > 1:
            raise FileError(f"{row.place} holds scores, but no row above it names its rater. Correct the name.")
    ratings: list[Rating] = []
    raters: dict[str, None] = {}
    members: dict[str, None] = {}
    left_out: dict[str, str] = {}
    warnings: dict[str, None] = {}
    faults = {}
    for team, criterion, block in _named(blocks):
        table = Table(block.header, block.rows, options, separator=sheet.separator)
        corner = table.all_columns[0]
        try:
            check_cells_have_headings(table)
            found = grid.read_as(table, corner)
        except FileError as fault:
            faults[team] = fault
            ratings.append(Rating("", "", corner.cell(block.header), team=team))
            continue
        ratings += [rating._replace(team=team, criterion=criterion) for rating in found.ratings]
        raters[corner.label] = None
        members |= dict.fromkeys(found.reading.columns["member"])
        left_out |= found.reading.left_out
        warnings |= dict.fromkeys([*found.doubts, *found.warnings])
    reading = Reading("stacked", {"rater": list(raters), "member": list(members)}, left_out)
    return Found(reading, ratings, list(warnings), faults)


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
    return blocks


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
    names: list[str] = []
    for team in teams:
        names.append(_unused(team[0].titles[:-1] if has_questions else team[0].titles, names))
        criteria: list[str] = []
        for block in team:
            criteria.append(_unused(block.titles, criteria) if has_questions else "")
            yield names[-1], criteria[-1], block


def _unused(titles: Sequence[str], taken: Sequence[str]) -> str:
    """The last title, or a number where there is none, or where another block has it."""
    title = titles[-1] if titles else ""
    return title if title and title not in taken else f"{title} {len(taken) + 1}".strip()
