"""The columns that group the rows: into teams, and into criteria."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence

from bot.files.addresses import Directory
from bot.files.columns import hints
from bot.files.errors import FileError, quoted
from bot.files.numbers import is_no_opinion
from bot.files.sheet import Row
from bot.files.table import Column, Table
from bot.files.text import folded


def team_column(
    table: Table, rater: Column, rated_in: Callable[[Row], Iterable[str]], taken: Collection[Column]
) -> Column | None:
    """The column that divides the raters into the most groups who keep to themselves."""
    if chosen := table.chosen("team"):
        return chosen[0]
    candidates = [
        column
        for column in table.columns
        if column not in taken
        and column not in table.chosen("member") + table.chosen("criterion")
        and len(column.values) > 1
        and (hints.heads_teams(column.heading) or _is_fixed_for_each_rater(column, rater))
    ]
    if not candidates:
        return None
    rated = {row: {folded(name) for name in rated_in(row) if not is_no_opinion(name)} for row in table.rows}
    directory = Directory(set().union(*rated.values()))
    names = {text: directory.matches(text) for text in {row[rater.index] for row in table.rows}}
    doubtful = None
    for column in sorted(candidates, key=lambda column: (not hints.heads_teams(column.heading), -len(column.values))):
        crossings = _crossings(column, rater, names, rated)
        if not hints.heads_teams(column.heading):
            if not any(crossings):
                return column
            continue
        links = {link for link in crossings if all(link[1:])}  # an empty cell is refused later
        if not _joins_all({link[1:] for link in links}, column.values):
            return column
        if 2 * len({link[0] for link in links}) < len(rater.values):
            doubtful = doubtful or column
    if doubtful:
        raise FileError(
            f"the column {quoted(doubtful.label)} names teams, but a few ratings cross between them. For a split for "
            f"each team, add --column team={doubtful.argument}. For one split, add --ignore {doubtful.argument}."
        )
    return None


def _crossings(
    column: Column, rater: Column, names: Mapping[str, set[str]], rated: Mapping[Row, set[str]]
) -> Iterator[tuple[str, str, str]]:
    """Each rater who rates someone of another group, with both groups. `names` says who each rater is."""
    homes: dict[str, set[str]] = defaultdict(set)
    for row in rated:
        for name in names[row[rater.index]]:
            homes[name].add(folded(row[column.index]))
    for row in rated:
        group = folded(row[column.index])
        for name in rated[row]:
            if group not in homes.setdefault(name, {group}):  # a silent member belongs where they are first rated
                yield folded(row[rater.index]), group, min(homes[name])


def _is_fixed_for_each_rater(column: Column, rater: Column) -> bool:
    if len(column.values) >= len(rater.values) or column.texts.total() < len(column.rows):
        return False
    return len({(folded(row[rater.index]), folded(row[column.index])) for row in column.rows}) == len(rater.values)


def _joins_all(links: Collection[tuple[str, ...]], teams: set[str]) -> bool:
    reached = {min(teams)}
    while wider := {team for link in links if not reached.isdisjoint(link) for team in link} - reached:
        reached |= wider
    return reached >= teams


def criterion_column(table: Table, key: Sequence[Column], taken: Collection[Column]) -> Column | None:
    """The column that tells apart the rows that are alike in `key`, the same way for everyone."""
    if chosen := table.chosen("criterion"):
        return chosen[0]
    candidates = [
        column
        for column in table.columns
        if column not in taken
        and column not in key
        and 1 < len(column.values) <= len(table.rows) / 2
        and (hints.CRITERION.marks(column.heading) or _may_name_criteria(column))
    ]
    if not candidates:
        return None
    keys = [tuple(folded(row[column.index]) for column in key) for row in table.rows]
    repeats = Counter(keys)
    for column in sorted(candidates, key=lambda column: not hints.CRITERION.marks(column.heading)):
        if hints.CRITERION.marks(column.heading) and max(repeats.values()) > 1:
            return column
        parts = set(zip(keys, (folded(row[column.index]) for row in table.rows), strict=True))
        if len(parts) == len(keys) and len(column.values) == max(repeats.values()):
            return column
    return None


def _may_name_criteria(column: Column) -> bool:
    # Times tell a rater's two submissions apart too, but start with a digit.
    return column.texts.total() == len(column.rows) and all(value[0].isalpha() for value in column.values)


class Labels:
    """The team or criterion of each row, under its first spelling. Without such a column, it is ""."""

    def __init__(self, column: Column | None) -> None:
        self._column = column
        self._spellings: dict[str, str] = {}

    def __call__(self, row: Row) -> str:
        if self._column is None:
            return ""
        if not (text := row[self._column.index]):
            raise FileError(f"{self._column.cell(row).place}: the cell is empty. Fill it in on every row.")
        return self._spellings.setdefault(folded(text), text)
