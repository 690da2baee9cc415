"""The notes in a round's thread: each act of an organiser or admin, and each outcome."""

from datetime import datetime

from bot.rounds.audit import Operation
from bot.rounds.terms import MAX_MEMBERS
from bot.slack.views import phrases
from bot.slack.views.announcement import stall_cause
from bot.slack.views.blocks import Content, mention, mentions, message, paragraph, when
from storage.models import Act, Round
from storage.values import State


def act_note(act: Act) -> Content:
    return message(f"{act.round.title}: an update", paragraph(f"{mention(act.actor)} {_deed(act)}."))


def outcome_note(round_: Round) -> Content:
    detail = stall_cause(round_) if round_.state is State.STALLED else None
    state = phrases.STATES[round_.state]
    return message(f"{round_.title}: {state.lower()}", paragraph(f"*{state}.*", detail))


def call_for_organiser(round_: Round) -> Content:
    call = f"{mention(round_.organiser)}, I have news for you but can't send you a DM. Please type `/peershare status`."
    return message(f"{round_.title} needs its organiser", paragraph(call))


def _deed(act: Act) -> str:
    details = act.details
    until = when(datetime.fromisoformat(details["until"])) if "until" in details else ""
    task = "approve" if details.get("to_approve") else "answer"
    match Operation(act.kind):
        case Operation.CLOSE:
            return "closed the answers early"
        case Operation.EXTEND:
            return f"extended the time to {task} until {until}"
        case Operation.REMIND:
            return f"reminded {phrases.counted(details['people'], 'member')} to {task}"
        case Operation.REOPEN:
            return f"reopened the round. Members can change their answers until {until}, and a new table follows"
        case Operation.RECOUNT:
            way = (
                "so that no one can move their own share"
                if details["method"] == "impartial"
                else "without self-ratings"
            )
            return f"had the same answers recounted {way}. The new table needs approving afresh"
        case Operation.ADD:
            return f"added {mentions(details['users'], MAX_MEMBERS)}"
        case Operation.REMOVE:
            return f"removed {mentions(details['users'], MAX_MEMBERS)}"
        case Operation.CANCEL:
            return "cancelled the round" + (", and it no longer repeats" if details["repeated"] else "")
        case Operation.STOP_REPEATING:
            return "stopped this round from repeating"
        case _:
            raise ValueError(act.kind)
