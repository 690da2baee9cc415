"""Until the last callers import from `verdicts`."""

from bot.rounds.approving.verdicts import awaited, yet_to_answer
from bot.rounds.approving.verdicts import verdict_of as tally_of

__all__ = ["awaited", "tally_of", "yet_to_answer"]
