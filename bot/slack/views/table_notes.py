"""What stands under a share table: changes after the count, warnings, and who has approved."""

import slackblocks as kit

from aggregation import THREE_BALLOTS
from bot.rounds.approving.payout import adjustments_in, as_counted, before_adjusting, terms_in
from bot.rounds.steering import recounting
from bot.slack.views import phrases
from bot.slack.views.blocks import buttons, footnote, lines, mention, mentions, paragraph
from bot.slack.views.controls import recount_button
from bot.text import consent, joined, say
from bot.text.explanation import impartial_under_limits
from bot.text.rounds import THREE_WITHOUT_SELF_RATINGS
from storage.models import Proposal

_MOST_LISTED = 20
_FEWEST_BALLOTS_TO_NAME = 5


def changes_after_counting(proposal: Proposal) -> list[kit.Block]:
    """With an adjustment, everyone sees what the ballots alone gave them. A long table shows only the fixed shares."""
    notes = []
    if proposal.base:
        notes.append(footnote(f"{phrases.percent(proposal.base)} is split equally, and the rest by the answers."))
    if caveat := impartial_under_limits(proposal.method, terms_in(proposal)):
        notes.append(footnote(caveat))
    if not (fixed := adjustments_in(proposal)):
        return notes
    counted, based = as_counted(proposal), before_adjusting(proposal)
    shown = [share for share in proposal.shares if share.user in fixed or len(proposal.shares) <= _MOST_LISTED]
    rows = [
        f"{mention(share.user)}: counted {counted[share.user].percent}%, "
        + (f"{based[share.user].percent}% with the equal part, " if proposal.base else "")
        + f"now {share.percent}%"
        + (" *(fixed by hand)*" if share.user in fixed else "")
        for share in sorted(shown, key=lambda share: (share.user not in fixed, -share.percent))[:_MOST_LISTED]
    ]
    more = [f"{len(fixed) - _MOST_LISTED} more are fixed by hand."] if len(fixed) > _MOST_LISTED else []
    return notes + lines([":pencil2: *Adjusted.* Those who are not fixed keep their ratios.", *rows, *more])


def warnings(proposal: Proposal, *, offers_recount: bool) -> list[kit.Block]:
    can_recount = offers_recount and recounting.is_open_to_members(proposal.round)
    blocks = []
    if proposal.own_gain:
        # Rounded, since an exact figure would be one more equation in the ballots.
        gain = max(10, round(proposal.own_gain * 10) * 10)
        blocks.append(
            paragraph(
                f":warning: The answers of one member, or of two together, raised their own share by about {gain}%.",
                "An honest difference of opinion can do that too.",
                "Any member can ask for a recount in which no one can move their own share." if can_recount else None,
            )
        )
    if can_recount:
        blocks.append(buttons(recount_button(proposal.round, "impartial")))
    if proposal.solver == THREE_BALLOTS and not proposal.self_ratings:
        blocks.append(paragraph(THREE_WITHOUT_SELF_RATINGS))
    return blocks + [paragraph(f":warning: {warning}") for warning in _other_warnings(proposal)]


def call_to_approve(proposal: Proposal, recipient: str | None) -> list[kit.Block]:
    call = joined(say("*React with ✅ to approve, or ❌ to object.*"), consent.rule(proposal))
    if recipient:
        why = say("You get this copy because you aren't in the round's channel. Your reaction counts here.")
        return lines([call, why, consent.your_say(proposal, recipient)])
    return lines([call, *consent.standing(proposal)])


def _other_warnings(proposal: Proposal) -> list[str]:
    found = []
    is_from_format_0001 = proposal.shares[0].witnesses is None
    if is_from_format_0001 and proposal.moved_by_self_ratings:  # it keeps the warning that it was shown with
        found.append(
            f"Self-ratings moved {proposal.moved_by_self_ratings:.1%} of the total: "
            "without what members said of themselves, that much would go to other people."
        )
    if proposal.claims_conflict:
        found.append("Together you two claim more than the whole. This split is a compromise, so talk it over.")
    if proposal.rests_on_self_ratings:
        found.append(
            "At least one share rests on what a member said of themselves, "
            "because no colleague compared them with the rest of the team."
        )
    if thin := [share.user for share in proposal.shares if share.few_witnesses]:
        # No one is their own witness. So with few ballots, the names would be those of the members who answered.
        can_name = proposal.ballot_count == len(proposal.shares) or proposal.ballot_count >= _FEWEST_BALLOTS_TO_NAME
        whom = mentions(thin) if can_name else "some members"
        found.append(f"Fewer than three colleagues judged {whom}, so their share is less certain.")
    if proposal.floored:
        found.append("The answers differ so widely that this time a member's own may have moved their share a little.")
    if proposal.several_solutions:
        found.append("More than one split fits these answers. This is the one reached from equal voices.")
    return found
