"""`peershare demo`."""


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
