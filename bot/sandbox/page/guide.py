"""The next step to suggest, going by what is on the screen."""

from dataclasses import dataclass

from bot.sandbox.demo import COMMAND
from bot.sandbox.page.channel import buttons_in, markup_of, mentions
from bot.sandbox.page.colleagues import may_approve
from bot.sandbox.page.mail import START_WITH_ADDRESS, is_awaited
from bot.sandbox.page.people import BY_MAIL, ON_HOLIDAY, SELF_PROMOTER
from bot.sandbox.page.team import SandboxTeam
from bot.sandbox.state import Json, PostedMessage
from bot.sandbox.users.person import CHECK_MARK, FakePerson
from bot.slack.ids import Action

_SECOND_ROUND = "start Hackathon pot:500 points base:30%"
_DOUBTFUL_START = "start split $1000 by Friday"


@dataclass(frozen=True)
class Step:
    text: str
    control: str  # the id of the control to point at
    commands: tuple[str, ...] = ()


def next_step(team: SandboxTeam, me: FakePerson) -> Step:
    channel = team.channel
    if is_awaited(team.harness):
        return Step(f"{BY_MAIL} has no Slack. Open their mailbox, and follow the link.", "mail", ("status", "remind"))
    if tables := channel.open_tables():
        return _approving(team, tables[-1], me)
    if announcements := channel.buttons(Action.ANSWER):
        return _answering(team, announcements[-1][1], me)
    if any("*Stalled.*" in markup_of(message) for message in channel.messages()):
        return Step("The round has stalled. Its organiser can give more time.", "channel", ("extend 2d", "cancel"))
    if not channel.messages():
        commands = (COMMAND, "", START_WITH_ADDRESS, _DOUBTFUL_START, "help")
        return Step("Start a round: send the suggested command in #team.", "channel", commands)
    return Step(
        "That round is over. Look at Home, or change the team and play again.",
        "channel",
        (COMMAND, START_WITH_ADDRESS, _DOUBTFUL_START, "status", "export", "export pdf", "totals", "history"),
    )


def _answering(team: SandboxTeam, button: Json, me: FakePerson) -> Step:
    commands = ("status", "edit", "remind", f"excuse @{ON_HOLIDAY}", "handover @Birch", "close", _SECOND_ROUND)
    dms = team.workspace.messages(me.user_id)
    mine = (b for dm in dms for _, b in buttons_in(dm.blocks, Action.ANSWER) if b["value"] == button["value"])
    # The invitation's button stands out until it has been used.
    if next(mine, {}).get("style") == "primary":
        return Step(f"Open your DM from Peershare, and press “{button['text']['text']}”.", "dm", commands)
    return Step("Let the others answer. If the round stays open, jump to the deadline.", "answer", commands)


def _approving(team: SandboxTeam, table: PostedMessage, me: FakePerson) -> Step:
    commands = ("status", f"adjust @{SELF_PROMOTER} 15%", "edit pot:1200EUR", f"excuse @{ON_HOLIDAY}", "reopen")
    approving = table.reactions.get(CHECK_MARK, ())
    if me.user_id in table.reactions.get("x", ()):
        return Step("Your DM asks for a reason, which the organiser gets. Press ❌ again to withdraw.", "dm", commands)
    if me.user_id not in approving and mentions(table, me.user_id):
        if "raised their own share" in markup_of(table):
            text = "The table has a warning. Any member can ask for the recount that it offers."
            return Step(text, "channel", ("recount impartial", *commands))
        return Step("Press ✅ under the table in #team, or Approve or Object in your DM.", "channel", commands)
    colleagues = team.colleagues_at_work(me).values()
    if any(person.user_id not in approving and may_approve(team, person, table) for person in colleagues):
        return Step("Let the others approve.", "approve", commands)
    return Step(
        "If someone objects, become them to withdraw. If they are away, excuse them. Then skip a day.", "day", commands
    )
