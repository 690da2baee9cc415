"""Logs that hold no answers and no tokens.

An exception's message can quote anything, and libraries put whole requests into theirs. So an exception is logged as
its type and its frames, and a library's line only up to where its data would begin.
"""

import logging
import re
import traceback

_OWN = ("bot.", "storage.")
_DATA_BEGINS = re.compile(r"""[:({\["'\n]""")
_TOKEN = re.compile(r"\b(xox[a-z]|xapp)[-.][\w.-]+|(?<=/link/)\w+")  # Slack's, or a personal link's secret


class DiscreetFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        if record.name.startswith(_OWN):
            message = record.getMessage()
        else:
            message = _DATA_BEGINS.split(str(record.msg), maxsplit=1)[0].strip()
        lines = [f"{self.formatTime(record)} {record.levelname} {record.name}: {message}"]
        error = record.exc_info[1] if record.exc_info else None
        seen: set[int] = set()
        while error is not None and id(error) not in seen:
            seen.add(id(error))
            frames = traceback.extract_tb(error.__traceback__)
            lines += [f"  {type(error).__qualname__}", *(f"    {f.filename}:{f.lineno} in {f.name}" for f in frames)]
            error = error.__cause__ or error.__context__
        return _TOKEN.sub("[token]", "\n".join(lines))


def configure(*, quiet: bool = False) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(DiscreetFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("bot").setLevel(logging.WARNING if quiet else logging.INFO)
    # These warn of a busy moment, which the metrics show better.
    for name in ("apscheduler", "waitress.queue"):
        logging.getLogger(name).setLevel(logging.ERROR)
