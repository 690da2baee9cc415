"""The tasks that send someone a file: payroll, the declaration, or totals."""

import shlex
from collections.abc import Sequence

from slack_sdk.errors import SlackApiError

from bot.documents.records import payroll_csv
from bot.documents.totals import paid_in_year, totals, totals_csv
from bot.rounds.tasks import Kind
from bot.rounds.visibility import sees_all
from bot.slack import errors
from bot.slack.delivery.task_context import TaskContext, handles, tolerating
from bot.slack.views.blocks import notice
from bot.text import Text, handing_over, joined, say
from storage import queries
from storage.models import Round
from storage.values import State


@handles(Kind.EXPORT)
def send_export(task: TaskContext) -> None:
    kind = task.details.get("format", "csv")
    with task.read_round() as round_:
        len(round_.members)  # loads them, for use after the transaction
    addresses, caveat = _addresses(task, [round_]) if kind == "csv" else ({}, None)
    with task.read_round() as round_:
        table = round_.proposal
        if table is None or round_.state is not State.APPROVED or not sees_all(round_, task.details["user"]):
            return  # it has become void, or changed hands, since they asked
        if kind == "pdf":
            from bot.documents.declaration import declaration  # a large library, which most days nobody needs

            made = declaration(table)
            content, caveat = made.pdf, made.caveat
        else:
            content = payroll_csv(round_, addresses)
    command = f"peershare export {round_.id} --format {kind}"
    _send(task, f"peershare-round-{round_.id}.{kind}", content, caveat, command, round_.channel)


@handles(Kind.TOTALS)
def send_totals(task: TaskContext) -> None:
    user, channel, year = task.details["user"], task.details["asked_in"], int(task.details["year"])
    with task.workspace.database.read() as session:
        rounds = paid_in_year(queries.approved_rounds(session, task.workspace.id, channel, user), year)
    addresses, caveat = _addresses(task, rounds)
    if hidden := sum(not sees_all(round_, user) for round_ in rounds):
        caveat = joined(handing_over.private_rounds(hidden), caveat)
    command = f"peershare totals --channel {shlex.quote(channel)} --from {year}-01-01 --to {year}-12-31"
    content = totals_csv(totals(rounds, user), addresses).encode("utf-8-sig")  # the mark is for Excel
    _send(task, f"peershare-totals-{year}.csv", content, caveat, command, channel)


def _addresses(task: TaskContext, rounds: Sequence[Round]) -> tuple[dict[str, str], Text | None]:
    """Those of the members of rounds that the reader organises or is an admin of, and why any are missing."""
    user = task.details["user"]
    is_admin = {
        team: (task.directory if team == task.workspace.id else task.directory.asked_in(team)).person(user).is_admin
        for team in {round_.workspace for round_ in rounds if round_.organiser != user}
    }
    theirs = [round_ for round_ in rounds if round_.organiser == user or is_admin[round_.workspace]]
    addresses, has_scope = task.directory.addresses_in(theirs)
    causes = [handing_over.NOT_FOR_YOU] * (len(theirs) < len(rounds)) + [handing_over.NO_SCOPE] * (not has_scope)
    return addresses, joined(*causes) if causes else None


def _send(task: TaskContext, name: str, content: bytes, caveat: Text | None, command: str, channel: str) -> None:
    user = task.details["user"]
    try:
        dm = task.client.conversations_open(users=user)["channel"]["id"]  # an upload cannot go to a user id
        comment = notice(caveat).text if caveat else None
        task.client.files_upload_v2(channel=dm, content=content, filename=name, initial_comment=comment)
    except SlackApiError as error:
        cause = errors.name_of(error)
        if cause in errors.PASSING | errors.FOR_THE_OPERATOR or cause == errors.RATE_LIMITED:
            raise
        excuse = notice(
            say(
                "Slack wouldn't let me send you the file ({error}). "
                "Whoever runs Peershare can make it with `{command}`.",
                error=cause,
                command=command,
            )
        )
        place = task.details.get("asked_in", channel)
        with tolerating("user_not_in_channel", "user_disabled", "channel_not_found", "is_archived"):
            if channel:
                task.client.chat_postEphemeral(channel=place, user=user, text=excuse.text, blocks=excuse.blocks)
            else:  # they may have asked in a DM that the bot is not in
                task.client.chat_postMessage(channel=user, text=excuse.text, blocks=excuse.blocks)
