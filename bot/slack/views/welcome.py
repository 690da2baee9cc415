"""The one DM to whoever added the app."""

from bot.slack.views.blocks import Content, footnote, message, paragraph
from bot.text import say


def welcome() -> Content:
    thanks = say("Thanks for adding Peershare.")
    purpose = say(
        "I help a team split a bonus, a prize or credit, with no boss deciding: "
        "everyone privately compares their colleagues, and the team approves the resulting shares."
    )
    return message(
        thanks,
        paragraph(thanks, purpose),
        paragraph(say("To start, go to your team's channel and type `/invite @Peershare`, then `/peershare`.")),
        footnote(say("`/peershare help` lists the rest. I write to your colleagues only when they are in a round.")),
    )
