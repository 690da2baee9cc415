"""The modal that says how a share was worked out."""

from bot.slack.views.blocks import Json, footnote, modal, paragraph, strong
from bot.text import say_as
from bot.text.explanation import ROUNDING, result, steps
from bot.text.table import headline
from storage.models import Proposal


def explanation(table: Proposal, user: str) -> Json:
    share = table.share_of(user)
    return modal(
        say_as("title", "Your share"),
        strong(table.round.title),
        paragraph(headline(table)) if table.replaced else None,
        paragraph(result(table, share)),
        *(paragraph(f"{number}.", step) for number, step in enumerate(steps(table, share), 1)),
        footnote(ROUNDING),
    )
