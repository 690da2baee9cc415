"""Tables whose cells name those who are rated: a row for each rating, for each pair, or for each rater's colleagues."""

from collections import Counter
from collections.abc import Callable, Collection
from functools import reduce
from itertools import pairwise, product
from math import inf
from operator import and_

from bot.files.columns import (
    Source,
    assemble,
    criterion_column,
    heading_stem,
    people_columns,
    team_column,
    without_totals,
)
from bot.files.headings import GIFT, QUALITY, SCORE, SELF, TOTAL, is_wholly_data, other_data, person_role
from bot.files.numbers import rough_number
from bot.files.ratings import Oddity, Reading
from bot.files.sense import share_a_budget, totals_among
from bot.files.sheet import FileError, folded, listed, quoted, words
from bot.files.silent import check_ratees_are_people
from bot.files.table import NO_HEADER, Column, Table


def read_long(table: Table) -> Reading | None:
    """`rater,ratee,score`, as in Coordinape's gifts and most databases."""
    if len(people := _two_people(table)) != 2:
        return None
    table, totals = without_totals(table, people, people[0].values & people[1].values)
    rater, ratee = _in_order(table, *map(table.same, people))
    team = team_column(table, rater, lambda row: [row[ratee.index]], [rater, ratee])
    key = [rater, ratee, *filter(None, [team])]
    criterion = criterion_column(table, key, table.chosen("score"))
    scores, reasons = _score_columns(table, rater, ratee, [*key, *filter(None, [criterion])])
    if not scores:
        raise FileError(
            f"{quoted(rater.label)} rates {quoted(ratee.label)}, but no column holds numbers for scores. "
            "Replace the words with numbers."
        )
    if rough_number(scores[0].heading) is not None and folded(rater.heading) in rater.values | ratee.values:
        raise FileError(NO_HEADER)
    check_ratees_are_people(rater, ratee, scores[0], table.options)
    is_named = len(scores) > 1 or (not criterion and folded(scores[0].label) in table.options.weighted)
    sources = [Source(column, ratee, column.label if is_named else "") for column in scores]
    reading = assemble("long", table, rater, sources, team, criterion, reasons)
    reading.left_out |= totals
    reading.warnings += [
        f"{quoted(label)} is left out as a total. If it is a member, add a row with only their name as rater."
        for label in totals
        if [column.index for column in people if label in column.texts] == [ratee.index]
    ]
    has_gaps = len(table.rows) < len(rater.values) * (len(ratee.values) - 1)
    if GIFT.marks(scores[0].heading) and has_gaps and not table.options.missing_is_zero:
        message = "A missing gift counts as no opinion. If it means that nothing was given, add --missing-is-zero."
        reading.findings.append(Oddity("gaps", message))
    return reading


def _two_people(table: Table) -> list[Column]:
    known = [column for role in ("rater", "ratee") if (column := table.column_for(role))]
    found = people_columns(table) if len(known) < 2 else known
    if not set(known) <= set(found) or len(found) != 2:
        # Too few names may recur to show it, or the raters may be given another way than the rated.
        roles = {person_role(column.heading): column for column in table.columns[::-1] if not column.is_numeric}
        found = [roles[role] for role in ("rater", "ratee") if role in roles and not table.column_for(role)]
    return known + [column for column in found if column not in known]


def _in_order(table: Table, one: Column, other: Column) -> tuple[Column, Column]:
    """The rater, then the ratee: by the user's word, the headings, a fixed budget, or whose address a form took."""
    scores = table.chosen("score") or [column for column in table.columns if column.is_numeric][-1:]
    signs: list[Callable[[Column, Column], bool]] = [
        lambda rater, ratee: rater is table.column_for("rater") or ratee is table.column_for("ratee"),
        lambda rater, ratee: person_role(rater.heading) == "rater" or person_role(ratee.heading) == "ratee",
        lambda rater, _: bool(scores) and share_a_budget(rater.keys, scores[0].numbers),
        lambda rater, _: rater.holds_addresses,
    ]
    for sign in signs:
        if sign(one, other) != sign(other, one) or one is other:
            return (one, other) if sign(one, other) else (other, one)
    raise FileError(
        f"{quoted(one.label)} and {quoted(other.label)} both name members, and nothing says who rates whom. "
        f"Add --column rater={one.argument} or --column rater={other.argument}."
    )


def _score_columns(
    table: Table, rater: Column, ratee: Column, taken: Collection[Column]
) -> tuple[list[Column], dict[Column, str]]:
    """One column for each criterion, and the other columns of numbers, each with what it is."""
    if chosen := table.chosen("score"):
        return chosen, {}
    free = [column for column in table.columns if column not in taken and column.heading]
    numeric = [column for column in free if column.is_numeric]
    weighted = [column for column in numeric if folded(column.heading) in table.options.weighted]
    left_out = {column: kind for column in numeric if column not in weighted and (kind := _data(column, rater, ratee))}
    scores = [column for column in numeric if column not in left_out]
    # "Points given" and "Total" are the score where there is no other. Words under "Score" get their own refusal.
    scores = scores or [column for column in numeric if left_out[column] == "a total"]
    scores = scores or [column for column in free if SCORE.marks(column.heading)][:1]
    if len(scores) == 1 and not weighted and not _is_headed_as_score(scores[0]):
        # "Note" and "Points given" are no score beside "Score", but may be one beside "Séance".
        is_flat = scores[0].is_about(rater)
        headed = [column for column in (free if is_flat else numeric) if SCORE.marks(column.heading)]
        headed = [column for column in headed if left_out.get(column) != "an id" and column.texts]
        if headed and not is_flat:
            raise _in_doubt([headed[0], *scores], rater)
        scores = [column for column in headed if column.is_numeric or column.index < scores[0].index][:1] or scores
    totals = totals_among({column: column.numbers for column in scores})
    for column in scores[::-1]:
        others = [other for other in scores if other is not column]
        if others and column not in weighted and (kind := totals.get(column) or _no_score(column, others, rater)):
            left_out[column], scores = kind, others
    if len(scores) == 1 or _are_criteria(scores, rater, ratee) or (weighted and len(scores) == 2):
        return scores, left_out
    if len(weighted) < 2:
        raise _in_doubt(scores, rater)
    return weighted, left_out | {column: "no --weight" for column in scores if column not in weighted}


def _data(column: Column, rater: Column, ratee: Column) -> str | None:
    """What the heading says that it is, if the whole heading or the cells agree. "Time management" is a criterion."""
    kind = None if "number of" in folded(column.heading) else other_data(column.heading)
    if kind not in ("an id", "a total", "a team") and len(column.heading.split()) > 1:
        return None
    is_confirmed = column.is_about(rater) or column.is_about(ratee) or max(column.given) > 10
    return kind if is_confirmed or is_wholly_data(column.heading) else None


def _no_score(column: Column, others: list[Column], rater: Column) -> str | None:
    is_far = min(filter(None, column.given), default=0) >= max(1000, 10 * min(max(other.given) for other in others))
    counts_rows = len(column.rows) > 3 and column.numbers == list(range(1, len(column.rows) + 1))
    if is_far or counts_rows or (column.index < rater.index < others[0].index and column.is_about(rater)):
        return "an id"
    if not any(column.given):
        return "all zero"
    is_beside_the_score = len(others) == 1 and _is_the_score(others[0]) and not others[0].is_about(rater)
    may_be_a_score = QUALITY.marks(column.heading) or SELF.marks(column.heading)
    return "compares no one" if is_beside_the_score and column.is_about(rater) and not may_be_a_score else None


def _are_criteria(scores: list[Column], rater: Column, ratee: Column) -> bool:
    unknown = [column for column in scores if not QUALITY.marks(column.heading)]
    # A final grade is the same from every rater. So is a criterion on which all agree, but then the others often are.
    agreed = [column for column in scores if column.is_about(ratee) and len(column.rows) > 2 * len(ratee.values)]
    if any(column.is_about(rater) or (column in agreed and agreed != scores) for column in unknown):
        return False
    plain = [folded(column.heading) for column in scores if _is_the_score(column)]
    if any(word in plain for column in scores if not _is_the_score(column) for word in words(column.heading)):
        return False  # "Adjusted score" beside "Score"
    if any(TOTAL.marks(column.heading) for column in scores):
        return False
    tops = [max(column.given) for column in scores]
    return all(map(_is_headed_as_score, scores)) or (max(tops) <= 2.5 * min(tops) and len(plain) != 1)


def _in_doubt(scores: list[Column], rater: Column) -> FileError:
    likeliest = max(scores, key=lambda column: (not column.is_about(rater), _is_the_score(column)))
    return FileError(
        f"the columns {listed(column.label for column in scores)} hold numbers, but may not all be scores. "
        f"Name each one that is, as in --column score={likeliest.argument}. Several are averaged."
    )


def _is_headed_as_score(column: Column) -> bool:
    return QUALITY.marks(column.heading) or SCORE.marks(column.heading)


def _is_the_score(column: Column) -> bool:
    return SCORE.marks(column.heading) and len(words(column.heading)) == 1


def read_pairs(table: Table) -> Reading | None:
    """`rater,a,b,ratio`: one answer in each row, that `a` did `ratio` times as much as `b`."""
    rater, a, b, ratio = map(table.column_for, ("rater", "a", "b", "ratio"))
    if a and a.is_numeric and not ratio and ((b and b.is_numeric) or (rater and rater.values & {"a", "b"})):
        return None  # a grid, whose members are called A and B
    if not (a and b):
        people = people_columns(table)
        if len(people) != 3 or any(column.is_numeric for column in people):
            if ratio and (a or b):
                raise _missing(table, "b" if a else "a")
            return None
        rater = rater or _rater_of_pairs(people)
        others = [column for column in people if column not in (rater, a, b)]
        others.sort(key=lambda column: not {"2", "b", "second", "right"}.isdisjoint(words(column.heading)))
        if not ratio and [person_role(column.heading) for column in others].count("ratee") == 1:
            return None  # one is rated, and the third person is another, such as their mentor
        a, b = a or others.pop(0), b or others.pop(0)
    rater = rater or _rater_of_pairs([each for each in table.columns if each not in (a, b) and not each.is_numeric])
    pair = a.index, b.index
    taken = [rater, a, b, *filter(None, [ratio])]
    team = team_column(table, rater, lambda row: (row[index] for index in pair), taken)
    key = [rater, a, b, *filter(None, [team])]
    criterion = criterion_column(table, key, taken)
    ratios, reasons = ([ratio], {}) if ratio else _score_columns(table, rater, a, [*key, *filter(None, [criterion])])
    if not ratios:
        raise _missing(table, "ratio")
    if not ratio and not table.chosen("score") and (len(ratios) > 1 or SCORE.marks(ratios[0].heading)):
        raise FileError(
            f"three columns name people, as in answers about pairs, but {quoted(ratios[0].label)} may be a score. "
            f"Add --column ratio={ratios[0].argument} for pairs, or --column ratee=HEADING for scores."
        )
    sources = [Source(column, a, column.label if len(ratios) > 1 else "", b) for column in ratios]
    return assemble("pairs", table, rater, sources, team, criterion, reasons)


def _rater_of_pairs(candidates: list[Column]) -> Column:
    headed = [column for column in candidates if person_role(column.heading) == "rater"] or candidates
    if len(headed) != 1:
        choice = f", with one of {listed(column.label for column in headed)}" if headed else ""
        raise FileError(f"the rows compare pairs, but nothing says who answered. Add --column rater=HEADING{choice}.")
    return headed[0]


def _missing(table: Table, role: str) -> FileError:
    return FileError(
        f'{table.header.place}: the column "{role}" is missing. '
        f"Use the headings rater, a, b, ratio, or add --column {role}=HEADING."
    )


def read_slots(table: Table) -> Reading | None:
    """A form for a whole course: each rater names a colleague and scores them, then names the next, all in one row."""
    if len(people := _slot_people(table)) < 3:
        return None
    rater = table.column_for("rater") or people[0]
    numeric = [
        column
        for column in table.columns
        if column.is_numeric
        and (SCORE.marks(column.heading) or other_data(column.heading) not in ("an id", "a total", "a team"))
    ]
    bounds = pairwise([*(column.index for column in people), inf])
    slots = {
        person: [column for column in numeric if start < column.index < end]
        for person, (start, end) in zip(people, bounds, strict=True)
    }
    own = slots.pop(rater, [])
    if not all(slots.values()):  # where all the names come first, "Score 2" belongs to "Teammate 2"
        slots = {person: [each for each in numeric if _number(each) == (_number(person) or "")] for person in slots}
        own = []
    if not all(slots.values()):
        return None
    [(size, _)] = Counter(map(len, slots.values())).most_common(1)
    for scores in (scores for scores in [*slots.values(), own] if len(scores) not in (0, size)):
        raise FileError(
            f"each name should be followed by the same scores, but {listed(each.label for each in scores)} "
            "differ in number from the others. Leave out what is no score with --ignore HEADING."
        )
    first = next(iter(slots.values()))
    if own:
        own_headings = table.header.cells[rater.index + 1 : own[-1].index + 1]
        if not (any(map(SELF.marks, own_headings)) or own[0].heading in (column.heading for column in first)):
            raise FileError(
                f"{quoted(own[0].label)} follows the rater's own name. If it is their score for themselves, "
                f'put "yourself" in the heading. If not, add {" ".join(f"--ignore {each.argument}" for each in own)}.'
            )
        slots[rater] = own
    sources = [
        Source(column, person, model.label if size > 1 else "")
        for person, scores in slots.items()
        for model, column in _matched(first, scores)
    ]
    taken = [*people, *(source.column for source in sources)]
    team = team_column(table, rater, lambda row: (row[person.index] for person in slots), taken)
    return assemble("slots", table, rater, sources, team, None, {})


def _slot_people(table: Table) -> list[Column]:
    """A slot that names only silent members shares no name with the others, but is headed as they are."""

    def heads_raters(column: Column) -> bool:
        return person_role(column.heading) == "rater" or words(column.heading) == ("name",)

    found = people_columns(table)
    stems = set(map(heading_stem, found))
    texts = [column for column in table.columns if column.texts and not column.is_numeric]
    people = [column for column in texts if heading_stem(column) in stems]
    if people and not any(map(heads_raters, people)):
        people += [column for column in texts if column.index < people[0].index and heads_raters(column)][-1:]
    return sorted({*found, *people}, key=lambda column: column.index)


def _number(column: Column) -> str | None:
    return next(filter(str.isdigit, words(column.heading)), None)


def _matched(models: list[Column], scores: list[Column]) -> list[tuple[Column, Column]]:
    """Each criterion of the first slot with its column in another: by the words that set it apart, or else by place."""

    def own_words(slot: list[Column]) -> list[Counter[str]]:
        counts = [Counter(words(column.heading)) for column in slot]
        shared = reduce(and_, counts)
        return [count - shared for count in counts]

    ours, theirs = own_words(models), own_words(scores)

    def misfit(pair: tuple[int, ...]) -> tuple[int, int, bool]:
        shared = ours[pair[0]] & theirs[pair[1]]
        return -sum(map(str.isalpha, shared)), -(ours[pair[0]] == theirs[pair[1]]), pair[0] != pair[1]

    matches: dict[int, int] = {}
    for model, score in sorted(product(range(len(models)), repeat=2), key=misfit):
        if model not in matches and score not in matches.values():
            matches[model] = score
    return [(models[model], scores[score]) for model, score in sorted(matches.items())]
