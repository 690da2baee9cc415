"""Which columns name the people, the teams and the criteria, and the ratings that these roles give."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, combinations, compress, filterfalse
from math import isclose
from operator import not_
from typing import NamedTuple

import numpy as np

from bot.files.headings import (
    CRITERION,
    RESULT,
    SCORE,
    TOTAL,
    heads_teams,
    means_self,
    no_name,
    other_data,
    person_role,
)
from bot.files.names import Directory, is_address
from bot.files.numbers import is_no_opinion, rough_number
from bot.files.ratings import Rating, Reading
from bot.files.sense import has_fractions, is_mean, rows_of
from bot.files.sheet import FileError, Row, folded, quoted, words
from bot.files.table import Column, Table

_MOST_COMPARED = 60  # columns, each with every other
_ORDINALS = {"first", "second", "third", "fourth", "fifth", "sixth", "st", "nd", "rd", "th", *"abcdef"}

_Label = Callable[[Row], str]  # gives a row's team or criterion


class Source(NamedTuple):
    """A column of scores or ratios, and whom they are about: a member, or whoever another column names."""

    column: Column
    ratee: str | Column
    criterion: str = ""
    against: Column | None = None

    @property
    def named_in(self) -> tuple[str, str]:
        naming = self.ratee if isinstance(self.ratee, Column) else self.column
        return naming.label, self.against.label if self.against else ""


def people_columns(table: Table) -> list[Column]:
    """The columns that name the same people as each other, in different roles. Names are preferred to addresses."""
    # Scores overlap by chance, so numbers stand for people only under a heading that says so.
    candidates = [
        column
        for column in table.columns
        if column.may_name_people and not heads_teams(column.heading) and not column.holds_times
        if not column.is_numeric or (person_role(column.heading) and not SCORE.marks(column.heading))
    ][:_MOST_COMPARED]
    groups = {column: frozenset([column]) for column in candidates}
    for a, b in combinations(candidates, 2):
        if b not in groups[a] and 2 * max(a.named_in(b.directory), b.named_in(a.directory)) >= min(
            len(a.values), len(b.values)
        ):
            joined = groups[a] | groups[b]
            groups.update(dict.fromkeys(joined, joined))
    distinct = map(_without_aliases, dict.fromkeys(groups.values()))
    return max((group for group in distinct if len(group) > 1), key=_likelihood, default=[])


def _without_aliases(group: Collection[Column]) -> list[Column]:
    """Drop a column that only repeats another, or gives the addresses of its people."""
    kept: list[Column] = []
    for column in sorted(group, key=lambda column: (column.holds_addresses, column.index)):
        # "Person 1" beside "Person 2" has a role of its own, even if each rater puts themselves there.
        series = [other for other in group if other is not column and heading_stem(other) == heading_stem(column)]
        if not any(
            _is_alias(column, other) and (other in series or not series or column.holds_addresses) for other in kept
        ):
            kept.append(column)
    return sorted(kept, key=lambda column: column.index)


def heading_stem(column: Column) -> tuple[str, ...]:
    """What "Peer 1", "Peer B" and "Third peer" share."""
    return tuple(word for word in words(column.heading) if not word.isdigit() and word not in _ORDINALS)


def _is_alias(column: Column, other: Column) -> bool:
    if column.holds_addresses and not other.holds_addresses:
        pairs = {(row[column.index], folded(row[other.index])) for row in column.rows if row[column.index]}
        fitting = sum(name in other.directory.matches(address) for address, name in pairs)
        return 2 * fitting > len(pairs) == len({address for address, _ in pairs})
    return column.keys == other.keys


def _likelihood(group: Sequence[Column]) -> tuple[bool, bool, int, int]:
    is_headed = any(person_role(column.heading) for column in group)
    are_names = not any(column.is_numeric or min(column.values).startswith("0x") for column in group)  # 0x: a wallet
    addresses = sum(column.holds_addresses for column in group)
    return is_headed, are_names, -addresses, max(len(column.values) for column in group)


def without_totals(table: Table, people: Sequence[Column], members: Collection[str]) -> tuple[Table, dict[str, str]]:
    """The table without the rows that are labelled as totals, and their labels. `members` both rate and are rated."""
    names = {text for column in people for text in column.texts}
    is_grid, confirmed = len(people) == 1, {folded(column.heading) for column in table.chosen("member")}
    scores = [column for column in table.columns if other_data(column.heading) not in ("an id", "a time")]

    def is_total(label: str) -> bool:
        if folded(label) in confirmed or not (TOTAL.marks(label) and no_name(label, names)):
            return is_grid and RESULT.marks(label) and folded(label) not in members
        if folded(label) not in members:
            return True
        # Somma rates and is rated. If that is a surname, the numbers are neither the others' sums nor their averages.
        is_own = [any(row[column.index] == label for column in people) for row in table.rows]
        own = [max(filter(None, compress(column.numbers, is_own)), default=0) for column in scores]
        rest = [sorted(filter(None, compress(column.numbers, map(not_, is_own)))) for column in scores]
        above = [number >= sum(others[-2:]) for number, others in zip(own, rest, strict=True) if number and others]
        return 2 * sum(above) > len(above) or is_mean(own, rest)

    labels = set(filter(is_total, names))
    totals = {}
    for row in table.rows:
        named = [row[column.index] for column in people]
        found = filter(labels.__contains__, named) if any(named) or is_grid else filter(is_total, row.filled)
        if label := next(found, None):
            totals[row] = label
    rows = [row for row in table.rows if row not in totals]
    if is_grid and len(rows) > 2 and _adds_up(rows[-1], rows[:-1], table.columns, people[0].index):
        last = rows.pop()
        totals[last] = last[people[0].index] or last.place
    if not (totals and rows):
        return table, {}
    return replace(table, rows=rows), dict.fromkeys(totals.values(), "a row of totals")


def _adds_up(last: Row, above: Sequence[Row], columns: Sequence[Column], rater: int) -> bool:
    indices = [column.index for column in columns if column.index != rater and rough_number(last[column.index])]
    totals, *rows = ([rough_number(row[index]) for index in indices] for row in (last, *above))
    parts = list(rows_of(rows))
    are_sums = (
        len(parts) > 1
        and any(part[1:] for part in parts)
        and np.allclose(np.array(totals), list(map(sum, parts)), rtol=0.001, atol=0)
    )
    if Directory(filter(None, (column.heading for column in columns))).matches(last[rater]):
        # It has a column too, so that must be the last one, and a total as well.
        is_last = folded(columns[-1].heading) == folded(last[rater]) and columns[-1].index in indices
        return are_sums and is_last and isclose(2 * (totals[-1] or 0), sum(filter(None, totals)))
    # A stranger who agrees with everyone has the mean too, but in whole numbers.
    return are_sums or (has_fractions(totals) and is_mean(totals, parts))


def team_column(
    table: Table, rater: Column, rated_in: Callable[[Row], Iterable[str]], taken: Collection[Column]
) -> Column | None:
    """The column that divides the raters into the most groups who keep to themselves."""
    if chosen := table.chosen("team"):
        return chosen[0]
    leaves_out = cache(table.options.leaves_out)
    rows = [row for row in table.rows if not leaves_out(row[rater.index])]  # a tutor rates in every team
    taken = [*taken, *table.chosen("member"), *table.chosen("criterion")]
    candidates = [
        column
        for column in table.columns
        if column not in taken and len(column.values) > 1
        if heads_teams(column.heading)
        or (len(column.values) < len(rater.values) and column.texts.total() >= len(rows) and column.is_about(rater))
    ]
    if not candidates:
        return None
    rated = {
        row: {folded(name) for name in rated_in(row) if not (is_no_opinion(name) or leaves_out(name))} for row in rows
    }
    matches = cache(Directory(set().union(*rated.values())).matches)
    doubtful = None
    for column in sorted(candidates, key=lambda column: (not heads_teams(column.heading), -len(column.values))):
        homes: dict[str, set[str]] = defaultdict(set)
        for row in rows:
            for name in matches(row[rater.index]):
                homes[name].add(folded(row[column.index]))
        crossings = {
            (folded(row[rater.index]), group, min(homes[name]))
            for row, group in ((row, folded(row[column.index])) for row in rows)
            for name in rated[row]
            if group not in homes.setdefault(name, {group})  # a silent member belongs where they are first rated
        }
        links = {link for link in crossings if all(link[1:])}  # an empty cell is refused later
        if not (_joins_all({link[1:] for link in links}, column.values) if heads_teams(column.heading) else crossings):
            return column
        if heads_teams(column.heading) and 2 * len({link[0] for link in links}) < len(rater.values):
            doubtful = doubtful or column
    if doubtful:
        raise FileError(
            f"the column {quoted(doubtful.label)} names teams, but a few ratings cross between them. For a split for "
            f"each team, delete those, and add --column team={doubtful.argument}. "
            f"For one split, add --ignore {doubtful.argument}."
        )
    return None


def _joins_all(links: Collection[tuple[str, ...]], teams: set[str]) -> bool:
    reached = {min(teams)}
    while wider := {team for link in links if not reached.isdisjoint(link) for team in link} - reached:
        reached |= wider
    return reached >= teams


def criterion_column(table: Table, key: Sequence[Column], taken: Collection[Column]) -> Column | None:
    """The column that tells apart the rows that are alike in `key`, the same way for everyone."""
    if chosen := table.chosen("criterion"):
        return chosen[0]
    keys = list(zip(*(column.keys for column in key), strict=True))
    repeats = max(Counter(keys).values())
    for column in sorted(table.columns, key=lambda column: not CRITERION.marks(column.heading)) if repeats > 1 else ():
        if column in (*taken, *key) or not 1 < len(column.values) <= len(keys) / 2:
            continue
        # Times tell a rater's two submissions apart too, but start with a digit.
        are_words = column.texts.total() == len(keys) and all(value[0].isalpha() for value in column.values)
        tells_apart = len(column.values) == repeats and len(set(zip(keys, column.keys, strict=True))) == len(keys)
        if CRITERION.marks(column.heading) or (are_words and tells_apart):
            return column
    return None


def assemble(
    layout: str,
    table: Table,
    rater: Column,
    sources: Sequence[Source],
    team: Column | None,
    criterion: Column | None,
    reasons: Mapping[Column, str],
) -> Reading:
    """`reasons` says why columns were left out, where the layout knows better than their headings do."""
    ratees = list(dict.fromkeys(source.ratee for source in sources if isinstance(source.ratee, Column)))
    ratees = [column for column in ratees if column is not rater or len(ratees) == 1]  # a self-rating's
    against = list(dict.fromkeys(source.against for source in sources if source.against))
    scores = [source.column for source in sources]
    used = {"rater": [rater]}
    if against:
        used |= {"a": ratees, "b": against, "ratio": scores}
    else:
        used |= {"ratee": ratees, "score": scores} if ratees else {"member": scores}
    used |= {role: [column] for role, column in [("team", team), ("criterion", criterion)] if column}
    taken = Counter(chain.from_iterable(used.values()))
    for twice in (column for column in taken if taken[column] > 1):
        raise FileError(f"the column {quoted(twice.label)} cannot have two roles. Check each --column.")

    team_of = _labeller(team, may_lack=lambda row: table.options.leaves_out(row[rater.index]))
    ratings = list(_ratings(rater, sources, team_of, _labeller(criterion)))
    headings = {role: [column.label for column in used[role]] for role in used}
    reading = Reading(layout, headings, ratings, rater_argument=rater.argument)
    # Sorting a sheet can move the header down, and the answers above it would pass for a title.
    people = {folded(name) for rating in ratings for name in rating.rated} if table.above_header else set()
    for row in (row for row in table.above_header if folded(row[rater.index]) in people and len(row.filled) > 1):
        raise FileError(f"{row.place} holds answers, but stands above the header. Move the header to the top.")
    for column in filterfalse(taken.__contains__, table.all_columns):
        reason = "ignored" if column not in table.columns else reasons.get(column) or _reason(column)
        reading.left_out[column.label] = reason
        if reason == "a team" and not team and len(column.values) > 1:
            message = f"The column {quoted(column.label)} names teams, but they rate each other, and share one split."
            reading.warnings.append(message)
        if reason != "ignored" and (column.holds_addresses or _holds_ids(column)):
            _identify(reading, column, [rater, *ratees], team_of)
    return reading


def _labeller(column: Column | None, may_lack: Callable[[Row], bool] = lambda _: False) -> _Label:
    """The team or criterion of each row, under its first spelling. Without such a column, it is ""."""
    spellings: dict[str, str] = {}

    def label(row: Row) -> str:
        if column and not row[column.index] and not may_lack(row):
            raise FileError(f"{column.cell(row).place}: the cell is empty. Fill it in on every row.")
        return spellings.setdefault(folded(row[column.index]), row[column.index]) if column else ""

    return label


def _ratings(raters: Column, sources: Sequence[Source], team_of: _Label, criterion_of: _Label) -> Iterator[Rating]:
    described = [(*source, source.named_in) for source in sources]
    for row in raters.rows:
        rater = row[raters.index]
        found: list[Rating] = []
        for column, ratee, criterion, against, named_in in described:
            name, cell = ratee if isinstance(ratee, str) else row[ratee.index], column.cell(row)
            other = row[against.index] if against else ""
            if isinstance(ratee, str):
                if is_no_opinion(cell.text) and folded(ratee) != folded(rater):
                    continue  # in a grid of several teams, a blank does not make someone a colleague
            elif is_no_opinion(cell.text) and is_no_opinion(name) and not other:
                continue
            elif not name or (against and not other):
                place = (against if name and against else ratee).cell(row).place
                raise FileError(f"{place}: the name is missing. Fill it in, or delete the row.")
            name, other = rater if means_self(name) else name, rater if other and means_self(other) else other
            if not found:
                team, topic = team_of(row), criterion_of(row)
            found.append(Rating(rater, name, cell, f"{topic} {criterion}".strip(), team, other, named_in))
        if found or rater:
            yield from found or [Rating(rater, "", raters.cell(row), team=team_of(row))]


def _reason(column: Column) -> str:
    if not column.texts:
        return "empty"
    if column.holds_addresses:
        return "addresses"
    return other_data(column.heading) or ("not a score" if column.is_numeric else "text")


def _holds_ids(column: Column) -> bool:
    """A form numbers its responses too, and that is no one's id."""
    is_of_responses = "response" in words(column.heading) or column.given == list(range(1, len(column.rows) + 1))
    return other_data(column.heading) == "an id" and not is_of_responses


def _identify(reading: Reading, column: Column, people: Sequence[Column], team_of: _Label) -> None:
    """Keep each person's address or id. One name with two addresses is a fault of its team."""
    kind = "email" if column.holds_addresses else "id"
    rows = [row for row in column.rows if (is_address if kind == "email" else bool)(row[column.index])]
    owners = []
    for person in people:
        held: dict[tuple[str, str], dict[str, Row]] = defaultdict(dict)
        for row in (row for row in rows if row[person.index]):
            held[team_of(row), folded(row[person.index])].setdefault(folded(row[column.index]), row)
        pairs = {(folded(row[column.index]), folded(row[person.index])) for row in rows}
        if len(pairs) == len(dict(pairs)):  # each address goes with one name
            owners.append((sum(len(each) > 1 for each in held.values()), person.index, held))
    _, index, held = min(owners, default=(0, 0, {}))
    for (team, name), found in held.items():
        first, *others = found.values()
        if not others:
            reading.identities.setdefault((team, name), {}).setdefault(kind, first[column.index])
        elif kind == "email":
            reading.faults[team] = FileError(
                f"{others[0].place}: {quoted(others[0][index])} has the address {quoted(others[0][column.index])}, "
                f"but {quoted(first[column.index])} in {first.place}. Give two people different names. "
                f"If they are one, add --ignore {column.argument}."
            )
