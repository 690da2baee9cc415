"""Looking up people, user groups and channels."""

from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import partial
from itertools import chain, islice
from typing import Any

from slack_sdk.errors import SlackApiError
from slack_sdk.web import SlackResponse

from bot.rounds.refusal import RefusalError
from bot.rounds.terms import MAX_MEMBERS, Person, Selection
from bot.slack import errors
from bot.slack.client import MOST_CALLS_WAITING, Client
from bot.slack.users import SLACKBOT, Json, essentials, person_from
from storage.values import Affiliation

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
    """Asks Slack afresh for each request. Nothing is cached, so permissions can rest on it."""

    def __init__(self, client: Client, bot_user: str, team: str) -> None:
        self._client = client.persistent()
        self._bot_user, self._team = bot_user, team
        self._progress: dict[str, Any] | None = None

    def for_task(self, client: Client, progress: dict[str, Any]) -> "Directory":
        """One that makes a call at a time and never sleeps. It notes each answer in `progress`, and asks only once."""
        directory = copy(self)
        directory._client, directory._progress = client, progress
        return directory

    def check_channel(self, channel: str) -> None:
        found = self._once(f"channel {channel}", lambda: self._channel(channel))
        if found.get("is_archived"):
            raise RefusalError("This channel is archived. Unarchive it, or use another one.")
        if not found.get("is_member"):
            raise RefusalError("I'm not in this channel yet. Type /invite @Peershare here, then try again.")

    def channel_members(self, channel: str) -> Iterator[str]:
        ask = partial(self._client.conversations_members, channel=channel)
        for page in self._pages(f"members {channel}", ask, list):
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
        lists = [self._once(f"group {id_}", partial(self._group, id_)) if is_group(id_) else [id_] for id_ in ids]
        return list(dict.fromkeys(chain.from_iterable(lists)))

    def eligible(self, users: Collection[str]) -> list[Person]:
        return [person for person in self.people(users) if person.visible and not (person.is_bot or person.deactivated)]

    def deactivated(self, users: Collection[str]) -> dict[str, bool]:
        """Whether each account is deactivated. Those that Slack would not show are left out."""
        return {person.user: person.deactivated for person in self.people(users) if person.visible}

    def people(self, users: Collection[str]) -> list[Person]:
        found = self._listed(set(users)) if len(users) > _MOST_ONE_BY_ONE else {}
        rest = sorted(set(users) - found.keys())  # the list lacks people from other organisations
        with ThreadPoolExecutor(MOST_CALLS_WAITING) as pool:
            found |= zip(rest, (pool.map if self._progress is None else map)(self.person, rest), strict=True)
        return [found[user] for user in users]

    def person(self, user: str) -> Person:
        if found := self._once(f"user {user}", lambda: self._user(user)):
            return person_from(found, self._team)
        return Person(user, user, affiliation=Affiliation.EXTERNAL, visible=False)

    def _listed(self, wanted: set[str]) -> dict[str, Person]:
        def keep(page: list[Json]) -> list[Json]:
            return [essentials(user) for user in page if user["id"] in wanted]

        found: dict[str, Person] = {}
        for page in islice(self._pages("users", self._client.users_list, keep), _MOST_LIST_PAGES):
            found |= {user["id"]: person_from(user, self._team) for user in page}
            if found.keys() >= wanted:
                break
        return found

    def _once(self, question: str, ask: Callable[[], Any]) -> Any:
        if self._progress is None:
            return ask()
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

    def _user(self, user: str) -> Json | None:
        try:
            return essentials(self._client.users_info(user=user)["user"])
        except SlackApiError as error:
            if errors.name_of(error) not in ("user_not_found", "user_not_visible"):
                raise
            return None

    def _group(self, group: str) -> list[str]:
        try:
            return list(self._client.usergroups_users_list(usergroup=group)["users"])
        except SlackApiError as error:
            if errors.name_of(error) not in ("no_such_subteam", "subteam_not_found", "plan_upgrade_required"):
                raise
            raise RefusalError("I can't find that user group. Name its people instead.", "people") from error
