"""An entry of a round's audit log, in words."""

from datetime import datetime
from decimal import Decimal

from bot.rounds.audit import Operation
from bot.rounds.visibility import sees_all
from bot.text.rounds import everyone, person
from bot.text.sentences import Percent, Text, joined, money, plural, say
from storage import queries
from storage.models import Act

_AFRESH = say("The new table needs approving afresh.")


def deed(act: Act) -> Text:
    details, who = act.details, person(act.round, act.actor)
    until = datetime.fromisoformat(details["until"]) if "until" in details else None
    people = everyone(act.round, details.get("users", []))
    match Operation(act.kind):
        case Operation.CLOSE:
            return say("{who} closed the answers early.", who=who)
        case Operation.EXTEND if details.get("to_approve"):
            return say("{who} extended the time to approve until {until}.", who=who, until=until)
        case Operation.EXTEND:
            return say("{who} extended the time to answer until {until}.", who=who, until=until)
        case Operation.REMIND if details.get("to_approve"):
            return plural(
                "{who} reminded {count} member to approve.",
                "{who} reminded {count} members to approve.",
                who=who,
                count=details["people"],
            )
        case Operation.REMIND:
            return plural(
                "{who} reminded {count} member to answer.",
                "{who} reminded {count} members to answer.",
                who=who,
                count=details["people"],
            )
        case Operation.REOPEN:
            return say(
                "{who} reopened the round. Members can change their answers until {until}, and a new table follows.",
                who=who,
                until=until,
            )
        case Operation.RECOUNT | Operation.ASK_FOR_RECOUNT if details["method"] == "impartial":
            return joined(
                say("{who} had the same answers recounted so that no one can move their own share.", who=who), _AFRESH
            )
        case Operation.RECOUNT | Operation.ASK_FOR_RECOUNT:
            return joined(say("{who} had the same answers recounted without self-ratings.", who=who), _AFRESH)
        case Operation.ADD:
            return say("{who} added {people}.", who=who, people=people)
        case Operation.REMOVE:
            return say("{who} removed {people}.", who=who, people=people)
        case Operation.ADDRESS:
            member = queries.on_roster(act.round, details["users"][0])
            known = [*(member.former_addresses or ()), member.address][details["former"] :]
            old, new = known[:2] if member.address else ("…", "…")  # retention has deleted them
            values = {"who": who, "member": member, "old": old, "new": new}
            return say("{who} changed the address of {member} from {old} to {new}.", **values)
        case Operation.CANCEL if details["repeated"]:
            return say("{who} cancelled the round, and it no longer repeats.", who=who)
        case Operation.CANCEL:
            return say("{who} cancelled the round.", who=who)
        case Operation.VOID:
            return say(
                "{who} made this round *void, so it is not to be paid*. The reason: {reason}",
                who=who,
                reason=details["reason"],
            )
        case Operation.STOP_REPEATING:
            return say("{who} stopped this round from repeating.", who=who)
        case Operation.EDIT:
            return joined(
                say("{who} edited the round. All answers are kept.", who=who), _AFRESH if details["new_table"] else None
            )
        case Operation.EDIT_SERIES:
            return say("{who} changed the rounds that follow this one.", who=who)
        case Operation.ADJUST if not details.get("users"):
            return joined(say("{who} undid the adjustments.", who=who), _AFRESH)
        case Operation.ADJUST:
            return joined(*_adjustments(act), say("Whoever gets less must approve the new table."))
        case Operation.EXCUSE:
            return say(
                "{who} excused {people}. They keep their share and are not waited for, but have 24 hours to object.",
                who=who,
                people=people,
            )
        case Operation.EXCUSE_SELF:
            return say("{who} is away. They keep their share, and get 24 hours to object to a table.", who=who)
        case Operation.END_EXCUSE:
            return say("{who} is back, and is waited for again.", who=who)
        case Operation.UNDO_EXCUSE:
            return say("{who} no longer excuses {people}.", who=who, people=people)
        case Operation.HANDOVER:
            return say("{who} handed the round over to {people}.", who=who, people=people)
        case Operation.RESUME:
            return say("{who} resumed the round.", who=who)
        case Operation.TAKE_OVER:
            previous = person(act.round, details["previous"])
            return say("{who} took the round over, since {previous} has gone.", who=who, previous=previous)


def _adjustments(act: Act) -> list[Text]:
    who, details = person(act.round, act.actor), act.details
    if not sees_all(act.round, None):
        return [say("{who} adjusted the shares by hand.", who=who)]
    shares = [
        money(Decimal(share["amount"]), details["currency"])
        if share.get("amount")
        else Percent(Decimal(share["percent"]).normalize())
        for share in details.get("shares", [details])  # an earlier release recorded one, with no list
    ]
    return [
        say("{who} adjusted the share of {member} to {share}.", who=who, member=person(act.round, user), share=share)
        for user, share in zip(details["users"], shares, strict=True)
    ]
