"""Which pairs each member is asked about."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from random import Random

from storage.values import Question

MOST_QUESTIONS = 30
MOST_AT_THE_START = 28  # leaves room to ask about someone who is added later
ALL_PAIRS_UP_TO = 10
MOST_RATED = 20
LINKS_TO_A_NEWCOMER = 2


def people_in(question: Question) -> tuple[str, str]:
    first, _, second = question.partition(":")
    return first, second


def people_among(questions: Iterable[Question]) -> set[str]:
    return set(_degrees(questions))


def distinct(questions: Iterable[Question]) -> list[Question]:
    """The first question about each pair, whichever of the two it names first."""
    by_pair: dict[frozenset[str], Question] = {}
    for question in questions:
        by_pair.setdefault(frozenset(people_in(question)), question)
    return list(by_pair.values())


def linked(sets: Iterable[Iterable[str]]) -> list[set[str]]:
    """The groups that result when sets with someone in common are joined."""
    groups: list[set[str]] = []
    for people in map(set, sets):
        joined = people.union(*(group for group in groups if not group.isdisjoint(people)))
        groups = [group for group in groups if group.isdisjoint(people)] + [joined]
    return groups


def current(questions: Iterable[Question], members: Collection[str]) -> list[Question]:
    """Leaves out the questions about people who were removed."""
    pairs = ((question, *people_in(question)) for question in questions)
    return [question for question, first, second in pairs if first in members and second in members]


def deal(members: Sequence[str], self_ratings: bool, rng: Random) -> dict[str, list[Question]]:
    """Each rater's questions: connected, near-regular, and with everyone rated equally often."""
    ring = rng.sample(members, len(members))
    others = min(len(ring) - 1, MOST_RATED - self_ratings)
    # The same steps round a ring for every rater: that rates everyone equally, and the step of 1 links them all.
    steps = [0] * self_ratings + [1] + rng.sample(range(2, len(ring)), others - 1)
    return {rater: _pairs([ring[(at + step) % len(ring)] for step in steps], rng) for at, rater in enumerate(ring)}


def deal_among(
    rater: str, colleagues: Collection[str], self_ratings: bool, rng: Random, answered: Iterable[Question] = ()
) -> list[Question]:
    """One rater's questions about the colleagues they picked. Each of `answered` that still applies is among them."""
    rated = sorted({*colleagues} - {rater}) + [rater] * self_ratings
    questions = current(distinct(answered), rated)
    if not questions:
        return _pairs(rated, rng)
    questions += bridges(questions, rated, rng)
    taken = {frozenset(people_in(question)) for question in questions}
    free = [pair for pair in combinations(rated, 2) if frozenset(pair) not in taken]
    rng.shuffle(free)
    while free and len(questions) < MOST_QUESTIONS:
        degrees = _degrees(questions)
        if len(questions) >= _question_count(len(rated)) and min(degrees.values()) >= LINKS_TO_A_NEWCOMER:
            break
        free.remove(pair := min(free, key=lambda pair: sorted(degrees[user] for user in pair)))
        questions.append(_question(*pair, rng))
    return questions


def deal_to_newcomer(
    newcomer: str, asked: Mapping[str, Sequence[Question]], self_ratings: bool, rng: Random
) -> list[Question]:
    """`asked` holds every member. In a large round, the newcomer gets those who are rated least."""
    times_rated = Counter(user for questions in asked.values() for user in _degrees(questions))
    others = [user for user in rng.sample(sorted(asked), len(asked)) if user != newcomer]
    others.sort(key=lambda user: times_rated[user])
    return _pairs(([newcomer] * self_ratings + others)[:MOST_RATED], rng)


def about_newcomers(
    newcomers: Sequence[str], asked: Mapping[str, Sequence[Question]], rng: Random
) -> dict[str, list[Question]]:
    """The further questions for each rater in `asked`, as far as they have room. Newcomers take turns for it."""
    lists = {rater: list(asked[rater]) for rater in rng.sample(sorted(asked), len(asked))}
    raters_of: dict[str, list[str]] = {newcomer: [] for newcomer in newcomers}
    for _ in range(MOST_RATED):
        for newcomer, raters in raters_of.items():
            free = [r for r in lists if 0 < len(lists[r]) < MOST_QUESTIONS and newcomer not in _degrees(lists[r])]
            if free:
                raters.append(rater := min(free, key=lambda r: len(lists[r])))
                _link(newcomer, lists[rater], rng)
    for newcomer, raters in raters_of.items():
        for rater in raters:
            questions = lists[rater]
            rated = len(_degrees(questions))
            wanted = rated - 1 if math.comb(rated, 2) <= ALL_PAIRS_UP_TO else LINKS_TO_A_NEWCOMER
            while len(questions) < MOST_AT_THE_START and _degrees(questions)[newcomer] < wanted:
                _link(newcomer, questions, rng)
    return {rater: questions[len(asked[rater]) :] for rater, questions in lists.items()}


def bridges(questions: Sequence[Question], rated: Collection[str], rng: Random) -> list[Question]:
    """The fewest further questions that connect everyone in `rated` again."""
    groups = linked([*map(people_in, questions), *([user] for user in sorted(rated))])
    return [_question(rng.choice(sorted(one)), rng.choice(sorted(other)), rng) for one, other in pairwise(groups)]


def _pairs(rated: Sequence[str], rng: Random) -> list[Question]:
    people = rng.sample(rated, len(rated))
    count = len(people)
    if math.comb(count, 2) <= ALL_PAIRS_UP_TO:
        places = list(combinations(range(count), 2))
    else:
        # A ring connects everyone, and chords across it give each a third question.
        half = count // 2
        ring = [(at, (at + 1) % count) for at in range(count)]
        chords = [(at, at + half) for at in range(count - half)]
        places = [*ring, *chords, (0, 2)][: _question_count(count)]
    return [_question(people[a], people[b], rng) for a, b in rng.sample(places, len(places))]


def _question_count(rated: int) -> int:
    """Enough for everyone to appear three times, within the limits."""
    return min(math.comb(rated, 2), MOST_AT_THE_START, max(ALL_PAIRS_UP_TO, math.ceil(1.5 * rated)))


def _link(newcomer: str, questions: list[Question], rng: Random) -> None:
    """Add a question that sets the newcomer against whoever appears least."""
    degrees = _degrees(questions)
    taken = {newcomer, *(user for q in questions if newcomer in people_in(q) for user in people_in(q))}
    free = sorted(degrees.keys() - taken)
    partner = min(rng.sample(free, len(free)), key=lambda user: degrees[user])
    questions.append(_question(newcomer, partner, rng))


def _degrees(questions: Iterable[Question]) -> Counter[str]:
    return Counter(user for question in questions for user in people_in(question))


def _question(one: str, other: str, rng: Random) -> Question:
    return ":".join(rng.sample([one, other], 2))
