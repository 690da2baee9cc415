"""The one DM to whoever added the app."""

from bot.slack.views.blocks import Content, footnote, message, paragraph


def welcome() -> Content:
    return message(
        "Thanks for adding Peershare",
        paragraph(
            "Thanks for adding Peershare. I help a team split a bonus, a prize or credit, with no boss deciding:",
            "everyone privately compares their colleagues, and the team approves the resulting shares.",
        ),
        paragraph("To start, go to your team's channel and type `/invite @Peershare`, then `/peershare`."),
        footnote("`/peershare help` lists the rest. I write to your colleagues only when they are in a round."),
    )
