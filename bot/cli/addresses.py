"""The e-mail addresses in what a command exports. Slack's are never stored, so it is asked for them."""

from collections.abc import Sequence

import typer

from bot.cli.failure import fail
from bot.runtime.metrics import Metrics
from bot.runtime.settings import SettingsError, slack_access
from bot.slack import errors
from bot.slack.client import Client
from bot.slack.directory import SlackDirectory
from bot.slack.scopes import EMAIL_SCOPE
from bot.slack.users import Viewpoint
from storage import installations, queries
from storage.models import Round


def addresses_in(rounds: Sequence[Round]) -> dict[str, str]:
    """Where Slack gives none, the export goes ahead, and standard error says why."""
    try:
        own_token, api_url = slack_access()
    except SettingsError as error:
        fail(str(error))
    found = {member.user: member.address for round_ in rounds for member in round_.members if member.address}
    for workspace in sorted({round_.workspace for round_ in rounds}):
        theirs = [round_ for round_ in rounds if round_.workspace == workspace]
        installation = installations.find(queries.session_of(theirs[0]), workspace)
        cause = "SLACK_BOT_TOKEN is not set"
        if token := (installation and installation.token) or own_token:
            is_organisation = workspace.startswith("E")
            viewpoint = Viewpoint(None if is_organisation else workspace or None, None, is_organisation)
            directory = SlackDirectory(Client(token, api_url, Metrics()), "", viewpoint, lambda _: None)
            try:
                addresses, has_scope = directory.addresses_in(theirs)
            except errors.CALL_FAILURES as error:
                cause = f"asking for them failed with {errors.name_of(error)}"
            else:
                found |= addresses
                cause = "" if has_scope else f"the app lacks the scope {EMAIL_SCOPE}"
        if cause:
            typer.echo(f"peershare: The email column lacks Slack's addresses: {cause}.", err=True)
    return found
