"""The list of commands. Each imports what it needs when it runs, so that the others start quickly."""

import typer

from bot.cli import (
    aggregate,
    backup,
    doctor,
    experiment,
    manifest,
    sandbox,
    serve,
    stored_rounds,
    tasks,
    workspaces,
)

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,  # their local variables could hold tokens or answers
)


@app.callback()
def peershare() -> None:
    """Split a bonus, a prize or credit within a team, with no boss deciding."""


app.command()(sandbox.demo)
app.command()(sandbox.sandbox)
app.command()(serve.serve)
app.command()(doctor.doctor)
app.command()(manifest.manifest)
app.command()(stored_rounds.rounds)
app.command()(stored_rounds.export)
app.command()(stored_rounds.totals)
app.command()(stored_rounds.verify)
app.command()(backup.backup)
app.command()(backup.restored)
app.command()(aggregate.aggregate)
app.add_typer(workspaces.app, name="workspaces")
app.add_typer(tasks.app, name="tasks")
app.add_typer(experiment.app, name="experiment")
