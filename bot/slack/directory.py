"""Looking up people, user groups and channels."""

import json
from base64 import urlsafe_b64encode
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from hashlib import sha256
from itertools import chain, islice
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.refusal import RefusalError
from bot.rounds.terms import MAX_MEMBERS, Person, Selection
from bot.slack import errors
from bot.slack.client import MOST_CALLS_WAITING, Client
from bot.slack.scopes import EMAIL_SCOPE, granted_in
from bot.slack.users import SLACKBOT, Json, Viewpoint, essentials, person_from
from bot.text import Mention, say
from storage.models import Round
from storage.values import Affiliation

MOST_TO_LOOK_UP = 2 * MAX_MEMBERS  # more than this cannot be mostly bots
# users.info takes 100 calls a minute, and users.list 20.
_MOST_ONE_BY_ONE = 30
_MOST_LIST_PAGES = 10
_PAGE_SIZE = 500
_ADDRESS_OF = "address of "
_MOST_TEAMS = 15  # of one organisation, in which to look for a user group
_NO_GROUP = ("no_such_subteam", "subteam_not_found", "plan_upgrade_required", "team_access_not_granted")


class TooManyPeopleError(RefusalError):
    def __init__(self) -> None:
        super().__init__(
            say(
                "A round takes at most {most} people, and this one would have far more. "
                "Name the people or the user group that should take part.",
                most=MAX_MEMBERS,
            ),
            "people",
        )


def is_group(id_: str) -> bool:
    return id_.startswith("S")


class SlackDirectory:
    """Asks Slack afresh for each request. Nothing is cached, so permissions can rest on it."""

    def __init__(
        self, client: Client, bot_user: str, viewpoint: Viewpoint, note_locales: Callable[[dict[str, str]], None]
    ) -> None:
        self._client = client.persistent()
        self._bot_user, self._viewpoint = bot_user, viewpoint
        self._note_locales = note_locales
        self._progress: dict[str, Any] | None = None

    def for_task(self, client: Client, progress: dict[str, Any]) -> "SlackDirectory":
        """One that makes a call at a time and never sleeps. It notes each answer in `progress`, and asks only once."""
        directory = copy(self)
        directory._client, directory._progress = client, progress
        return directory

    def asked_in(self, team: str) -> "SlackDirectory":
        """People as another workspace of the organisation sees them."""
        directory = copy(self)
        directory._viewpoint = replace(self._viewpoint, team=team)
        return directory

    def check_channel(self, channel: str) -> None:
        if not channel:
            return
        found = self._once(f"channel {channel}", lambda: self._channel(channel))
        if found.get("is_archived"):
            raise RefusalError(say("This channel is archived. Unarchive it, or use another one."))
        if not found.get("is_member"):
            raise RefusalError(say("I'm not in this channel yet. Type `/invite @Peershare` here, then try again."))

    def channel_members(self, channel: str) -> Iterator[str]:
        ask = partial(self._client.conversations_members, channel=channel)
        for page in self._pages(f"members {channel}", ask, list) if channel else ():
            yield from page

    def selected(self, selection: Selection, channel: str) -> list[str]:
        """User ids, among which there may still be bots and deactivated accounts."""
        left_out = {*self.expand(selection.excepted), self._bot_user, SLACKBOT}
        candidates = (
            self.expand(selection.named + selection.guests) if selection.named else self.channel_members(channel)
        )
        users = list(islice((user for user in candidates if user not in left_out), MOST_TO_LOOK_UP + 1))
        if len(users) > MOST_TO_LOOK_UP:
            raise TooManyPeopleError
        return list(dict.fromkeys(users))

    def expand(self, ids: Iterable[str]) -> list[str]:
        """User ids, with each user group replaced by its people."""
        lists = [self._group(id_) if is_group(id_) else [id_] for id_ in ids]
        return list(dict.fromkeys(chain.from_iterable(lists)))

    def eligible(self, users: Collection[str]) -> list[Person]:
        return [person for person in self.people(users) if person.visible and not (person.is_bot or person.deactivated)]

    def deactivated(self, users: Collection[str]) -> dict[str, bool]:
        """Whether each account is deactivated. Those that Slack would not show are left out."""
        return {person.user: person.deactivated for person in self.people(users) if person.visible}

    def people(self, users: Collection[str]) -> list[Person]:
        found = self._look_up(users, essentials)
        self._note_locales({user: fields["locale"] for user, fields in found.items() if "locale" in fields})
        return [
            person_from(fields, self._viewpoint)
            if (fields := found[user])
            else Person(user, user, affiliation=Affiliation.EXTERNAL, visible=False)
            for user in users
        ]

    def person(self, user: str) -> Person:
        return self.people([user])[0]

    def addresses(self, users: Collection[str]) -> dict[str, str] | None:
        """The e-mail address of each user for whom Slack shows one, or None if the app lacks the scope to read them."""
        found = {user: fields["email"] for user, fields in self._look_up(users, _address).items() if fields}
        # Without the scope, Slack leaves the addresses out and reports no error.
        return found if found or EMAIL_SCOPE in (granted_in(self._client.auth_test()) or ()) else None

    def addresses_in(self, rounds: Collection[Round]) -> tuple[dict[str, str], bool]:
        """Those of their members, in Slack or outside it, and whether the app has the scope for Slack's."""
        members = [member for round_ in rounds for member in round_.members]
        in_slack = {member.user for member in members if Mention(member.user).in_slack}
        found = self.addresses(in_slack) if in_slack else {}
        return {m.user: m.address for m in members if m.address} | (found or {}), found is not None

    def _look_up(self, users: Collection[str], keep: Callable[[Json], Json]) -> dict[str, Json]:
        """What `keep` takes from each user's profile. It is empty where Slack shows none."""

        def ask(user: str) -> Json:
            if not Mention(user).in_slack:
                return {}
            return dict(self._once(_question(f"user {user}", keep), lambda: self._user(user, keep)) or {})

        found = self._listed(set(users), keep) if len(users) > _MOST_ONE_BY_ONE else {}
        rest = sorted(set(users) - found.keys())  # the list lacks people from other workspaces
        with ThreadPoolExecutor(MOST_CALLS_WAITING) as pool:
            at_once = self._progress is None and len(rest) > 1
            return found | dict(zip(rest, (pool.map if at_once else map)(ask, rest), strict=True))

    def _listed(self, wanted: set[str], keep: Callable[[Json], Json]) -> dict[str, Json]:
        def keep_wanted(page: list[Json]) -> list[Json]:
            return [{"id": user["id"], "kept": keep(user)} for user in page if user["id"] in wanted]

        pages = chain.from_iterable(
            self._pages(
                _question(f"users of {team}", keep),
                partial(self._client.users_list, team_id=team, include_locale=True),
                keep_wanted,
            )
            for team in self._teams()
        )
        found: dict[str, Json] = {}
        for page in islice(pages, _MOST_LIST_PAGES):
            found |= {user["id"]: user["kept"] for user in page}
            if found.keys() >= wanted:
                break
        return found

    def _teams(self) -> Iterator[str]:
        """Where to look, likeliest first. An organisation's token must name a workspace to list people."""
        if own := self._viewpoint.team:
            yield own
        if self._viewpoint.org_wide:
            teams = self._once("teams", lambda: self._client.auth_teams_list(limit=_MOST_TEAMS)["teams"])
            yield from (team["id"] for team in teams if team["id"] != own)

    def _once(self, question: str, ask: Callable[[], Any]) -> Any:
        if self._progress is None:
            return ask()
        if question.startswith(_ADDRESS_OF):
            # Progress is stored. The key comes from the token, whose holder could ask Slack for the addresses anyway.
            seal = Fernet(urlsafe_b64encode(sha256(f"{_ADDRESS_OF}{self._client.token}".encode()).digest()))
            with suppress(KeyError, InvalidToken):
                return json.loads(seal.decrypt(self._progress[question]))
            answer = ask()
            self._progress[question] = seal.encrypt(json.dumps(answer).encode()).decode()
            return answer
        if question not in self._progress:
            self._progress[question] = ask()
        return self._progress[question]

    def _pages(
        self, question: str, ask: Callable[..., SlackResponse], keep: Callable[[list[Any]], list[Any]]
    ) -> Iterator[list[Any]]:
        """The library's own paging would go round the client, and so round the rate limits."""

        def fetch(cursor: str | None) -> tuple[list[Any], str | None]:
            reply = ask(limit=_PAGE_SIZE, cursor=cursor)
            metadata: Json = reply.get("response_metadata") or {}
            return keep(reply["members"]), metadata.get("next_cursor")

        cursor = None
        while True:
            page, cursor = self._once(f"{question} from {cursor}", partial(fetch, cursor))
            yield page
            if not cursor:
                return

    def _channel(self, channel: str) -> Json:
        try:
            found = self._client.conversations_info(channel=channel)["channel"]
        except SlackApiError as error:
            if errors.name_of(error) != "channel_not_found":  # which is also a private channel without the bot
                raise
            return {}
        return {name: found.get(name) for name in ("is_archived", "is_member")}

    def _user(self, user: str, keep: Callable[[Json], Json]) -> Json | None:
        try:
            return keep(self._client.users_info(user=user, include_locale=True)["user"])
        except SlackApiError as error:
            if errors.name_of(error) not in ("user_not_found", "user_not_visible"):
                raise
            return None

    def _group(self, group: str) -> list[str]:
        for team in self._teams():
            if (users := self._once(f"group {group} of {team}", partial(self._group_of, team, group))) is not None:
                return list(users)
        raise RefusalError(say("I can't find that user group. Name its people instead."), "people")

    def _group_of(self, team: str, group: str) -> list[str] | None:
        try:
            return list(self._client.usergroups_users_list(usergroup=group, team_id=team)["users"])
        except SlackApiError as error:
            if errors.name_of(error) not in _NO_GROUP:
                raise
            return None


def _address(user: Json) -> Json:
    email = (user.get("profile") or {}).get("email")
    return {"email": email} if email else {}


def _question(subject: str, keep: Callable[[Json], Json]) -> str:
    return subject if keep is essentials else _ADDRESS_OF + subject
