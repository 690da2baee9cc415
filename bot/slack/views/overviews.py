"""The replies to `status`, `history` and `help`."""

from collections.abc import Sequence

import slackblocks as kit

from bot.rounds.approving.tally import awaited
from bot.rounds.terms import MAX_MEMBERS
from bot.slack.views import phrases
from bot.slack.views.announcement import progress, repetition
from bot.slack.views.blocks import Content, day, footnote, lines, mention, mentions, message, notice, strong
from storage.models import Round
from storage.values import State

HISTORY_LENGTH = 20
NO_ROUND_YET = "There has been no round in this channel yet. Open one with /peershare start."

_ORGANISER_CAN = {
    State.COLLECTING: "`remind`, `extend 2d`, `close`, `add @name`, `remove @name` or `cancel`",
    State.PROPOSED: "`remind`, `extend 2d`, `reopen`, `recount` or `cancel`",
    State.EXPIRED: "`extend 3d` or `reopen`",
    State.APPROVED: "`export`",
}
_HELP = """\
*Peershare* splits a bonus, a prize or credit with no boss deciding. \
Members compare each other's contributions in private, then approve the shares.

*Start a round*
`/peershare` opens a form, or type it all: `/peershare start Q4 bonus pot:1000EUR deadline:3d`
You can add `@people`, `except:@people`, `self:off`, `method:impartial`, `approval:majority` or `repeat:monthly`.

*Anyone*
`/peershare status` shows where the round stands, and `history` the earlier ones.
`/peershare export` sends you the approved shares as a spreadsheet.

*The organiser or an admin*
`/peershare remind` nudges those who still have to answer or approve.
`/peershare extend 2d` gives more time, and `close` counts the answers now.
`/peershare add @name` and `remove @name` change who takes part.
`/peershare reopen` withdraws the table, so that people can change their answers.
`/peershare recount` counts again without self-ratings, \
and `recount impartial` so that no one can move their own share. Once only.
`/peershare cancel` ends the round, and `repeat off` stops it from repeating."""


def help_text() -> Content:
    return message("How to use Peershare", *lines(_HELP.splitlines()))


def status(round_: Round, reader: str) -> Content:
    is_organiser = reader == round_.organiser
    waiting = [member.user for member in awaited(round_)]
    # The table shows who has approved, but who has answered is for the organiser alone.
    names_are_shown = waiting and (is_organiser or round_.state is State.PROPOSED)
    commands = _ORGANISER_CAN.get(round_.state) if is_organiser else None
    return message(
        f"{round_.title}: {phrases.STATES[round_.state].lower()}",
        strong(round_.title),
        *progress(round_),
        *(lines([f"Waiting for {mentions(waiting, MAX_MEMBERS)}."]) if names_are_shown else ()),
        footnote(
            f"Organised by {mention(round_.organiser)}.",
            f"After `/peershare`, you can type {commands}." if commands else None,
        ),
        repetition(round_),
    )


def history(rounds: Sequence[Round]) -> Content:
    if not rounds:
        return notice(NO_ROUND_YET)
    return message(
        "This channel's rounds",
        *(block for round_ in rounds[:HISTORY_LENGTH] for block in _history_entry(round_)),
        footnote(
            f"These are the latest {HISTORY_LENGTH}." if len(rounds) > HISTORY_LENGTH else None,
            "To get an approved round as a spreadsheet, type `/peershare export` and its number.",
        ),
    )


def _history_entry(round_: Round) -> list[kit.Block]:
    facts = [f"Round {round_.id}", day(round_.started_at), phrases.pot(round_), phrases.STATES[round_.state]]
    return [strong(round_.title), footnote("  ·  ".join(filter(None, facts)))]
