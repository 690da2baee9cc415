"""The scripted colleagues. They use the same buttons, forms and reactions as the visitor, and never undo
what the visitor decided in their name."""

from bot.sandbox.errors import NotPossibleError
from bot.sandbox.inputs import content_of
from bot.sandbox.page.team import SandboxTeam
from bot.sandbox.state import Json, PostedMessage
from bot.sandbox.users.answering import Opinion, choices
from bot.sandbox.users.person import CHECK_MARK, FakePerson
from bot.slack.ids import Action
from storage import queries
from storage.models import Round, id_in


def answer(team: SandboxTeam, me: FakePerson) -> list[str]:
    """Answer in every round that is collecting. Returns the names of those who got a form: the bot decides who does."""
    announcements = team.channel.buttons(Action.ANSWER)
    if not announcements:
        raise NotPossibleError("There are no questions to answer just now.")
    answered = {}
    for name, person in team.colleagues_at_work(me).items():
        for announcement, button in announcements:
            if _has_settled_their_part(team, person, button["value"]):
                continue
            if any(button == other for _, other in team.channel.buttons(Action.ANSWER)):  # it may have closed by now
                person.click(announcement, button["text"]["text"])
            if _fill_in(person, team.opinion_of(name), keep_answers=person in team.played_by_hand):
                answered[name] = True
            while team.workspace.modal(person.user_id):
                person.close_modal()
    return list(answered)


def approve(team: SandboxTeam, me: FakePerson) -> list[str]:
    """Approve every open table. Returns the names of those who now approve."""
    tables = team.channel.open_tables()
    if not tables:
        raise NotPossibleError("There is no share table to approve just now.")
    approving = []
    for name, person in team.colleagues_at_work(me).items():
        theirs = [table for table in tables if may_approve(team, person, table)]
        for table in theirs:
            if person.user_id not in table.reactions.get(CHECK_MARK, ()):
                person.react(table)
        approving += [name] if theirs else []
    return approving


def may_approve(team: SandboxTeam, person: FakePerson, table: PostedMessage) -> bool:
    """Not for someone who is away, objects, or took their approval back."""
    user = person.user_id
    objects = any(user in table.reactions.get(emoji, ()) for emoji in ("x", "-1"))
    if objects or (person, table.ts) in team.approvals_taken_back:
        return False
    with team.harness.service.database.read() as session:
        copy = queries.message_at(session, team.workspace.team_id, table.channel, table.ts)
        if copy is None:  # posted just now
            return True
        member = queries.member(copy.round, user)
        votes = (vote for vote in copy.round.votes if (vote.user, vote.proposal_id) == (user, copy.proposal_id))
        return member is not None and not member.excused_by and all(vote.approves for vote in votes)


def _has_settled_their_part(team: SandboxTeam, person: FakePerson, round_key: str) -> bool:
    """They are away, or the visitor has submitted their answers."""
    with team.harness.service.database.read() as session:
        member = queries.member(session.get_one(Round, id_in(round_key)), person.user_id)
        return bool(member and (member.excused_by or (member.answered_all and person in team.played_by_hand)))


def _fill_in(person: FakePerson, opinion: Opinion, *, keep_answers: bool) -> bool:
    """Whether there was a form. With `keep_answers`, what the visitor chose in this person's name stands."""
    had_form = False
    while (view := person.workspace.modal(person.user_id)) and "submit" in view:
        had_form = True
        kept = _filled_inputs(view) if keep_answers else set()
        values = {key: value for key, value in choices(person, opinion).items() if key not in kept}
        # A colleague whom they pick may not be in this round. Picking no one leaves the choice to the bot.
        no_picks: Json = {key: [] for key, value in values.items() if isinstance(value, list)}
        if person.submit_at_once(values) and (errors := person.submit_at_once(no_picks)):
            raise NotPossibleError(" ".join(errors.values()))
    return had_form


def _filled_inputs(view: Json) -> set[str]:
    inputs = (block for block in view["blocks"] if block["type"] == "input")
    return {block["block_id"] for block in inputs if content_of(block, view["state"]["values"])}
