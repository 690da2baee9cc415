"""Which function handles each kind of task."""

from collections.abc import Callable

from bot.rounds.tasks import Kind
from bot.slack.outbox.task_context import TaskContext

Handler = Callable[[TaskContext], None]

HANDLERS: dict[str, Handler] = {}


def handles(*kinds: Kind) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        HANDLERS.update(dict.fromkeys(kinds, handler))
        return handler

    return register
