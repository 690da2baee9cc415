"""The notes in a round's thread: each entry of the audit log, and each outcome."""

from datetime import datetime
from decimal import Decimal

from bot.rounds.audit import Operation
from bot.rounds.terms import MAX_MEMBERS
from bot.slack.views import phrases
from bot.slack.views.announcement import stall_cause, vacancy
from bot.slack.views.blocks import Content, lines, mention, mentions, message, paragraph, when
from bot.split.money import format_money
from bot.text.terms import edits
from storage.models import Act, Round
from storage.values import State

_AFRESH = "The new table needs approving afresh"


def act_note(act: Act) -> Content:
    deed = paragraph(f"{mention(act.actor)} {_deed(act)}.")
    return message(f"{act.round.title}: an update", deed, *(lines(edits(act)) if "before" in act.details else ()))


def outcome_note(round_: Round) -> Content:
    detail = stall_cause(round_) if round_.state is State.STALLED else None
    state = phrases.state(round_)
    return message(f"{round_.title}: {state.lower()}", paragraph(f"*{state}.*", detail))


def call_for_successor(round_: Round) -> Content | None:
    call = vacancy(round_)
    return message(f"{round_.title} needs a new organiser", call) if call else None


def call_for_organiser(round_: Round) -> Content:
    call = f"{mention(round_.organiser)}, I have news for you but can't send you a DM. Please type `/peershare status`."
    return message(f"{round_.title} needs its organiser", paragraph(call))


def _deed(act: Act) -> str:
    details = act.details
    until = when(datetime.fromisoformat(details["until"])) if "until" in details else ""
    task = "approve" if details.get("to_approve") else "answer"
    people = mentions(details.get("users", []), MAX_MEMBERS)
    match Operation(act.kind):
        case Operation.CLOSE:
            return "closed the answers early"
        case Operation.EXTEND:
            return f"extended the time to {task} until {until}"
        case Operation.REMIND:
            return f"reminded {phrases.counted(details['people'], 'member')} to {task}"
        case Operation.REOPEN:
            return f"reopened the round. Members can change their answers until {until}, and a new table follows"
        case Operation.RECOUNT | Operation.ASK_FOR_RECOUNT:
            way = (
                "so that no one can move their own share"
                if details["method"] == "impartial"
                else "without self-ratings"
            )
            return f"had the same answers recounted {way}. {_AFRESH}"
        case Operation.ADD:
            return f"added {people}"
        case Operation.REMOVE:
            return f"removed {people}"
        case Operation.CANCEL:
            return "cancelled the round" + (", and it no longer repeats" if details["repeated"] else "")
        case Operation.STOP_REPEATING:
            return "stopped this round from repeating"
        case Operation.EDIT:
            return "edited the round. All answers are kept" + (f". {_AFRESH}" if details["new_table"] else "")
        case Operation.EDIT_SERIES:
            return "changed the rounds that follow this one"
        case Operation.ADJUST if not people:
            return f"undid the adjustments. {_AFRESH}"
        case Operation.ADJUST:
            shares = ", ".join(
                format_money(Decimal(share["amount"]), details["currency"])
                if "amount" in share
                else phrases.percent(Decimal(share["percent"]))
                for share in details.get("shares", [details])
            )
            return f"adjusted the share of {people} to {shares}. Whoever gets less must approve the new table"
        case Operation.EXCUSE:
            return f"excused {people}. They keep their share and are not waited for, but have 24 hours to object"
        case Operation.EXCUSE_SELF:
            return "is away. They keep their share, and get 24 hours to object to a table"
        case Operation.END_EXCUSE:
            return "is back, and is waited for again"
        case Operation.UNDO_EXCUSE:
            return f"no longer excuses {people}"
        case Operation.HANDOVER:
            return f"handed the round over to {people}"
        case Operation.RESUME:
            return "resumed the round"
        case Operation.TAKE_OVER:
            return f"took the round over, since {mention(details['previous'])} has gone"
