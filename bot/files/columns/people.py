"""The columns that name people."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

from bot.files.addresses import Directory, is_address
from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.sheet import Row
from bot.files.table import Column, Table
from bot.files.text import folded, words

_MOST_COMPARED = 60  # columns, each with every other
_ORDINALS = {"first", "second", "third", "fourth", "fifth", "sixth", "st", "nd", "rd", "th", *"abcdef"}
_TIME = re.compile(r"\d+(:\d\d|([-/.])\d+\2\d)")


def holds_addresses(column: Column) -> bool:
    return 2 * sum(map(is_address, column.values)) > len(column.values)


def people_columns(table: Table) -> list[Column]:
    """The columns that name the same people as each other, in different roles. Names are preferred to addresses."""
    # Scores overlap by chance, so numbers stand for people only under a heading that says so.
    candidates = [
        column
        for column in table.columns
        if column.may_name_people
        and (not column.is_numeric or _is_headed_as_person(column))
        and not hints.heads_teams(column.heading)
        and not _TIME.match(min(column.values))
    ][:_MOST_COMPARED]
    directories = {column: Directory(column.values) for column in candidates}
    groups = {column: {column} for column in candidates}
    for one, other in combinations(candidates, 2):
        shared = max(
            sum(bool(directories[a].matches(value)) for value in b.values) for a, b in [(one, other), (other, one)]
        )
        if 2 * shared >= min(len(one.values), len(other.values)):
            joined = groups[one] | groups[other]
            groups.update(dict.fromkeys(joined, joined))
    distinct = (_without_aliases(group) for group in map(set, dict.fromkeys(map(frozenset, groups.values()))))
    return max((group for group in distinct if len(group) > 1), key=_likelihood, default=[])


def _is_headed_as_person(column: Column) -> bool:
    return bool(hints.person_role(column.heading)) and not hints.SCORE.marks(column.heading)


def _without_aliases(group: set[Column]) -> list[Column]:
    """Drop a column that only repeats another, or gives the addresses of its people."""
    kept: list[Column] = []
    for column in sorted(group, key=lambda column: (holds_addresses(column), column.index)):
        # "Person 1" beside "Person 2" has a role of its own, even if each rater puts themselves there.
        series = [other for other in group if other is not column and heading_stem(other) == heading_stem(column)]
        if not any(
            _is_alias(column, other) and (other in series or not series or holds_addresses(column)) for other in kept
        ):
            kept.append(column)
    return sorted(kept, key=lambda column: column.index)


def heading_stem(column: Column) -> tuple[str, ...]:
    """What "Peer 1", "Peer B" and "Third peer" share."""
    return tuple(word for word in words(column.heading) if not word.isdigit() and word not in _ORDINALS)


def _is_alias(column: Column, other: Column) -> bool:
    if holds_addresses(column) and not holds_addresses(other):
        directory = Directory(other.values)
        pairs = {(row[column.index], folded(row[other.index])) for row in column.rows if row[column.index]}
        fitting = sum(name in directory.matches(address) for address, name in pairs)
        return 2 * fitting > len(pairs) == len({address for address, _ in pairs})
    return all(folded(row[column.index]) == folded(row[other.index]) for row in column.rows)


def _likelihood(group: Sequence[Column]) -> tuple[bool, bool, int, int]:
    is_headed = any(hints.person_role(column.heading) for column in group)
    are_names = not any(column.is_numeric or min(column.values).startswith("0x") for column in group)  # 0x: a wallet
    return is_headed, are_names, -sum(map(holds_addresses, group)), max(len(column.values) for column in group)


def namesakes(table: Table, people: Sequence[Column], team_of: Callable[[Row], str]) -> Iterator[tuple[str, FileError]]:
    """The teams in which one name has two addresses, each with its refusal."""
    for column in filter(holds_addresses, table.columns):
        rows = [row for row in table.rows if is_address(row[column.index])]
        # The addresses are those of the people whom they determine: each address goes with one name.
        owners = [
            person
            for person in people
            if len({(folded(row[column.index]), folded(row[person.index])) for row in rows})
            == len({folded(row[column.index]) for row in rows})
        ]
        clashes = (list(_clashes(rows, owner, column, team_of)) for owner in owners)
        yield from min(clashes, key=len, default=[])


def _clashes(
    rows: Sequence[Row], person: Column, addresses: Column, team_of: Callable[[Row], str]
) -> Iterator[tuple[str, FileError]]:
    seen: dict[tuple[str, str], dict[str, Row]] = defaultdict(dict)
    for row in filter(lambda row: row[person.index], rows):
        seen[team_of(row), folded(row[person.index])].setdefault(folded(row[addresses.index]), row)
    for (team, _), by_address in seen.items():
        if len(by_address) > 1:
            first, second, *_ = by_address.values()
            message = (
                f"{second.place}: {quoted(second[person.index])} has the address {quoted(second[addresses.index])}, "
                f"but {quoted(first[addresses.index])} in {first.place}. Give two people different names. "
                f"If they are one, add --ignore {addresses.argument}."
            )
            yield team, FileError(message)
