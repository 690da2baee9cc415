"""`peershare manifest`."""

import json
import re
from typing import Annotated

import typer

from bot.cli.failure import fail
from bot.slack.manifest import EVENTS_PATH, INSTALL_PATH, REDIRECT_PATH, creation_link
from bot.slack.manifest import manifest as build_manifest

_ADDRESS = re.compile(r"https://[\w.-]+(:\d+)?(/[\w.~%-]+)*", re.ASCII)


def manifest(
    url: Annotated[str | None, typer.Option(help="The bot's public address, for HTTP and for Add to Slack.")] = None,
    socket_mode: Annotated[
        bool, typer.Option("--socket-mode", help="Use --url for Add to Slack alone, and keep Socket Mode.")
    ] = False,
) -> None:
    """Print the Slack app's manifest, and a link that creates the app from it. Without --url, it uses Socket Mode."""
    app = build_manifest(None if url is None else _base_of(url), socket_mode=socket_mode or url is None)
    typer.echo(json.dumps(app, indent=2))
    typer.echo(f"\nTo create the app, open this link:\n{creation_link(app)}", err=True)  # so that the rest is JSON


def _base_of(url: str) -> str:
    base = url.strip().rstrip("/")
    for route in (EVENTS_PATH, INSTALL_PATH, REDIRECT_PATH):
        base = base.removesuffix(route)
    if not _ADDRESS.fullmatch(base):
        fail("--url must look like https://peershare.example.com. Slack takes only https, so put a proxy in front.")
    return base
