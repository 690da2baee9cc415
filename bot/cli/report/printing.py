"""A report on standard output: tables for people, or JSON or CSV for programs."""

import json
from collections.abc import Callable, Iterator

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bot.cli.report.split import MemberShare, Report, Split, team_title
from bot.documents.spreadsheet import to_csv
from bot.split.money import percentages

_LONGEST_BAR = 20
_LONGEST_HEADING = 24
_NEVER_WRAP = 10_000  # fitted to a narrow terminal, Rich would crop amounts and make unequal bars look equal


def print_tables(report: Report) -> None:
    console = Console(width=_NEVER_WRAP, color_system=None)
    notes = [str(report.reading), *report.warnings]
    paragraphs = []
    for team, split in report.splits.items():
        paragraphs += [f"{team_title(team)}: {split.summary}" if team else split.summary, _table(split, console)]
        paragraphs.append("\n".join(split.warnings if team else [*notes, *split.warnings]))
    if report.has_teams:
        paragraphs += ["\n".join(f"{team_title(team)}: no split, for the reason below." for team in report.faults)]
        paragraphs += ["\n".join(notes)]
    typer.echo(_encodable("\n\n".join(filter(None, paragraphs)), console.encoding))


def print_json(report: Report) -> None:
    teams = {team: _document(split, report) for team, split in report.splits.items()}
    errors = {"errors": dict(report.faults)} if report.faults else {}
    typer.echo(json.dumps({"teams": teams, **errors} if report.has_teams else teams[""], indent=2))


def print_csv(report: Report) -> None:
    rows = [
        (member.name, member.share, member.percentage, member.amount, split.currency, member.consistency, team)
        for team, split in report.splits.items()
        for member in split.members
    ]
    header = ("member", "share", "percentage", "amount", "currency", "consistency", "team")
    width = len(header) - (not report.has_teams)
    text = to_csv([header[:width], *(["" if cell is None else cell for cell in row[:width]] for row in rows)])
    typer.echo(text.encode(), nl=False)  # as bytes: UTF-8 and CRLF, whatever the locale and the system
    typer.echo(f"peershare: {report.reading}", err=True)
    for warning in report.warnings:
        print_warning(warning)
    for team, split in report.splits.items():
        for warning in split.warnings:
            print_warning(f"{team_title(team)}: {warning}" if team else warning)


def print_warning(warning: str) -> None:
    typer.echo(f"peershare: warning: {warning}", err=True)


PRINTERS: dict[str, Callable[[Report], None]] = {"table": print_tables, "json": print_json, "csv": print_csv}


def _table(split: Split, console: Console) -> str:
    table = Table(box=None, pad_edge=False)
    columns = list(_columns(split, block="#" if console.options.ascii_only else "█"))
    for heading, is_number, _ in columns:
        table.add_column(Text(_encodable(heading, console.encoding)), justify="right" if is_number else "left")
    for cells in zip(*(cells for _, _, cells in columns), strict=True):
        table.add_row(*(Text(_encodable(cell, console.encoding)) for cell in cells))  # Text is never markup
    with console.capture() as capture:
        console.print(table)
    return "\n".join(line.rstrip() for line in capture.get().splitlines())


def _columns(split: Split, block: str) -> Iterator[tuple[str, bool, list[str]]]:
    """Each column's heading, whether it holds numbers, and its cells."""
    members = split.members
    yield "Member", False, [member.name for member in members]
    yield "Share", True, [f"{member.percentage}%" for member in members]
    if split.pot:
        yield "Amount", True, [split.money(member.amount) for member in members]
    yield "", False, [block * round(_LONGEST_BAR * member.share / members[0].share) for member in members]
    is_weighted = len({criterion.weight for criterion in split.criteria}) > 1
    shortened = [_shortened(criterion.name) for criterion in split.criteria]
    for criterion, short in zip(split.criteria, shortened, strict=True) if len(split.criteria) > 1 else ():
        heading = short if shortened.count(short) == 1 else criterion.name
        parts = dict(zip(criterion.shares, percentages(list(criterion.shares.values())), strict=True))
        weight = f" ({criterion.weight:.0%})" if is_weighted else ""
        yield heading + weight, True, [f"{parts[member.name]}%" for member in members]
    if any(member.consistency is not None for member in members):
        yield "Consistency", False, list(map(_consistency, members))


def _document(split: Split, report: Report) -> dict[str, object]:
    results = [criterion.result for criterion in split.criteria]
    reading = report.reading
    return {
        "method": split.method,
        "solver": ", ".join(dict.fromkeys(result.solver for result in results)),
        "shares": {member.name: member.share for member in split.members},
        "amounts": {member.name: str(member.amount) for member in split.members if split.pot},
        "currency": split.currency,
        "consistency": {member.name: member.consistency for member in split.members},
        "warnings": [*report.warnings, *split.warnings],
        "base": float((split.base or 0) / 100),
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
        },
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
