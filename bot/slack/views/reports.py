"""What the organiser gets by DM when a round needs them."""

import slackblocks as kit

from bot.rounds.addresses import has_stopped_mail
from bot.rounds.approving import decision
from bot.rounds.approving.payout import adjustments_in
from bot.rounds.approving.proposals import LONGEST_STALL
from bot.rounds.approving.verdicts import voters
from bot.rounds.consent import stances
from bot.rounds.setup.repeats import PATIENCE
from bot.rounds.steering import excusing
from bot.rounds.tasks import Report
from bot.rounds.visibility import sees_all, visible_verdict
from bot.slack.views import controls, direct_messages
from bot.slack.views.announcement import stall_buttons, stall_cause
from bot.slack.views.blocks import Content, buttons, lines, mention, message, paragraph, plain, strong
from bot.text import Channel, Text, consent, joined, plural, say, say_as
from bot.text import rounds as words
from storage.models import Member, Proposal, Round
from storage.values import OPEN_STATES, Approval, Stall, State

_MOST_REASONS = 10  # in one message; each also comes in a DM of its own


def report(round_: Round, reason: Report, cause: str = "", objector: str | None = None) -> Content | None:
    """None if the matter has settled itself since."""
    table = round_.proposal
    if reason is Report.WITHDRAWN and objector:
        withdrew = say("{who} withdrew their objection.", who=words.person(round_, objector))
        objects_again = stances(round_.votes, table.id if table else None).get(objector) is False
        return None if objects_again or round_.state not in OPEN_STATES else direct_messages.news(round_, withdrew)
    blocks = (_about_table(table, reason, objector) if table else []) or _about_round(round_, reason, cause)
    return (
        message(say("{title} needs your attention", title=round_.title), strong(round_.title), *blocks)
        if blocks
        else None
    )


def reasons(table: Proposal, objectors: list[str]) -> list[kit.Block]:
    given = [share for share in table.shares if share.user in objectors and share.reason]
    return [strong(f"{share.label}: ", share.reason or "") for share in given[:_MOST_REASONS]]


def unreachable_members(round_: Round) -> list[kit.Block]:
    passed_over = consent.not_reached(round_)
    users = [
        member.user
        for member in round_.members
        if member.unreachable and member.user not in passed_over and not member.address
    ]
    news = say(
        "I couldn't send a DM to {people}. They keep their share and, unless deactivated, "
        "can answer and vote in my Home tab. Please let them know.",
        people=words.people(round_, users),
    )
    told = [paragraph(text) for text in (news if users else None, consent.undelivered(round_)) if text]
    return [*lines(_no_mail(member) for member in voters(round_) if member.unreachable and member.address), *told]


def _no_mail(member: Member) -> Text:
    if has_stopped_mail(member):
        return say("{who} has stopped my mails, so please keep them informed.", who=member)
    return say(
        "I couldn't send mail to {who}. If the address is wrong, type `{command}` and then the right one.",
        who=member,
        command=f"/peershare address {member.address}",
    )


def _about_table(table: Proposal, reason: Report, objector: str | None) -> list[kit.Block]:
    round_, verdict = table.round, visible_verdict(table, table.round.organiser)
    channel = words.channel(round_)
    objecting, undecided = words.people(round_, verdict.objecting), words.people(round_, verdict.undecided)
    objected = plural(
        "{people} objected to the share table in {channel}.",
        "{people} objected to the share table in {channel}.",
        people=objecting,
        channel=channel,
        count=len(objecting),
    )
    expired = say("The share table in {channel} wasn't approved in time, so it doesn't count.", channel=channel)
    needed = consent.needs_the_absent(table) if sees_all(round_, round_.organiser) else None
    match reason, round_.state:
        case Report.OBJECTION, State.PROPOSED if verdict.objecting:
            return [paragraph(objected), *reasons(table, verdict.objecting), *_ways_forward(table)]
        case Report.OBJECTION, State.APPROVED if verdict.objecting:
            return [paragraph(objected, say("But a majority approved it."))]
        case Report.REASON, _ if objector and (given := reasons(table, [objector])):
            return [
                paragraph(
                    say(
                        "{who} says why they object to the share table in {channel}:",
                        who=words.person(round_, objector),
                        channel=channel,
                    )
                ),
                *given,
                *(_ways_forward(table) if round_.state in (State.PROPOSED, State.EXPIRED) else ()),
            ]
        case Report.OVERDUE | Report.EXPIRED, State.PROPOSED | State.EXPIRED if needed:
            overdue = say("The share table in {channel} is still not final.", channel=channel)
            news = paragraph(overdue if round_.state is State.PROPOSED else expired, needed)
            undo = controls.undo_button(round_) if adjustments_in(table) else None
            return [news, buttons(undo, controls.extend_button(round_, primary=False))]
        case Report.OVERDUE, State.PROPOSED if verdict.undecided and not verdict.carried and not round_.channel_trouble:
            excuse = _excuse_button(table)
            news = paragraph(
                say(
                    "The share table in {channel} still waits for {people}, until {until}.",
                    channel=channel,
                    people=undecided,
                    until=table.expires_at,
                ),
                say("If they are away, you can excuse them: they keep their share, and can still object.")
                if excuse
                else None,
            )
            return [news, buttons(controls.command_button(say_as("button", "Remind"), round_, "remind"), excuse)]
        case Report.EXPIRED, State.EXPIRED:
            more_time = controls.command_button(
                say_as("button", "Give 3 more days to approve"), round_, "extend 3d", primary=True
            )
            objections = plural("{people} objected.", "{people} objected.", people=objecting, count=len(objecting))
            silent = say("There was no word from {people}.", people=undecided) if undecided else None
            news = paragraph(expired, objections if objecting else None, words.trouble(round_) or silent)
            return [news, buttons(more_time, _excuse_button(table), controls.reopen_button(round_))]
        case Report.UNREADABLE, State.PROPOSED if not round_.channel_trouble:
            unread = [copy for copy in table.copies if decision.is_unreadable(copy) and not copy.gone]
            whose = words.people(round_, [copy.recipient for copy in unread if copy.recipient])
            news = paragraph(
                say(
                    "Slack won't show me all the reactions to the share table in {channel}, on the copy for {people}.",
                    channel=channel,
                    people=whose,
                )
                if whose
                else say("Slack won't show me all the reactions to the share table in {channel}.", channel=channel),
                say(
                    "One could be an objection, so the table can't be final until it does. "
                    "I try again every few minutes."
                ),
            )
            return [news] if unread else []
    return []


def _about_round(round_: Round, reason: Report, cause: str) -> list[kit.Block]:
    channel = words.channel(round_)
    match reason:
        case Report.STALLED if round_.state is State.STALLED:
            return [
                paragraph(
                    say("The round in {channel} has stalled.", channel=channel),
                    stall_cause(round_),
                    _way_out_of_stall(round_),
                ),
                stall_buttons(round_),
            ]
        case Report.EXPIRED if round_.state is State.EXPIRED:
            news = say(
                "The round in {channel} was stalled for {days} days, and has expired with no result.",
                channel=channel,
                days=LONGEST_STALL.days,
            )
            return [paragraph(news), buttons(controls.extend_button(round_))]
        case Report.OBJECTION if not round_.proposal and (objection := consent.objection_to_removal(round_)):
            return [paragraph(objection)]
        case Report.UNREACHABLE:
            return unreachable_members(round_)
        case Report.CHANNEL_TROUBLE if round_.channel_trouble:
            return [paragraph(_channel_trouble(channel, cause), say("Nothing is lost: I try again every few minutes."))]
        case Report.REPEAT_WAITS if round_.series:
            return [
                paragraph(
                    say(
                        "The next round is due, and starts once the round that is open in {channel} has ended.",
                        channel=channel,
                    )
                )
            ]
        case Report.REPEAT_FAILS if round_.series:
            news = say(
                "The next round in {channel} is due, but I can't start it. I keep trying for {days} days.",
                channel=channel,
                days=PATIENCE.days,
            )
            return [paragraph(news), plain(cause)]
        case Report.REPEAT_STOPPED:
            news = say(
                "I couldn't start the next round, so it no longer repeats. Use `/peershare start` in {channel}.",
                channel=channel,
            )
            return [paragraph(news), plain(cause)]
    return []


def _way_out_of_stall(round_: Round) -> Text | None:
    stall, ballots = round_.stall or Stall(), sum(bool(member.ballot_version) for member in round_.members)
    if stall.criterion and not stall.cut_off and ballots >= (stall.ballots_needed or 0):
        return say("Extend it, so that members can judge that. If they can't, cancel it and start again without it.")
    if stall.cut_off and not consent.may_name_the_unlinked(round_):
        return say("Extend it, and I will ask colleagues to compare them.")
    if stall.cut_off:
        return say(
            "Extend it, so that colleagues can compare them. "
            "Failing that, `/peershare remove` then lets you go on, but leaves them with no share."
        )
    away = [m.user for m in round_.members if (m.excused_by or m.deactivated) and not m.ballot_version]
    if away and excusing.too_few_are_left(round_):
        return joined(
            say(
                "Too few are left without {people}. Extend it until they can answer, or so that you can add someone.",
                people=words.people(round_, away),
            ),
            say("Or cancel it, and start again with another method.") if round_.method == "impartial" else None,
        )
    return None


def _ways_forward(table: Proposal) -> list[kit.Block]:
    round_ = table.round
    verdict = visible_verdict(table, table.round.organiser)
    can_be_outvoted = round_.approval is Approval.MAJORITY and not {*verdict.objecting} & {*verdict.lowered}
    reopen = controls.reopen_button(round_)
    recounts = controls.recount_buttons(round_) if round_.state is State.PROPOSED else []
    options = [
        say("A majority can still approve it. You can:") if can_be_outvoted else say("You can:"),
        say("• *Talk it over.* They can remove the objection and approve."),
        say("• *Adjust* a share by hand. Whoever gets less must approve."),
        say("• *Reopen*, so that everyone can change their answers.") if reopen else None,
        say("• *Recount* the same answers, leaving out what members said of themselves.") if recounts else None,
        say("The answers can be counted once more, and no further.") if reopen else None,
    ]
    offers = buttons(controls.adjust_button(round_), reopen, *recounts, controls.cancel_button(round_))
    return [paragraph(joined(*options, by="\n")), offers]


def _excuse_button(table: Proposal) -> kit.Button | None:
    round_, verdict = table.round, visible_verdict(table, table.round.organiser)
    silent = {*verdict.undecided} - {*verdict.lowered}
    if not (members := [member for member in round_.members if member.user in silent]):
        return None
    command = "excuse " + " ".join(mention(member.user) for member in members)
    label = say_as("button", "Excuse them")
    return controls.command_button(label, round_, command, confirm=consent.EFFECT_OF_AN_EXCUSE)


def _channel_trouble(channel: Channel | Text, cause: str) -> Text:
    if cause in ("is_archived", "is_inactive"):
        return say(
            "I can't post in {channel}, because it is archived. Please unarchive it, and `/invite` me again.",
            channel=channel,
        )
    if cause.startswith("restricted_action"):
        return say("I'm not allowed to post in {channel}. Please ask a workspace admin to permit it.", channel=channel)
    moved = say("If I am still there, type `/peershare status` in it, so that I find it.")
    return joined(
        say("I can't post in {channel}, because I'm no longer in it. Please `/invite` me back.", channel=channel),
        moved if cause == "channel_not_found" else None,
    )
