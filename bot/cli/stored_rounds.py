"""`peershare rounds`, `export`, `totals` and `verify`: the commands that read stored rounds."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from bot.cli.failure import fail, printable
from bot.cli.stored import opened_database

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from storage.models import Proposal, Round

RoundId = Annotated[int, typer.Argument(metavar="ID", help="As `peershare rounds` lists it.", show_default=False)]


def _day(flag: str, meaning: str) -> Any:
    return typer.Option(flag, formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help=meaning)


def rounds(
    output: Annotated[Literal["table", "json"], typer.Option("--format")] = "table",
    workspace: Annotated[str | None, typer.Option(metavar="ID", help="Only this workspace's rounds.")] = None,
) -> None:
    """List the stored rounds."""
    from rich.console import Console
    from rich.table import Table

    from bot.documents.records import summary
    from storage import queries

    with _stored() as session:
        stored = queries.all_rounds(session, workspace) if session else []
        found: list[dict[str, Any]] = [summary(round_) | {"workspace": round_.workspace or None} for round_ in stored]
    if output == "json":
        typer.echo(json.dumps(found, indent=2))
    elif not found and workspace:
        typer.echo(printable(f"{workspace} has no rounds. `peershare workspaces` lists the ids."))
    elif not found:
        typer.echo("No rounds yet. Type /peershare start in Slack, or point DATABASE_URL at the bot's database.")
    else:
        several = len({row["workspace"] for row in found}) > 1
        table = Table("ID", "Started", "Title", "Channel", "Pot", "State", *["Workspace"] * several, box=None)
        for row in found:
            pot = " ".join(filter(None, [row["pot"], row["currency"]]))
            cells = [str(row["id"]), row["started_at"][:10], printable(row["title"]), row["channel"], pot, row["state"]]
            table.add_row(*cells, *[row["workspace"]] * several)
        Console(markup=False, emoji=False, highlight=False).print(table)


def export(
    round_id: RoundId,
    kind: Annotated[Literal["json", "csv", "pdf"], typer.Option("--format")] = "json",
    output: Annotated[Path | None, typer.Option(metavar="FILE", help="Write it here.", dir_okay=False)] = None,
) -> None:
    """Print a round's record, without its ballots. Once it is approved, CSV is for payroll, and PDF is to sign."""
    from bot.cli.addresses import addresses_in
    from bot.documents.records import full_record, payroll_csv
    from storage.values import State

    if kind == "pdf" and output is None and sys.stdout.isatty():
        fail("Name a file for the declaration, as in --output declaration.pdf.")
    with _stored() as session:
        round_ = _find(session, round_id)
        if kind == "json":
            content = json.dumps(full_record(round_), indent=2).encode() + b"\n"
        elif round_.state is not State.APPROVED or round_.proposal is None:
            fail(f"Round {round_id} is {round_.state}, so there is nothing to pay out. Use --format json to see it.")
        else:
            content = payroll_csv(round_, addresses_in([round_])) if kind == "csv" else _declaration(round_.proposal)
    if output is None:
        sys.stdout.buffer.write(content)
        return
    try:
        output.write_bytes(content)
    except OSError as error:
        fail(f"Can't write {output}: {error.strerror}. Name another file.")


def totals(
    workspace: Annotated[str | None, typer.Option(metavar="ID", help="Only this workspace's rounds.")] = None,
    channel: Annotated[str | None, typer.Option(metavar="ID", help="Only this channel's rounds.")] = None,
    first: Annotated[datetime | None, _day("--from", "The first day of approval.")] = None,
    last: Annotated[datetime | None, _day("--to", "The last day of approval.")] = None,
    output: Annotated[Literal["csv", "json"], typer.Option("--format")] = "csv",
) -> None:
    """Add up what approved rounds gave each person, with a row for each person and unit."""
    from bot.cli.addresses import addresses_in
    from bot.documents import totals as sums
    from storage import queries

    if first and last and first > last:
        fail("--from is later than --to. Swap them.")
    with _stored() as session:
        approved = queries.approved_rounds(session, workspace, channel) if session else []
        paid = sums.paid_between(approved, first.date() if first else date.min, last.date() if last else date.max)
        found, addresses = sums.totals(paid), addresses_in(paid)
    if not found:
        typer.echo("peershare: No approved round with a pot fits. `peershare rounds` lists them all.", err=True)
    if output == "json":
        typer.echo(json.dumps([total.fields(addresses) for total in found], indent=2, default=str))
    else:
        sys.stdout.buffer.write(sums.totals_csv(found, addresses).encode())


def verify(round_id: RoundId) -> None:
    """Count a round's stored ballots again, and compare with its result. Exits with 1 if they differ."""
    from bot.documents.verifying import changes_after_counting, discrepancies, fingerprint
    from storage.values import State

    with _stored() as session:
        round_ = _find(session, round_id)
        if (proposal := round_.proposal) is None:
            fail(f"Round {round_id} is {round_.state}, and has no result to verify.")
        standing = []
        if round_.state is State.APPROVED:
            standing = [f"Fingerprint: {fingerprint(proposal)}"]
        elif round_.state is State.VOID:
            standing = ["It is void: it is not to be paid, and no declaration of it holds."]
        if proposal.ballots is None:
            cause = (
                f"The ballots of round {round_id} were deleted under the retention setting, so it can't be verified."
            )
            fail(" ".join([cause, *standing]))
        found = discrepancies(proposal)
        lines = found or changes_after_counting(proposal) + standing
    for line in lines:
        typer.echo(printable(line))
    if found:
        raise typer.Exit(1)
    typer.echo(f"Round {round_id} holds: its {proposal.ballot_count} ballots give the stored shares and amounts.")


def _declaration(table: "Proposal") -> bytes:
    from bot.documents.declaration import declaration

    made = declaration(table)
    if made.caveat:
        typer.echo(f"peershare: {printable(str(made.caveat))}", err=True)
    return made.pdf


@contextmanager
def _stored() -> Iterator["Session | None"]:
    with opened_database() as database, database.read() if database else nullcontext() as session:
        yield session


def _find(session: "Session | None", round_id: int) -> "Round":
    from storage.models import Round

    round_ = session.get(Round, round_id) if session and 0 < round_id < 2**31 else None
    if round_ is None:
        fail(f"There is no round {round_id}. `peershare rounds` lists them.")
    return round_
