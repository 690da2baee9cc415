"""One attempt at one task, and which function handles each kind."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta

from slack_sdk.errors import SlackApiError

from bot.outbox.carrier import LEASE
from bot.rounds.tasks import Kind
from bot.slack import errors
from bot.slack.delivery import rate_limits
from bot.slack.delivery.rate_limits import RateLimitedError, RecentPosts
from bot.slack.workspace import Workspace
from storage import outbox, queries
from storage.models import Round
from storage.outbox import Task


class TaskContext:
    """Any call through `client` or `directory` may raise `RateLimitedError`.

    The handler is then run again later, from the top. What `directory` had looked up is not asked for again.
    """

    def __init__(self, workspace: Workspace, row: Task, recent_posts: RecentPosts, timeout: int) -> None:
        self.workspace, self.row = workspace, row
        self.kind, self.details = Kind(row.kind), row.details
        self.client = workspace.client.paced(self._before_call).within(timeout)
        row.progress = row.progress or {}
        self.directory = workspace.directory.for_task(self.client, row.progress)
        self.last_method = ""
        self.last_conversation: str | None = None  # if that call was a post
        self._calls: Counter[str] = Counter()
        self._held_until, self._recent_posts = row.not_before, recent_posts

    def now(self) -> datetime:
        return self.workspace.clock()

    @contextmanager
    def read_round(self) -> Iterator[Round]:
        with self.workspace.database.read() as session:
            yield self.workspace.own(queries.round_with_tables(session, self.row.round_id or 0))

    def lock_round(self) -> AbstractContextManager[Round]:
        return self.workspace.lock_round(self.row.round_id or 0)

    def _before_call(self, method: str, conversation: str | None) -> None:
        self.last_method, self.last_conversation = method, conversation
        now, workspace = self.now(), self.workspace.id
        if conversation:
            self._recent_posts.check(workspace, conversation, now)
        with self.workspace.database.autocommit() as connection:
            can_wait = self.kind in (Kind.EDIT_INVITATION, Kind.HOME) and self.row.round_id is not None  # unasked for
            until = rate_limits.take_token(connection, workspace, method, now, can_wait=can_wait)
            if self._held_until - now < timedelta(seconds=self.client.timeout + 1):
                self._held_until = now + max(LEASE, timedelta(seconds=self.client.timeout + 2))
                outbox.extend_claim(connection, self.row, self._held_until)
        if until:
            # The next attempt may repeat this one's calls. With a single token, it would never get further.
            raise RateLimitedError(until + rate_limits.interval(method) * self._calls[method], whole_method=True)
        self._calls[method] += 1
        if conversation:
            self._recent_posts.add(workspace, conversation, now)


Handler = Callable[[TaskContext], None]

HANDLERS: dict[str, Handler] = {}


def handles(*kinds: Kind) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        HANDLERS.update(dict.fromkeys(kinds, handler))
        return handler

    return register


@contextmanager
def tolerating(*names: str) -> Iterator[None]:
    """Treat these Slack errors as the end of the matter."""
    try:
        yield
    except SlackApiError as error:
        if errors.name_of(error) not in names:
            raise
