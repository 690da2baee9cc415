"""The share table, and the modals behind its buttons."""

from collections.abc import Sequence
from typing import Any

import slackblocks as kit

from bot.rounds.approving.votes import REASON_LENGTH
from bot.rounds.position import Offer
from bot.rounds.steering import recounting
from bot.rounds.visibility import sees_all
from bot.slack.ids import Action, Form
from bot.slack.views.blocks import (
    Content,
    Json,
    button,
    buttons,
    footnote,
    heading,
    lines,
    message,
    modal,
    paragraph,
    strong,
)
from bot.slack.views.controls import declaration_button, recount_button
from bot.text import Text, consent, joined, money, position, say, say_as
from bot.text import table as words
from bot.text.explanation import ROUNDING, result, steps
from bot.text.position import LABELS
from bot.text.table import MOST_RANKED, ShareRow
from storage import queries
from storage.models import Proposal, Share
from storage.values import DROPPED_STATES, State

_LONGEST_REPEATED_UNIT = 8
REASON_FIELD = "reason:text"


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


def reason_form(proposal: Proposal, share: Share) -> Json:
    field = kit.PlainTextInput(REASON_FIELD, multiline=True, max_length=REASON_LENGTH, initial_value=share.reason)
    return modal(
        say_as("title", "Your objection"),
        strong(proposal.round.title),
        kit.InputBlock(str(position.WHY), field, block_id=REASON_FIELD, optional=True),
        paragraph(position.who_reads_a_reason(proposal.round)),
        close=say_as("button", "Not now"),
        submit=say_as("button", "Send"),
        callback_id=Form.REASON,
        private_metadata=proposal.key,
    )


def read_reason(values: dict[str, Any]) -> str:
    return values[REASON_FIELD][REASON_FIELD].get("value") or ""


def explanation(table: Proposal, user: str) -> Json:
    share = table.share_of(user)
    return modal(
        say_as("title", "Your share"),
        strong(table.round.title),
        paragraph(words.headline(table)) if table.replaced else None,
        paragraph(result(table, share)),
        *(paragraph(f"{number}.", step) for number, step in enumerate(steps(table, share), 1)),
        footnote(ROUNDING) if table.pot else None,
    )
