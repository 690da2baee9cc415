"""Words that are no command, and what the person most likely needs. Nothing is changed on a guess."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from bot.rounds.refusal import RefusalError, one_line, quoted
from bot.slack.listeners.command_text import readable

_HARMLESS_SYNONYMS = {
    "status": "results result shares table show view progress info summary",
    "history": "list rounds past log",
    "export": "download csv payroll",
    "help": "commands usage how ? hilfe aide ayuda ajuda aiuto pomoc помощь",
}
_ADVICE = {
    "approve accept agree confirm yes ok": "To approve, react to the share table in the channel with ✅.",
    "object reject disagree decline veto no": "To object, react to the share table with ❌. I'll then ask you why.",
    "answer vote rate compare ballot": "To answer, press the button in my DM. /peershare status shows it too.",
    "create new begin split launch open make": "To start a round, type /peershare start {words}",
    "rename title retitle": "To rename a round, type /peershare edit {words}",
    "change update set modify fix pot deadline amount base about approval": "To change a round's title, pot, deadline "
    "or rules, type /peershare edit. No answer is lost.",
    "stop end finish done abort delete quit": "To count the answers now, type /peershare close. "
    "To end the round with no result, type /peershare cancel.",
    "away skip absent abstain holiday vacation ooo": "To keep your share without being waited for, type "
    "/peershare excuse. The organiser can add @ and someone else's name.",
    "back unexcuse": "To be waited for again, type /peershare excuse off.",
    "transfer owner delegate assign claim take": "The organiser can pass a round on with /peershare handover. "
    "If they have gone, any member can type /peershare takeover.",
    "join invite include": "The organiser can add people with /peershare add, followed by @ and their names.",
    "leave kick exclude drop": "The organiser can take people out with /peershare remove, and they get no share. "
    "Someone who is only away keeps theirs with /peershare excuse.",
    "nudge ping reminder chase": "To remind those who have yet to respond, type /peershare remind.",
    "postpone delay resume revive": "To give a round more time, type /peershare extend 2d.",
    "redo restart revote undo": "To let members change their answers, type /peershare reopen.",
}
_MEANS = {word: subcommand for subcommand, words in _HARMLESS_SYNONYMS.items() for word in words.split()}
_NEEDS = {word: advice for words, advice in _ADVICE.items() for word in words.split()}


def resolve(word: str, rest: str, subcommands: Collection[str]) -> str:
    """The subcommand to run. Only one that changes nothing runs under another name."""
    if word in subcommands or word in _MEANS:
        return _MEANS.get(word, word)
    if re.match(r"(?:pot|deadline|base|about|approval)[:=]", word):
        raise RefusalError(
            "Put edit before that to change a round, or start and a title for a new one, "
            "as in /peershare start Q4 bonus pot:1000EUR."
        )
    near = next(iter(get_close_matches(word, [*subcommands, *_MEANS, *_NEEDS], n=1, cutoff=0.75)), "")
    words = one_line(readable(rest), 200)
    if near in _NEEDS:
        raise RefusalError(_NEEDS[near].format(words=words or "and the title."))
    if near:
        hint = f"Did you mean /peershare {_MEANS.get(near, near)}?"
    elif rest or ":" in word:
        hint = "To start a round, put start before its title. /peershare help lists what I can do."
    else:
        hint = "/peershare help lists what I can do."
    raise RefusalError(f"I don't know {quoted(readable(word))}. {hint}")
