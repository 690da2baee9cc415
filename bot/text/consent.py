"""What a table waits for, what it records, and what follows from an excuse, a removal or an adjustment."""

from datetime import datetime

from bot.rounds.approving.verdicts import latest_notices, on_any_table, record_of, verdict_of
from bot.rounds.collecting.witnesses import MOST_WITHOUT_PICKING
from bot.rounds.consent import Wait, stances
from bot.rounds.refusal import Mention
from bot.rounds.visibility import visible_verdict
from bot.text.rounds import people, person, share_of
from bot.text.sentences import Text, joined, plural, say
from storage.models import Proposal, Round
from storage.values import OPEN_STATES, Approval, State

EFFECT_OF_AN_EXCUSE = say(
    "They keep their share, are told, and have 24 hours to object to the table. "
    "More than half of the members must still approve it."
)
_NAMES_IN_A_LINE = 20


def rule(table: Proposal) -> Text:
    match table.round.approval:
        case Approval.ALL:
            return say("It needs everyone's approval by {limit}.", limit=table.expires_at)
        case Approval.NO_OBJECTION:
            return say("It needs a majority's approval by {limit}, and no objection.", limit=table.expires_at)
        case Approval.MAJORITY:
            return say("It needs a majority's approval by {limit}.", limit=table.expires_at)


def standing(table: Proposal) -> list[Text]:
    """Whom an open table waits for, a line for each reason."""
    round_, verdict = table.round, verdict_of(table)
    lines = []
    if verdict.carried and verdict.waits_for:
        lines.append(
            say("Enough have approved. It is final {moment}, after everyone's time to object.", moment=verdict.until)
            if verdict.until
            else say("Enough have approved. It is final once everyone has had 24 hours to object.")
        )
    short = [user for user in verdict.excused if verdict.waits_for.get(user) is Wait.APPROVAL]
    if short and not verdict.undecided:
        lines.append(say("Too few have approved to go on without {who}.", who=people(round_, short)))
    lowered = [user for user, why in verdict.waits_for.items() if why is Wait.LOWERED]
    lists = (
        (verdict.undecided, say("Still to approve: {who}", who=people(round_, verdict.undecided))),
        (lowered, say("Lowered by hand, so their approval is needed: {who}", who=people(round_, lowered))),
        (verdict.excused, say("Excused: {who}", who=people(round_, verdict.excused))),
        (verdict.objecting, say("❌ Objecting: {who}", who=people(round_, verdict.objecting))),
    )
    return lines + [line for users, line in lists if users] + _removed_line(table)


def record(table: Proposal) -> list[Text]:
    """Under a table that is settled."""
    round_, named = table.round, record_of(table)
    lines = [joined("❌", say("Objected in this round: {who}", who=some)) for some in _in_full(round_, named.objected)]
    if table.replaced:
        return lines
    return lines + [say("Excused: {who}", who=some) for some in _in_full(round_, named.excused)] + _removed_line(table)


def needs_the_absent(table: Proposal) -> Text | None:
    round_, verdict = table.round, verdict_of(table)
    gone = [
        m.user for m in round_.roster if m.deactivated or m.removed or (m.excused_by and m.user in verdict.undecided)
    ]
    if not (absent := [user for user in gone if verdict.waits_for.get(user) is Wait.LOWERED]):
        return None
    return say(
        "A change by hand lowers the share of {who}, so it needs their approval, though they are away, removed or "
        "deactivated. To go on without them, undo that change.",
        who=people(round_, absent),
    )


def you_are_away(round_: Round, user: str, now: datetime) -> Text:
    excused = say("You are excused, and keep your share.")
    if (table := round_.proposal) is None:
        return joined(excused, say("You can still answer, and will have 24 hours to object to the share table."))
    verdict = verdict_of(table, now)
    if user in verdict.approving:
        return joined(excused, say("Your approval stands."))
    if user in verdict.objecting:
        return joined(excused, say("Your objection stands until you approve."))
    if user in verdict.lowered:
        return joined(excused, say("But a change by hand gives you less, so the table still needs your approval."))
    if (until := verdict.may_object_until.get(user)) is None or round_.state is State.EXPIRED:
        return joined(excused, say("You will have 24 hours to object, from my next DM about the table."))
    if until <= now:
        return joined(excused, say("You have had your 24 hours to object, so the table can be final at any moment."))
    return joined(excused, say("You can object until {moment} at least.", moment=until))


def excused(round_: Round, users: list[str], reader: str) -> Text:
    done = joined(say("Excused {who}.", who=people(round_, users)), EFFECT_OF_AN_EXCUSE)
    lowered = visible_verdict(round_.proposal, reader).lowered if round_.proposal else []
    if needed := people(round_, [user for user in users if user in lowered]):
        return joined(done, say("So must {who}, whose share was lowered by hand.", who=needed))
    return done


def removed(round_: Round, users: list[str]) -> Text:
    done = say("Removed {who}. They get no share, and answers about them no longer count.", who=people(round_, users))
    if on_any_table(round_).intersection(users):
        return joined(done, say("Whoever had a share in an earlier table must approve the next."))
    is_late = any(member.removed_late for member in round_.roster if member.user in users)
    return joined(done, say("They are told, and have 24 hours to object.") if is_late else None)


def objection_to_removal(round_: Round) -> Text | None:
    said = stances([vote for vote in round_.votes if vote.proposal_id is None], None)
    users = [member.user for member in round_.roster if member.removed and member.user in said]
    if not users or round_.state not in OPEN_STATES:
        return None
    return say(
        "{who} objected to being removed, which counts as a member's objection to the share table. "
        "Talk it over, or bring them back with `/peershare add`.",
        who=people(round_, users),
    )


def adjusted(table: Proposal, users: list[str]) -> Text:
    fixed = [
        say("{who} now gets {share}.", who=person(table.round, share.user), share=share_of(share, table))
        for share in table.shares
        if share.user in users
    ]
    return joined(say("Adjusted."), *fixed, say("The new table is on its way. Whoever gets less must approve it."))


def not_reached(round_: Round) -> list[str]:
    """Those whom the organiser is asked to tell of the table, or of their removal."""
    of_table = latest_notices(round_, round_.proposal.id) if round_.proposal else {}
    removed = {member.user for member in round_.roster if member.removed}
    of_removal = [notice for user, notice in latest_notices(round_, None).items() if user in removed]
    return sorted({notice.user for notice in (*of_table.values(), *of_removal) if notice.undelivered})


def undelivered(round_: Round) -> Text | None:
    if not (users := not_reached(round_)) or round_.state not in OPEN_STATES:
        return None
    return say(
        "I couldn't send a DM to {who} about the share table or their removal. Please let them know: "
        "their 24 hours to object run from when I first tell you this.",
        who=people(round_, users),
    )


def namesake(round_: Round) -> Text | None:
    if round_.namesake_id is None:
        return None
    return say("Round {number} lately had the same title.", number=str(round_.namesake_id))


def may_name_the_unlinked(round_: Round) -> bool:
    """In a large round each picks whom to judge, and the names after each ballot would give the picks away."""
    return sum(not member.joins_later for member in round_.roster) <= MOST_WITHOUT_PICKING


def unlinked(round_: Round, users: list[str]) -> Text:
    if may_name_the_unlinked(round_):
        return say(
            "No one has compared {who} with the rest of the team, so there is no result.", who=people(round_, users)
        )
    return plural(
        "No one has compared {count} member with the rest of the team, so there is no result.",
        "No one has compared {count} members with the rest of the team, so there is no result.",
        count=len(users),
    )


def _removed_line(table: Proposal) -> list[Text]:
    return [say("Removed, with no share: {who}", who=some) for some in _in_full(table.round, record_of(table).removed)]


def _in_full(round_: Round, users: list[str]) -> list[list[Mention]]:
    """A sentence cuts a long list short, and the record must name everyone."""
    return [people(round_, users[start : start + _NAMES_IN_A_LINE]) for start in range(0, len(users), _NAMES_IN_A_LINE)]
