"""Who the members of a team are, however each row spells them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from bot.files.addresses import Directory, is_address
from bot.files.errors import FileError, listed, quoted
from bot.files.limits import MAX_MEMBERS, MAX_NAME_LENGTH
from bot.files.ratings import Rating
from bot.files.sheet import Cell, Row
from bot.files.text import folded, words

_CONFIRM = "If this is another member, add a row with only their name as rater."


class Members:
    """The people who are rated, in alphabetical order, so that the order of rows and columns changes nothing."""

    def __init__(self, ratings: Sequence[Rating], *, admit_unrated: bool = False) -> None:
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        self._named_by: dict[str, set[str]] = defaultdict(set)
        self._first_place: dict[str, str] = {}
        raters: dict[str, Row] = {}
        for rating in ratings:
            raters.setdefault(rating.rater, rating.cell.row)
            for name, heading in zip(rating.rated, rating.named_in, strict=False):
                self._add(name, rating.cell.row, heading)
                self._named_by[folded(name)].add(folded(rating.rater))
        if len(self._spellings) < 2:
            raise FileError("the table names fewer than two members. Add the others.")

        self.matches: dict[str, str] = {}  # from a rater's address to their name
        directory = Directory(self._spellings)
        keys = {rater: self._identify(rater, row, directory, admit_unrated) for rater, row in raters.items()}
        self._positions = {key: position for position, key in enumerate(sorted(self._spellings))}
        self._raters = {rater: self._positions[key] for rater, key in keys.items()}
        self.names = list(map(self._name, self._positions))
        self.places = [self._first_place[key] for key in self._positions]
        self.warnings = list(self._check_no_one_has_two_names(set(keys.values())))

    def position(self, name: str) -> int:
        return self._positions[folded(name)]

    def rater(self, rating: Rating) -> int:
        return self._raters[rating.rater]

    def _add(self, name: str, row: Row, heading: str = "") -> None:
        if folded(name) not in self._spellings:
            place = Cell(name, row, heading).place if heading else row.place
            if len(name) > MAX_NAME_LENGTH:
                raise FileError(f"{place}: the name {quoted(name)} has over {MAX_NAME_LENGTH} characters. Shorten it.")
            if len(self._spellings) == MAX_MEMBERS:
                raise FileError(
                    f"{place}: {quoted(name)} is one more than the {MAX_MEMBERS} members that a team may have. "
                    "Split the team."
                )
            self._first_place[folded(name)] = place
        self._spellings[folded(name)][name] += 1

    def _name(self, key: str) -> str:
        """The best spelling: mixed case before all capitals or none, and then the most frequent."""
        counts = self._spellings[key]
        return min(counts, key=lambda name: (name.isupper() or name.islower(), -counts[name], name))

    def _identify(self, rater: str, row: Row, directory: Directory, admit_unrated: bool) -> str:
        if not rater:
            raise FileError(f"{row.place}: the rater is missing. Fill in the name, or delete the row.")
        if folded(rater) in self._spellings:
            self._add(rater, row)
            return folded(rater)
        if fitting := sorted(directory.matches(rater)):
            return self._match(rater, row, fitting)
        similar = self._similar(folded(rater)) or next(self._longer_or_shorter(folded(rater)), None)
        if admit_unrated and not similar:
            self._add(rater, row)
            return folded(rater)
        advice = "Correct the name, or delete the row. If they were given nothing, add --missing-is-zero."
        if is_address(rater):
            advice = "The address spells none of their names: write the name in its place."
        elif similar:
            advice = f"Did you mean {quoted(self._name(similar))}?"
        raise FileError(f"{row.place}: the rater {quoted(rater)} is not among the members who are rated. {advice}")

    def _match(self, address: str, row: Row, fitting: Sequence[str]) -> str:
        names = list(map(self._name, fitting))
        rivals = [other for other, name in self.matches.items() if name == names[0] and other != folded(address)]
        if len(names) > 1 or rivals:
            doubt = f"and {quoted(rivals[0])} both fit" if len(names) == 1 else "fits each of"
            raise FileError(
                f"{row.place}: {quoted(address)} {doubt} {listed(map(quoted, names))}. "
                "Write the rater's name in place of the address."
            )
        self.matches[folded(address)] = names[0]
        return fitting[0]

    def _check_no_one_has_two_names(self, raters: set[str]) -> Iterator[str]:
        """A mistyped or shortened name would otherwise become a member, and be paid. Yields the lesser doubts."""
        for key in sorted(self._positions, key=len):
            place, name = self._first_place[key], quoted(self._name(key))
            if key not in raters and len(self._named_by[key]) == 1 and (similar := self._similar(key)):
                raise FileError(
                    f"{place}: only one rater names {name}. Did you mean {quoted(self._name(similar))}? {_CONFIRM}"
                )
            for other in self._longer_or_shorter(key):
                if self._named_by[key] & self._named_by[other]:
                    continue  # a rater who names both knows them for two
                if key not in raters:
                    raise FileError(
                        f"{place}: {name} and {quoted(self._name(other))} may be one person. "
                        f"Use one name throughout. {_CONFIRM}"
                    )
                if key < other and other in raters:
                    yield f"{name} and {quoted(self._name(other))} are paid as two. If they are one, use one name."

    def _similar(self, key: str) -> str | None:
        # Member 1 and Member 2 differ on purpose.
        letters = re.sub(r"\d", "", key)
        others = [other for other in self._spellings if re.sub(r"\d", "", other) != letters]
        return next(iter(get_close_matches(key[:MAX_NAME_LENGTH], others, n=1, cutoff=0.75)), None)

    def _longer_or_shorter(self, key: str) -> Iterator[str]:
        """The other names that could be this one: Alder, A. Grove and "Grove, Alder" for Alder Grove."""
        own = set(words(key))
        for other in self._spellings:
            if other == key or own.isdisjoint(theirs := words(other)):
                continue
            if _abbreviates(own, set(theirs)) or _abbreviates(set(theirs), own):
                yield other


def _abbreviates(short: set[str], full: set[str]) -> bool:
    initials = {word[0] for word in full - short if word.isalpha()}
    return short - full <= initials
