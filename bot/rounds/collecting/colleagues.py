"""In a large round, each member picks the colleagues they worked with, and is asked about no one else."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from random import Random

from bot.rounds.collecting import numbers, questions, witnesses
from bot.rounds.collecting.counting import ballot_of
from bot.rounds.collecting.forms import BallotForm, Page, WhyAnswering
from bot.rounds.refusal import RefusalError
from storage import queries
from storage.models import Member, Round

FEWEST = 2
MOST = questions.MOST_RATED - 1


@dataclass(frozen=True)
class Picker:
    """The page that comes before the questions."""

    round_key: str
    title: str
    brief: str | None
    team_size: int
    picked: list[str]
    from_last_round: bool
    has_answers: bool
    suggested: list[str]
    labels: dict[str, str]  # of the others
    most: int = MOST
    after_table: bool = False  # as on a Page


class NotMembersError(RefusalError):
    def __init__(self, users: list[str]) -> None:
        super().__init__(WhyAnswering.PICKED_STRANGER, "people")
        self.users = users


def picker(form: BallotForm) -> Picker | None:
    """None in a small round."""
    round_, member = form.round, form.member
    if not form.has_picker:
        return None
    is_first_time = member.colleagues is None and member.ballot is None
    choice = queries.last_colleagues(round_, member.user) if is_first_time else member.colleagues
    picked = [user for user in choice or () if user in form.labels]
    return Picker(
        round_key=round_.key,
        title=round_.title,
        brief=round_.brief,
        team_size=len(form.labels),
        picked=picked,
        from_last_round=is_first_time and bool(picked),
        has_answers=bool(member.ballot or member.draft),
        suggested=[user for user in witnesses.suggestions(member, form.labels) if user not in picked],
        labels={user: label for user, label in form.labels.items() if user != member.user},
        most=_most(round_),
        after_table=form.after_table,
    )


def choose(round_: Round, user: str, picked: Sequence[str], now: datetime) -> Page:
    """Deal the questions for this choice. A ballot that was submitted counts as it is until the next one is."""
    form = BallotForm.of(round_, user)
    form.check_is_open(now)
    member, chosen = form.member, _checked(form, picked)
    if set(chosen) != form.labels.keys() & (member.colleagues or ()) or not form.asked:
        rng = Random(f"{round_.id} {user} {now.isoformat()}")
        _deal(form, chosen or _at_random(form, rng), rng)
        member.colleagues = chosen
    elif not chosen:
        member.colleagues = []
    return numbers.page(form) if form.prefers_typing else form.where_left_off()


def confirm(member: Member) -> None:
    """On submitting, answers about anyone no longer picked stop counting. They are kept, in case of a new choice."""
    if member.colleagues:
        member.questions = questions.current(member.questions, {member.user, *member.colleagues})


def _most(round_: Round) -> int:
    return questions.most_rated(round_.criteria) - 1


def _checked(form: BallotForm, picked: Sequence[str]) -> list[str]:
    chosen = [user for user in dict.fromkeys(picked) if user != form.member.user]
    if strangers := [user for user in chosen if user not in form.labels]:
        raise NotMembersError(strangers)
    if picked and len(chosen) < FEWEST:
        raise RefusalError(WhyAnswering.PICKED_TOO_FEW, "people", count=FEWEST)
    if len(chosen) > (most := _most(form.round)):
        raise RefusalError(WhyAnswering.PICKED_TOO_MANY, "people", picked=len(chosen), count=most)
    return chosen


def _at_random(form: BallotForm, rng: Random) -> list[str]:
    """As many as are dealt at the start, beginning with those whom the member has already compared."""
    member = form.member
    compared = questions.people_among([*ballot_of(member, form.labels), *(member.draft or {})])
    others = rng.sample(sorted(form.labels.keys() - {member.user}), len(form.labels) - 1)
    return sorted(others, key=lambda user: user not in compared)[: _most(form.round)]


def _deal(form: BallotForm, rated: Sequence[str], rng: Random) -> None:
    member = form.member
    ballot, draft = member.ballot or {}, member.draft or {}
    counted = [question for question in member.questions if question in ballot]
    answered = [*counted, *ballot, *draft, *(member.unsent or {})]
    if not counted and questions.people_among(form.asked).issuperset(rated) and member.colleagues:
        answered += form.asked  # or a few answers would pass for a whole form
    dealt = questions.deal_among(member.user, rated, form.round.self_ratings, rng, answered, form.round.criteria)
    # Answers that had stopped counting come back as a draft, so that they are seen before they count again.
    if revived := {question: ballot[question] for question in dealt if question in ballot and question not in counted}:
        member.ballot = {question: answer for question, answer in ballot.items() if question not in revived}
        member.draft = revived | draft
    member.questions = questions.distinct(counted + dealt)
