from bot.rounds.lifecycle import WhyLifecycle as Why
from bot.text import say

SENTENCES = {
    Why.ORGANISER_ONLY: say(
        "Only the organiser or a workspace admin can do that. `/peershare status` shows whom to ask."
    ),
    Why.MEMBERS_ONLY: say("Only a member of this round can do that. `/peershare status` shows whom to ask."),
    Why.ALREADY_DONE: say("That has already been done. See `/peershare status`."),
    Why.MOVED_ON: say("“{title}” has moved on since that button was sent, so I did nothing. See `/peershare status`."),
    Why.NOTHING_TO_VOID: say("“{title}” isn't approved. To end it with no result, use `/peershare cancel`."),
    Why.HELD: say(
        "“{title}” is on hold, because I was restored from a backup. "
        "Its organiser can resume it from `/peershare status round:{number}`."
    ),
    Why.COLLECTING: say("“{title}” is still collecting answers. To count them now, use `/peershare close`."),
    Why.STALLED: say(
        "“{title}” has stalled. Use `/peershare extend 2d` to collect more answers, or `/peershare cancel`."
    ),
    Why.PROPOSED: say("“{title}” already has its share table. To collect answers again, use `/peershare reopen`."),
    Why.APPROVED: say(
        "“{title}” is approved, and that is final. Open a new round with `/peershare start`. "
        "If this one must not be paid, use `/peershare void`."
    ),
    Why.EXPIRED: say(
        "“{title}” has run out of time. Use `/peershare extend 3d` to go on with it, or start a new round."
    ),
    Why.CANCELLED: say("“{title}” was cancelled. Open a new round with `/peershare start`."),
    Why.VOID: say("“{title}” is void, and is not to be paid. Open a new round with `/peershare start`."),
}
