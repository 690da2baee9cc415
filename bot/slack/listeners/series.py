"""The commands for the later rounds of a series. Each returns the change to make once the round is locked."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from bot.rounds import addresses
from bot.rounds.audit import Actor
from bot.rounds.refusal import ConfirmationError, RefusalError
from bot.rounds.steering import editing, organising, series
from bot.rounds.terms import MOST_WITHOUT_CONFIRMING
from bot.slack.listeners.address_text import check_no_one_is_twice, take_addressed, with_member_ids
from bot.slack.listeners.command_text import parse_people
from bot.slack.listeners.drafting import people_of
from bot.slack.listeners.typed_terms.values import read_choice
from bot.slack.workspace import Workspace
from bot.text import Text, joined, say
from bot.text.terms import REPEATS, edits, next_round
from storage.models import Round

Change = Callable[[Round], Text]
"""Runs with the round locked, and returns the reply."""

NEXT = re.compile(r"""(?i)(?:the )?next(?: round)?(?:$| (?=\w+:|["“<]|[^:]*(?:@|<mailto:)))""")
_OFF, _SKIP = re.compile("(?i)off|stop|undo|reset"), re.compile("(?i)skip(?: next)?")


def is_meant(subcommand: str, words: str) -> bool:
    """Whether the command can only be about a series."""
    if subcommand == "repeat":
        return bool(_OFF.fullmatch(words) or _SKIP.fullmatch(words))
    return words.lower() == "once" if subcommand == "cancel" else bool(NEXT.match(words))


def repeat(workspace: Workspace, round_id: int, actor: Actor, words: str) -> Change:
    if not words:
        raise RefusalError(say("After `/peershare repeat`, type weekly, 2w, monthly, quarterly, skip or off."))
    if _SKIP.fullmatch(words):
        return partial(_skip, actor)
    return partial(_set_period, actor, "off" if _OFF.fullmatch(words) else read_choice("repeat", words))


def change_people(workspace: Workspace, round_id: int, actor: Actor, subcommand: str, words: str) -> Change:
    with workspace.read_round(round_id) as round_:
        present = series.next_terms(round_, actor).selection
        on_roster = {member.user for member in round_.roster}
    words = words[found.end() :] if (found := NEXT.match(words)) else words
    if subcommand == "add":
        addressed, words = take_addressed(workspace, words, actor.timezone, has_title=False)
        addressed = addresses.as_known(round_, addressed)
        ids = parse_people(with_member_ids(round_, words), subcommand) if words or not addressed else []
        wanted = present.including([*ids, *(person.user for person in addressed)])
        wanted = replace(wanted, addressed=tuple(person for person in addressed if person.user not in on_roster))
    else:
        wanted = present.without(parse_people(with_member_ids(round_, words), subcommand))
    before, after = (
        [*people_of(workspace, round_.channel, each), *addresses.chosen(round_, each), *each.addressed]
        for each in (present, wanted)
    )
    were, are = ([person.user for person in people] for people in (before, after))
    check_no_one_is_twice(workspace, before, [person for person in after if person.user not in were])
    if len(are) > max(MOST_WITHOUT_CONFIRMING, len(were) + 1) and not actor.confirmed:
        raise ConfirmationError(say("That makes {number} people in each later round. Add them?", number=len(are)))

    def change(round_: Round) -> Text:
        series.choose_people(round_, actor, wanted, were, are)
        return joined(say("This holds from the next round on."), *edits(round_.acts[-1]), by="\n")

    return change


def not_for_later_rounds(round_: Round, subcommand: str) -> Text | None:
    hint = say(
        "That holds for this round only. For the later ones, use `/peershare {command} next`.", command=subcommand
    )
    return hint if round_.series else None


def drop(actor: Actor, round_: Round) -> Text:
    organising.cancel(round_, actor, keeps_series=True)
    following = next_round(series.next_start(round_, actor.now)) if round_.series else None
    return joined(say("The round is cancelled."), following)


def _skip(actor: Actor, round_: Round) -> Text:
    series.skip_next(round_, actor)
    return joined(say("One round is skipped."), next_round(series.next_start(round_, actor.now)))


def _set_period(actor: Actor, every: str, round_: Round) -> Text:
    if every == "off":
        organising.stop_repeating(round_, actor)
        return say("This round no longer repeats.")
    if series.is_between_rounds(round_):
        series.edit_next(round_, actor, {"repeat": every}, len(round_.members))
    else:
        editing.edit(round_, actor, {"repeat": every})
    return joined(REPEATS[every], next_round(series.next_start(round_, actor.now)))
