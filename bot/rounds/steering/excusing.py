"""Members who are away. They keep their share and are not waited for, and can still answer, approve or object."""

from collections.abc import Collection
from datetime import datetime, timedelta

from bot.rounds.approving import decision
from bot.rounds.approving.payout import lowered_by_adjusting
from bot.rounds.approving.tally import has_objected, tally_of
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.collecting.counting import ballots_needed
from bot.rounds.lifecycle import permit, standing_table
from bot.rounds.refusal import RefusalError, quoted
from bot.rounds.steering.organising import set_time_limit
from bot.rounds.tasks import Kind, Nudge, queue
from storage.models import Member, Round
from storage.values import State

LEAST_TIME_LEFT = timedelta(days=2)  # for the DM to arrive, and the time to object to pass


def excuse(round_: Round, actor: Actor, users: Collection[str]) -> None:
    operation = Operation.EXCUSE_SELF if set(users) == {actor.user} else Operation.EXCUSE
    permit(round_, actor, operation)
    members = [member for member in _members(round_, users) if _changes_anything(member, actor)]
    if not members:
        raise RefusalError("That is already so. To be waited for again, type /peershare excuse off.")
    approving = tally_of(round_.proposal).approving if round_.proposal else []
    members = [member for member in members if member.user == actor.user or member.user not in approving]
    if not members:
        raise RefusalError("They have approved, so no one is waiting for them. See /peershare status.", "people")
    others = [member for member in members if member.user != actor.user]
    check_can_excuse(round_, others)
    _check_table_can_do_without(round_, [member for member in members if member.user not in approving])
    if others and round_.state is State.EXPIRED:
        standing_table(round_)
    record(round_, operation, actor, users=[member.user for member in members])
    for member in members:
        member.excused_by = actor.user
    if others:
        _tell(round_, [member.user for member in others], actor.now)
    _take_stock(round_, members, actor.now)


def end_excuse(round_: Round, actor: Actor, users: Collection[str]) -> None:
    """Anyone can come back. The organiser can also undo an excuse that was not the member's own."""
    is_own = set(users) == {actor.user}
    permit(round_, actor, Operation.END_EXCUSE if is_own else Operation.UNDO_EXCUSE)
    members = [m for m in _members(round_, users) if m.excused_by and (is_own or m.excused_by != m.user)]
    if not members:
        cause = "You aren't excused" if is_own else "They aren't excused, or excused themselves"
        raise RefusalError(f"{cause}, so nothing changed. See /peershare status.")
    record(round_, Operation.END_EXCUSE if is_own else Operation.UNDO_EXCUSE, actor, users=[m.user for m in members])
    for member in members:
        member.excused_by = None
    _take_stock(round_, members, actor.now)


def check_can_excuse(round_: Round, members: Collection[Member]) -> None:
    """Excusing others must not silence them."""
    for member in members:
        if has_objected(round_, member.user):
            raise RefusalError(
                f"{quoted(member.label)} has objected, so only they can excuse themselves. "
                "Talk it over, or offer a change with /peershare adjust.",
                "people",
            )
    if members:
        check_few_are_excused(round_, also=members)


def check_few_are_excused(round_: Round, also: Collection[Member] = ()) -> None:
    active = [member for member in round_.members if not member.deactivated]
    excused = [member for member in active if member in also or member.excused_by not in (None, member.user)]
    if excused and 2 * len(excused) >= len(active):
        raise RefusalError(
            f"The organiser can excuse fewer than half of the members, and this would be {len(excused)} of "
            f"{len(active)}. They can excuse themselves, or you can give them longer with /peershare extend.",
            "people",
        )


def too_few_are_left(round_: Round) -> bool:
    """Whether a result needs the answers of someone who is away."""
    present = [member for member in round_.members if not (member.deactivated or member.excused_by)]
    return round_.proposal is None and len(present) < ballots_needed(round_.method)


def _check_table_can_do_without(round_: Round, members: Collection[Member]) -> None:
    losers = lowered_by_adjusting(round_.proposal) if round_.proposal else set()
    for member in members:
        if member.user in losers:
            raise RefusalError(
                f"An adjustment lowers the share of {quoted(member.label)}, so this table needs their approval even if "
                "they are away. The organiser can take it back with /peershare adjust off.",
                "people",
            )


def _members(round_: Round, users: Collection[str]) -> list[Member]:
    members = [member for member in round_.members if member.user in users]
    if len(members) < len(set(users)):
        raise RefusalError("Someone you named isn't a member of this round. See /peershare status.", "people")
    return members


def _changes_anything(member: Member, actor: Actor) -> bool:
    """A member can make the organiser's excuse their own, which spares the team the wait."""
    return member.excused_by is None or member.user == actor.user != member.excused_by


def _tell(round_: Round, users: list[str], now: datetime) -> None:
    if (table := round_.proposal) is None:
        for user in users:
            queue(round_, Kind.NUDGE, now, user=user, reason=Nudge.EXCUSED)
        return
    for share in table.shares:
        if share.user in users:
            share.notified_at = None  # their time to object runs from the DM that says they are excused
    set_time_limit(round_, max(table.expires_at, now + LEAST_TIME_LEFT), now)
    for user in users:
        queue(round_, Kind.TABLE_NOTICE, now, proposal=table.id, user=user)


def _take_stock(round_: Round, members: list[Member], now: datetime) -> None:
    round_.due_at = now  # the rest may now be all in
    queue(round_, Kind.EDIT_ANNOUNCEMENT, now)
    for member in members:
        queue(round_, Kind.EDIT_INVITATION, now, user=member.user)
    if round_.proposal and decision.awaits_approval(round_.proposal):
        decision.note_change(round_.proposal, now)
