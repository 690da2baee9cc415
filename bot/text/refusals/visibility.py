"""Why someone is not shown, or may not move, other people's shares."""

from bot.rounds.visibility import WhyVisibility
from bot.text.sentences import say

SENTENCES = {
    WhyVisibility.SHARES_ARE_PRIVATE: say(
        "The shares of “{title}” are private. Only the organiser who started it, or someone they handed it to, "
        "can see or change them all. `/peershare status` shows yours."
    ),
}
