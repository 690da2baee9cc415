"""Reading Slack's user objects."""

from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from bot.rounds.terms import Person
from storage.values import Affiliation

Json = dict[str, Any]

SLACKBOT = "USLACKBOT"
_NAMES = ("id", "team_id", "enterprise_user", "name", "real_name", "tz")
_FLAGS = ("deleted", "is_admin", "is_owner", "is_bot", "is_restricted", "is_ultra_restricted", "is_stranger")


def essentials(user: Json) -> Json:
    """All that `person_from` reads. The rest of a profile is never stored."""
    profile = user.get("profile") or {}
    kept = {field: user[field] for field in (*_NAMES, *_FLAGS) if user.get(field)}
    return kept | {"profile": {field: profile.get(field) for field in ("real_name", "display_name")}}


def person_from(user: Json, team: str) -> Person:
    affiliation = _affiliation(user, team)
    profile = user.get("profile") or {}
    handle = user.get("name") or ""
    return Person(
        user=user["id"],
        name=profile.get("real_name") or user.get("real_name") or profile.get("display_name") or handle,
        handle=handle,
        timezone=_known_zone(user.get("tz") or "UTC"),
        is_admin=affiliation is Affiliation.COLLEAGUE and bool(user.get("is_admin") or user.get("is_owner")),
        is_bot=bool(user.get("is_bot")) or user["id"] == SLACKBOT,
        deactivated=bool(user.get("deleted")),
        affiliation=affiliation,
    )


def _affiliation(user: Json, team: str) -> Affiliation:
    # On Enterprise Grid, `team_id` is only one of the workspaces that a person belongs to.
    teams = [user.get("team_id", team), *(user.get("enterprise_user") or {}).get("teams", ())]
    if user.get("is_stranger") or team not in teams:
        return Affiliation.EXTERNAL
    return Affiliation.GUEST if user.get("is_restricted") or user.get("is_ultra_restricted") else Affiliation.COLLEAGUE


def _known_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError):
        return "UTC"
