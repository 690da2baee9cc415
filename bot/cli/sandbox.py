"""`peershare sandbox`, and `peershare demo`."""

import signal
import threading
from typing import Annotated

import typer

from bot.cli.failure import fail


def sandbox(
    port: Annotated[int, typer.Option(min=0, max=65535, help="Where to serve the page. 0 takes any free port.")] = 8765,
) -> None:
    """Play a round in your browser, with the real bot and a stand-in for Slack. It needs no account."""
    from bot.runtime import logs
    from bot.sandbox.harness import Harness
    from bot.sandbox.page.server import PortError, serving

    logs.configure(quiet=True)
    stop = threading.Event()
    # Before the database exists, so that no moment is left at which a signal would strand it.
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stop.set())
    try:
        with Harness(mail=True) as harness, serving(harness, port) as address:
            typer.echo(f"Open {address} in your browser.\nCtrl-C stops the sandbox, and nothing is kept.")
            stop.wait()
    except PortError as error:
        fail(str(error))


def demo() -> None:
    """Play one whole round against a local stand-in for Slack. It needs no account."""
    import tempfile
    from pathlib import Path

    from rich.console import Console
    from rich.panel import Panel

    from bot.runtime import logs
    from bot.sandbox.demo import play

    logs.configure(quiet=True)
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = min(console.width, 100)
    declaration = Path(tempfile.mkdtemp(prefix="peershare-demo-")) / "declaration.pdf"
    for number, (caption, screen) in enumerate(play(declaration), 1):
        console.print(f"\n{number}. {caption}", style="bold")
        console.print(Panel(screen, border_style="dim"))
    console.print("\nThat was the real bot, with a stand-in for Slack.\nTo play a round yourself: peershare sandbox")
    console.print(f"Open the declaration: {declaration.as_uri()}", soft_wrap=True)
