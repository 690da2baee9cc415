"""`/peershare`: finds the subcommand and the round that it means, and replies so that only its author sees."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from slack_bolt import Ack, App, Respond
from sqlalchemy.orm import Session

from bot.rounds import choosing
from bot.rounds.audit import Actor
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from bot.slack import errors, readers
from bot.slack.listeners import round_commands, series, starting, totals
from bot.slack.listeners.command_text import normalise, resolve, split_command, unformatted
from bot.slack.listeners.replies import as_content, in_time, tell_privately
from bot.slack.listeners.round_commands import RoundCommand
from bot.slack.listeners.typed_terms.tokens import NAMES
from bot.slack.views import overviews
from bot.slack.views.blocks import Content
from bot.slack.views.help import TOPICS, help_text
from bot.slack.workspace import Workspace
from bot.text import say
from storage import queries
from storage.models import Round
from storage.values import OPEN_STATES, State

COMMAND = "/peershare"
SUBCOMMANDS = ("start", "history", "totals", "help", *round_commands.SUBCOMMANDS)
_MOST_CONSIDERED = 200
# A quoted title or brief is passed over, so that it can hold these words.
_ROUND_NUMBER = re.compile(r'["“„«][^"“”«»]*["”“»]|(?<!\S)round ?: ?#?(?P<number>[^\s,;]*)[,;]?', re.IGNORECASE)
_SPOKEN_NUMBER = re.compile(r"(?<!\S)(?:(?:for |in |to |from )?round #?|#)(\d+)(?!\S)", re.IGNORECASE)
_LEADING_NUMBER = re.compile(r"^(?:round ?)?#?(\d+)(?!\S)", re.IGNORECASE)
# After these commands a bare number can also be a length, a share or part of a title.
_WHERE_IN_DOUBT = {
    "edit": re.compile(r'(?i)^(?:round #?|#|(?=\d+ (?:\w+:|["“]|next\b)))(\d+)[:,]?(?!\S)'),
    "extend": re.compile(r"^(\d+)(?= \d+[hdw]$)"),
    "reopen": re.compile(r"^(\d+)(?= \d+[hdw]$)"),
    "adjust": re.compile(r"^(\d+)(?= <[^<>]*> \d| off$)"),
    "repeat": re.compile(r"(?i)^(\d+)(?= (?!weeks?$|w$))"),
    "void": re.compile(r"(?i)^(?:round ?)?#?(\d+)[:,]?(?!\S)(?! (?:of|more|people|(?:person|member|name|point)s?)\b)"),
    "export": re.compile(r"(?i)(?:^|(?<=^pdf )|(?<=^csv ))(?:round ?)?#?(\d+)(?!\S)"),
}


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
    home = starting.channel_of(channel, command.get("channel_name", ""))  # of a round started here
    in_dm = not home
    number, text = _take_round_number(str(command.get("text", "")))
    word, rest = split_command(text)
    if readers.is_new() and word != "start":  # which looks them up anyway, and has a form to open in time
        with suppress(*errors.CALL_FAILURES):
            workspace.directory.person(user)
    subcommand = resolve(word, rest, SUBCOMMANDS) if word else ""
    if subcommand == "help" or rest.lower() in ("help", "--help", "-h", "?"):
        topic = split_command(rest)[0] if subcommand == "help" else subcommand
        topic = "start" if topic in NAMES and topic not in TOPICS else topic
        return help_text(resolve(topic, "", TOPICS) if topic not in ("", "help") else None)
    if subcommand == "totals":
        return totals.from_command(workspace, home, user, rest if number is None else text)
    if number is None and subcommand != "start":
        number, rest = _take_plain_number(subcommand, rest)
    if not in_dm:
        _look_for_moved_rounds(workspace, channel, user)
    with workspace.database.read() as session:
        rounds = _rounds_in_reach(session, workspace, None if in_dm else channel, user)
        if not subcommand:
            is_running = any(round_.state in OPEN_STATES for round_ in rounds)
            subcommand = "status" if number is not None or is_running else "start"
        if subcommand != "start":
            if number is None and subcommand == "edit" and rest in {str(round_.id) for round_ in rounds}:
                number, rest = rest, ""  # any other bare number may be a pot
            if number is not None:
                rounds = [_numbered(session, workspace, number, channel, user if in_dm else None)]
            if not rounds:
                raise RefusalError(
                    say("You are in no round yet. Open one with `/peershare start`.")
                    if in_dm
                    else say("There has been no round in this channel yet. Open one with `/peershare start`.")
                )
            if subcommand == "history":
                return overviews.history(rounds, with_channels=in_dm)
            meant = _meant(workspace, rounds, user, subcommand, rest)
            # Voiding cannot be undone, so its round is always named or picked.
            if len(meant) > 1 or (subcommand == "void" and number is None and meant[0].state is State.APPROVED):
                return overviews.which_round(meant, f"{subcommand} {rest}".strip(), with_channels=in_dm)
    if subcommand != "start":
        return round_commands.run(workspace, RoundCommand(meant[0].key, user, subcommand, rest, trigger, channel))
    # A new round has no number yet, so any `round:` is left for the start's own reading.
    return starting.from_command(workspace, home, user, command, split_command(str(command.get("text", "")))[1])


def _meant(workspace: Workspace, rounds: Sequence[Round], user: str, subcommand: str, words: str) -> list[Round]:
    now = workspace.clock()
    fitting = choosing.candidates(rounds, subcommand, now, about_a_series=series.is_meant(subcommand, words))
    own = choosing.open_to(Actor(user, now), fitting, subcommand)
    if own != fitting and workspace.directory.person(user).is_admin:
        return choosing.open_to(Actor(user, now, is_admin=True), fitting, subcommand)
    return own


def _take_plain_number(subcommand: str, words: str) -> tuple[str | None, str]:
    """As in `close 2`, `cancel #2` and `extend 1d for round 2`. Returns it, and the words without it."""
    spoken = None if subcommand in ("edit", "void") else _SPOKEN_NUMBER.search(words)  # a title or reason could hold it
    found = spoken or _WHERE_IN_DOUBT.get(subcommand, _LEADING_NUMBER).search(words)
    return (found[1], (words[: found.start()] + words[found.end() :]).strip()) if found else (None, words)


def _take_round_number(text: str) -> tuple[str | None, str]:
    """The value of `round:`, and the text without it."""
    found = [match for match in _ROUND_NUMBER.finditer(unformatted(text)) if match["number"] is not None]
    if not found:
        return None, text
    if len({normalise(match["number"]) for match in found}) > 1:
        raise RefusalError(say("A command is about one round. Give `round:` once."))
    is_typed_plainly = all(match[0] in text.split() for match in found)  # so a title can keep its own characters
    rest = _ROUND_NUMBER.sub(
        lambda match: match[0] if match["number"] is None else "", text if is_typed_plainly else unformatted(text)
    )
    return normalise(found[0]["number"]), rest.strip()


def _rounds_in_reach(session: Session, workspace: Workspace, channel: str | None, user: str) -> Sequence[Round]:
    """A channel's rounds, whose tables its people can see anyway. In a DM, one's own."""
    if channel is None:
        return queries.own_rounds(session, workspace.id, user, _MOST_CONSIDERED)
    return queries.channel_rounds(session, workspace.id, channel, _MOST_CONSIDERED)


def _numbered(session: Session, workspace: Workspace, number: str, channel: str, owner: str | None) -> Round:
    round_ = queries.round_in(session, workspace.id, int(number)) if number.isdecimal() and len(number) < 10 else None
    is_in_reach = round_ and (round_commands.is_own(round_, owner) if owner else round_.channel == channel)
    if round_ and is_in_reach:
        return round_
    raise round_commands.unknown_round(number)


def _look_for_moved_rounds(workspace: Workspace, channel: str, user: str) -> None:
    """A round whose channel has vanished may be here, under a new id."""
    with workspace.database.read() as session:
        lost = queries.round_ids_without_channel(session, workspace.id, user)
    for round_id in lost:
        with workspace.lock_round(round_id) as round_:
            queue(round_, Kind.FIND_CHANNEL, workspace.clock(), conversation=channel)
