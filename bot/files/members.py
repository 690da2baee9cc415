"""Who the members of a file are, however each row spells them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from bot.files.errors import FileError, quoted
from bot.files.limits import MAX_MEMBERS, MAX_NAME_LENGTH
from bot.files.table import Row, Table
from bot.files.text import folded


@dataclass(frozen=True)
class Mention:
    """A name where a member is rated, and the rater who used it there. No rater uses a heading."""

    name: str
    place: str
    rater: str | None = None


class Members:
    """The people who are rated, in alphabetical order, so that the order of rows and columns changes nothing."""

    def __init__(self, table: Table, mentions: Sequence[Mention]) -> None:
        self._table = table
        self._mentions: dict[str, list[Mention]] = defaultdict(list)
        for mention in mentions:
            self._add(mention)
        if len(self._mentions) < 2:
            raise FileError(f"{table.header.place}: the table names fewer than two members. Add the others.")
        self._positions = {key: position for position, key in enumerate(sorted(self._mentions))}
        as_raters = defaultdict(list)
        for row in table.rows:
            as_raters[folded(row[self._table.rater_column])].append(row[self._table.rater_column])
        self.names = [
            _best_spelling([*(mention.name for mention in self._mentions[key]), *as_raters.get(key, [])])
            for key in self._positions
        ]
        self.places = [self._mentions[key][0].place for key in self._positions]
        self._check_no_row_is_above_the_header()
        raters = {self.rater(row) for row in table.rows}
        for key in self._positions:
            if self._positions[key] not in raters:
                self._check_is_no_typing_slip(key)

    def position(self, name: str) -> int:
        return self._positions[folded(name)]

    def rater(self, row: Row) -> int:
        """The position of the member whose row this is."""
        name = row[self._table.rater_column]
        if not name:
            raise FileError(f"{row.place}: the rater is missing. Fill in the name, or delete the row.")
        if folded(name) not in self._positions:
            similar = self._similar(folded(name))
            advice = f"Did you mean {quoted(similar)}?" if similar else "Correct the name, or delete the row."
            raise FileError(f"{row.place}: the rater {quoted(name)} is not among the members who are rated. {advice}")
        return self.position(name)

    def _add(self, mention: Mention) -> None:
        if len(mention.name) > MAX_NAME_LENGTH:
            raise FileError(
                f"{mention.place}: the name {quoted(mention.name)} has over {MAX_NAME_LENGTH} characters. Shorten it."
            )
        self._mentions[folded(mention.name)].append(mention)
        if len(self._mentions) > MAX_MEMBERS:
            raise FileError(
                f"{mention.place}: {quoted(mention.name)} is one more than the {MAX_MEMBERS} members "
                "that a file may name. Split the team."
            )

    def _check_no_row_is_above_the_header(self) -> None:
        """Sorting a sheet can move the header down, and the answers above it would pass for a title."""
        for row in self._table.above_header:
            if folded(row[self._table.rater_column]) in self._positions and sum(map(bool, row.cells)) > 1:
                raise FileError(f"{row.place} holds answers, but stands above the header. Move the header to the top.")

    def _check_is_no_typing_slip(self, key: str) -> None:
        """A mistyped name would otherwise become a silent member, and be paid."""
        mentions = self._mentions[key]
        users = {folded(mention.rater) for mention in mentions if mention.rater}
        if len(users) == 1 and (similar := self._similar(key)):
            raise FileError(
                f"{mentions[0].place}: only one rater names {quoted(mentions[0].name)}. "
                f"Did you mean {quoted(similar)}? If this is another member, add a row with only their name as rater."
            )

    def _similar(self, key: str) -> str | None:
        # Member 1 and Member 2 differ on purpose.
        others = [other for other in self._positions if re.sub(r"\d", "", other) != re.sub(r"\d", "", key)]
        matches = get_close_matches(key[:MAX_NAME_LENGTH], others, n=1, cutoff=0.75)
        return self.names[self._positions[matches[0]]] if matches else None


def _best_spelling(spellings: Iterable[str]) -> str:
    """Mixed case before all capitals or none, and then the most frequent."""
    counts = Counter(spellings)
    return min(counts, key=lambda name: (name.isupper() or name.islower(), -counts[name], name))
