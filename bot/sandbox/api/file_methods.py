"""The three steps of a file upload."""

from bot.sandbox.api.access import required, writable_channel
from bot.sandbox.errors import MalformedError, SlackError
from bot.sandbox.state import File, Json
from bot.sandbox.workspace import FakeWorkspace


def begin_upload(workspace: FakeWorkspace, arguments: Json) -> Json:
    if int(required(arguments, "length")) <= 0:
        raise MalformedError("invalid_arguments", "length must be above 0")
    file = File(workspace.new_id("F"), required(arguments, "filename"))
    workspace.uploads[file.id] = file
    return {"file_id": file.id, "upload_url": f"{workspace.base_url}/upload/{workspace.team_id}/{file.id}"}


def receive_upload(workspace: FakeWorkspace, file_id: str, content: bytes) -> Json:
    if file_id not in workspace.uploads:
        raise SlackError("file_not_found")
    workspace.uploads[file_id].content = content
    return {}


def complete_upload(workspace: FakeWorkspace, arguments: Json) -> Json:
    ids = [required(entry, "id") for entry in required(arguments, "files")]
    if not all(file_id in workspace.uploads and workspace.uploads[file_id].content for file_id in ids):
        raise SlackError("file_not_found")
    files = [workspace.uploads[file_id] for file_id in ids]
    channel_id = arguments.get("channel_id") or arguments.get("channels")
    if channel_id in workspace.users:
        raise MalformedError("invalid_arguments", "channel_id must be a conversation's id, not a user's")
    if channel_id:
        comment = arguments.get("initial_comment") or ", ".join(file.name for file in files)
        message = workspace.post(writable_channel(workspace, channel_id).id, {**arguments, "text": comment})
        message.files = files
    for file in files:
        file.channel = channel_id
        workspace.files.append(workspace.uploads.pop(file.id))
    return {"files": [{"id": file.id, "title": file.name} for file in files]}
