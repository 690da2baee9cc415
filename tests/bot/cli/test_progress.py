import io
from threading import Event

import pytest

from bot.cli.report import progress


class Stream(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.isatty = lambda: is_terminal
        self.shown = Event()

    def flush(self):
        self.shown.set()


@pytest.mark.parametrize(("is_terminal", "ending"), [(False, "so far\n"), (True, "   \r")])
def test_long_work_names_its_step_and_leaves_a_terminal_clean(monkeypatch, is_terminal, ending):
    monkeypatch.setattr("sys.stderr", stream := Stream(is_terminal))
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    with progress.progress("reading the file"):
        assert stream.shown.wait(30)
    assert stream.getvalue().startswith("peershare: reading the file, ")
    assert stream.getvalue().endswith(ending)


def test_short_work_shows_nothing(capsys):
    with progress.progress("reading the file") as on_step:
        on_step("counting")
    assert capsys.readouterr().err == ""
