"""`peershare aggregate` by itself, in this process."""

import json

import typer
from typer.testing import CliRunner

from bot.cli.aggregate import aggregate

app = typer.Typer()
app.command()(aggregate)


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def report(*arguments):
    return json.loads(run(*arguments, "--format", "json").stdout)
