"""In a large round, each member picks the colleagues they worked with, and is asked about no one else."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from random import Random

from bot.rounds.collecting import questions, witnesses
from bot.rounds.collecting.forms import Form, Page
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


class NotMembersError(RefusalError):
    def __init__(self, users: list[str]) -> None:
        super().__init__("Someone you picked is not a member of this round. Take them off the list.", "people")
        self.users = users


def picker(form: Form) -> Picker | None:
    """None in a small round, and for someone who picked no one and has only new questions left."""
    round_, member = form.round, form.member
    if not member.colleagues and (form.only_new or not witnesses.is_large(form.labels)):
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
    )


def choose(round_: Round, user: str, picked: Sequence[str], now: datetime) -> Page:
    """Deal the questions for this choice. A ballot that was submitted counts as it is until the next one is."""
    form = Form.of(round_, user)
    form.check_is_open(now)
    member, chosen = form.member, _checked(form, picked)
    if set(chosen) != form.labels.keys() & (member.colleagues or ()) or not form.asked:
        rng = Random(f"{round_.id} {user} {now.isoformat()}")
        _deal(form, chosen or _at_random(form, rng), rng)
        member.colleagues = chosen
    elif not chosen:
        member.colleagues = []
    return form.page()


def confirm(member: Member) -> None:
    """On submitting, answers about anyone no longer picked stop counting. They are kept, in case of a new choice."""
    if member.colleagues:
        member.questions = questions.current(member.questions, {member.user, *member.colleagues})


def _checked(form: Form, picked: Sequence[str]) -> list[str]:
    chosen = [user for user in dict.fromkeys(picked) if user != form.member.user]
    if strangers := [user for user in chosen if user not in form.labels]:
        raise NotMembersError(strangers)
    if picked and len(chosen) < FEWEST:
        raise RefusalError(f"Pick at least {FEWEST} colleagues besides yourself, or leave this empty.", "people")
    if len(chosen) > MOST:
        raise RefusalError(f"You picked {len(chosen)}. Keep the {MOST} whose work you know best.", "people")
    return chosen


def _at_random(form: Form, rng: Random) -> list[str]:
    """As many as are dealt at the start, beginning with those whom the member has already compared."""
    member = form.member
    answered = (member.ballot or {}) | (member.draft or {})
    compared = questions.people_among(q for q in member.questions if q in answered)
    others = rng.sample(sorted(form.labels.keys() - {member.user}), len(form.labels) - 1)
    return sorted(others, key=lambda user: user not in compared)[:MOST]


def _deal(form: Form, rated: Sequence[str], rng: Random) -> None:
    member = form.member
    ballot, draft = member.ballot or {}, member.draft or {}
    counted = [question for question in member.questions if question in ballot]
    answered = [*counted, *ballot, *draft, *(member.unsent or {})]
    dealt = questions.deal_among(member.user, rated, form.round.self_ratings, rng, answered)
    # Answers that had stopped counting come back as a draft, so that they are seen before they count again.
    if revived := {question: ballot[question] for question in dealt if question in ballot and question not in counted}:
        member.ballot = {question: answer for question, answer in ballot.items() if question not in revived}
        member.draft = revived | draft
    member.questions = questions.distinct(counted + dealt)
