import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.outbox import dispatcher
from bot.outbox.worker import Worker
from bot.rounds.tasks import Kind
from storage import outbox
from tests.support.team import MONDAY_MORNING as NOW


def dispatcher_with(database, tasks):
    with database.write() as session:
        for lane, (workspace, kind) in enumerate(tasks):
            outbox.add(
                session,
                workspace=workspace,
                kind=kind,
                lane=f"{workspace}:{lane}",
                key=None,
                round_id=None,
                details={},
                now=NOW,
            )
    return dispatcher.Dispatcher(database, lambda: NOW, [])


def test_workspaces_take_turns_and_background_work_comes_last(database, monkeypatch):
    tasks = [("checked", Kind.CHECK_PEOPLE), *[("huge", Kind.NUDGE)] * 4, *[("small", Kind.NUDGE)] * 2]
    order = []
    monkeypatch.setattr(Worker, "run", lambda _, row: order.append(row.workspace))
    assert dispatcher_with(database, tasks).work(lambda: False) == 7
    assert order == ["huge", "small", "huge", "small", "huge", "huge", "checked"]


@pytest.mark.parametrize(
    ("slow", "held"),
    [
        ([("T1", Kind.NUDGE)] * 9, dispatcher.MOST_FOR_ONE_WORKSPACE),
        ([(f"T{number}", Kind.CHECK_PEOPLE) for number in range(9)], dispatcher.MOST_IN_THE_BACKGROUND),
    ],
)
def test_calls_that_hang_never_hold_every_worker(database, monkeypatch, slow, held):
    began, over = threading.Semaphore(0), threading.Event()
    monkeypatch.setattr(Worker, "run", lambda _, row: row.workspace == "other" or began.release() or over.wait(10))
    shared = dispatcher_with(database, slow)
    with ThreadPoolExecutor(held) as pool:
        for _ in range(held):
            pool.submit(shared.work, over.is_set)
            assert began.acquire(timeout=10)
        dispatcher_with(database, [("other", Kind.NUDGE)])
        attempts = shared.work(over.is_set)
        over.set()
    assert (attempts, held < dispatcher.WORKERS) == (1, True)
