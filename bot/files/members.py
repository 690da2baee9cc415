"""Who the members of a team are, however each row spells them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from bot.files.addresses import Directory, is_address
from bot.files.errors import FileError, listed, quoted
from bot.files.limits import MAX_MEMBERS, MAX_NAME_LENGTH
from bot.files.ratings import Rating
from bot.files.sheet import Cell, Row
from bot.files.similar_names import mistyped_for, shortenings
from bot.files.text import folded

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
        key = folded(rater)
        longer_or_shorter = (name for pair in shortenings([*self._spellings, key]) if key in pair for name in pair)
        similar = mistyped_for(key, self._spellings) or next((name for name in longer_or_shorter if name != key), None)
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
        for key in self._positions:
            if key not in raters and len(self._named_by[key]) == 1 and (similar := mistyped_for(key, self._positions)):
                raise FileError(
                    f"{self._first_place[key]}: only one rater names {quoted(self._name(key))}. "
                    f"Did you mean {quoted(self._name(similar))}? {_CONFIRM}"
                )
        for short, full in shortenings(self._positions):
            both = f"{quoted(self._name(short))} and {quoted(self._name(full))}"
            silent = [key for key in (short, full) if key not in raters]
            witnesses = len(self._named_by[short] & self._named_by[full])  # who name both, and so know them for two
            if silent and not witnesses:
                place = self._first_place[silent[0]]
                raise FileError(f"{place}: {both} may be one person. Use one name throughout. {_CONFIRM}")
            if not witnesses or (silent and witnesses == 1):
                yield f"{both} are paid as two. If they are one person, use one name throughout."
