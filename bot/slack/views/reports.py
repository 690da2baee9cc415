"""What the organiser gets by DM when a round needs them."""

import slackblocks as kit

from bot.rounds.approving import decision
from bot.rounds.approving.payout import adjustments_in
from bot.rounds.approving.proposals import LONGEST_STALL
from bot.rounds.approving.verdicts import verdict_of
from bot.rounds.setup.repeats import PATIENCE
from bot.rounds.steering import excusing
from bot.rounds.tasks import Report
from bot.slack.views import controls, phrases
from bot.slack.views.announcement import stall_buttons, stall_cause
from bot.slack.views.blocks import Content, buttons, mention, mentions, message, paragraph, plain, strong, when
from bot.text import consent
from storage.models import Proposal, Round
from storage.values import Approval, State

_MOST_REASONS = 10  # in one message; each also comes in a DM of its own


def report(round_: Round, reason: Report, cause: str = "", objector: str | None = None) -> Content | None:
    """None if the matter has settled itself since."""
    table = round_.proposal
    blocks = (_about_table(table, reason, objector) if table else []) or _about_round(round_, reason, cause)
    return message(f"{round_.title} needs your attention", strong(round_.title), *blocks) if blocks else None


def reasons(table: Proposal, objectors: list[str]) -> list[kit.Block]:
    given = [share for share in table.shares if share.user in objectors and share.reason]
    return [strong(f"{share.label}: ", share.reason or "") for share in given[:_MOST_REASONS]]


def unreachable_members(round_: Round) -> list[kit.Block]:
    passed_over = consent.not_reached(round_)
    users = [member.user for member in round_.members if member.unreachable and member.user not in passed_over]
    news = (
        f"I couldn't send a DM to {mentions(users)}. They keep their share and, unless deactivated, "
        f"can answer with the button on the announcement in {phrases.channel(round_)}. Please let them know."
    )
    return [paragraph(text) for text in (news if users else None, consent.undelivered(round_)) if text]


def _about_table(table: Proposal, reason: Report, objector: str | None) -> list[kit.Block]:
    round_, verdict = table.round, verdict_of(table)
    place = f"share table in {phrases.channel(round_)}"
    match reason, round_.state:
        case Report.OBJECTION, State.PROPOSED if verdict.objecting:
            news = paragraph(f"{mentions(verdict.objecting)} objected to the {place}.")
            return [news, *reasons(table, verdict.objecting), *_ways_forward(table)]
        case Report.OBJECTION, State.APPROVED if verdict.objecting:
            return [paragraph(f"{mentions(verdict.objecting)} objected to the {place}, but a majority approved it.")]
        case Report.REASON, _ if objector and (given := reasons(table, [objector])):
            return [
                paragraph(f"{mention(objector)} says why they object to the {place}:"),
                *given,
                *(_ways_forward(table) if round_.state in (State.PROPOSED, State.EXPIRED) else ()),
            ]
        case Report.OVERDUE | Report.EXPIRED, State.PROPOSED | State.EXPIRED if needed := consent.needs_the_absent(
            table
        ):
            is_open = round_.state is State.PROPOSED
            news = paragraph(
                f"The {place} " + ("is still not final." if is_open else "wasn't approved in time."), needed
            )
            undo = controls.undo_button(round_) if adjustments_in(table) else None
            return [news, buttons(undo, controls.extend_button(round_, primary=False))]
        case Report.OVERDUE, State.PROPOSED if verdict.undecided and not verdict.carried and not round_.channel_trouble:
            excuse = _excuse_button(table)
            news = paragraph(
                f"The {place} still waits for {mentions(verdict.undecided)}, until {when(table.expires_at)}.",
                "If they are away, you can excuse them: they keep their share, and can still object."
                if excuse
                else None,
            )
            return [news, buttons(controls.command_button("Remind", round_, "remind"), excuse)]
        case Report.EXPIRED, State.EXPIRED:
            more_time = controls.command_button("Give 3 more days to approve", round_, "extend 3d", primary=True)
            objected = f"{mentions(verdict.objecting)} objected." if verdict.objecting else None
            silent = f"There was no word from {mentions(verdict.undecided)}." if verdict.undecided else None
            news = paragraph(
                f"The {place} wasn't approved in time, so it doesn't count.",
                objected,
                phrases.trouble(round_) or silent,
            )
            return [news, buttons(more_time, _excuse_button(table), controls.reopen_button(round_))]
        case Report.UNREADABLE, State.PROPOSED if not round_.channel_trouble:
            unread = [copy for copy in table.copies if decision.is_unreadable(copy) and not copy.gone]
            whose = mentions([copy.recipient for copy in unread if copy.recipient])
            news = paragraph(
                f"Slack won't show me all the reactions to the {place}"
                + (f", on the copy for {whose}." if whose else "."),
                "One could be an objection, so the table can't be final until it does. I try again every few minutes.",
            )
            return [news] if unread else []
    return []


def _about_round(round_: Round, reason: Report, cause: str) -> list[kit.Block]:
    channel = phrases.channel(round_)
    match reason:
        case Report.STALLED if round_.state is State.STALLED:
            return [
                paragraph(f"The round in {channel} has stalled.", stall_cause(round_), _way_out_of_stall(round_)),
                stall_buttons(round_),
            ]
        case Report.EXPIRED if round_.state is State.EXPIRED:
            news = f"The round in {channel} was stalled for {LONGEST_STALL.days} days, and has expired with no result."
            return [paragraph(news), buttons(controls.extend_button(round_))]
        case Report.OBJECTION if not round_.proposal and (objection := consent.objection_to_removal(round_)):
            return [paragraph(objection)]
        case Report.UNREACHABLE:
            return unreachable_members(round_)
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


def _way_out_of_stall(round_: Round) -> str | None:
    if round_.stall and round_.stall.cut_off and not consent.may_name_the_unlinked(round_):
        return "Extend it, and I will ask colleagues to compare them."
    if round_.stall and round_.stall.cut_off:
        return (
            "Extend it, so that colleagues can compare them. "
            "Failing that, `/peershare remove` then lets you go on, but leaves them with no share."
        )
    away = [m.user for m in round_.members if (m.excused_by or m.deactivated) and not m.ballot_version]
    if away and excusing.too_few_are_left(round_):
        return (
            f"Too few are left without {mentions(away)}. Extend it until they can answer, or so that you can add "
            "someone." + " Or cancel it, and start again with another method." * (round_.method == "impartial")
        )
    return None


def _ways_forward(table: Proposal) -> list[kit.Block]:
    round_ = table.round
    verdict = verdict_of(table)
    can_be_outvoted = round_.approval is Approval.MAJORITY and not {*verdict.objecting} & {*verdict.lowered}
    reopen = controls.reopen_button(round_)
    recounts = controls.recount_buttons(round_) if round_.state is State.PROPOSED else []
    options = [
        "A majority can still approve it. You can:" if can_be_outvoted else "You can:",
        "• *Talk it over.* They can remove the objection and approve.",
        "• *Adjust* a share by hand. Whoever gets less must approve.",
        *(["• *Reopen*, so that everyone can change their answers."] if reopen else []),
        *(["• *Recount* the same answers, leaving out what members said of themselves."] if recounts else []),
        *(["The answers can be counted once more, and no further."] if reopen else []),
    ]
    offers = buttons(controls.adjust_button(round_), reopen, *recounts, controls.cancel_button(round_))
    return [paragraph("\n".join(options)), offers]


def _excuse_button(table: Proposal) -> kit.Button | None:
    round_, verdict = table.round, verdict_of(table)
    silent = {*verdict.undecided} - {*verdict.lowered}
    if not (members := [member for member in round_.members if member.user in silent]):
        return None
    command = "excuse " + " ".join(mention(member.user) for member in members)
    confirm = "They keep their share and are told. They have 24 hours to object, and more than half must still approve."
    return controls.command_button("Excuse them", round_, command, confirm=confirm)


def _channel_trouble(channel: str, cause: str) -> str:
    if cause in ("is_archived", "is_inactive"):
        return f"I can't post in {channel}, because it is archived. Please unarchive it, and `/invite` me again."
    if cause.startswith("restricted_action"):
        return f"I'm not allowed to post in {channel}. Please ask a workspace admin to permit it."
    moved = " If I am still there, type `/peershare status` in it, so that I find it." * (cause == "channel_not_found")
    return f"I can't post in {channel}, because I'm no longer in it. Please `/invite` me back.{moved}"
