"""What a long run is doing, on standard error. A short run shows nothing."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from time import monotonic, process_time

QUIET_SECONDS = 3.0
_SECONDS_BETWEEN_LOG_LINES = 15.0


@contextmanager
def progress(step: str) -> Iterator[Callable[[str], None]]:
    """Gives a function that names the next step. A terminal gets one line, rewritten and then erased."""
    stream, steps, finished, began = sys.stderr, [step], Event(), monotonic()
    quiet_until = process_time() + QUIET_SECONDS  # so that a busy machine does not make a small file talk

    # In a thread, since a solver gives no sign of life until it is done.
    def show() -> None:
        is_terminal, pause, line = stream.isatty(), QUIET_SECONDS, ""
        while not finished.wait(pause):
            if process_time() < quiet_until:
                pause = 0.5
                continue
            line = f"peershare: {steps[-1]}, {monotonic() - began:.0f} s so far".ljust(len(line) * is_terminal)
            print(line, end="\r" if is_terminal else "\n", file=stream, flush=True)
            pause = 1 if is_terminal else _SECONDS_BETWEEN_LOG_LINES
        if is_terminal and line:
            print(" " * len(line), end="\r", file=stream, flush=True)

    thread = Thread(target=show, daemon=True)
    thread.start()
    try:
        yield steps.append
    finally:
        finished.set()
        thread.join()
