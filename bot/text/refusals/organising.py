from bot.rounds.steering.organising import WhyOrganising as Why
from bot.text import say

SENTENCES = {
    Why.NO_LENGTH: say("Say by how much or until when, as in `/peershare extend 2d` or `/peershare extend friday`."),
    Why.NO_LATER: say("“{text}” is no later than the present deadline. To bring it forward, use `/peershare edit`."),
    Why.NO_REASON: say(
        "Give the members a reason of up to {most} characters, as in `/peershare void {number} the pot was wrong`."
    ),
    Why.JUST_REMINDED: say("They were reminded not long ago. You can send the next reminder in {hours} h."),
    Why.NO_ONE_TO_REMIND: say("Everyone has responded, so there is no one to remind. See `/peershare status`."),
    Why.NOTHING_REPEATS: say("No round repeats here, so there is nothing to stop."),
}
