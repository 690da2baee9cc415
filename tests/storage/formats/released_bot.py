"""Runs a released bot, from a copy of its source in the working directory, on the clock of a test.

It prints its address. Then, for each time on standard input, it does all that is due by then, and prints a line.
"""

import sys
from datetime import datetime

try:
    from bot.runtime.service import Service
    from bot.runtime.settings import Settings
except ImportError:  # the release of format 0001
    from bot.service import Service
    from bot.settings import Settings

now = datetime.fromisoformat(sys.argv[1])
with Service(Settings(), lambda: now, scheduled=False) as service:
    print(service.events_url, flush=True)
    for line in sys.stdin:
        now = datetime.fromisoformat(line.strip())
        while service.scheduler.advance_rounds() + service.scheduler.deliver():
            pass
        print("done", flush=True)
