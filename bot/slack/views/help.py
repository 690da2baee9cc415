"""The replies to `help`: one screen, and a few lines on each command."""

from bot.slack.views.blocks import Content, lines, message

_OVERVIEW = """\
*Peershare* splits a bonus, a prize or credit with no boss deciding. \
Members compare each other's contributions in private, then approve the shares.

*Start:* `/peershare` opens a form. Or type `/peershare start Q4 bonus pot:1000EUR deadline:3d`.
*Anyone:* `status`, `history`, `export`, and `excuse` if you are away.
*The organiser:* `edit`, `remind`, `extend`, `close`, `add`, `remove`, `excuse`, `handover`, `cancel`, `repeat`.
*If the table isn't agreed:* `adjust`, `reopen`, `recount`.

My Home tab has a button for each. For more on one, type `/peershare help edit`, say."""

TOPICS = {
    "start": """\
`/peershare start Q4 bonus pot:1000EUR deadline:friday` starts a round for this channel. You can add:
• `@people` to name who takes part, or `except:@people` to leave some out
• `about:"the launch"` to say what to weigh
• `base:30%` to split that part equally
• `method:impartial` so that no one can move their own share, or `self:off` to leave out self-ratings
• `approval:majority` if not everyone has to approve
• `repeat:weekly`, `monthly` or `quarterly`
If anything is unclear, I open a form for you to check.""",
    "status": "`/peershare status` shows where a round stands. Its organiser also sees who has yet to answer.",
    "history": "`/peershare history` lists this channel's rounds with their numbers. In a DM with me, it lists yours.",
    "export": "`/peershare export` sends you an approved round's shares as a spreadsheet.",
    "edit": """\
`/peershare edit` opens a form. Or type what changes: `/peershare edit New title pot:1200EUR deadline:friday`.
It also takes `approval:`, `base:` and `about:`. No answer is lost.
Once there is a table, a new pot or base gives a new one to approve, and a majority can't be made enough.""",
    "remind": "`/peershare remind` sends a DM to those who have yet to answer or approve, at most every 12 hours.",
    "extend": "`/peershare extend 2d` or `extend friday` gives more time to answer or approve. It also revives a round "
    "that stalled or expired.",
    "close": "`/peershare close` counts the answers now. Those who haven't answered still get a share.",
    "add": "`/peershare add @people` adds members while answers are collected. The others are asked about them.",
    "remove": "`/peershare remove @people` takes members out, with no share. If they are only away, use `excuse`.",
    "excuse": """\
`/peershare excuse` says that you are away, and `excuse off` that you are back. \
You keep your share, and no one waits for you.
The organiser can type `/peershare excuse @people`, for fewer than half of the members and no one who has objected. \
They are told, and have 24 hours to object to the table.""",
    "adjust": """\
`/peershare adjust @name 15%` or `adjust @name 200EUR` fixes one share, and the others keep their ratios.
The new table says so, and needs everyone's approval. `adjust off` undoes all adjustments.""",
    "reopen": "`/peershare reopen` withdraws the table, so that members can change their answers. A round's answers "
    "are counted twice at most, as more tables could give them away.",
    "recount": "`/peershare recount` counts the same answers without self-ratings, and `recount impartial` so that no "
    "one can move their own share. A round's answers are counted twice at most.",
    "handover": "`/peershare handover @name` gives a round, and its repeats, a new organiser.",
    "takeover": "`/peershare takeover` makes you the organiser, if you are a member and the last one is deactivated "
    "or has left the channel.",
    "cancel": "`/peershare cancel` ends a round for good, with no result, and stops it from repeating.",
    "repeat": "`/peershare repeat off` stops a round from repeating. To begin, add `repeat:monthly` to `start`.",
}
_WHICH_ROUND = "With several rounds open, I ask which you mean. To say so yourself, add its number, as in `round:7`."


def help_text(topic: str | None = None) -> Content:
    if topic is None:
        return message("How to use Peershare", *lines(_OVERVIEW.splitlines()))
    which = [] if topic in ("start", "history") else [_WHICH_ROUND]
    return message(f"How to use /peershare {topic}", *lines([*TOPICS[topic].splitlines(), *which]))
