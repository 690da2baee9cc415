import math

import pytest

from bot.files.reading import read_file
from bot.files.sheet import FileError
from bot.files.table import ReadOptions


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a file, and read it."""

    def save_and_read(content, name="answers.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, ReadOptions(**options))

    return save_and_read


@pytest.fixture
def said(read):
    """What each rater of a file said, by name: scores with None for a blank, or (a, b, ratio) answers."""

    def by_name(*file, team="", criterion=None, **options):
        ballots = read(*file, **options).teams[team]
        names = ballots.members.names
        [by_rater] = [ballots.criteria[criterion]] if criterion else ballots.criteria.values()

        def shown(entry):
            if isinstance(entry, tuple):
                return names[entry.first], names[entry.second], entry.ratio
            return None if math.isnan(entry) else entry

        return {names[rater]: list(map(shown, entries)) for rater, entries in by_rater.items()}

    return by_name


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def message(*file, **options):
        with pytest.raises(FileError) as refused:
            read(*file, **options)
        return str(refused.value)

    return message
