"""What the organiser gets by DM when a round needs them."""

import slackblocks as kit

from bot.rounds.approving.tally import tally_of
from bot.rounds.setup.repeats import PATIENCE
from bot.rounds.steering.organising import recount_choices
from bot.rounds.tasks import Report
from bot.slack.ids import Action
from bot.slack.views import phrases
from bot.slack.views.announcement import cancel_button, stall_buttons, stall_cause
from bot.slack.views.blocks import Content, button, buttons, mentions, message, paragraph, plain, strong
from storage.models import Round
from storage.values import State


def report(round_: Round, reason: Report, cause: str = "") -> Content | None:
    """None if the matter has settled itself since."""
    blocks = _body(round_, reason, cause)
    return message(f"{round_.title} needs your attention", strong(round_.title), *blocks) if blocks else None


def _body(round_: Round, reason: Report, cause: str) -> list[kit.Block]:
    channel = phrases.channel(round_)
    match reason:
        case Report.STALLED if round_.state is State.STALLED:
            way_out = "To go on without them, extend it and use `/peershare remove`."
            is_cut_off = round_.stall and round_.stall.cut_off
            news = f"The round in {channel} has stalled. {stall_cause(round_)}"
            return [paragraph(news, way_out if is_cut_off else None), stall_buttons(round_)]
        case Report.OBJECTION if round_.state is State.PROPOSED:
            return _objection(round_)
        case Report.EXPIRED if round_.state is State.EXPIRED:
            more_time = button("Give 3 more days to approve", Action.EXTEND, f"{round_.id} 3d", primary=True)
            news = f"The share table in {channel} wasn't approved in time, so it doesn't count."
            return [paragraph(news), buttons(more_time, _reopen_button(round_))]
        case Report.UNREACHABLE if users := [member.user for member in round_.members if member.unreachable]:
            return [
                paragraph(
                    f"I couldn't send a DM to {mentions(users)}. They keep their share and, unless deactivated,",
                    f"can answer with the button on the announcement in {channel}. Please let them know.",
                )
            ]
        case Report.CHANNEL_TROUBLE if round_.channel_trouble:
            return [paragraph(_channel_trouble(channel, cause), "Nothing is lost: I try again every few minutes.")]
        case Report.REPEAT_WAITS if round_.series:
            return [paragraph(f"The next round is due, and starts once the round that is open in {channel} has ended.")]
        case Report.REPEAT_FAILS if round_.series:
            news = f"The next round in {channel} is due, but I can't start it. I keep trying for {PATIENCE.days} days."
            return [paragraph(news), plain(cause)]
        case Report.REPEAT_STOPPED:
            news = f"I couldn't start the next round, so it no longer repeats. Use `/peershare start` in {channel}."
            return [paragraph(news), plain(cause)]
    return []


def _objection(round_: Round) -> list[kit.Block]:
    objecting = tally_of(round_.proposal).objecting if round_.proposal else []
    if not objecting:
        return []
    recounts = [_recount_button(round_, method) for method in recount_choices(round_)]
    options = [
        "• *Talk it over.* They can remove the objection and approve.",
        "• *Reopen*, so that everyone can change their answers.",
    ]
    if recounts:
        options.append("• *Recount* the same answers, leaving out what members said of themselves. Once only.")
    return [
        paragraph(f"{mentions(objecting)} objected to the share table in {phrases.channel(round_)}. You can:"),
        paragraph("\n".join(options)),
        buttons(_reopen_button(round_), *recounts, cancel_button(round_)),
    ]


def _reopen_button(round_: Round) -> kit.Button:
    confirm = "The table is withdrawn, and members get 3 days to change their answers."
    return button("Reopen", Action.REOPEN, round_.id, confirm=confirm)


def _recount_button(round_: Round, method: str) -> kit.Button:
    confirm = phrases.method_sentence(method, self_ratings=False) + " A new table replaces this one."
    if method == "impartial":
        return button("Recount impartially", Action.RECOUNT_IMPARTIALLY, f"{round_.id} impartial", confirm=confirm)
    return button("Recount without self-ratings", Action.RECOUNT, f"{round_.id} self:off", confirm=confirm)


def _channel_trouble(channel: str, cause: str) -> str:
    if cause in ("is_archived", "is_inactive"):
        return f"I can't post in {channel}, because it is archived. Please unarchive it, and `/invite` me again."
    if cause.startswith("restricted_action"):
        return f"I'm not allowed to post in {channel}. Please ask a workspace admin to permit it."
    return f"I can't post in {channel}, because I'm no longer in it. Please `/invite` me back."
