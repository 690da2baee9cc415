"""Who may steer a round, and in which states."""

from bot.rounds.audit import Actor
from bot.rounds.refusal import RefusalError, quoted
from storage.models import Round, State

_WHAT_CAN_BE_DONE = {
    State.COLLECTING: "is still collecting answers. To count them now, use /peershare close",
    State.STALLED: "has stalled. Use /peershare extend 2d to collect more answers, or /peershare cancel",
    State.PROPOSED: "already has its share table. To collect answers again, use /peershare reopen",
    State.APPROVED: "is approved, and that is final. Open a new round with /peershare start",
    State.EXPIRED: "wasn't approved in time. Use /peershare extend 3d or /peershare reopen, or start a new round",
    State.CANCELLED: "was cancelled. Open a new round with /peershare start",
}


def permit(round_: Round, actor: Actor, verb: str, *states: State) -> None:
    if actor.user != round_.organiser and not actor.is_admin:
        raise RefusalError(
            f"Only the organiser or a workspace admin can {verb} this round. /peershare status shows whom to ask."
        )
    if actor.request and any(act.request == actor.request for act in round_.acts):
        raise RefusalError("That has already been done. See /peershare status.")
    if round_.state not in states:
        raise RefusalError(f"{quoted(round_.title)} {_WHAT_CAN_BE_DONE[round_.state]}.")
