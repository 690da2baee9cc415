"""Whose shares a reader may see. Whatever shows a share that is not the reader's own asks here."""

from dataclasses import replace
from enum import Enum, auto

from bot.rounds.approving.verdicts import verdict_of
from bot.rounds.audit import Operation
from bot.rounds.consent import Verdict
from bot.rounds.refusal import RefusalError
from storage.models import Proposal, Round, Share


class WhyVisibility(Enum):
    SHARES_ARE_PRIVATE = auto()


def sees_all(round_: Round, reader: str | None) -> bool:
    """None is the channel. This also covers what hints at a share, such as who was lowered by hand."""
    return not round_.show_own or (reader == round_.organiser and _was_entrusted(round_))


def visible_shares(table: Proposal, reader: str | None) -> list[Share]:
    shows_all = sees_all(table.round, reader)
    return [share for share in table.shares if shows_all or share.user == reader]


def visible_verdict(table: Proposal, reader: str | None) -> Verdict:
    """That a table waits for someone who is away or removed would tell that they were lowered."""
    verdict = verdict_of(table)
    if sees_all(table.round, reader):
        return verdict
    present = {member.user for member in table.round.members if not (member.excused_by or member.deactivated)}
    return replace(verdict, lowered=[], waits_for={}, undecided=sorted(present.intersection(verdict.undecided)))


def check_sees_all(round_: Round, reader: str) -> None:
    if not sees_all(round_, reader):
        raise RefusalError(WhyVisibility.SHARES_ARE_PRIVATE, title=round_.title)


def _was_entrusted(round_: Round) -> bool:
    """Members answered knowing who would see all. Only that person can pass it on, and no one can take it."""
    changes = [act for act in round_.acts if act.kind in (Operation.HANDOVER, Operation.TAKE_OVER)]
    if not changes:
        return True
    entrusted = {changes[0].details["previous"]}
    for act in changes:
        if act.actor in entrusted:
            entrusted.update(act.details["users"])
    return round_.organiser in entrusted
