"""The Slack app's manifest, and the bot's paths in it. deploy/slack-app-manifest.yaml is the one for Socket Mode."""

import json
from typing import Any
from urllib.parse import quote

from bot.slack.scopes import EVENTS, OPTIONAL_SCOPES, SCOPES

EVENTS_PATH = "/slack/events"
INSTALL_PATH = "/slack/install"
REDIRECT_PATH = "/slack/oauth_redirect"


def manifest(url: str | None = None, *, socket_mode: bool = True) -> dict[str, Any]:
    """With the bot's public `url`, workspaces can add it through OAuth. Without Socket Mode, requests go there too."""
    events_url = None if socket_mode else f"{url}{EVENTS_PATH}"
    command = {
        "command": "/peershare",
        "description": "Split a bonus, a prize or credit with your team",
        "usage_hint": "start Q4 bonus pot:1000EUR deadline:3d | status | help",
        "should_escape": True,
    }
    return {
        "display_information": {
            "name": "Peershare",
            "description": "Split a bonus, a prize or credit within your team, with no boss deciding.",
        },
        "features": {
            "app_home": {
                "home_tab_enabled": True,
                "messages_tab_enabled": True,
                "messages_tab_read_only_enabled": False,
            },
            "bot_user": {"display_name": "Peershare", "always_online": True},
            "slash_commands": [command | _if_set(url=events_url)],
        },
        "oauth_config": {
            "scopes": {"bot": sorted(SCOPES | OPTIONAL_SCOPES), "bot_optional": sorted(OPTIONAL_SCOPES)},
            **_if_set(redirect_urls=url and [url + REDIRECT_PATH]),
        },
        "settings": {
            "event_subscriptions": {"bot_events": sorted(EVENTS), **_if_set(request_url=events_url)},
            "interactivity": {"is_enabled": True, **_if_set(request_url=events_url)},
            "org_deploy_enabled": True,
            "socket_mode_enabled": socket_mode,
            "token_rotation_enabled": False,
        },
    }


def creation_link(app: dict[str, Any]) -> str:
    return "https://api.slack.com/apps?new_app=1&manifest_json=" + quote(
        json.dumps(app, separators=(",", ":")), safe=""
    )


def _if_set(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value}
