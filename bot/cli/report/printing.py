"""A report on standard output: tables for people, or JSON or CSV for programs."""

import json
from collections.abc import Callable, Iterable, Iterator
from math import sqrt
from statistics import median
from typing import Any

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.cli.report.split import FileReport, MemberShare, Split, team_title
from bot.documents.spreadsheet import to_csv
from bot.files.ballots import NO_ANSWERS
from bot.split.money import percentages

_LONGEST_BAR = 20
_LONGEST_HEADING = 24
_NEVER_WRAP = 10_000  # fitted to a narrow terminal, Rich would crop amounts and make unequal bars look equal

_Column = tuple[str, bool, list[str]]  # the heading, whether it holds numbers, and the cells


def print_tables(report: FileReport) -> None:
    console = Console(width=_NEVER_WRAP, color_system=None)
    block = "#" if console.options.ascii_only else "█"
    notes = [str(report.reading), *report.warnings]
    paragraphs = [_table(_overview(report), console), "\n".join(_without_a_split(report)), "\n".join(notes)]
    paragraphs = paragraphs if report.has_teams else []
    for team, split in report.splits.items():
        paragraphs.append(f"{team_title(team)}: {split.summary}" if team else split.summary)
        paragraphs.append(_table(_columns(split, report, block), console))
        paragraphs.append("\n".join([*([] if team else notes), *_margin(split), *split.warnings]))
    typer.echo(_encodable("\n\n".join(filter(None, paragraphs)), console.encoding))


def print_json(report: FileReport) -> None:
    teams = {team: _document(split, report) for team, split in report.splits.items()}
    errors = {"errors": dict(report.faults)} if report.faults else {}
    typer.echo(json.dumps({"teams": teams, **errors} if report.has_teams else teams[""], indent=2))


def print_csv(report: FileReport) -> None:
    header = ["member", "share", "percentage", "amount", "currency", "consistency", *["team"] * report.has_teams]
    rows: list[list[Any]] = [header + ["email", "id", "factor"] * report.with_factors]
    for team, split in report.splits.items():
        for each in split.members:
            row = [each.name, each.share, each.percentage, each.amount, split.currency, each.consistency, team]
            extra = [each.identity.get("email"), each.identity.get("id"), round(each.factor, 6)]
            rows.append(row[: len(header)] + extra * report.with_factors)
    text = to_csv([["" if cell is None else cell for cell in row] for row in rows])
    typer.echo(text.encode(), nl=False)  # as bytes: UTF-8 and CRLF, whatever the locale and the system
    typer.echo(f"peershare: {report.reading}", err=True)
    for warning in report.warnings:
        print_warning(warning)
    for team, split in report.splits.items():
        for warning in split.warnings:
            print_warning(f"{team_title(team)}: {warning}" if team else warning)


def print_warning(warning: str) -> None:
    typer.echo(f"peershare: warning: {warning}", err=True)


PRINTERS: dict[str, Callable[[FileReport], None]] = {"table": print_tables, "json": print_json, "csv": print_csv}


def _overview(report: FileReport) -> Iterator[_Column]:
    """A line for each team, the most troubled first."""
    teams = sorted(report.splits, key=lambda team: -len(report.splits[team].troubles))
    splits = [report.splits[team] for team in teams]
    if teams:
        yield "Team", False, teams
        yield "Answered", True, [f"{split.ballots} of {len(split.members)}" for split in splits]
        yield "Factors", False, [f"{each.members[-1].factor:.2f} to {each.members[0].factor:.2f}" for each in splits]
        yield "To look at", False, ["; ".join(split.troubles) or "-" for split in splits]


def _without_a_split(report: FileReport) -> Iterator[str]:
    silent = [team for team, fault in report.faults.items() if fault == NO_ANSWERS]
    if faulty := [team for team in report.faults if team not in silent]:
        yield f"No split, for the reasons at the end: {', '.join(map(team_title, faulty))}."
    if silent:
        yield f"No one answered in: {', '.join(map(team_title, silent))}."


def _margin(split: Split) -> Iterator[str]:
    margins = [member.margin for member in split.members if member.margin is not None]
    if margins and (points := float(f"{100 * sqrt(2) * median(margins):.1g}")) >= 0.1:
        yield f"The answers vary, so a gap of under {points:g} percentage points between two shares may be chance."


def _table(described: Iterable[_Column], console: Console) -> str:
    table, columns = Table(box=None, pad_edge=False), list(described)
    for heading, is_number, _ in columns:
        table.add_column(Text(_encodable(heading, console.encoding)), justify="right" if is_number else "left")
    for cells in zip(*(cells for _, _, cells in columns), strict=True):
        table.add_row(*(Text(_encodable(cell, console.encoding)) for cell in cells))  # Text is never markup
    with console.capture() as capture:
        console.print(table)
    return "\n".join(line.rstrip() for line in capture.get().splitlines())


def _columns(split: Split, report: FileReport, block: str) -> Iterator[_Column]:
    members = split.members
    yield "Member", False, [member.name for member in members]
    yield "Share", True, [f"{member.percentage}%" for member in members]
    if split.terms.pot:
        yield "Amount", True, [split.money(member.amount) for member in members]
    if report.with_factors:
        yield "Factor", True, [f"{member.factor:.2f}" for member in members]
    yield "", False, [block * round(_LONGEST_BAR * member.share / members[0].share) for member in members]
    is_weighted = len({criterion.weight for criterion in split.criteria}) > 1
    shortened = [
        _shortened(report.reading.wordings.get(criterion.name, criterion.name)) for criterion in split.criteria
    ]
    for criterion, short in zip(split.criteria, shortened, strict=True) if len(split.criteria) > 1 else ():
        heading = short if shortened.count(short) == 1 else criterion.name
        parts = dict(zip(criterion.shares, percentages(list(criterion.shares.values())), strict=True))
        weight = f" ({criterion.weight:.0%})" if is_weighted else ""
        yield heading + weight, True, [f"{parts[member.name]}%" for member in members]
    if any(member.consistency is not None for member in members):
        yield "Consistency", False, list(map(_consistency, members))
    for kind in ("email", "id") if report.with_factors else ():
        if any(kind in member.identity for member in members):
            yield kind.capitalize(), False, [member.identity.get(kind, "") for member in members]


def _document(split: Split, report: FileReport) -> dict[str, object]:
    results = [criterion.result for criterion in split.criteria]
    reading = report.reading
    factors = {
        "factors": {member.name: member.factor for member in split.members},
        "identities": {member.name: member.identity for member in split.members},
    }
    return {
        "method": split.method,
        "solver": ", ".join(dict.fromkeys(result.solver for result in results)),
        "shares": {member.name: member.share for member in split.members},
        "amounts": {member.name: str(member.amount) for member in split.members if split.terms.pot},
        "currency": split.currency,
        "consistency": {member.name: member.consistency for member in split.members},
        "warnings": [*report.warnings, *split.warnings],
        "base": float((split.terms.base or 0) / 100),
        "criteria": {
            each.name: {"weight": each.weight, "shares": each.shares} for each in split.criteria if results[1:]
        },
        "own_gain": max((result.own_gain for result in results if result.own_gain is not None), default=None),
        "claims_conflict": any(result.claims_conflict for result in results),
        "few_witnesses": split.few_witnesses,
        "reading": {
            "layout": reading.layout,
            "columns": reading.columns,
            "left_out": reading.left_out,
            "matches": split.matches,
            "findings": [finding._asdict() for finding in dict.fromkeys(reading.findings)],
            "wordings": reading.wordings,
        },
        "margins": {member.name: member.margin for member in split.members},
        "limits": {name: str(limit.amount or f"{limit.percent}%") for name, limit in split.limits},
        **(factors if report.with_factors else {}),
    }


def _shortened(heading: str) -> str:
    return heading if len(heading) <= _LONGEST_HEADING else heading[: _LONGEST_HEADING - 1] + "…"


def _consistency(member: MemberShare) -> str:
    if member.consistency is None:
        return "-"
    return f"{member.consistency:.2f} {'poor' if member.is_inconsistent else 'good'}"


def _encodable(text: str, encoding: str) -> str:
    """The text with an escape for each letter that the terminal lacks."""
    return text.encode(encoding, errors="backslashreplace").decode(encoding)
