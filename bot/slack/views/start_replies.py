"""The private replies to a start."""

from aggregation import IMPARTIAL_MIN_MEMBERS
from bot.rounds.refusal import quoted
from bot.rounds.terms import pot_of
from bot.slack.ids import Action
from bot.slack.views import controls, phrases
from bot.slack.views.blocks import Content, button, buttons, footnote, message, notice, paragraph, plain, when
from bot.split.money import precision
from storage.models import Round

_IMPARTIAL = "With `method:impartial`, or `recount impartial` once there is a table, no one can move their own share."


def read_back(round_: Round) -> Content:
    """What was understood, while a slip still costs nothing."""
    names = sorted((phrases.marked(member.label, member.affiliation) for member in round_.members), key=str.casefold)
    pot = pot_of(round_)
    step = pot and precision(pot)
    could_be_impartial = pot and round_.method != "impartial" and len(names) >= IMPARTIAL_MIN_MEMBERS
    started = f"Started {quoted(round_.title)}. I'm sending the questions to {len(names)} people by DM"
    return message(
        f"{started}.",
        plain(f"{started}: {phrases.listed(names)}."),
        paragraph(
            f"The pot is {phrases.what_is_split(round_)} in all" + (f", split to {step}." if step else ".")
            if pot
            else "There is *no pot*, so the round gives percentages only.",
            f"{phrases.percent(round_.base)} is split equally." if round_.base else None,
            f"Answers close {when(round_.deadline)}.",
            "A majority's approval is enough." if round_.majority_approves else None,
            f"It repeats {round_.series.every}." if round_.series else None,
        ),
        buttons(
            controls.command_button("Edit", round_, "edit"),
            controls.people_button("Add…", round_, "add"),
            controls.people_button("Remove…", round_, "remove"),
        ),
        footnote(_IMPARTIAL) if could_be_impartial else None,
    )


def form_on_request(cause: str, words: str) -> Content:
    """For when the form could not open by itself. The button runs the command again."""
    if len(words) > controls.LONGEST_COMMAND:
        return notice(f"{cause} To try again, type /peershare start.")
    return message(cause, plain(cause), buttons(button("Open the form", Action.START_FORM, f"start {words}")))
