"""Reading Slack's user objects."""

from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from bot.rounds.terms import Person
from storage.values import Affiliation

Json = dict[str, Any]

SLACKBOT = "USLACKBOT"
_NAMES = ("id", "team_id", "enterprise_id", "enterprise_user", "name", "real_name", "tz", "locale")
_FLAGS = ("deleted", "is_admin", "is_owner", "is_bot", "is_restricted", "is_ultra_restricted", "is_stranger")


@dataclass(frozen=True)
class Viewpoint:
    """From where people are seen. It decides who is a colleague, and who an admin."""

    team: str | None  # None where an organisation has the app, and no request names one of its workspaces
    enterprise: str | None = None  # the organisation, on Enterprise Grid
    org_wide: bool = False


def essentials(user: Json) -> Json:
    """All that `person_from` reads. The rest of a profile is never stored."""
    profile = user.get("profile") or {}
    kept = {field: user[field] for field in (*_NAMES, *_FLAGS) if user.get(field)}
    return kept | {"profile": {field: profile.get(field) for field in ("real_name", "display_name")}}


def person_from(user: Json, viewpoint: Viewpoint) -> Person:
    affiliation = _affiliation(user, viewpoint)
    profile = user.get("profile") or {}
    handle = user.get("name") or ""
    return Person(
        user=user["id"],
        name=profile.get("real_name") or user.get("real_name") or profile.get("display_name") or handle,
        handle=handle,
        timezone=_known_zone(user.get("tz") or "UTC"),
        is_admin=affiliation is Affiliation.COLLEAGUE and _is_admin(user, viewpoint),
        is_bot=bool(user.get("is_bot")) or user["id"] == SLACKBOT,
        deactivated=bool(user.get("deleted")),
        affiliation=affiliation,
    )


def _is_in(user: Json, team: str | None) -> bool:
    # On Enterprise Grid, `team_id` is only one of the workspaces that a person belongs to.
    return team in (user.get("team_id", team), *(user.get("enterprise_user") or {}).get("teams", ()))


def _is_admin(user: Json, viewpoint: Viewpoint) -> bool:
    """Of this workspace or of the whole organisation. An admin of a sibling workspace is only a colleague."""
    roles = [user.get("enterprise_user") or {}, user if _is_in(user, viewpoint.team) else {}]
    return any(role.get("is_admin") or role.get("is_owner") for role in roles)


def _affiliation(user: Json, viewpoint: Viewpoint) -> Affiliation:
    enterprise = (user.get("enterprise_user") or {}).get("enterprise_id") or user.get("enterprise_id")
    is_sibling = viewpoint.enterprise and viewpoint.enterprise in (enterprise, user.get("team_id"))
    # An organisation's request can name a partner's workspace, so there only the organisation counts.
    is_own = not viewpoint.org_wide and _is_in(user, viewpoint.team) and not user.get("is_stranger")
    if not (is_sibling or is_own):
        return Affiliation.EXTERNAL
    return Affiliation.GUEST if user.get("is_restricted") or user.get("is_ultra_restricted") else Affiliation.COLLEAGUE


def _known_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError):
        return "UTC"
