"""What more than one surface or view says about a round."""

from decimal import Context, Decimal

from bot.rounds.approving.payout import pot_in
from bot.rounds.refusal import Mention
from bot.split.money import Pot, shown_percent
from bot.text.sentences import Channel, Percent, Text, joined, say, say_as
from storage.models import Proposal, Round, Share
from storage.values import CLOSED_STATES, Affiliation, State

METHODS = {
    "apdam": say("Answers are averaged, and bigger contributors' views weigh more."),
    "mpdam": say("Answers are averaged as ratios, and bigger contributors' views weigh more."),
    "aaip": say("Answers are averaged, and every view weighs the same."),
    "gaip": say("Answers are averaged as ratios, and every view weighs the same."),
    "impartial": say("Each share comes from colleagues' answers alone, so no one can move their own."),
}
THREE_WITHOUT_SELF_RATINGS = say(
    "Only three members answered, with no self-ratings, so the shares can be a little off even where they agree."
)
STATES = {
    State.COLLECTING: say_as("state", "Collecting answers"),
    State.STALLED: say_as("state", "Stalled"),
    State.PROPOSED: say_as("state", "Waiting for approval"),
    State.APPROVED: say_as("state", "Approved"),
    State.EXPIRED: say_as("state", "Not approved in time"),
    State.CANCELLED: say_as("state", "Cancelled"),
    State.VOID: say_as("state", "Void"),
}


def method_sentence(method: str, self_ratings: bool) -> Text:
    return joined(METHODS[method], None if self_ratings or method == "impartial" else say("Self-ratings are left out."))


def margin(table: Proposal) -> Text | None:
    """How large a difference between two shares is worth arguing about. An equal part narrows every difference."""
    if table.margin is None or table.base == 100:
        return None
    points = Context(prec=1).multiply(table.margin, 1 - (table.base or Decimal(0)) / 100)
    gap = Percent(int(points) if points >= 1 else points)
    return say("A gap between two shares of under about {gap} of the total may be chance.", gap=gap)


def state(round_: Round) -> Text:
    if round_.state is State.EXPIRED and not round_.proposal:
        return say_as("state", "Expired with no result")
    return STATES[round_.state]


def pot(round_: Round) -> Pot | None:
    return None if round_.pot is None else Pot(round_.pot, round_.currency)


def amount(share: Share, table: Proposal) -> Pot | None:
    """A table keeps the pot that it was shown with, whatever the round's has become."""
    shown = pot_in(table)
    return None if share.amount is None or shown is None else Pot(share.amount, shown.currency)


def share_of(share: Share, table: Proposal) -> Text:
    """As in `25.0% (€250.00)`."""
    values = {"percent": Percent(shown_percent(share.fraction)), "amount": amount(share, table)}
    return Text("*{percent}*" if values["amount"] is None else "*{percent}* (*{amount}*)", values, has_words=False)


def people(round_: Round, users: list[str]) -> list[Mention]:
    """With their names, which a page, a mail or a member outside Slack needs."""
    names = {round_.organiser: round_.organiser_name or ""} | {member.user: member.name for member in round_.roster}
    if not names.keys() >= set(users):
        names = {user: name for act in round_.acts for user, name in act.details.get("names", {}).items()} | names
    return [Mention(user, names.get(user, "")) for user in users]


def everyone(round_: Round, users: list[str]) -> Text:
    """Where no name may be left out, as it would be from a long list."""
    return joined(*people(round_, users), by=", ")


def person(round_: Round, user: str) -> Mention:
    return people(round_, [user])[0]


def channel(round_: Round) -> Channel | Text:
    return Channel(round_.channel) if round_.channel else say("direct messages")


def marked(name: str, affiliation: Affiliation | None) -> Text:
    if affiliation is Affiliation.GUEST:
        return say("{name} (guest)", name=name)
    return say("{name} (another organisation)", name=name) if affiliation is Affiliation.EXTERNAL else joined(name)


def by_link(round_: Round) -> list[Text]:
    """An address is the only proof of who these members are, so the team can check it."""
    outside = (member for member in round_.members if member.address)
    return [say("{who} takes part by link, at {address}.", who=member, address=member.address) for member in outside]


def trouble(round_: Round) -> Text | None:
    """For the views outside the channel that send their reader there."""
    if round_.channel_trouble is None or round_.state in CLOSED_STATES:
        return None
    return say(
        "⚠️ I can't post in {channel}, so this round's messages there may be out of date.", channel=channel(round_)
    )


def privacy(round_: Round) -> Text:
    """It promises no more than holds for a team of this size."""
    if len(round_.members) == 2:
        return say("With only two members, each of you can work out the other's answer and share.")
    if len(round_.members) == 3:
        return say("With only three members, the share table lets the others estimate your answers.")
    return say("Not even the organiser sees your answers. If fewer than four answer, the table may hint at them.")
