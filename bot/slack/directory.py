"""Looking up people, user groups and channels."""

from collections.abc import Collection, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from slack_sdk.errors import SlackApiError

from bot.rounds.refusal import RefusalError
from bot.rounds.terms import MAX_MEMBERS, Affiliation, Person, Selection
from bot.slack import errors
from bot.slack.client import Client

SLACKBOT = "USLACKBOT"
MOST_TO_LOOK_UP = 2 * MAX_MEMBERS  # more than this cannot be mostly bots
# users.info takes 100 calls a minute, and users.list 20.
_MOST_ONE_BY_ONE = 30
_MOST_LIST_PAGES = 10
_PAGE_SIZE = 500


class TooManyPeopleError(RefusalError):
    def __init__(self) -> None:
        super().__init__(
            f"A round takes at most {MAX_MEMBERS} people, and this one would have far more. "
            "Name the people or the user group that should take part.",
            "people",
        )


def is_group(id_: str) -> bool:
    return id_.startswith("S")


class Directory:
    def __init__(self, client: Client, bot_user: str, team: str) -> None:
        self._client = client.persistent()
        self._bot_user, self._team = bot_user, team

    def check_channel(self, channel: str) -> None:
        try:
            found = self._client.conversations_info(channel=channel)["channel"]
        except SlackApiError as error:
            if errors.name_of(error) != "channel_not_found":  # which is also a private channel without the bot
                raise
            found = {}
        if found.get("is_archived"):
            raise RefusalError("This channel is archived. Unarchive it, or use another one.")
        if not found.get("is_member"):
            raise RefusalError("I'm not in this channel yet. Type /invite @Peershare here, then try again.")

    def channel_members(self, channel: str) -> Iterator[str]:
        for page in self._client.conversations_members(channel=channel, limit=_PAGE_SIZE):
            yield from page["members"]

    def selected(self, selection: Selection, channel: str) -> list[str]:
        """User ids, among which there may still be bots and deactivated accounts."""
        left_out = {*self.expand(selection.excepted), self._bot_user, SLACKBOT}
        candidates = self.expand(selection.named) if selection.named else self.channel_members(channel)
        users = list(islice((user for user in candidates if user not in left_out), MOST_TO_LOOK_UP + 1))
        if len(users) > MOST_TO_LOOK_UP:
            raise TooManyPeopleError
        return list(dict.fromkeys(users))

    def expand(self, ids: Iterable[str]) -> list[str]:
        """User ids, with each user group replaced by its people."""
        return list(dict.fromkeys(user for id_ in ids for user in (self._group(id_) if is_group(id_) else [id_])))

    def eligible(self, users: Collection[str]) -> list[Person]:
        return [person for person in self.people(users) if person.visible and not (person.is_bot or person.deactivated)]

    def deactivated(self, users: Collection[str]) -> dict[str, bool]:
        """Whether each account is deactivated. Those that Slack would not show are left out."""
        return {person.user: person.deactivated for person in self.people(users) if person.visible}

    def people(self, users: Collection[str]) -> list[Person]:
        found: dict[str, Person] = {}
        if len(users) > _MOST_ONE_BY_ONE:
            for page in islice(self._client.users_list(limit=_PAGE_SIZE), _MOST_LIST_PAGES):
                found |= {user["id"]: person_from(user, self._team) for user in page["members"] if user["id"] in users}
                if len(found) == len(users):
                    break
        # The list lacks people from other organisations.
        with ThreadPoolExecutor(max_workers=10) as pool:
            found |= {person.user: person for person in pool.map(self.person, set(users) - found.keys())}
        return [found[user] for user in users]

    def person(self, user: str) -> Person:
        """As Slack has them now. This is never cached, so permissions can rest on it."""
        try:
            return person_from(self._client.users_info(user=user)["user"], self._team)
        except SlackApiError as error:
            if errors.name_of(error) not in ("user_not_found", "user_not_visible"):
                raise
            return Person(user, user, affiliation=Affiliation.EXTERNAL, visible=False)

    def _group(self, group: str) -> list[str]:
        try:
            return list(self._client.usergroups_users_list(usergroup=group)["users"])
        except SlackApiError as error:
            if errors.name_of(error) not in ("no_such_subteam", "subteam_not_found", "plan_upgrade_required"):
                raise
            raise RefusalError("I can't find that user group. Name its people instead.", "people") from error


def person_from(user: dict[str, Any], team: str) -> Person:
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


def _affiliation(user: dict[str, Any], team: str) -> Affiliation:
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
