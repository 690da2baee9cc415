"""The share table."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.position import Offer
from bot.rounds.steering import recounting
from bot.rounds.visibility import sees_all
from bot.slack.ids import Action
from bot.slack.views.blocks import Content, button, buttons, footnote, heading, lines, message, paragraph
from bot.slack.views.controls import declaration_button, recount_button
from bot.text import Text, consent, joined, money, say
from bot.text import table as words
from bot.text.position import LABELS
from bot.text.table import MOST_RANKED, ShareRow
from storage import queries
from storage.models import Proposal
from storage.values import DROPPED_STATES, State

_LONGEST_REPEATED_UNIT = 8


def marker(proposal: Proposal) -> str:
    """The id of the table's first block, by which the bot knows a copy that it has no record of."""
    return f"proposal:{proposal.id}:{int(proposal.created_at.timestamp())}"


def is_marker(block_id: str) -> bool:
    return block_id.startswith("proposal:")


def share_table(table: Proposal, *, plain: bool = False, recipient: str | None = None) -> Content:
    """`plain` does without the table block, for when Slack refuses it. A copy by DM has a recipient."""
    round_, rows, is_open = table.round, words.rows(table, recipient), words.is_open(table)
    can_recount = is_open and sees_all(round_, recipient) and recounting.is_open_to_members(round_)
    recount = recount_button(round_, "impartial") if can_recount else None
    # A table block takes 100 rows, but so much JSON for each that a message runs out sooner.
    as_block = 0 < len(rows) <= MOST_RANKED and not plain
    votes: list[Text] = words.votes(table, recipient)
    if is_open and recipient:  # a copy is not redrawn at each vote
        votes = [consent.rule(table)]
    can_vote = is_open and (recipient is None or queries.is_on_roster(round_, recipient))
    stands = not table.replaced and round_.state not in DROPPED_STATES
    can_declare = round_.state is State.APPROVED and sees_all(round_, recipient)
    return message(
        say("{title}: the share table", title=round_.title),
        heading(words.title(table), block_id=marker(table)),
        paragraph(words.headline(table)),
        *([_table_block(rows)] if as_block else share_list(rows)),
        footnote(*words.small_print(table, recipient)),
        *lines([*words.adjustments(table, recipient), *words.warnings(table, recipient)]),
        *lines([*[say("*React ✅ to approve, or ❌ to object.*")] * can_vote, *votes]),
        buttons(explain_button(table), declaration_button(round_) if can_declare else recount) if stands else None,
    )


def explain_button(table: Proposal) -> kit.Button:
    return button(LABELS[Offer.EXPLAIN], Action.EXPLAIN, table.key)


def share_list(rows: Sequence[ShareRow]) -> list[kit.Block]:
    def line(row: ShareRow) -> Text:
        amount = row.amount
        if amount and len(rows) > MOST_RANKED and len(amount.currency or "") > _LONGEST_REPEATED_UNIT:
            amount = money(amount.amount, None)  # the unit stands above, and in every row would be too much for Slack
        return joined(row.member, Text("*{percent}*", {"percent": row.percent}, has_words=False), amount, by="  ")

    return lines(map(line, rows))


def _table_block(rows: Sequence[ShareRow]) -> kit.Block:
    titles = words.COLUMNS[: 3 if rows[0].amount else 2]
    cells: list[list[kit.RawText | kit.RichTextObject]] = [[kit.RawText(str(title)) for title in titles]]
    for row in rows:
        who = row.member
        name = kit.RichTextSection(kit.RichTextUser(who.user)) if who.in_slack else kit.RawText(who.name)
        cells.append([name, *(kit.RawText(str(joined(figure))) for figure in (row.percent, row.amount) if figure)])
    settings = [kit.ColumnSettings(align="left"), *(kit.ColumnSettings(align="right") for _ in titles[1:])]
    return kit.TableBlock(cells, column_settings=settings)
