"""What an organiser can do to the rounds of a series that have yet to start."""

from dataclasses import replace
from datetime import datetime

from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import permit
from bot.rounds.options import OPTIONS, Changes
from bot.rounds.refusal import RefusalError
from bot.rounds.setup import repeats
from bot.rounds.setup.deadlines import check_deadline
from bot.rounds.setup.repeats import WhySeries
from bot.rounds.setup.starting import new_member
from bot.rounds.steering.editing import as_record, differences
from bot.rounds.tasks import Kind, queue
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING, Selection, Terms, check_terms
from storage.models import Round
from storage.values import CLOSED_STATES, Series


def is_between_rounds(round_: Round) -> bool:
    return round_.series is not None and round_.state in CLOSED_STATES


def next_start(round_: Round, now: datetime) -> datetime:
    return max(round_.next_round_at or now, now)


def next_terms(round_: Round, actor: Actor) -> Terms:
    return repeats.planned_terms(round_, _permitted(round_, actor), next_start(round_, actor.now))


def edit_next(round_: Round, actor: Actor, wanted: Changes, head_count: int) -> None:
    series, before, start = _permitted(round_, actor), next_terms(round_, actor), next_start(round_, actor.now)
    changes = differences(before, wanted)
    after = replace(before, **changes)
    check_terms(after, head_count)
    if "deadline" in changes:
        check_deadline(after.deadline, start)
        series = repeats.closing_at(round_, series, start, after.deadline)
    typed = changes.keys() - {"deadline", "repeat"}
    round_.series = replace(series, changes=series.changes | {name: OPTIONS[name].write(after) for name in typed})
    if "repeat" in changes:
        repeats.set_period(round_, after, actor.now)
    _record(round_, actor, **as_record(before, changes))


def choose_people(round_: Round, actor: Actor, selection: Selection, were: list[str], are: list[str]) -> None:
    """`were` and `are` are whom the present selection and this one come to."""
    series = _permitted(round_, actor)
    moved = {"added": sorted({*are} - {*were}), "left_out": sorted({*were} - {*are})}
    if not any(moved.values()):
        raise RefusalError(WhySeries.SAME_PEOPLE)
    check_terms(next_terms(round_, actor), len(are))
    for person in selection.addressed:
        round_.roster.append(member := new_member(person, []))
        member.removed, member.label = True, ""  # see Member.joins_later
    is_large = series.confirmed_large or len(are) > MOST_WITHOUT_CONFIRMING
    round_.series = replace(
        series, named=selection.named, excepted=selection.excepted, guests=selection.guests, confirmed_large=is_large
    )
    _record(round_, actor, before={}, after={}, **{how: users for how, users in moved.items() if users})


def skip_next(round_: Round, actor: Actor) -> None:
    series = _permitted(round_, actor)
    round_.next_round_at = repeats.start_after(round_, series, next_start(round_, actor.now))
    round_.series, round_.due_at = replace(series, waiting=False, failing_since=None), actor.now
    _record(round_, actor, before={}, after={})


def _record(round_: Round, actor: Actor, **details: object) -> None:
    start = {"next_round_at": next_start(round_, actor.now).isoformat()} if round_.series else {}
    record(round_, Operation.EDIT_SERIES, actor, **details, **start)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, actor.now)


def _permitted(round_: Round, actor: Actor) -> Series:
    permit(round_, replace(actor, table_seen=None), Operation.EDIT_SERIES)
    if round_.series is None:
        raise RefusalError(WhySeries.NO_SERIES, title=round_.title)
    return round_.series
