"""`/peershare edit`."""

from bot.rounds.audit import Actor
from bot.rounds.refusal import RefusalError
from bot.rounds.setup.deadlines import parse_deadline
from bot.rounds.steering.editing import Changes, edit
from bot.slack.listeners.command_text import parse_start
from bot.slack.views.blocks import Content, notice
from bot.slack.workspace import Workspace


def from_command(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Content | None:
    request, changes = parse_start(words), Changes()
    if request.named or request.excepted or not request.options.keys() <= {"pot", "deadline", "approval"}:
        raise RefusalError("That can't be edited. See /peershare help edit.")
    if request.title:
        changes["title"] = request.title
    if request.pot:
        changes["pot"] = request.pot
    if deadline := request.options.get("deadline"):
        changes["deadline"] = parse_deadline(deadline, actor.now, actor.timezone, confirmed=actor.confirmed)
    if approval := request.options.get("approval"):
        changes["majority_approves"] = approval == "majority"
    with workspace.lock_round(round_id) as round_:
        edit(round_, actor, changes)
    return notice("Edited. The round's thread shows what changed, and all answers are kept.")
