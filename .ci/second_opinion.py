"""Checks the bot's Web API calls and the manifest's scopes against a Slack that this project did not write.

Usage: python .ci/second_opinion.py FOLDER, where FOLDER has npm's `emulate` installed.
"""

import logging
import os
import sys
from collections.abc import Collection
from http import HTTPStatus
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml
from calls import Calls, RefusedError
from cryptography.fernet import Fernet
from emulated_round import EVERYONE, SIGNING_SECRET, EmulatedRound
from emulator import BOT_TOKEN, CLIENT_ID, CLIENT_SECRET, emulator
from pydantic import SecretStr
from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError

from bot.runtime.service import Service
from bot.runtime.settings import Settings
from bot.sandbox.clock import Clock
from bot.slack.scopes import METHODS

MANIFEST = Path(__file__).parents[1] / "deploy" / "slack-app-manifest.yaml"


def play(installed_in: Path, scopes: Collection[str], *, oauth: bool = False) -> Calls:
    """With `oauth` the bot has no token, until it is installed with the scopes that it asks for."""
    calls, clock = Calls(), Clock()
    with emulator(installed_in, EVERYONE, scopes) as api_url, TemporaryDirectory() as folder, calls.watching():
        settings = Settings.model_construct(  # so that nothing comes from the environment
            slack_api_url=api_url,
            slack_bot_token=None if oauth else SecretStr(BOT_TOKEN),
            slack_client_id=CLIENT_ID,
            slack_client_secret=SecretStr(CLIENT_SECRET),
            secret_key=SecretStr(Fernet.generate_key().decode()) if oauth else None,
            slack_signing_secret=SecretStr(SIGNING_SECRET),
            database_url=f"sqlite:///{folder}/peershare.db",
            port=0,
        )
        with Service(settings, clock, scheduled=False) as service:
            round_ = EmulatedRound(service, clock, api_url, calls)
            if oauth:
                round_.install()
            round_.play()
    calls.check()
    return calls


def emulator_has(api_url: str, method: str) -> bool:
    try:
        WebClient(BOT_TOKEN, api_url).api_call(method)
    except SlackApiError as error:
        return bool(error.response.status_code != HTTPStatus.NOT_FOUND)
    return True


def main(installed_in: Path) -> None:
    os.environ["no_proxy"] = "127.0.0.1,localhost"
    scopes = set(yaml.safe_load(MANIFEST.read_text())["oauth_config"]["scopes"]["bot"])

    replies = play(installed_in, scopes, oauth=True).replies
    count = sum(map(len, replies.values()))
    print(f"Installed through OAuth, all {count} calls succeeded: {', '.join(sorted(replies))}")
    play(installed_in, scopes)
    print("With SLACK_BOT_TOKEN and the manifest's scopes, so did the same round.")

    with emulator(installed_in, [], scopes) as api_url:
        lacking = {method for method in METHODS if not emulator_has(api_url, method)}
    print(f"The emulator lacks: {', '.join(sorted(lacking))}")
    if untried := METHODS.keys() - replies.keys() - lacking:
        sys.exit(f"The round never called {', '.join(sorted(untried))}. Add a scene that does.")

    logging.disable()  # from here on, the bot is meant to complain
    enforced = {scope for method in replies for scope in METHODS[method]}
    for scope in sorted(enforced):
        try:
            play(installed_in, scopes - {scope})
        except RefusedError as refusal:
            if refusal.needed_scope != scope:
                raise
            print(f"Without {scope} the round fails, as it should: {refusal}")
        else:
            sys.exit(f"The round succeeded without {scope}: the scope is not needed, or this check is blind.")
    print(f"Beyond what it can judge: {', '.join(sorted(scopes - enforced))}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
