"""`/peershare`: finds the subcommand, and replies so that only its author sees."""

from typing import Any

from slack_bolt import Ack, App, Respond

from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.tasks import Kind, queue
from bot.slack.listeners import starting, steering
from bot.slack.listeners.command_text import readable, suggestion
from bot.slack.listeners.replies import as_content, in_time, tell_privately
from bot.slack.views import overviews
from bot.slack.views.blocks import Content, notice
from bot.slack.workspace import Workspace
from storage import queries
from storage.values import State

COMMAND = "/peershare"
SUBCOMMANDS = ("start", "status", "history", "export", "help", *steering.SUBCOMMANDS)


def register(app: App) -> None:
    @app.command(COMMAND)
    def on_command(workspace: Workspace, ack: Ack, respond: Respond, command: dict[str, Any]) -> None:
        outcome = in_time(workspace, lambda: _run(workspace, command), lambda late: tell_privately(respond, late))
        if outcome is None:
            ack()
        else:
            content = as_content(outcome)
            ack(text=content.text, blocks=content.blocks, response_type="ephemeral")


def _run(workspace: Workspace, command: dict[str, Any]) -> Content | None:
    user, channel, trigger = command["user_id"], command["channel_id"], command["trigger_id"]
    word, rest, *_ = [*str(command.get("text", "")).split(maxsplit=1), "", ""]
    subcommand, rest = word.lower(), rest.strip()
    if subcommand == "help":
        return overviews.help_text()
    if subcommand and subcommand not in SUBCOMMANDS:
        meant = suggestion(subcommand, SUBCOMMANDS)
        hint = f"Did you mean /peershare {meant}?" if meant else "/peershare help lists what I can do."
        raise RefusalError(f"I don't know {quoted(readable(word))}. {hint}")
    if channel.startswith("D") or command.get("channel_name", "").startswith("mpdm-"):
        raise RefusalError("A round belongs to a channel. Type this in your team's channel instead.")
    if subcommand == "export":
        return _export(workspace, channel, user, rest)
    with workspace.database.read() as session:
        if subcommand == "history":
            return overviews.history(
                queries.channel_rounds(session, workspace.id, channel, overviews.HISTORY_LENGTH + 1)
            )
        round_ = next(
            iter(
                queries.open_rounds(session, workspace.id, channel)
                or queries.channel_rounds(session, workspace.id, channel, 1)
            ),
            None,
        )
        if round_ and (subcommand == "status" or (not subcommand and round_.ended_at is None)):
            return overviews.status(round_, user)
        if subcommand == "repeat":
            round_ = queries.repeating_round(session, workspace.id, channel) or round_
    if subcommand in ("", "start"):
        return starting.from_command(workspace, channel, user, trigger, rest)
    if round_ is None:
        raise RefusalError(overviews.NO_ROUND_YET)
    return steering.steer(workspace, round_.id, user, subcommand, rest, trigger)


def _export(workspace: Workspace, channel: str, user: str, number: str) -> Content:
    """Only this channel's rounds, whose tables its people can see anyway."""
    with workspace.database.read() as session:
        rounds = [
            r for r in queries.channel_rounds(session, workspace.id, channel) if number.lstrip("#") in ("", str(r.id))
        ]
    if not rounds:
        cause = f"This channel has no round {quoted(readable(number))}. /peershare history lists their numbers."
        raise RefusalError(cause if number else overviews.NO_ROUND_YET)
    # An earlier round is never sent in place of an unfinished one: it could be paid a second time.
    if rounds[0].state is not State.APPROVED:
        raise RefusalError(
            f"{quoted(rounds[0].title)} isn't approved, so there is nothing to pay out. For an earlier round, "
            "find its number with /peershare history, and type it after /peershare export."
        )
    with workspace.lock_round(rounds[0].id) as round_:
        queue(round_, Kind.EXPORT, workspace.clock(), user=user)
    return notice(f"I'm sending you {quoted(round_.title)} as a spreadsheet, by DM.")
