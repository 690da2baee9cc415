"""Words that are no command, and what the person most likely needs. Nothing is changed on a guess."""

import re
from collections.abc import Collection
from dataclasses import replace
from difflib import get_close_matches

from bot.rounds.refusal import RefusalError, one_line
from bot.slack.listeners.command_text import readable
from bot.slack.views.help import TOPICS
from bot.text import joined, say

_HARMLESS_SYNONYMS = {
    "status": "results result shares table show view progress info summary",
    "history": "list rounds past log",
    "export": "download csv payroll",
    "totals": "total sum sums",
    "help": "commands usage how ? hilfe aide ayuda ajuda aiuto pomoc помощь",
}
_ADVICE = {
    "approve accept agree confirm yes ok object reject disagree decline veto no": say(
        "To approve or object, press the button in my DM, or react to the share table with ✅ or ❌."
    ),
    "answer vote rate compare ballot": say("To answer, press the button in my DM. `/peershare status` shows it too."),
    "create new begin split launch open make": say("To start a round, type `/peershare start {words}`"),
    "rename title retitle": say("To rename a round, type `/peershare edit {words}`"),
    "change update set modify fix pot deadline amount base about approval": say(
        "To change a round's title, pot, deadline or rules, type `/peershare edit`. No answer is lost."
    ),
    "stop end finish done abort delete quit": say(
        "To count the answers now, type `/peershare close`. To end the round with no result, type `/peershare cancel`."
    ),
    "away skip absent abstain holiday vacation ooo back unexcuse": TOPICS["excuse"],
    "transfer owner delegate assign claim take": joined(TOPICS["handover"], TOPICS["takeover"]),
    "pdf declaration sign": TOPICS["export"],
    "annul revoke invalidate": TOPICS["void"],
    "join invite include": TOPICS["add"],
    "leave kick exclude drop": TOPICS["remove"],
    "nudge ping reminder chase": TOPICS["remind"],
    "postpone delay resume revive": TOPICS["extend"],
    "redo restart revote undo": TOPICS["reopen"],
}
_MEANS = {word: subcommand for subcommand, words in _HARMLESS_SYNONYMS.items() for word in words.split()}
_NEEDS = {word: advice for words, advice in _ADVICE.items() for word in words.split()}


def resolve(word: str, rest: str, subcommands: Collection[str]) -> str:
    """The subcommand to run. Only one that changes nothing runs under another name."""
    if word in subcommands or word in _MEANS:
        return _MEANS.get(word, word)
    if re.match(r"(?:pot|deadline|base|about|approval)[:=]", word):
        raise RefusalError(
            say(
                "Put `edit` before that to change a round, or `start` and a title for a new one, "
                "as in `/peershare start Q4 bonus pot:1000EUR`."
            )
        )
    near = next(iter(get_close_matches(word, [*subcommands, *_MEANS, *_NEEDS], n=1, cutoff=0.75)), "")
    if advice := _NEEDS.get(near):
        raise RefusalError(replace(advice, values={**advice.values, "words": one_line(readable(rest), 200) or "…"}))
    hint = say("`/peershare help` lists what I can do.")
    if near:
        hint = say("Did you mean `/peershare {command}`?", command=_MEANS.get(near, near))
    elif rest or ":" in word:
        hint = joined(say("To start a round, put `start` before its title."), hint)
    raise RefusalError(joined(say("I don't know “{word}”.", word=one_line(readable(word), 60)), hint))
