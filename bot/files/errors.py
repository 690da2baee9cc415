"""How a file is refused."""


class FileError(ValueError):
    """A file that is wrong or ambiguous. The message names the place, the cause and the next step."""


def quoted(value: str) -> str:
    """A cell's text for a message, short enough to leave room for the cause."""
    return f'"{value}"' if len(value) <= 40 else f'"{value[:39]}…"'
