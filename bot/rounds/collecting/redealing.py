"""How the questions change when people join or leave a round. That deletes no answer."""

from collections.abc import Iterable
from random import Random

from bot.rounds.collecting import questions
from bot.rounds.collecting.forms import WhyAnswering, asked_of, unanswered
from bot.rounds.refusal import RefusalError
from storage.models import Member, Round
from storage.values import Question

FEWEST_RATERS_OF_A_NEWCOMER = 2


def deal_afresh(round_: Round, rng: Random) -> None:
    """For new criteria, before the first ballot. Drafts go, since they answer other questions."""
    dealt = questions.deal([member.user for member in round_.members], round_.self_ratings, rng, round_.criteria)
    for member in round_.roster:
        member.questions, member.answered_all = dealt.get(member.user, []), False
        member.ballot = member.draft = member.unsent = member.colleagues = None


def ask_about(round_: Round, newcomers: list[str], rng: Random) -> None:
    """Those who picked their colleagues are asked about no one else. A newcomer is suggested to them instead."""
    _make_room(round_, newcomers)
    asked = _asked(round_)
    earlier = [member for member in round_.members if member.user not in newcomers]
    dealt_to = {member.user: asked[member.user] for member in earlier if not member.colleagues}
    further = questions.about_newcomers(newcomers, dealt_to, rng, round_.criteria)
    for member in earlier:
        _add(member, further.get(member.user, ()))
    rated = {user: questions.people_among(mine) for user, mine in _asked(round_).items()}
    for newcomer in (member for member in round_.members if member.user in newcomers):
        raters = sum(bool(member.colleagues) or newcomer.user in rated[member.user] for member in earlier)
        if raters < FEWEST_RATERS_OF_A_NEWCOMER:
            raise RefusalError(WhyAnswering.NO_ROOM, name=newcomer.label, most=questions.MOST_QUESTIONS)


def mend(round_: Round, rng: Random) -> None:
    """Deal to whoever has no one to compare, connect questions that fell apart, and see who has some to answer."""
    asked = _asked(round_)
    for member in round_.members:
        if len(_rated(member, asked)) < 2:
            member.colleagues = None
        mine, rated = asked_of(member, asked), _rated(member, asked)
        if len(rated) < 2:
            _add(member, questions.deal_to_newcomer(member.user, asked, round_.self_ratings, rng, round_.criteria))
        else:
            bridges = questions.bridges(mine, rated, rng, round_.criteria)
            _add(member, bridges[: max(0, questions.MOST_QUESTIONS - len(mine))])
        mine = asked[member.user] = asked_of(member, asked)
        member.answered_all = member.ballot is not None and not unanswered(mine, member.ballot)


def _asked(round_: Round) -> dict[str, list[Question]]:
    members = {member.user: member for member in round_.members}
    return {user: asked_of(member, members) for user, member in members.items()}


def _rated(member: Member, members: Iterable[str]) -> set[str]:
    """Even those whose only questions were about someone who has left."""
    rated = questions.people_among(member.questions).intersection(members)
    return rated & {member.user, *member.colleagues} if member.colleagues else rated


def _add(member: Member, further: Iterable[Question]) -> None:
    member.questions = questions.distinct([*member.questions, *further])


def _make_room(round_: Round, newcomers: list[str]) -> None:
    """Whoever is added back brings their old questions with them. Those that no longer fit go, unless answered."""
    asked = _asked(round_)
    for member in round_.members:
        mine, answered = asked[member.user], member.ballot or {}
        returned = [q for q in mine if not {member.user, *questions.people_in(q)}.isdisjoint(newcomers)]
        spare = [q for q in dict.fromkeys([*returned, *reversed(mine)]) if q not in answered]
        surplus = spare[: max(0, len(mine) - questions.MOST_QUESTIONS)]
        member.questions = [question for question in member.questions if question not in surplus]
