"""The answer to "how was my share worked out?". It uses only the stored result, so it cannot reveal a ballot."""

from aggregation import LEAST_SQUARES
from bot.rounds.approving.payout import adjustments_in, as_counted
from bot.slack.views import phrases
from bot.slack.views.blocks import Json, footnote, modal, paragraph, strong
from storage.models import Proposal, Share

_OPINIONS = "Each one's answers became their opinion of how to split the total."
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
    "impartial": "Each two people's shares were compared by what the other members said of them, in a way that "
    "gives an extreme opinion little weight.",
}


def explanation(proposal: Proposal, user: str) -> Json:
    size = len(proposal.shares)
    share = next((share for share in proposal.shares if share.user == user), None)
    yours = f"Your share is {phrases.share_of(share, proposal)}." if share else "You have no share in this round."
    steps: list[list[str | None]] = [
        [
            f"{proposal.ballot_count} of {size} members answered questions on pairs of people.",
            _OPINIONS,
            _judges(share),
        ],
        [_COMBINING[proposal.method], _own_part(proposal, share)],
        [_gaps(proposal)],
        _after_counting(proposal, share),
    ]
    numbered = enumerate((step for step in steps if any(step)), 1)
    return modal(
        "Your share",
        strong(proposal.round.title),
        paragraph("*This table was replaced, and no longer counts.*") if proposal.replaced else None,
        paragraph(yours, f"An equal split would give each member {1 / size:.1%}."),
        *(paragraph(f"*{number}.*", *step) for number, step in numbered),
        footnote(
            "Figures are rounded down, and what is left over goes to the largest remainders, so that all adds up.",
            "A tie goes to the larger share, then to the Slack member ID that sorts first.",
        ),
    )


def _judges(share: Share | None) -> str | None:
    if share is None or share.witnesses is None:
        return None
    return (
        f"{phrases.counted(share.witnesses, 'colleague')} judged you."
        if share.witnesses
        else "No colleague judged you."
    )


def _own_part(proposal: Proposal, share: Share | None) -> str | None:
    if share is None:
        return None
    if not share.answered:
        return "You didn't answer, so your share is what the others gave you."
    if share.judged_others is False:
        return "You couldn't judge any pair that counts, so your share is what the others gave you."
    if proposal.method == "impartial":
        return None if proposal.floored else "Nothing that you answered could move your own share."
    if not proposal.self_ratings:
        return "Self-ratings were left out."
    if share.judged_self is None:  # a table from format 0001 does not say
        return "Any opinion that you gave of yourself counted too."
    return "Your opinion of yourself counted too." if share.judged_self else "You gave no opinion of yourself."


def _gaps(proposal: Proposal) -> str:
    if proposal.method == "impartial":
        return "Where someone didn't answer or couldn't judge, the others' answers decided."
    return _GAPS_FITTED if proposal.solver == LEAST_SQUARES else _GAPS_AGREE


def _after_counting(proposal: Proposal, share: Share | None) -> list[str | None]:
    fixed = adjustments_in(proposal)
    if not fixed and not proposal.base:
        return []
    sentences: list[str | None] = [f"That gave you {as_counted(proposal)[share.user].percent}%." if share else None]
    if proposal.base:
        sentences.append(f"Then {phrases.percent(proposal.base)} of the total was split equally.")
    if share and share.user in fixed:
        sentences.append("Last, your share was fixed by hand.")
    elif fixed:
        sentences.append("Last, at least one share was fixed by hand, and the others kept their ratios.")
    return sentences
