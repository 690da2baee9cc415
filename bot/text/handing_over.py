"""The words of the declaration and of totals, and what is said when a file is sent."""

from zoneinfo import ZoneInfo

from bot.rounds.approving.payout import adjustments_in, terms_in
from bot.rounds.approving.verdicts import record_of
from bot.rounds.refusal import one_line
from bot.split.money import shown_percent
from bot.text.rounds import everyone, method_sentence
from bot.text.sentences import Text, joined, plural, say, say_as
from bot.text.terms import stated
from storage.models import Member, Proposal, Vote
from storage.values import Route

DECLARATION = say("Declaration of shares")
DECLARATION_BUTTON = say_as("button", "Declaration (PDF)")
COLUMNS = (say_as("column", "Approval"), say_as("column", "Date and signature"))
TOTAL = say_as("column", "Total")
CONFIRMATION = say("By signing, each of us confirms the share stated beside their name.")
CONTRIBUTIONS = say("What members said that they did")
NO_SIGNATURE = say("The approvals are Peershare's record, and are not electronic signatures.")
NO_SCOPE = say("The email column lacks Slack's addresses, because I don't have the permission users:read.email.")
NOT_FOR_YOU = say("Only a round's organiser and workspace admins get its e-mail addresses.")

_ROUTES = {
    Route.REACTION: say("Approved: Slack reaction"),
    Route.BUTTON: say("Approved: Slack button"),
    Route.LINK: say("Approved: personal link"),
}
_PRIORITIES = "K. Kułakowski, J. Szybowski: My part is bigger than yours: assessment within a group of peers"
_IMPARTIAL = "G. de Clippel, H. Moulin, N. Tideman: Impartial division of a dollar (2008)"


def approval(member: Member, vote: Vote | None) -> Text:
    if vote is None:
        return say("Did not approve (excused)") if member.excused_by else say("Did not approve")
    when = f"{vote.at.astimezone(ZoneInfo(member.round.timezone)):%Y-%m-%d %H:%M %Z}"
    return joined(_ROUTES[vote.route] if vote.approves else say("Objected"), when, by="\n")


def method(table: Proposal) -> Text:
    is_rounded = sum(shown_percent(share.fraction) for share in table.shares) != 100
    source = _IMPARTIAL if table.method == "impartial" else _PRIORITIES
    return joined(
        say(
            "{answered} of {size} members compared each other's contributions in private.",
            answered=table.ballot_count,
            size=len(table.shares),
        ),
        method_sentence(table.method, table.self_ratings),
        say("The method is based on: {source}.", source=source),
        *stated(terms_in(table)),
        say("The shares were then adjusted by hand.") if adjustments_in(table) else None,
        say("The percentages add up to 100 before rounding.") if is_rounded else None,
    )


def dissent(table: Proposal) -> list[Text]:
    """What the rows cannot show, since it concerns an earlier table, or someone with no share."""
    round_, record = table.round, record_of(table)
    lists = (
        (record.objected, say("Objected in this round: {who}", who=everyone(round_, record.objected))),
        (record.removed, say("Removed, with no share: {who}", who=everyone(round_, record.removed))),
    )
    return [line for users, line in lists if users]


def fingerprint(round_id: int, digest: str) -> Text:
    return say("Peershare round {number}, fingerprint {digest}", number=str(round_id), digest=digest)


def blanks(words: list[str]) -> Text:
    return say(
        "I can't draw the script of “{words}”, so the declaration has blanks there. Fill them in by hand.",
        words=one_line(" ".join(dict.fromkeys(words)), 200),
    )


def private_rounds(count: int) -> Text:
    return plural(
        "{count} round has private shares, and counts only towards your own total.",
        "{count} rounds have private shares, and count only towards your own total.",
        count=count,
    )
