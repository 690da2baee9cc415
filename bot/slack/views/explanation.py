"""The answer to "how was my share worked out?". It uses only the stored result, so it cannot reveal a ballot."""

from aggregation import LEAST_SQUARES
from bot.slack.views import phrases
from bot.slack.views.blocks import Json, footnote, modal, paragraph, strong
from storage.models import Proposal, Share

_BY_SHARE = (
    "Those opinions were averaged, with each member's weighing as much as their own share: "
    "someone the team credits with twice as much has twice the say."
)
_EQUALLY = "Those opinions were averaged, with every member's weighing the same."
_AS_RATIOS = " Averaging them as ratios keeps one very high rating from counting for too much."
_GAPS_AGREE = "Where someone didn't answer or couldn't judge, they were taken to agree with the rest."
_GAPS_FITTED = (
    "The opinions differed widely and had gaps, so these are the shares that come closest to the answers given."
)
_COMBINING = {
    "apdam": _BY_SHARE,
    "mpdam": _BY_SHARE + _AS_RATIOS,
    "aaip": _EQUALLY,
    "gaip": _EQUALLY + _AS_RATIOS,
    "impartial": "For each pair of people, the middle opinion among everyone else was taken, with bigger "
    "contributors weighing more. Nothing that a member answered could move their own share.",
}


def explanation(proposal: Proposal, user: str) -> Json:
    round_, size = proposal.round, len(proposal.shares)
    share = next((share for share in proposal.shares if share.user == user), None)
    yours = f"Your share is {phrases.share_of(share, round_)}." if share else "You have no share in this round."
    return modal(
        "Your share",
        strong(round_.title),
        paragraph(yours, f"An equal split would give each member {1 / size:.1%}."),
        paragraph(
            f"*1.* {proposal.ballot_count} of {size} members compared people in pairs.",
            "Each one's answers became their opinion of how to split the total.",
        ),
        paragraph("*2.*", _COMBINING[proposal.method], _own_part(proposal, share)),
        paragraph("*3.*", _GAPS_FITTED if proposal.solver == LEAST_SQUARES else _GAPS_AGREE),
        footnote(
            "Figures are rounded down, and what is left over goes to the largest remainders, so that all adds up.",
            "A tie goes to the larger share, then to the Slack member ID that sorts first.",
        ),
    )


def _own_part(proposal: Proposal, share: Share | None) -> str | None:
    if share is None:
        return None
    if not share.answered:
        return "You didn't answer, so your share is what the others gave you."
    if proposal.method == "impartial":
        return None
    return "Your opinion of yourself counted too." if proposal.self_ratings else "Self-ratings were left out."
