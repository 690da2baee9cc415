"""How to use Peershare: one screen, a few lines on each command, and the DM to whoever added the app."""

from bot.slack.views.blocks import Content, footnote, message, paragraph
from bot.slack.views.term_fields import WRITTEN_ADDRESS
from bot.text import joined, say

_OVERVIEW = say(
    "*Peershare* splits a bonus, a prize or credit with no boss deciding. Members compare each other's "
    "contributions in private, then approve the shares.\n"
    "\n"
    "*Start:* `/peershare start` opens a form, in a channel or any DM. Or type "
    "`/peershare start Q4 bonus pot:1000EUR deadline:3d`.\n"
    "*Anyone:* `status`, `history`, `export`, `totals`, and `excuse` if you are away.\n"
    "*The organiser:* `edit`, `remind`, `extend`, `close`, `add`, `remove`, `address`, `excuse`, `handover`, `cancel`, "
    "`repeat`, `void`.\n"
    "*If the table isn't agreed:* `adjust`, `reopen`, `recount`.\n"
    "\n"
    "My Home tab has buttons for most. For more on one, type `/peershare help edit`, say."
)
TOPICS = {
    "start": say(
        "`/peershare start Q4 bonus pot:1000EUR deadline:friday` starts a round for this channel, "
        "or in a DM for those you name. You can add:\n"
        "• `@people` to name who takes part, or `except:@people` to leave some out\n"
        '• `about:"the launch"` to say what to weigh, or `criteria:"Delivery 60, Helping 40"` to judge each apart\n'
        "• `base:30%` to split that part equally, and `floor:5%`, `cap:30%` or `step:1%` to bound and round shares\n"
        "• `method:impartial` so that no one can move their own share, or `self:off` to leave out self-ratings\n"
        "• `show:own` so that members see only their own share\n"
        "• `approval:no-objection` or `approval:majority` if not everyone has to approve\n"
        "• `repeat:weekly`, `2w`, `monthly` or `quarterly`, `language:pl`, and `reference:` for a DOI\n"
        "If anything is unclear, I open a form for you to check."
    ),
    "status": say("`/peershare status` shows where a round stands. Its organiser also sees who has yet to answer."),
    "history": say("`/peershare history` lists this channel's rounds with their numbers. In any DM, it lists yours."),
    "export": say(
        "`/peershare export` sends you an approved round's shares as a spreadsheet, "
        "and `export pdf` as a declaration to sign."
    ),
    "totals": say(
        "`/peershare totals` or `totals 2026` adds up a year of this channel's approved rounds. "
        "In a DM, it adds up yours that have no channel."
    ),
    "void": say(
        "`/peershare void 7 the pot was wrong` marks approved round 7 as not to be paid, for good, "
        "and tells its members why."
    ),
    "edit": say(
        "`/peershare edit` opens a form. Or type what changes: `/peershare edit New title pot:1200EUR "
        "deadline:friday`.\n"
        "It takes the options of `start`, though the first answers fix the criteria and the method. "
        "A change to the title, the pot or a share gives a new table to approve."
    ),
    "remind": say("`/peershare remind` sends a DM to those who have yet to answer or approve, at most every 12 hours."),
    "extend": say(
        "`/peershare extend 2d` or `extend friday` gives more time to answer or approve. It also revives a round "
        "that stalled or expired."
    ),
    "close": say("`/peershare close` counts the answers now. Those who haven't answered still get a share."),
    "add": say("`/peershare add @people` adds members while answers are collected. The others are asked about them."),
    "address": say(
        "In `start` and `add`, name someone outside Slack as `{example}`. They take part by a "
        "link in their mail, and other commands take their address.\n"
        "`/peershare address OLD NEW` corrects it, until they have used their link. The team is told.",
        example=WRITTEN_ADDRESS,
    ),
    "remove": say("`/peershare remove @people` takes members out, with no share. If they are only away, use `excuse`."),
    "excuse": say(
        "`/peershare excuse` says that you are away, and `excuse off` that you are back. You keep your share, and "
        "no one waits for you.\n"
        "The organiser can type `/peershare excuse @people`, for those who haven't approved or objected. "
        "They are told, and have 24 hours to object to the table."
    ),
    "adjust": say(
        "`/peershare adjust @name 15%` or `adjust @name 200EUR` fixes one share, and the others keep their ratios.\n"
        "You can name several at once. Whoever gets less must approve the new table. `adjust off` undoes them all."
    ),
    "reopen": say(
        "`/peershare reopen` withdraws the table, so that members can change their answers. A round's answers are "
        "counted twice at most, as more tables could give them away."
    ),
    "recount": say(
        "`/peershare recount` counts the same answers without self-ratings, and `recount impartial` so that no one "
        "can move their own share. A round's answers are counted twice at most."
    ),
    "handover": say("`/peershare handover @name` gives a round, and its repeats, a new organiser."),
    "takeover": say(
        "`/peershare takeover` makes you the organiser, if you are a member and the last one is deactivated or has "
        "left the channel."
    ),
    "cancel": say("`/peershare cancel` ends a round for good, with no result. If it repeats, you can keep the series."),
    "repeat": say(
        "`/peershare repeat weekly`, `2w`, `monthly` or `quarterly` makes a round repeat. `repeat skip` leaves out "
        "the next one, and `repeat off` stops it.\n"
        "`edit next`, `add next @people` and `remove next @people` change the later rounds alone."
    ),
}
_WHICH_ROUND = say("If several rounds fit, I ask which you mean. To say so yourself, put its number first, as in `#7`.")


def help_text(topic: str | None = None) -> Content:
    which = None if topic in (None, "start", "history", "totals") else _WHICH_ROUND
    return message(
        say("How to use Peershare"), paragraph(joined(TOPICS[topic] if topic else _OVERVIEW, which, by="\n"))
    )


def welcome() -> Content:
    thanks = say("Thanks for adding Peershare.")
    purpose = say(
        "I help a team split a bonus, a prize or credit, with no boss deciding: "
        "everyone privately compares their colleagues, and the team approves the resulting shares."
    )
    return message(
        thanks,
        paragraph(thanks, purpose),
        paragraph(say("To start, go to your team's channel and type `/invite @Peershare`, then `/peershare`.")),
        footnote(say("`/peershare help` lists the rest. I write to your colleagues only when they are in a round.")),
    )
