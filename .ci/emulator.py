"""npm's `emulate`, a Slack Web API that others wrote, running on loopback with its scopes enforced."""

import json
import subprocess
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

BOT_TOKEN = "xoxb-emulated"
CLIENT_ID, CLIENT_SECRET = "1.1", "emulated"
BOT_USER = "U0PEERSHARE"
_PEOPLES_SCOPES = ["channels:manage", "groups:write", "im:read", "im:history", "channels:history", "reactions:write"]
# Its own command line crashes on Node 20. This ends with its standard input, so it cannot outlive its caller.
_LAUNCH = """
import { createEmulator } from "emulate";
const seed = JSON.parse(process.argv[1]);
const { url } = await createEmulator({ service: "slack", port: 0, hostname: "127.0.0.1", seed });
console.log(new URL(url).port);
process.stdin.on("end", () => process.exit()).resume();
"""


def token_of(name: str) -> str:
    return f"xoxp-{name}"


@contextmanager
def emulator(installed_in: Path, names: Collection[str], bot_scopes: Collection[str]) -> Iterator[str]:
    """Gives the address of the Web API of a workspace with these people and the bot."""
    app = {
        "client_id": CLIENT_ID,
        "client_secret": CLIENT_SECRET,
        "name": "Peershare",
        "redirect_uris": [],
        "bot_user_id": BOT_USER,
    }
    tokens = [{"token": token_of(name), "user": name, "scopes": [*_PEOPLES_SCOPES, "files:read"]} for name in names]
    seed = {
        "strict_scopes": True,
        "users": [{"name": name} for name in names],
        "oauth_apps": [app],
        "tokens": [*tokens, {"token": BOT_TOKEN, "type": "bot", "user_id": BOT_USER, "scopes": list(bot_scopes)}],
    }
    command = ["node", "--input-type=module", "--eval", _LAUNCH, json.dumps({"slack": seed})]
    with subprocess.Popen(command, cwd=installed_in, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as node:
        assert node.stdout
        yield f"http://127.0.0.1:{int(node.stdout.readline())}/api/"
