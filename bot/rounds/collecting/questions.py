"""Which pairs each member is asked about. With criteria, each has a ring of its own."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import combinations, pairwise
from random import Random

from storage.values import Answers, Criteria, Question

MOST_QUESTIONS = 30
MOST_AT_THE_START = 28  # leaves room to ask about someone who is added later
ALL_PAIRS_UP_TO = 10
MOST_RATED = 20
LINKS_TO_A_NEWCOMER = 2
_RINGS_TRIED = 20


def question_on(criterion: str, first: str, second: str = "") -> Question:
    """With no second person, it asks for a typed number."""
    return f"{first}:{second}:{criterion}" if criterion else f"{first}:{second}"


def people_in(question: Question) -> tuple[str, str]:
    first, second, *_ = question.split(":")
    return first, second


def criterion_of(question: Question) -> str:
    return "".join(question.split(":", 2)[2:])


def names_of(criteria: Criteria | None) -> list[str]:
    """A round with no criteria is judged on one that has no name."""
    return [criterion.name for criterion in criteria or ()] or [""]


def on(criterion: str, questions: Iterable[Question]) -> list[Question]:
    return [question for question in questions if criterion_of(question) == criterion]


def answers_on(criterion: str, answers: Answers) -> Answers:
    return {question: answers[question] for question in on(criterion, answers)}


def are_typed(questions: Iterable[Question] | None) -> bool:
    """A page or a ballot holds either typed numbers or pairs, never both."""
    return any(not people_in(question)[1] for question in questions or ())


def people_among(questions: Iterable[Question]) -> set[str]:
    return set(_degrees(questions)) - {""}


def most_rated(criteria: Criteria | None) -> int:
    """By one rater. A ring has as many questions as people."""
    return min(MOST_RATED, _room(criteria))


def distinct(questions: Iterable[Question]) -> list[Question]:
    """The first question about each pair on each criterion, whichever of the two it names first."""
    by_pair: dict[tuple[frozenset[str], str], Question] = {}
    for question in questions:
        by_pair.setdefault((_pair(question), criterion_of(question)), question)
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


def deal(
    members: Sequence[str], self_ratings: bool, rng: Random, criteria: Criteria | None = None
) -> dict[str, list[Question]]:
    """Each rater's questions: connected, near-regular, and with everyone rated equally often."""
    ring = rng.sample(members, len(members))
    others = min(len(ring) - 1, _rated_at_the_start(criteria) - self_ratings)
    # The same steps round a ring for every rater: that rates everyone equally, and neighbouring steps link them all.
    near = [1, 2][: min(others, 2 if criteria else 1)]
    steps = [0] * self_ratings + near + rng.sample(range(len(near) + 1, len(ring)), others - len(near))
    rated = {rater: [ring[(at + step) % len(ring)] for step in steps] for at, rater in enumerate(ring)}
    return {rater: _fresh(rated[rater], criteria, rng) for rater in ring}


def deal_among(
    rater: str,
    colleagues: Collection[str],
    self_ratings: bool,
    rng: Random,
    answered: Iterable[Question] = (),
    criteria: Criteria | None = None,
) -> list[Question]:
    """One rater's questions about the colleagues they picked. Each of `answered` that still applies is among them."""
    rated = sorted({*colleagues} - {rater}) + [rater] * self_ratings
    questions = current(distinct(answered), rated)
    if not questions:
        return _fresh(rated, criteria, rng)
    has_newcomers = len(people_among(questions)) < len(rated)
    questions += bridges(questions, rated, rng, criteria)
    if criteria:
        return [q for name in names_of(criteria) for q in _thinned(on(name, questions), _room(criteria))]
    taken = set(map(_pair, questions))
    free = [pair for pair in combinations(rated, 2) if frozenset(pair) not in taken]
    rng.shuffle(free)
    while has_newcomers and free and len(questions) < MOST_QUESTIONS:
        degrees = _degrees(questions)
        if len(questions) >= _question_count(len(rated)) and min(degrees.values()) >= LINKS_TO_A_NEWCOMER:
            break
        free.remove(pair := min(free, key=lambda pair: sorted(degrees[user] for user in pair)))
        questions.append(_question("", *pair, rng))
    return questions


def deal_to_newcomer(
    newcomer: str,
    asked: Mapping[str, Sequence[Question]],
    self_ratings: bool,
    rng: Random,
    criteria: Criteria | None = None,
) -> list[Question]:
    """`asked` holds every member. In a large round, the newcomer gets those who are rated least."""
    times_rated = Counter(user for questions in asked.values() for user in _degrees(questions))
    others = [user for user in rng.sample(sorted(asked), len(asked)) if user != newcomer]
    others.sort(key=lambda user: times_rated[user])
    return _fresh(([newcomer] * self_ratings + others)[: _rated_at_the_start(criteria)], criteria, rng)


def about_newcomers(
    newcomers: Sequence[str], asked: Mapping[str, Sequence[Question]], rng: Random, criteria: Criteria | None = None
) -> dict[str, list[Question]]:
    """The further questions for each rater in `asked`, as far as they have room. Newcomers take turns for it."""
    lists = {rater: list(asked[rater]) for rater in rng.sample(sorted(asked), len(asked))}
    raters_of: dict[str, list[str]] = {newcomer: [] for newcomer in newcomers}
    names = names_of(criteria)
    most = MOST_QUESTIONS - len(names)
    for _ in range(MOST_RATED):
        for newcomer, raters in raters_of.items():
            free = [r for r in lists if 0 < len(lists[r]) <= most and newcomer not in _degrees(lists[r])]
            if free:
                raters.append(rater := min(free, key=lambda r: len(lists[r])))
                _link(newcomer, lists[rater], names, rng)
    for newcomer, raters in raters_of.items():
        for rater in raters:
            questions = lists[rater]
            rated = len(_degrees(questions))
            has_all_pairs = not criteria and math.comb(rated, 2) <= ALL_PAIRS_UP_TO
            wanted = len(names) * (rated - 1 if has_all_pairs else LINKS_TO_A_NEWCOMER)
            while len(questions) + len(names) <= MOST_AT_THE_START and _degrees(questions)[newcomer] < wanted:
                _link(newcomer, questions, names, rng)
    return {rater: questions[len(asked[rater]) :] for rater, questions in lists.items()}


def bridges(
    questions: Sequence[Question], rated: Collection[str], rng: Random, criteria: Criteria | None = None
) -> list[Question]:
    """The fewest further questions that connect everyone in `rated` again, on each criterion."""
    return [
        _question(name, rng.choice(sorted(one)), rng.choice(sorted(other)), rng)
        for name in names_of(criteria)
        for one, other in pairwise(linked([*map(people_in, on(name, questions)), *([user] for user in sorted(rated))]))
    ]


def _room(criteria: Criteria | None) -> int:
    """The questions that each criterion may have."""
    return MOST_QUESTIONS // len(names_of(criteria))


def _rated_at_the_start(criteria: Criteria | None) -> int:
    return min(MOST_RATED, _room(criteria) - 1)  # leaves room for someone who is added later


def _fresh(rated: Sequence[str], criteria: Criteria | None, rng: Random) -> list[Question]:
    if not criteria:
        return _pairs(rated, rng)
    questions: list[Question] = []
    for name in names_of(criteria):
        # Of a few random rings, the one that repeats the fewest pairs: then their errors have least in common.
        uses = Counter(map(_pair, questions))
        orders = (rng.sample(rated, len(rated)) for _ in range(_RINGS_TRIED))
        rings = (list(pairwise([*order, order[0]])) for order in orders)
        ring = min(rings, key=lambda ring: sum(uses[frozenset(pair)] for pair in ring))
        questions += distinct(_question(name, *pair, rng) for pair in ring)
    return questions


def _thinned(questions: list[Question], most: int) -> list[Question]:
    """Without as many of the last questions as must go, and can while the rest connect everyone."""
    everyone = [people_among(questions)]
    for question in reversed(questions):
        rest = [other for other in questions if other != question]
        if len(questions) > most and linked(map(people_in, rest)) == everyone:
            questions = rest
    return questions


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
    return [_question("", people[a], people[b], rng) for a, b in rng.sample(places, len(places))]


def _question_count(rated: int) -> int:
    """Enough for everyone to appear three times, within the limits."""
    return min(math.comb(rated, 2), MOST_AT_THE_START, max(ALL_PAIRS_UP_TO, math.ceil(1.5 * rated)))


def _link(newcomer: str, questions: list[Question], criteria: Iterable[str], rng: Random) -> None:
    """Add a question on each criterion that sets the newcomer against whoever appears least."""
    for name in criteria:
        degrees = _degrees(questions)
        taken = people_among(q for q in on(name, questions) if newcomer in people_in(q))
        free = sorted(degrees.keys() - taken - {newcomer})
        partner = min(rng.sample(free, len(free)), key=degrees.__getitem__)
        questions.append(_question(name, newcomer, partner, rng))


def _pair(question: Question) -> frozenset[str]:
    return frozenset(people_in(question))


def _degrees(questions: Iterable[Question]) -> Counter[str]:
    return Counter(user for question in questions for user in people_in(question))


def _question(criterion: str, one: str, other: str, rng: Random) -> Question:
    return question_on(criterion, *rng.sample([one, other], 2))
