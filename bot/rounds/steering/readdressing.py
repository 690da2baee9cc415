"""Correcting the address of a member outside Slack. It must not hand anyone their answers or their vote."""

from bot.rounds import addresses, links
from bot.rounds.addresses import WhyAddress
from bot.rounds.approving import notices
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import move, permit
from bot.rounds.refusal import RefusalError
from bot.rounds.tasks import Kind, queue
from storage import queries
from storage.models import Member, Round


def correct(round_: Round, actor: Actor, old: str, address: str) -> None:
    """The team and the old address are both told, since no rule can tell a correction from a theft."""
    permit(round_, actor, Operation.ADDRESS)
    member = addresses.holder_of(round_, old)
    user, now = member.user, actor.now
    if holder := addresses.member_at(round_, address):
        raise RefusalError(WhyAddress.TAKEN, who=holder)
    if _has_taken_part(member):
        raise RefusalError(WhyAddress.IN_USE, who=member)
    if round_.proposals and not (member.unreachable and not addresses.has_stopped_mail(member)):
        raise RefusalError(WhyAddress.TABLE_SEEN, who=member)  # or whoever is lowered could be approved for
    former = member.former_addresses or []
    member.former_addresses, member.address = [*former, member.address or ""], address
    links.revoke(member)
    record(round_, Operation.ADDRESS, actor, users=[user], former=len(former))
    if not member.unreachable:
        queue(round_, Kind.ADDRESS_CHANGED, now, user=user, former=len(former))
    member.unreachable = False
    if not round_.proposal:  # or else the table follows
        queue(round_, Kind.INVITATION, now, user=user)
    notices.renew(round_, [member], now)
    move(round_, Operation.ADDRESS, now)


def _has_taken_part(member: Member) -> bool:
    """Here, or in an earlier round from which their form would be filled in."""
    round_, user = member.round, member.user
    return bool(
        member.ballot_version
        or member.colleagues is not None
        or any((member.draft, member.unsent, member.note, member.institution))
        or any(vote.user == user for vote in round_.votes)
        or any(act.actor == user for act in round_.acts)
        or queries.last_ballot(round_, user)
        or queries.last_colleagues(round_, user)
    )
