"""The next step to suggest, going by what is on the screen."""

from dataclasses import dataclass

from bot.sandbox.demo import COMMAND
from bot.sandbox.page.team import SELF_PROMOTER, Office, buttons_in, markup_of
from bot.sandbox.state import Json, Message
from bot.sandbox.users.person import CHECK_MARK, Person
from bot.slack.ids import Action


@dataclass(frozen=True)
class Step:
    text: str
    control: str  # the id of the control to point at
    commands: tuple[str, ...] = ()


def next_step(office: Office, me: Person) -> Step:
    if table := office.open_table():
        return _approving(table, me)
    if found := office.latest_with(Action.ANSWER):
        return _answering(found[1], me)
    if office.latest_with(Action.EXTEND):
        return Step("The round has stalled. Its organiser can give more time.", "channel", ("extend 2d", "cancel"))
    if not office.workspace.messages(office.channel):
        return Step("Start a round: send the suggested command in #team.", "channel", (COMMAND, "", "help"))
    return Step(
        f"That round is over. Look at Home, or play again, perhaps with {SELF_PROMOTER} as a self-promoter.",
        "channel",
        (COMMAND, "status", "export", "history"),
    )


def _answering(button: Json, me: Person) -> Step:
    commands = ("status", "remind", "close", "help")
    dms = me.workspace.messages(me.user_id)
    mine = (b for dm in dms for _, b in buttons_in(dm.blocks, Action.ANSWER) if b["value"] == button["value"])
    # The invitation's button stands out until it has been used.
    if next(mine, {}).get("style") == "primary":
        return Step(f"Open your DM from Peershare, and press “{button['text']['text']}”.", "dm", commands)
    return Step("Let the others answer. If the round stays open, jump to the deadline.", "answer", commands)


def _approving(table: Message, me: Person) -> Step:
    commands = ("status", "recount", "reopen")
    if me.user_id in table.reactions.get("x", ()):
        return Step("The organiser hears of your objection by DM. Press ❌ again to take it back.", "dm", commands)
    if me.user_id in table.reactions.get(CHECK_MARK, ()):
        return Step("Let the others approve.", "approve", commands)
    if ":warning:" in markup_of(table):
        text = "The table has a warning. Its organiser can send /peershare recount impartial."
        return Step(text, "channel", ("recount impartial", "status"))
    return Step("Press ✅ under the table in #team to approve it, or ❌ to object.", "channel", commands)
