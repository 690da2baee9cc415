"""Which names and e-mail addresses stand for one person, and who the members of a team are."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cached_property

from bot.files.ratings import Rating
from bot.files.sheet import MAX_MEMBERS, Cell, FileError, Row, folded, listed, quoted, typed, words

MAX_NAME_LENGTH = 100

_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")
_CONFIRM = "If this is another member, add a row with only their name as rater."


def is_address(text: str) -> bool:
    return "@" in text and len(text) <= 254 and bool(_ADDRESS.fullmatch(text))


def mailbox_words(address: str) -> list[str]:
    """Alder and Grove, from alder.grove2+forms@example.org."""
    return [word for word in words(re.split("[@+]", address.lower())[0]) if not word.isdigit()]


class Directory:
    """The names that a rater's cell can stand for."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = set(map(folded, names))

    @cached_property
    def _spelled(self) -> dict[tuple[str, bool], set[str]]:
        """The names by each way in which an address could spell them, and whether that is in full."""
        spelled = defaultdict(set)
        for name in self.names:
            if (parts := words(name)) and not is_address(name):
                first, last = parts[0], parts[-1]
                for form in ("".join(parts), first + last, last + first) if len(parts) > 1 else parts:
                    spelled[form, True].add(name)
                if len(parts) > 1:
                    for form in (first, last, first[0] + last, first + last[0], last + first[0], last[0] + first):
                        spelled[form, False].add(name)
        return spelled

    def matches(self, rater: str) -> set[str]:
        """The folded names that fit: the rater's own, or every one that their address could spell."""
        if folded(rater) in self.names:
            return {folded(rater)}
        if not is_address(rater):
            return set()
        parts = mailbox_words(rater)
        numbered = "".join(words(rater.partition("@")[0]))  # student2@ is Student 2
        forms = ["".join(parts), numbered, *([parts[0] + parts[-1]] if len(parts) > 2 else [])]
        found = {name for form in forms for name in self._spelled[form, True] | self._spelled[form, False]}
        # Only the first name of alder.grove@ may be in the file.
        return found or {name for part in parts for name in self._spelled[part, True]}


def mistyped_for(name: str, names: Iterable[str]) -> str | None:
    # Member 1 and Member 2 differ on purpose.
    letters = re.sub(r"\d", "", name)
    others = [other for other in names if re.sub(r"\d", "", other) != letters]
    return next(iter(get_close_matches(name[:MAX_NAME_LENGTH], others, n=1, cutoff=0.75)), None)


def shortenings(names: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each name that could be short for another, with that other: Alder, A. Grove or "Grove, Alder" for Alder Grove."""
    having = defaultdict(set)
    for name in names:
        for word in words(name):
            having[word].add(name)
    for short in names:
        initials = {word for word in words(short) if len(word) == 1 and word.isalpha()}
        whole = set(words(short)) - initials
        for full in sorted(set.intersection(*(having[word] for word in whole)) - {short}) if whole else ():
            if initials <= {word[0] for word in set(words(full)) - whole}:
                yield short, full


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
        advice = (
            f"Correct the name. To leave them out, add --without {typed(rater)}. "
            "If they were given nothing, add --missing-is-zero."
        )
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
                f"{row.place}: {quoted(address)} {doubt} {listed(names)}. "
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
