"""Correcting the address of a member outside Slack. It must not hand anyone their answers or their vote."""

from collections.abc import Mapping

from bot.rounds import addresses, links
from bot.rounds.addresses import WhyAddress
from bot.rounds.approving import notices
from bot.rounds.audit import Actor, Operation, record
from bot.rounds.lifecycle import move, permit
from bot.rounds.news import has_a_ballot
from bot.rounds.refusal import Mention, RefusalError
from bot.rounds.tasks import Kind, queue
from storage import mail_stops, queries
from storage.models import Member, Round


def correct(round_: Round, actor: Actor, old: str, address: str, in_slack: Mapping[str, str] = {}) -> None:
    """An address that takes mail is changed only while its member could be removed without their consent.

    `in_slack` has the addresses of the round's other people, as far as Slack shows them.
    """
    permit(round_, actor, Operation.ADDRESS)
    member = addresses.holder_of(round_, old)
    if member.joins_later:
        raise RefusalError(WhyAddress.UNKNOWN, "people", address=old)
    user, now = member.user, actor.now
    taken = {Mention(m.user, m.name): m.address for m in round_.roster if m.address}
    for holder, theirs in (taken | {Mention(user): known for user, known in in_slack.items()}).items():
        if mail_stops.digest(theirs) == mail_stops.digest(address):
            raise RefusalError(WhyAddress.TAKEN, who=holder)
    if _has_taken_part(member):
        raise RefusalError(WhyAddress.IN_USE, who=member)
    if has_a_ballot(round_) and (not member.unreachable or addresses.has_stopped_mail(member)):
        raise RefusalError(WhyAddress.TABLE_SEEN if round_.proposals else WhyAddress.BALLOT_IN, who=member)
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
