"""`peershare workspaces`: list them, or delete all of one's data."""

import json
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from bot.cli.failure import fail, printable
from bot.cli.stored import opened_database

if TYPE_CHECKING:
    from storage.database import Database
    from storage.workspaces import Summary

app = typer.Typer(invoke_without_command=True)


@app.callback()
def list_workspaces(
    context: typer.Context, output: Annotated[Literal["table", "json"], typer.Option("--format")] = "table"
) -> None:
    """List the workspaces that added the app or have rounds."""
    if context.invoked_subcommand:
        return
    from rich.console import Console
    from rich.table import Table

    with opened_database() as database:
        rows = [_row(summary) for summary in _summaries(database)]
    if output == "json":
        typer.echo(json.dumps(rows, indent=2))
    elif not rows:
        typer.echo("No workspaces yet. One appears when it adds the app or starts a round.")
    else:
        table = Table("ID", "Name", "Status", "Rounds", "Open", box=None)
        for row in rows:
            table.add_row(*(printable(str(cell)) if cell is not None else "" for cell in row.values()))
        Console(markup=False, emoji=False, highlight=False).print(table)


@app.command()
def delete(
    workspace: Annotated[str, typer.Argument(metavar="ID", help="As `peershare workspaces` lists it.")],
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
) -> None:
    """Delete a workspace's rounds, ballots, waiting tasks and token, for good. The bot can keep running."""
    from storage.workspaces import delete_all

    with opened_database() as database:
        found = next((summary for summary in _summaries(database) if summary.id == workspace), None)
        if database is None or found is None or not workspace:
            fail(f"There is no workspace {workspace}. `peershare workspaces` lists their ids.")
        name = printable(f"{found.name} ({found.id})" if found.name else found.id)
        if not yes:
            typer.confirm(f"Delete all data of {name}? Rounds: {found.rounds}, open: {found.open_rounds}.", abort=True)
        with database.write() as session:
            delete_all(session, workspace)
        database.wipe_old_pages()
    typer.echo(f"Deleted all data of {name}. Its messages in Slack, and your backups, are as they were.")


def _summaries(database: "Database | None") -> list["Summary"]:
    from storage.workspaces import summaries

    if database is None:
        return []
    with database.read() as session:
        return summaries(session)


def _row(summary: "Summary") -> dict[str, Any]:
    status = "installed" if summary.is_installed else "uninstalled" if summary.uninstalled_at else "no stored token"
    return {
        "id": summary.id,
        "name": summary.name,
        "status": status,
        "rounds": summary.rounds,
        "open_rounds": summary.open_rounds,
    }
