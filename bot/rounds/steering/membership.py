"""Adding and removing members while a round collects. Neither may silence anyone, or give a ballot away."""

from collections.abc import Collection, Sequence
from datetime import datetime

from bot.rounds.approving.tally import has_objected
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting import redealing
from bot.rounds.lifecycle import permit
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.setup.labels import assign_labels
from bot.rounds.setup.starting import new_member, rng_for
from bot.rounds.steering.excusing import check_few_are_excused
from bot.rounds.tasks import Kind, Nudge, queue
from bot.rounds.terms import Person, check_size
from bot.rounds.upkeep import reminders
from storage.models import Member, Round


def add(round_: Round, actor: Actor, people: Sequence[Person]) -> None:
    permit(round_, actor, Operation.ADD)
    now, roster = actor.now, {member.user: member for member in round_.roster}
    people = [person for person in people if person.user not in roster or roster[person.user].removed]
    if not people:
        raise RefusalError("There is no one new to add: they are members already, or bots. See /peershare status.")
    check_size(len(round_.members) + len(people), round_.method, round_.self_ratings)
    returning = [roster[person.user] for person in people if person.user in roster]
    _check_no_ballot_moves(round_, returning, "with")
    for member in returning:
        member.removed = member.deactivated = False
        if member.excused_by != member.user:
            member.excused_by = None  # or removing and adding back would get round the limit on excusing others
        queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.ADDED_BACK)
    round_.roster.extend(new_member(person, []) for person in people if person.user not in roster)
    assign_labels(round_.members)
    newcomers = [person.user for person in people]
    redealing.ask_about(round_, newcomers, rng_for(round_, now))
    record(round_, Operation.ADD, actor, users=newcomers)
    for member in round_.members:
        if member.user in newcomers:
            reminders.plan_for(member, now)
            queue(round_, Kind.INVITATION, now, user=member.user)
    _take_stock(round_, now)


def remove(round_: Round, actor: Actor, users: Collection[str]) -> None:
    permit(round_, actor, Operation.REMOVE)
    leaving = [member for member in round_.members if member.user in users]
    if not leaving:
        raise RefusalError("No one you named is a member of this round. See /peershare status.")
    if objectors := [member for member in leaving if has_objected(round_, member.user)]:
        raise RefusalError(
            f"{quoted(objectors[0].label)} has objected, so they can't be removed. "
            "Talk it over, or use /peershare cancel and start a new round."
        )
    _check_no_ballot_moves(round_, leaving, "without")
    check_size(len(round_.members) - len(leaving), round_.method, round_.self_ratings)
    for member in leaving:
        member.removed = True
    if any(not member.deactivated and member.excused_by in (None, member.user) for member in leaving):
        _check_most_still_have_a_say(round_)
    record(round_, Operation.REMOVE, actor, users=[member.user for member in leaving])
    for member in leaving:
        queue(round_, Kind.EDIT_INVITATION, actor.now, user=member.user)
        if not member.deactivated:
            queue(round_, Kind.NUDGE, actor.now, user=member.user, reason=Nudge.REMOVED)
    _take_stock(round_, actor.now)


def _check_no_ballot_moves(round_: Round, moving: Sequence[Member], with_or_without: str) -> None:
    """Two tables that differ by a ballot give that ballot away."""
    if round_.proposals and (answered := [member for member in moving if member.ballot is not None]):
        raise RefusalError(
            f"{quoted(answered[0].label)} has answered and a table has been shown, so a table {with_or_without} them "
            f"could reveal answers. Use /peershare cancel, and start a round {with_or_without} them."
        )


def _check_most_still_have_a_say(round_: Round) -> None:
    try:
        check_few_are_excused(round_)
    except RefusalError:
        raise RefusalError(
            "That would leave half of the members or more excused by the organiser. "
            "First end an excuse with /peershare excuse off @someone."
        ) from None


def _take_stock(round_: Round, now: datetime) -> None:
    had_finished = [member for member in round_.members if member.answered_all]
    redealing.mend(round_, rng_for(round_, now))
    for member in had_finished:
        if not member.answered_all:
            queue(round_, Kind.NUDGE, now, user=member.user, reason=Nudge.NEW_QUESTIONS)
    for member in round_.members:
        queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    round_.due_at = now
