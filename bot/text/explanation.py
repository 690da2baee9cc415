"""The answer to "how was my share worked out?". It uses only the stored result, so it cannot reveal a ballot."""

from aggregation import LEAST_SQUARES
from bot.rounds.approving.payout import adjustments_in, payments_in, terms_in
from bot.rounds.terms import as_figure
from bot.split.money import shown_percent
from bot.split.terms import PayTerms
from bot.text.answering import standing
from bot.text.rounds import share_of
from bot.text.sentences import Percent, Text, joined, plural, say
from storage.models import Proposal, Share
from storage.values import Portion

ROUNDING = say(
    "Amounts are rounded down, and what is left over goes to the largest remainders, so that all adds up. "
    "A tie goes to the larger share, then to the member ID that sorts first."
)
_BY_SHARE = say(
    "Those opinions were averaged, with each member's weighing as much as their own share: "
    "someone the team credits with twice as much has twice the say."
)
_EQUALLY = say("Those opinions were averaged, with every member's weighing the same.")
_AS_RATIOS = say("Averaging them as ratios keeps one very high rating from counting for too much.")
_COMBINING = {
    "apdam": _BY_SHARE,
    "mpdam": joined(_BY_SHARE, _AS_RATIOS),
    "aaip": _EQUALLY,
    "gaip": joined(_EQUALLY, _AS_RATIOS),
    "impartial": say(
        "Each two people's shares were compared by what the other members said of them, in a way that "
        "gives an extreme opinion little weight."
    ),
}


def result(table: Proposal, share: Share | None) -> Text:
    own = (
        say("Your share is {share}.", share=share_of(share, table))
        if share
        else say("You have no share in this round.")
    )
    equal = Percent(shown_percent(1 / len(table.shares)))
    return joined(own, say("An equal split would give each member {percent}.", percent=equal))


def steps(table: Proposal, share: Share | None) -> list[Text]:
    answered = plural(
        "{count} of {members} members answered. Their answers became their opinion of how to split the total.",
        "{count} of {members} members answered. Each one's answers became their opinion of how to split the total.",
        count=table.ballot_count,
        members=len(table.shares),
    )
    return [
        joined(answered, _judges(share)),
        joined(_COMBINING[table.method], share and _own_part(table, share), share and standing(share, table)),
        _gaps(table),
        *_after_counting(table, share),
    ]


def impartial_under_limits(method: str, terms: PayTerms) -> Text | None:
    """What a limit takes from one share goes to the others, so answers about colleagues can move one's own."""
    if method != "impartial" or not terms.has_limits:
        return None
    if terms.floor or terms.cap:
        return say("Only the count is impartial: with a floor or a cap, answers about others can move one's own share.")
    return say("The shares are impartial but for the rounding, which can move one by a step.")


def _judges(share: Share | None) -> Text | None:
    if share is None or share.witnesses is None:
        return None
    if not share.witnesses:
        return say("No colleague judged you.")
    return plural("{count} colleague judged you.", "{count} colleagues judged you.", count=share.witnesses)


def _own_part(table: Proposal, share: Share) -> Text | None:
    if not share.answered:
        return say("You didn't answer, so your share is what the others gave you.")
    if share.judged_others is False:
        return say("You couldn't judge any pair that counts, so your share is what the others gave you.")
    if table.method == "impartial":
        unmoved = say("Nothing that you answered could move your own share.")
        return None if table.floored else impartial_under_limits(table.method, terms_in(table)) or unmoved
    if not table.self_ratings:
        return say("Self-ratings are left out.")
    if share.judged_self is None:  # a table from format 0001 does not say
        return say("Any opinion that you gave of yourself counted too.")
    return (
        say("Your opinion of yourself counted too.") if share.judged_self else say("You gave no opinion of yourself.")
    )


def _gaps(table: Proposal) -> Text:
    if table.method == "impartial":
        return say("Where someone didn't answer or couldn't judge, the others' answers decided.")
    if table.solver == LEAST_SQUARES:
        return say(
            "The opinions differed widely and had gaps, so these are the shares that come closest to the answers given."
        )
    return say("Where someone didn't answer or couldn't judge, they were taken to agree with the rest.")


def _after_counting(table: Proposal, share: Share | None) -> list[Text]:
    """Each stage that applies, with this member's own figure after it, and no one else's."""
    terms, fixed = terms_in(table), adjustments_in(table)
    own_is_fixed = say("Your share was fixed by hand.") if share and share.user in fixed else None
    others_are_fixed = say("At least one share was fixed by hand, and the others kept their ratios.")
    base, floor, cap, step = (
        portion and as_figure(portion, terms.pot)
        for portion in (Portion(terms.base) if terms.base else None, terms.floor, terms.cap, terms.step)
    )
    stages = {  # by the field of `Payment` that holds the outcome
        "counted": say("The criteria were averaged, by their weights.") if terms.criteria else None,
        "based": base and say("Then {percent} of the total was split equally.", percent=base),
        "limited": (floor or cap)
        and joined(
            floor and say("Any share under {floor} was raised to that.", floor=floor),
            cap and say("Any share over {cap} was cut to that.", cap=cap),
            say("The others kept their ratios."),
        ),
        "adjusted": own_is_fixed or (others_are_fixed if fixed else None),
        "fraction": step and say("Last, the shares were rounded to steps of {step}.", step=step),
    }
    applied = {stage: text for stage, text in stages.items() if text}
    if share is None or not applied:
        return list(applied.values())
    own = payments_in(table)[share.user]
    figures = {stage: Percent(shown_percent(getattr(own, stage))) for stage in stages}
    opening = [] if terms.criteria else [say("The count gave you {percent}.", percent=figures["counted"])]
    return opening + [joined(text, say("That gave you {percent}.", percent=figures[s])) for s, text in applied.items()]
