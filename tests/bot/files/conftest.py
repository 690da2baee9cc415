import math

import pytest

from bot.files.errors import FileError
from bot.files.reading import read_ballots


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a file, and read its ballots."""

    def save_and_read(content, name="answers.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_ballots(path)

    return save_and_read


@pytest.fixture
def said(read):
    """What each rater of a file said, by name: scores with None for a blank, or (a, b, ratio) answers."""

    def by_name(*file):
        ballots = read(*file)
        names = ballots.names

        def shown(entry):
            if isinstance(entry, tuple):
                return names[entry.first], names[entry.second], entry.ratio
            return None if math.isnan(entry) else entry

        return {names[rater]: list(map(shown, entries)) for rater, entries in ballots.by_rater.items()}

    return by_name


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def message(*file):
        with pytest.raises(FileError) as refused:
            read(*file)
        return str(refused.value)

    return message
