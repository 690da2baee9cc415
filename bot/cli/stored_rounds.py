"""`peershare rounds`, `export` and `verify`: the commands that read stored rounds."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from bot.cli.failure import fail, printable
from bot.cli.stored import opened_database

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from storage.models import Round

RoundId = Annotated[int, typer.Argument(metavar="ID", help="As `peershare rounds` lists it.", show_default=False)]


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


def export(round_id: RoundId, output: Annotated[Literal["json", "csv"], typer.Option("--format")] = "json") -> None:
    """Print a round's record, without its ballots. As CSV, print its approved shares for payroll."""
    from bot.documents.records import full_record, payroll_csv
    from storage.values import State

    with _stored() as session:
        round_ = _find(session, round_id)
        if output == "json":
            typer.echo(json.dumps(full_record(round_), indent=2))
        elif round_.state is State.APPROVED:
            sys.stdout.buffer.write(payroll_csv(round_))
        else:
            fail(f"Round {round_id} is {round_.state}, so there is nothing to pay out. Use --format json to see it.")


def verify(round_id: RoundId) -> None:
    """Count a round's stored ballots again, and compare with its result. Exits with 1 if they differ."""
    from bot.documents.verifying import changes_after_counting, discrepancies

    with _stored() as session:
        round_ = _find(session, round_id)
        if (proposal := round_.proposal) is None:
            fail(f"Round {round_id} is {round_.state}, and has no result to verify.")
        if proposal.ballots is None:
            fail(f"The ballots of round {round_id} were deleted under the retention setting, so it can't be verified.")
        found = discrepancies(proposal)
        lines = found or changes_after_counting(proposal)
    for line in lines:
        typer.echo(printable(line))
    if found:
        raise typer.Exit(1)
    typer.echo(f"Round {round_id} holds: its {proposal.ballot_count} ballots give the stored shares and amounts.")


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
