"""The DMs that ask nothing: a change, a cancellation, an expiry, a revival, or a new round that leaves someone out."""

from bot.rounds.audit import CHANGES
from bot.rounds.tasks import News
from bot.slack.views.blocks import Content, footnote, message, paragraph, strong
from bot.slack.views.thread import act_note
from bot.text import consent, say
from storage.models import Round

_MOST_CHANGES = 8


def news(round_: Round, reason: News) -> Content | None:
    text = consent.news(round_, reason)
    return message(say("News of {title}", title=round_.title), strong(round_.title), paragraph(text)) if text else None


def changes(round_: Round, since: int) -> Content:
    acts = [act for act in round_.acts if act.id >= since and act.kind in CHANGES]
    title = message(say("{title} has changed", title=round_.title), strong(round_.title))
    skipped = message("", footnote(say("Earlier changes are in the round's thread."))).blocks
    notes = [block for act in acts[-_MOST_CHANGES:] for block in act_note(act).blocks]
    return Content(title.text, title.blocks + (skipped if len(acts) > _MOST_CHANGES else []) + notes)
