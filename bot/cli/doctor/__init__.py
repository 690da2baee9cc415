"""`peershare doctor`: looks at all that `serve` needs, changes nothing, and names the cure for each fault."""

from collections.abc import Iterator

import typer

from bot.cli.doctor.finding import Finding
from bot.cli.failure import printable


def doctor() -> None:
    """Check the settings, tokens, scopes, WebSocket, views, mail and database. Says what to fix, and exits with 1."""
    faults = 0
    for finding in _examine():
        faults += finding.verdict == "fault"
        typer.echo(f"{finding.verdict:<8} {printable(finding.text)}")
        if finding.cure:
            typer.echo(f"{'':<8} {printable(finding.cure)}")
    typer.echo(f"\n{faults} to fix." if faults else "\nNothing stands in the way of `peershare serve`.")
    if faults:
        raise typer.Exit(1)


def _examine() -> Iterator[Finding]:
    from bot.cli.doctor.database import check_database
    from bot.cli.doctor.mail import check_mail
    from bot.cli.doctor.settings import check_public_url, describe_mode, read_settings
    from bot.cli.doctor.slack import check_slack

    settings, faults = read_settings()
    yield from faults.values() or [describe_mode(settings), *check_public_url(settings)]
    if "slack_api_url" not in faults:  # or the tokens would go to an address that was not meant
        yield from check_slack(settings)
    if not faults.keys() & {"smtp_url", "mail_from", "public_url"}:
        yield from check_mail(settings)
    yield from check_database(settings)
