"""Rounds that are judged on several criteria."""

from random import Random

import numpy as np
import pytest

from aggregation import aggregate
from bot.documents.verifying import discrepancies
from bot.rounds.audit import Actor
from bot.rounds.collecting import ballots, colleagues, questions
from bot.rounds.collecting.counting import count_round, worst_contradiction
from bot.rounds.collecting.forms import BallotForm
from bot.rounds.collecting.questions import criterion_of, linked, on, people_among, people_in
from bot.rounds.steering import membership, organising
from bot.rounds.tasks import Report
from bot.rounds.terms import Person
from bot.slack.views.reports import report
from bot.text import answering
from storage.values import Criterion, Stall
from tests.support.ballots import NOW, USERS, open_round, submit

FOUR = (Criterion("Delivery", 3), Criterion("Helping: others", 1), Criterion("Quality"), Criterion("Craft"))
TWO = FOUR[:2]
NAMES = ["Alder", "Birch", "Cedar", "Elm"]
BELIEF = {"Delivery": [3, 1, 1, 1], "Helping: others": [2, 3, 2, 1]}


def answer(play, name, belief=BELIEF, *, typed=False):
    def given(question):
        if (worths := belief.get(criterion_of(question))) is None:
            return None
        first, *second = (worths[NAMES.index(user)] for user in people_in(question) if user)
        return first / second[0] if second else first

    page = (ballots.open_numbers if typed else ballots.open_pairs)(play.round, name, play.now)
    submission = ballots.Submission(name, {q: given(q) for q in page.questions}, page.ballot_version)
    ballots.submit_pages(play.round, [submission], play.now)
    play.session.flush()
    return play.wait()


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize(
    ("size", "self_ratings"), [(2, True), (3, False), (5, True), (9, True), (12, False), (40, True)]
)
def test_each_criterion_gets_a_ring_and_there_are_never_more_than_thirty_questions(count, size, self_ratings):
    for asked in questions.deal(USERS[:size], self_ratings, Random(size), FOUR[:count]).values():
        rated, rings = people_among(asked), [on(criterion.name, asked) for criterion in FOUR[:count]]
        assert len(asked) <= 30
        assert len(rated) == min(size - (not self_ratings), 30 // count - 1)
        assert all(linked(map(people_in, ring)) == [rated] and len(ring) <= len(rated) for ring in rings)
        if len(rated) > 4:
            assert len({frozenset(frozenset(people_in(q)) for q in ring) for ring in rings}) == count


@pytest.mark.parametrize(("seed", "size"), [(0, 8), (1, 14), (2, 14), (3, 11)])
def test_whoever_comes_and_goes_a_form_stays_within_thirty_questions_and_as_connected_as_they_allow(
    session, seed, size
):
    rng, me, criteria = Random(seed), USERS[0], FOUR[: 4 - seed % 3]
    round_ = open_round(session, size, criteria=criteria)
    for _ in range(20):
        others = [member.user for member in round_.members if member.user != me]
        match rng.choice(["pick", "submit", "add", "remove"]):
            case "pick" if size > 12:
                colleagues.choose(round_, me, rng.sample(others, rng.choice([0, 2, 6])), NOW)
            case "submit":
                submit(round_, me)
            case "add" if len(others) < size:
                user = rng.choice([user for user in USERS[1 : size + 1] if user not in others])
                membership.add(round_, Actor(me, NOW), [Person(user, user)])
            case "remove" if len(others) > 6:
                membership.remove(round_, Actor(me, NOW), [rng.choice(others)])
        asked = BallotForm.of(round_, me).asked
        # Someone who is added back brings the answers about them, and none is dropped.
        assert len(asked) <= 30 or not BallotForm.of(round_, me).pending
        if len(asked) < 30:  # the limit comes first, and an opinion with gaps still counts
            assert all(linked(map(people_in, on(each.name, asked))) == [people_among(asked)] for each in criteria)


def test_pairs_and_numbers_are_counted_on_each_criterion_as_aggregate_counts_them_and_are_verified(make_play):
    play, rng = make_play(criteria=TWO), np.random.default_rng(0)
    scores = {name: rng.uniform(1, 3, (4, 4)) for name in BELIEF}
    for rater, name in enumerate(NAMES):
        answer(play, name, {criterion: W[:, rater].tolist() for criterion, W in scores.items()}, typed=rater % 2)
    delivery, helping = (aggregate(W).shares for W in scores.values())
    assert [share.fraction for share in play.table.shares] == pytest.approx(0.75 * delivery + 0.25 * helping)
    assert play.share("Elm").by_criterion == pytest.approx([delivery[3], helping[3]])
    assert discrepancies(play.table) == []


def test_a_criterion_that_no_one_could_judge_is_named_and_not_dropped(make_play):
    play = make_play(criteria=TWO)
    for name in NAMES:
        answer(play, name, {"Delivery": BELIEF["Delivery"]})
    assert count_round(play.round, "apdam", True) == Stall(ballots_needed=2, criterion="Helping: others")
    assert "cancel it and start again without it" in str(report(play.round, Report.STALLED).blocks)


def test_a_contradiction_is_sought_within_a_criterion_and_never_between_two():
    ballot = {"A:B:x": 9.0, "B:C:x": 1.0, "C:A:x": 1 / 9, "B:A:y": 9.0, "B:C:y": 9.0, "C:A:y": 1.0}
    assert worst_contradiction(ballot) is None
    assert criterion_of(worst_contradiction(ballot | {"C:A:y": 9.0}).question) == "y"


def test_a_member_sees_their_rounded_standing_except_where_it_could_show_a_colleagues_answers(make_play):
    def standing(name):
        return str(answering.standing(play.share(name), play.table))

    play = make_play(criteria=TWO)
    for name in NAMES:
        answer(play, name)
    assert "Delivery 17% and Helping: others 25%" in standing("Cedar")
    answer(play.wait(hours=1).act(organising.reopen, ""), "Birch", BELIEF | {"Delivery": [1, 1, 2, 1]})
    play.act(organising.close)
    assert "not shown" in standing("Cedar")

    play = make_play(criteria=TWO, title="Another", now=play.now)
    for name in NAMES[:3]:
        answer(play, name)
    play.act(organising.close)
    assert ("not shown" in standing("Cedar"), "not shown" in standing("Elm")) == (True, False)
