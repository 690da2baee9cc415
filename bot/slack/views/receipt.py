"""What a member sees after submitting: the split that their own answers imply, and their worst contradiction."""

from functools import cache

import slackblocks as kit

from bot.rounds.collecting.counting import Contradiction, own_opinion, worst_contradiction
from bot.rounds.collecting.forms import Receipt
from bot.rounds.collecting.questions import people_in
from bot.rounds.setup.labels import YOU
from bot.slack.ids import Action
from bot.slack.views.blocks import Json, button, buttons, footnote, modal, paragraph, plain
from bot.split.money import percentages

TITLE = "Answers saved"
_THANKS = ":white_check_mark: *Thank you. Your answers are in.*"
_CAN_CHANGE = "You can change your answers until the round closes."
_CLOSED = "The round now closes. To change an answer, ask the organiser to reopen it."
_BAR_WIDTH = 12


def thanks() -> Json:
    return modal(TITLE, paragraph(_THANKS), close="Done")


def receipt_view(receipt: Receipt) -> Json:
    names = receipt.labels | {receipt.rater: YOU}
    opinions = own_opinion(receipt.answers)
    contradiction = worst_contradiction(receipt.answers)
    if not opinions:
        implied = "You couldn't judge any pair, so the others' answers decide."
    elif len(opinions) > 1:
        implied = "You compared people in separate groups. Within each, your answers alone would give this split:"
    elif len(opinions[0]) < len(names):
        implied = "Among the people you compared, your answers alone would give this split:"
    else:
        implied = "Your answers alone would give this split:"
    details = [_bars(opinion, names) for opinion in opinions]
    if contradiction:
        details += modal(TITLE, *_contradiction(contradiction, names, receipt))["blocks"]
    frame = _frame(implied, receipt.can_change)
    *opening, closing = frame["blocks"]
    return frame | {"blocks": [*opening, *details, closing]}


@cache  # slackblocks takes longer to draw these than the mathematics takes, and a whole team may be waiting
def _frame(implied: str, can_change: bool) -> Json:
    closing = footnote("Only you can see this.", _CAN_CHANGE if can_change else _CLOSED)
    return modal(TITLE, paragraph(_THANKS), paragraph(implied), closing, close="Done")


def _bars(opinion: dict[str, float], names: dict[str, str]) -> Json:
    ranked = sorted(opinion, key=lambda user: -opinion[user])
    bars = {user: "█" * max(1, round(_BAR_WIDTH * opinion[user] / opinion[ranked[0]])) for user in ranked}
    rows = (
        f"{percent:>5}% {bars[user]:{_BAR_WIDTH}} {names[user]}"
        for user, percent in zip(ranked, percentages([opinion[user] for user in ranked]), strict=True)
    )
    preformatted = {"type": "rich_text_preformatted", "elements": [{"type": "text", "text": "\n".join(rows)}]}
    return {"type": "rich_text", "elements": [preformatted]}


def _contradiction(found: Contradiction, names: dict[str, str], receipt: Receipt) -> list[kit.Block | None]:
    first, second = ("you" if names[user] == YOU else names[user] for user in people_in(found.question))
    change = button("Change that answer", Action.ANSWER, f"{receipt.round_key} {found.question}")
    return [
        paragraph(":warning: *One answer doesn't fit your others.* They all count either way."),
        plain(
            f"You said that {_claim(first, second, found.said, 2)}. "
            f"Your other answers suggest that {_claim(first, second, found.implied, 1)}."
        ),
        buttons(change) if receipt.can_change else None,
    ]


def _claim(first: str, second: str, ratio: float, decimals: int) -> str:
    if ratio < 1:
        first, second, ratio = second, first, 1 / ratio
    if ratio < 1.1:
        return f"{first} and {second} contributed about equally"
    return f"{first} contributed {round(ratio, decimals):g} times as much as {second}"
