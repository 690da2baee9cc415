"""All that one person sees. The blocks go to the page just as the bot sent them."""

from base64 import b64encode
from copy import deepcopy
from dataclasses import asdict

from bot.sandbox.page.guide import next_step
from bot.sandbox.page.team import SandboxTeam
from bot.sandbox.state import File, Json, PostedMessage
from bot.sandbox.users.mrkdwn import EMOJI
from bot.sandbox.users.person import FakePerson
from bot.sandbox.workspace import FakeWorkspace
from bot.slack.ids import Action


def screen(team: SandboxTeam, me: FakePerson) -> Json:
    workspace = team.workspace
    with workspace.changing():  # one lock, so that the parts agree with each other
        users = workspace.users.values()
        names = {user.id: user.name for user in users}
        seen = {
            "me": me.user_id,
            "people": [person.user_id for person in team.people.values()],
            "names": names | {team.channel_id: workspace.channels[team.channel_id].name},
            "emoji": EMOJI,
            "now": int(workspace.clock().replace(second=0).timestamp()),
            "slash": workspace.slash_command,
            "channel": _conversation(workspace, team.channel_id, me),
            "dm": _conversation(workspace, workspace.conversation_id(me.user_id), me),
            "home": workspace.home(me.user_id),
            "modal": workspace.modal(me.user_id),
            "step": asdict(next_step(team, me)),
            "switches": [{"name": name, "label": label, "on": on} for name, label, on in team.switches(me)],
            "outsiders": {u.id: "guest" if u.guest else "external" for u in users if u.guest or u.external},
            "can": {
                "answer": bool(team.channel.buttons(Action.ANSWER)),
                "approve": bool(team.channel.open_tables()),
                "deadline": team.channel.next_deadline() is not None,
            },
        }
        return deepcopy(seen)


def visible_messages(workspace: FakeWorkspace, conversation: str, me: FakePerson) -> list[PostedMessage]:
    private = [message for message in workspace.ephemerals(me.user_id) if message.channel == conversation]
    return sorted([*workspace.messages(conversation), *private], key=lambda message: message.ts)


def _conversation(workspace: FakeWorkspace, conversation: str, me: FakePerson) -> list[Json]:
    return [_message(workspace, message) for message in visible_messages(workspace, conversation, me)]


def _message(workspace: FakeWorkspace, message: PostedMessage) -> Json:
    return {
        "ts": message.ts,
        "text": message.text,
        "blocks": message.blocks,
        "ephemeral": message.only_for is not None,
        "reactions": message.reactions,
        "files": list(map(_file, message.files)),
        "replies": [_message(workspace, reply) for reply in workspace.thread(message)],
    }


def _file(file: File) -> Json:
    preview = file.content.decode(errors="replace") if file.name.endswith(".csv") else ""
    return {"name": file.name, "base64": b64encode(file.content).decode(), "preview": preview}
