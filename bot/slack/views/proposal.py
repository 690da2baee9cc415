"""The share table."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.approving.payout import adjustments_in, pot_in
from bot.rounds.approving.verdicts import record_of
from bot.rounds.refusal import one_line
from bot.slack.ids import Action
from bot.slack.views import phrases, table_notes
from bot.slack.views.blocks import (
    Content,
    button,
    buttons,
    day,
    footnote,
    heading,
    lines,
    mention,
    message,
    paragraph,
)
from bot.split.money import format_money
from bot.text import consent
from bot.text.rounds import margin
from storage.models import Proposal, Share
from storage.values import State

# A chart takes 20 bars. A table block takes 100 rows, but so much JSON for each that a message runs out sooner.
MOST_IN_A_TABLE = 20
_CHART_LABEL_LENGTH = 20
_LONGEST_REPEATED_UNIT = 8


def marker(proposal: Proposal) -> str:
    """The id of the table's first block, by which the bot knows a copy that it has no record of."""
    return f"proposal:{proposal.id}:{int(proposal.created_at.timestamp())}"


def is_marker(block_id: str) -> bool:
    return block_id.startswith("proposal:")


def share_table(proposal: Proposal, *, plain: bool = False, recipient: str | None = None) -> Content:
    """`plain` does without the table and chart blocks, for when Slack refuses them. A copy by DM has a recipient."""
    round_ = proposal.round
    stands = not proposal.replaced and round_.state is not State.CANCELLED
    awaits_approval = stands and round_.state is State.PROPOSED
    ranked = sorted(proposal.shares, key=lambda share: (-share.percent, -(share.amount or 0), share.label.casefold()))
    fits = len(ranked) <= MOST_IN_A_TABLE
    by_name = sorted(ranked, key=lambda share: share.label.casefold())  # in a long list, people look for their name
    return message(
        f"{round_.title}: the share table" + (" is ready for your approval" if awaits_approval else ""),
        heading(f"Shares: {proposal.title or round_.title}", block_id=marker(proposal)),
        paragraph(_verdict(proposal)),
        *([_table(ranked, proposal)] if fits and not plain else share_list(ranked if fits else by_name, proposal)),
        _chart(ranked) if stands and not plain else None,
        footnote(
            phrases.method_sentence(proposal.method, proposal.self_ratings),
            f"{proposal.ballot_count} of {len(ranked)} answered.",
            margin(proposal),
        ),
        *table_notes.changes_after_counting(proposal),
        *table_notes.warnings(proposal, offers_recount=awaits_approval),
        *(table_notes.call_to_approve(proposal, recipient) if awaits_approval else lines(consent.record(proposal))),
        buttons(explain_button(proposal)) if stands else None,
    )


def explain_button(proposal: Proposal) -> kit.Button:
    return button("How was my share worked out?", Action.EXPLAIN, proposal.key)


def _verdict(proposal: Proposal) -> str:
    round_ = proposal.round
    if proposal.replaced:
        return "*Replaced.* This table and its approvals no longer count. A new one follows in the channel."
    if round_.state is State.CANCELLED:
        return "*Cancelled.* This table no longer counts."
    if round_.state is State.EXPIRED:
        return "*Not approved in time.* This table doesn't count unless the organiser extends the round."
    if round_.state is State.APPROVED and round_.ended_at:
        approvals = len({*record_of(proposal).approved} & {share.user for share in proposal.shares})
        return (
            f":white_check_mark: *Approved* on {day(round_.ended_at)} by {approvals} of "
            f"{len(proposal.shares)}. This split of {phrases.what_it_splits(proposal)} is final."
        )
    if adjustments_in(proposal):
        return f"This split of {phrases.what_it_splits(proposal)} was *adjusted by hand* after the count."
    return f"The team's answers give this split of {phrases.what_it_splits(proposal)}."


def _table(shares: Sequence[Share], proposal: Proposal) -> kit.Block:
    titles = ["Member", "Share", "Amount"] if pot_in(proposal) else ["Member", "Share"]
    rows: list[list[kit.RawText | kit.RichTextObject]] = [[kit.RawText(title) for title in titles]]
    for share in shares:
        figures = filter(None, [f"{share.percent}%", phrases.amount(share, proposal)])
        rows.append([kit.RichTextSection(kit.RichTextUser(share.user)), *map(kit.RawText, figures)])
    settings = [kit.ColumnSettings(align="left"), *(kit.ColumnSettings(align="right") for _ in titles[1:])]
    return kit.TableBlock(rows, column_settings=settings)


def share_list(shares: Sequence[Share], proposal: Proposal) -> list[kit.Block]:
    pot = pot_in(proposal)
    unit = pot.currency if pot else None
    if len(shares) > MOST_IN_A_TABLE and len(unit or "") > _LONGEST_REPEATED_UNIT:
        unit = None  # it stands above the list, and in every row would make the message too long for Slack
    amounts = {share.user: format_money(share.amount, unit) for share in shares if share.amount is not None}
    rows = ([mention(share.user), f"*{share.percent}%*", amounts.get(share.user)] for share in shares)
    return lines("  ".join(filter(None, row)) for row in rows)


def _chart(ranked: Sequence[Share]) -> kit.Block:
    shown = ranked[:MOST_IN_A_TABLE]
    labels = [one_line(share.label, _CHART_LABEL_LENGTH) for share in shown]
    if len(set(labels)) < len(labels):  # shortening made two alike, and Slack wants them distinct
        labels = [one_line(f"{rank}. {share.label}", _CHART_LABEL_LENGTH) for rank, share in enumerate(shown, 1)]
    points = [kit.DataPoint(label, float(share.percent)) for label, share in zip(labels, shown, strict=True)]
    title = "Shares, in percent" if len(shown) == len(ranked) else f"The {len(shown)} largest shares, in percent"
    return kit.DataVisualizationBlock(title, kit.BarChart([kit.DataSeries("Share", points)], kit.AxisConfig(labels)))
