"""`peershare tasks`: lists the tasks that fail, and retries or drops them."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from bot.cli.failure import fail, printable
from bot.cli.stored import opened_database

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from storage.outbox import Task

app = typer.Typer()

Ids = Annotated[
    list[int] | None, typer.Argument(metavar="[ID]...", help="As `peershare tasks` lists them.", show_default=False)
]


@app.callback(invoke_without_command=True)
def tasks(
    context: typer.Context, output: Annotated[Literal["table", "json"], typer.Option("--format")] = "table"
) -> None:
    """List the messages and checks that keep failing, and retry or drop them."""
    if context.invoked_subcommand is None:
        list_(output)


@app.command("list")
def list_(output: Annotated[Literal["table", "json"], typer.Option("--format")] = "table") -> None:
    """List the tasks whose last attempt failed."""
    from rich.console import Console
    from rich.table import Table

    from storage import outbox

    with opened_database() as database:
        rows = []
        if database:
            with database.read() as session:
                rows = [_summary(task) for task in outbox.failing(session)]
    if output == "json":
        typer.echo(json.dumps(rows, indent=2))
    elif not rows:
        typer.echo("No task is failing.")
    else:
        table = Table("ID", "Workspace", "Round", "Kind", "Error", "Tries", "Set aside", "Next (UTC)", box=None)
        for column in table.columns:
            column.overflow = "fold"
        for row in rows:
            facts = [row[name] or "" for name in ("id", "workspace", "round", "kind", "error", "failures")]
            when = (row["next_attempt_at"] or "never")[:16].replace("T", " ")
            table.add_row(*(printable(str(fact)) for fact in facts), "yes" if row["set_aside"] else "no", when)
        Console(markup=False, emoji=False, highlight=False).print(table)


@app.command()
def retry(ids: Ids = None, every: Annotated[bool, typer.Option("--all", help="Every listed task.")] = False) -> None:
    """Have the running bot try tasks again now."""
    from bot.outbox import retries

    with _chosen(ids, every) as (session, chosen):
        retries.retry_now(session, chosen, datetime.now(UTC))
    typer.echo(f"{_count(chosen)} will be tried again now, or when the bot next runs.")


@app.command()
def drop(
    ids: Ids = None, every: Annotated[bool, typer.Option("--all", help="Every task that is set aside.")] = False
) -> None:
    """Delete tasks. What they would have sent is not sent."""
    from bot.outbox import retries

    with _chosen(ids, every) as (session, chosen):
        dropped = [task for task in chosen if task.is_set_aside or not every]
        retries.drop(session, dropped, datetime.now(UTC))
    typer.echo(f"{_count(dropped)} dropped.")


@contextmanager
def _chosen(ids: list[int] | None, every: bool) -> Iterator[tuple["Session", list["Task"]]]:
    from storage import outbox

    if bool(ids) == every:
        fail("Give either the ids that `peershare tasks` lists, or --all.")
    with opened_database() as database:
        if database is None:
            fail("There is no database here. Point DATABASE_URL at the bot's.")
        with database.write() as session:
            failing = {task.id: task for task in outbox.failing(session)}
            if unknown := [id_ for id_ in ids or () if id_ not in failing]:
                fail(
                    f"Task {unknown[0]} is not failing, so nothing was changed. `peershare tasks` lists those that are."
                )
            yield session, [failing[id_] for id_ in dict.fromkeys(ids or failing)]


def _summary(task: "Task") -> dict[str, Any]:
    """Without its details, which can say who has not answered."""
    from storage.outbox import NEVER

    return {
        "id": task.id,
        "workspace": task.workspace,
        "round": task.round_id,
        "kind": task.kind,
        "error": task.error,
        "failures": task.failures,
        "set_aside": task.is_set_aside,
        "created_at": task.created_at.isoformat(),
        "next_attempt_at": None if task.not_before == NEVER else task.not_before.isoformat(),
    }


def _count(chosen: Sequence["Task"]) -> str:
    return f"{len(chosen)} task{'' if len(chosen) == 1 else 's'}"
