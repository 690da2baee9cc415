from datetime import UTC, datetime, timedelta

from apscheduler.schedulers.background import BackgroundScheduler

from bot.runtime.scheduler import RewindingJobStore


def test_jobs_are_due_at_once_when_the_clock_steps_back():
    store, now = RewindingJobStore(), datetime.now(UTC)
    scheduler = BackgroundScheduler(timezone=UTC, jobstores={"default": store})
    scheduler.start(paused=True)
    job = scheduler.add_job(print, "interval", seconds=600)
    assert store.get_due_jobs(now) == []
    assert store.get_due_jobs(now - timedelta(hours=1)) == [job]
    assert store.get_next_run_time() == now - timedelta(hours=1)
    scheduler.shutdown()
