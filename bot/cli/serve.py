"""`peershare serve`."""

import gc
import signal
import threading

from bot.cli.failure import fail


def serve() -> None:
    """Run the bot. It migrates the database first."""
    from bot.runtime import logs
    from bot.runtime.settings import Settings, SettingsError, from_environment

    try:
        settings = from_environment(Settings)
    except SettingsError as error:
        fail(str(error))

    from bot.runtime.service import Service, StartError

    logs.configure()
    stop = threading.Event()
    try:
        with Service(settings):
            gc.freeze()  # or a full collection walks every library's objects, and holds up the acks in hand
            for number in (signal.SIGTERM, signal.SIGINT):
                signal.signal(number, lambda *_: stop.set())
            stop.wait()
    except StartError as error:
        fail(str(error))
