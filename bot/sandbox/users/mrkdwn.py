"""Slack's markup, turned into the words that it shows."""

import re
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from bot.sandbox.workspace import FakeWorkspace

EMOJI = {
    "+1": "👍",
    "-1": "👎",
    "alarm_clock": "⏰",
    "arrows_counterclockwise": "🔄",
    "ballot_box_with_ballot": "🗳️",
    "bar_chart": "📊",
    "bell": "🔔",
    "bulb": "💡",
    "heavy_check_mark": "✔️",
    "hourglass": "⌛",
    "hourglass_flowing_sand": "⏳",
    "information_source": "ℹ️",
    "lock": "🔒",
    "moneybag": "💰",
    "no_entry_sign": "🚫",
    "pencil2": "✏️",
    "repeat": "🔁",
    "scales": "⚖️",
    "tada": "🎉",
    "thumbsdown": "👎",
    "thumbsup": "👍",
    "warning": "⚠️",
    "wave": "👋",
    "white_check_mark": "✅",
    "x": "❌",
}

_DATE_FORMATS = {
    "date_num": "{0:%Y-%m-%d}",
    "date_slash": "{0:%d/%m/%Y}",
    "date": "{0:%B} {0.day}, {0.year}",
    "date_short": "{0:%b} {0.day}, {0.year}",
    "date_long": "{0:%A}, {0:%B} {0.day}, {0.year}",
    "time": "{0:%H:%M}",
    "time_secs": "{0:%H:%M:%S}",
}
_ENTITIES = {"&amp;": "&", "&lt;": "<", "&gt;": ">"}
_CODE = re.compile(r"```\n?(.+?)\n?```|`([^`\n]+)`", re.DOTALL)
_STYLED = re.compile(r"(?<![^\W_])([*_~])(?=\S)(.+?)(?<=\S)\1(?![^\W_])")
_ESCAPED = re.compile(r"<([^<>\n]+)>|&(?:amp|lt|gt);")
_EMOJI_CODE = re.compile(r":([a-z0-9_+-]+):(?::skin-tone-\d:)?")


def with_emoji(text: str) -> str:
    return _EMOJI_CODE.sub(lambda code: EMOJI.get(code[1], code[0]), text)


@dataclass(frozen=True)
class Mrkdwn:
    """Markup as it appears to a reader in one workspace and time zone."""

    workspace: FakeWorkspace
    tz: str = "UTC"

    def read(self, text: str) -> str:
        # Style marks are removed first, so that a `*` in the name behind a mention is left alone.
        pieces = _CODE.split(text)
        code = iter(fenced or inline for fenced, inline in zip(pieces[1::3], pieces[2::3], strict=True))
        prose = with_emoji(_without_styles("\0".join(pieces[::3])))
        return _ESCAPED.sub(self._unescape, re.sub("\0", lambda _: next(code, ""), prose))

    def mention(self, target_id: str) -> str:
        if user := self.workspace.users.get(target_id):
            return f"@{user.name}"
        if group := self.workspace.usergroups.get(target_id):
            return f"@{group.handle}"
        if channel := self.workspace.channels.get(target_id):
            return f"#{channel.name}"
        return f"@{target_id}"

    def date(self, epoch: float, template: str = "{date_short} {time}") -> str:
        """Always a calendar date, where Slack might say "tomorrow" or "in 3 days"."""
        moment = datetime.fromtimestamp(epoch, ZoneInfo(self.tz))
        return re.sub(
            r"\{(\w+?)(?:_pretty)?\}",
            lambda token: _DATE_FORMATS.get(token[1], _DATE_FORMATS["date_short"]).format(moment),
            template,
        )

    def _unescape(self, found: re.Match[str]) -> str:
        if found[1] is None:
            return _ENTITIES[found[0]]
        target, _, label = found[1].partition("|")
        match target.split("^"):
            case ["!date", epoch, template, *_] if epoch.isdecimal():
                return self.date(int(epoch), template)
            case ["!subteam", group_id]:
                return self.mention(group_id)
            case ["!here" | "!channel" | "!everyone"]:
                return f"@{target[1:]}"
        if target.startswith(("@", "#")):
            return self.mention(target[1:])
        return _ESCAPED.sub(self._unescape, label or target)


def _without_styles(text: str) -> str:
    return _STYLED.sub(lambda styled: _without_styles(styled[2]), text)
