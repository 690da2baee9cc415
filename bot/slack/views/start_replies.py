"""The private replies to a start."""

from aggregation import IMPARTIAL_MIN_MEMBERS
from bot.rounds.terms import pot_of
from bot.slack.ids import Action
from bot.slack.views import controls
from bot.slack.views.ballot_form import answer_button
from bot.slack.views.blocks import Content, button, buttons, footnote, lines, message, notice, paragraph
from bot.split.money import smallest_step
from bot.text import Text, joined, say, say_as
from bot.text.rounds import by_link, marked
from bot.text.terms import statement
from storage import queries
from storage.models import Round

_IMPARTIAL = say("With `/peershare edit method:impartial`, no one can move their own share.")


def read_back(round_: Round) -> Content:
    """What was understood, while a slip still costs nothing."""
    members = sorted(round_.members, key=lambda member: member.label.casefold())
    pot = pot_of(round_)
    step = pot and smallest_step(pot)
    could_be_impartial = pot and round_.method != "impartial" and len(members) >= IMPARTIAL_MIN_MEMBERS
    started = say("Started “{title}”, with {number} members.", title=round_.title, number=len(members))
    names = [marked(member.label, member.affiliation) for member in members if not member.address]
    return message(
        started,
        paragraph(started, say("I'm sending the questions by DM to {people}.", people=names) if names else None),
        *lines(by_link(round_)),
        paragraph(
            say("The pot is *{pot}* in all.", pot=pot) if pot else say("There is *no pot*, only percentages."),
            say("It is split to {step}.", step=step) if step else None,
            say("Answers close {deadline}.", deadline=round_.deadline),
            *statement(round_),
        ),
        buttons(
            answer_button(round_) if not round_.channel and queries.member(round_, round_.organiser) else None,
            controls.command_button(say_as("button", "Edit…"), round_, "edit"),
            controls.people_button(say_as("button", "Add…"), round_, "add"),
            controls.people_button(say_as("button", "Remove…"), round_, "remove"),
        ),
        footnote(_IMPARTIAL) if could_be_impartial else None,
    )


def form_on_request(cause: Text, words: str) -> Content:
    """For when the form could not open by itself. The button runs the command again."""
    if len(words) > controls.LONGEST_COMMAND:
        return notice(joined(cause, say("To try again, type `/peershare start`.")))
    again = button(say_as("button", "Open the form"), Action.START_FORM, f"start {words}")
    return message(cause, paragraph(cause), buttons(again))
