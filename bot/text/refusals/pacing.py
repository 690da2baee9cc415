from bot.rounds.pacing import WhyPacing as Why
from bot.text import plural

SENTENCES = {
    Why.TOO_OFTEN: plural(
        "You have had me message others very often just now, so I did nothing. Try again in {count} minute.",
        "You have had me message others very often just now, so I did nothing. Try again in {count} minutes.",
    ),
}
