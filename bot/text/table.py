"""A share table in words, for any surface. Each part takes its reader, or None for the channel, and hides the rest."""

from dataclasses import dataclass

from aggregation import THREE_BALLOTS
from bot.rounds.approving.payout import adjustments_in, as_counted, before_adjusting, pot_in, terms_in
from bot.rounds.approving.verdicts import record_of, verdict_of
from bot.rounds.refusal import Mention
from bot.rounds.steering import recounting
from bot.rounds.visibility import sees_all, visible_shares
from bot.split.money import Pot, shown_percent
from bot.text import consent
from bot.text.explanation import impartial_under_limits
from bot.text.rounds import THREE_WITHOUT_SELF_RATINGS, amount, by_link, margin, method_sentence, people, person, state
from bot.text.sentences import Day, Percent, Text, joined, plural, say, say_as
from bot.text.terms import SHARES_ARE_PRIVATE, stated
from storage.models import Proposal, Round
from storage.values import State

MOST_RANKED = 20
COLUMNS = (say_as("column", "Member"), say_as("column", "Share"), say_as("column", "Amount"))
_FEWEST_BALLOTS_TO_NAME = 5
_RESTS_ON_SELF_RATINGS = say(
    "At least one share rests on what a member said of themselves, "
    "because no colleague compared them with the rest of the team."
)


@dataclass(frozen=True)
class ShareRow:
    member: Mention
    percent: Percent
    amount: Pot | None


def title(table: Proposal) -> Text:
    return say("Shares: {title}", title=table.title or table.round.title)


def is_open(table: Proposal) -> bool:
    return not table.replaced and table.round.state is State.PROPOSED


def headline(table: Proposal) -> Text:
    round_, pot = table.round, pot_in(table)
    if table.replaced:
        return say("*Replaced.* This table and its approvals no longer count.")
    if round_.state is State.EXPIRED:
        return say("*Not approved in time.* This table doesn't count unless the organiser extends the round.")
    if round_.state is State.APPROVED and round_.ended_at:
        ayes = len({*record_of(table).approved} & {share.user for share in table.shares})
        values = {"day": Day(round_.ended_at), "ayes": ayes, "size": len(table.shares)}
        final = say("This split of *{pot}* is final.", pot=pot) if pot else say("This split is final.")
        return joined(say("✅ *Approved* on {day} by {ayes} of {size}.", **values), final)
    if round_.state is not State.PROPOSED:
        return say("*{state}.* This table no longer counts.", state=state(round_))
    counts = {"answered": table.ballot_count, "size": len(table.shares), "pot": pot}
    return joined(
        say("{answered} of {size} answered, giving this split of *{pot}*.", **counts)
        if pot
        else say("{answered} of {size} answered, giving this split of the credit.", **counts),
        say("It was then *adjusted by hand*.") if adjustments_in(table) else None,
    )


def rows(table: Proposal, reader: str | None) -> list[ShareRow]:
    """The largest first. A long list goes by name, since people look for their own."""
    shares = sorted(visible_shares(table, reader), key=lambda share: share.label.casefold())
    if len(shares) <= MOST_RANKED:
        shares.sort(key=lambda share: (-shown_percent(share.fraction), -(share.amount or 0)))
    return [ShareRow(Mention(s.user, s.name), _percent(s.fraction), amount(s, table)) for s in shares]


def small_print(table: Proposal, reader: str | None) -> list[Text]:
    if not sees_all(table.round, reader):
        return [SHARES_ARE_PRIVATE]
    limits = impartial_under_limits(table.method, terms_in(table))
    found = [method_sentence(table.method, table.self_ratings), *stated(terms_in(table)), limits, margin(table)]
    return list(filter(None, found))


def adjustments(table: Proposal, reader: str | None) -> list[Text]:
    """What the ballots alone gave each. A long table shows only the shares that were fixed."""
    if not (fixed := adjustments_in(table)) or not sees_all(table.round, reader):
        return []
    counted, before = as_counted(table), before_adjusting(table)
    shown = [share for share in table.shares if share.user in fixed or len(table.shares) <= MOST_RANKED]
    lines = [say("✏️ *Adjusted.* Those who are not fixed keep their ratios.")]
    for share in sorted(shown, key=lambda share: (share.user not in fixed, -share.fraction))[:MOST_RANKED]:
        values = {"who": person(table.round, share.user), "now": _percent(share.fraction)}
        first, then = _percent(counted[share.user].fraction), _percent(before[share.user].fraction)
        line = (
            say("{who}: counted {counted}, now {now}", counted=first, **values)
            if first == then
            else say("{who}: counted {counted}, {then} under the terms, now {now}", counted=first, then=then, **values)
        )
        lines.append(joined(line, say("*(fixed by hand)*") if share.user in fixed else None))
    if (more := len(fixed) - MOST_RANKED) > 0:
        lines.append(plural("{count} more is fixed by hand.", "{count} more are fixed by hand.", count=more))
    return lines


def warnings(table: Proposal, reader: str | None) -> list[Text]:
    """Where shares are private, the channel gets none, and a member none that names a colleague."""
    round_, shows_all = table.round, sees_all(table.round, reader)
    if reader is None and not shows_all:
        return []
    found = []
    if table.own_gain:
        gain = Percent(max(10, round(table.own_gain * 10) * 10))  # exact, it would be one more equation in the ballots
        raised = say(
            "The answers of one member, or of two together, raised their own share by about {gain}.", gain=gain
        )
        can_recount = is_open(table) and recounting.is_open_to_members(round_)
        remedy = say("Any member can ask for a recount in which no one can move their own share.")
        found.append(
            joined(raised, say("An honest difference of opinion can do that too."), remedy if can_recount else None)
        )
    if table.shares[0].witnesses is None and table.moved_by_self_ratings:  # as it was shown, in format 0001
        moved = _percent(table.moved_by_self_ratings)
        found.append(say("Self-ratings moved {moved} of the total, which would otherwise go to others.", moved=moved))
    if thin := [share.user for share in visible_shares(table, reader) if share.few_witnesses]:
        # No one is their own witness. So with few ballots, the names would be those of the members who answered.
        can_name = table.ballot_count == len(table.shares) or table.ballot_count >= _FEWEST_BALLOTS_TO_NAME
        found.append(
            say("Fewer than three colleagues judged {who}, so their share is less certain.", who=people(round_, thin))
            if can_name
            else say("Fewer than three colleagues judged some members, so their share is less certain.")
        )
    flags = (
        (table.solver == THREE_BALLOTS and not table.self_ratings, THREE_WITHOUT_SELF_RATINGS),
        (table.claims_conflict, say("Together you two claim more than the whole. This is a compromise: talk it over.")),
        (table.rests_on_self_ratings, _RESTS_ON_SELF_RATINGS),
        (
            table.floored,
            say("The answers differ so widely that this time a member's own may have moved their share a little."),
        ),
        (
            table.several_solutions,
            say("More than one split fits these answers. This one is reached from equal voices."),
        ),
    )
    return [joined("⚠️", warning) for warning in (*found, *(warning for holds, warning in flags if holds))]


def votes(table: Proposal, reader: str | None) -> list[Text]:
    """Whom it waits for, or its record. Where shares are private, who is waited for would tell who was lowered."""
    if not is_open(table):
        return [*consent.record(table), *by_link(table.round)]
    if sees_all(table.round, reader):
        return [consent.rule(table), *consent.standing(table), *by_link(table.round)]
    return [consent.rule(table), approvals(table), *by_link(table.round)]


def approvals(table: Proposal) -> Text:
    verdict, members = verdict_of(table), {share.user for share in table.shares}
    ayes = say(
        "*{ayes} of {size}* have approved.", ayes=len(members.intersection(verdict.approving)), size=len(members)
    )
    noes = plural("{count} person objects.", "{count} people object.", count=len(verdict.objecting))
    return joined(ayes, noes if verdict.objecting else None)


def before_a_recount(round_: Round, method: str) -> Text:
    effect = say("The new table replaces this, and is the last count.")
    return joined(method_sentence(method, self_ratings=False), effect, adjustments_lost(round_))


def adjustments_lost(round_: Round) -> Text | None:
    return say("The adjustments are dropped.") if round_.proposal and adjustments_in(round_.proposal) else None


def _percent(fraction: float) -> Percent:
    return Percent(shown_percent(fraction))
