"""Whole sentences, in the reader's language, for any surface.

    say("{who} objects to *{title}*. See `/peershare status`.", who=member, title=round_.title)
    plural("{count} answer is in.", "{count} answers are in.", count=3)
    say_as("button", "Close")  # a context, where the same English needs two translations

Each gives a lazy `Text`. Slack's block helpers take one as it is, `str(text)` is plain text and `text.html()` is HTML,
all for the reader that the boundary has set with `reading(...)`. Pass the sentence as a literal, so that it is
extracted, and never build one from fragments. In it, `*stars*` mark emphasis and `backticks` a command.

A placeholder is written according to its type:

    str                    users' text, never parsed     int, Decimal       a number
    Member, Mention        a person                      Percent            33.3%
    Pot, money(...)        money                         datetime, Day      a moment, or only its day
    list, tuple            "A, B and C"                  Channel, Link      a channel, a link
    OneOf                  "A, B or C"                   Text, a refusal, a Reason, an id: that sentence

The rules raise ids and values, for which see `bot.text.refusals`.
"""

from bot.rounds.refusal import Mention
from bot.split.reasons import OneOf
from bot.text.reader import LANGUAGES, Reader, current_reader, reading
from bot.text.sentences import Channel, Day, Link, Percent, Text, joined, money, plural, say, say_as, sentence

__all__ = [
    "LANGUAGES",
    "Channel",
    "Day",
    "Link",
    "Mention",
    "OneOf",
    "Percent",
    "Reader",
    "Text",
    "current_reader",
    "joined",
    "money",
    "plural",
    "reading",
    "say",
    "say_as",
    "sentence",
]
