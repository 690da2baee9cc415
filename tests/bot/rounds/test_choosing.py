from datetime import timedelta

import pytest

from bot.rounds.audit import Actor
from bot.rounds.choosing import candidates, open_to
from storage.models import Round
from storage.values import State
from tests.support.team import MONDAY_MORNING as NOW


def rounds(*descriptions):
    """Oldest first, each as a state and the days ago on which it began and ended."""
    made = []
    for number, (state, began, ended, *series) in enumerate(descriptions, 1):
        ended_at = None if ended is None else NOW - timedelta(days=ended)
        started_at, repeats = NOW - timedelta(days=began), bool(series) or None
        made.append(Round(id=number, state=State(state), started_at=started_at, ended_at=ended_at, series=repeats))
    return made[::-1]


OPEN, EXPIRED, APPROVED = ("collecting", 1, None), ("expired", 20, 9), ("approved", 8, 5)


@pytest.mark.parametrize(
    ("subcommand", "there", "meant"),
    [
        ("close", [APPROVED, OPEN], [2]),
        ("close", [("proposed", 3, None), OPEN], [2]),
        ("close", [OPEN, OPEN], [2, 1]),
        ("close", [("proposed", 3, None), APPROVED], [1]),
        *((subcommand, [EXPIRED, OPEN], [2, 1]) for subcommand in ("edit", "excuse", "cancel")),
        *((subcommand, [(*APPROVED, "repeats"), OPEN], [2, 1]) for subcommand in ("edit", "add", "remove", "cancel")),
        ("remind", [(*APPROVED, "repeats"), EXPIRED, OPEN], [3]),
        ("edit", [("cancelled", 9, 6, "repeats"), APPROVED], [1]),
        ("adjust", [EXPIRED, OPEN], [2]),
        ("close", [EXPIRED, OPEN], [2]),
        ("extend", [EXPIRED, OPEN], [2, 1]),
        ("extend", [("expired", 50, 31), OPEN], [2]),
        ("excuse", [EXPIRED, APPROVED], [1]),
        ("status", [EXPIRED, APPROVED], [2]),
        ("status", [EXPIRED, OPEN], [2, 1]),
        ("status", [("expired", 50, 31), OPEN], [2]),
        ("handover", [(*APPROVED, "repeats"), OPEN], [2, 1]),
        ("takeover", [(*APPROVED, "repeats"), OPEN], [2, 1]),
        ("export", [APPROVED, OPEN], [2]),
        ("export", [APPROVED, ("approved", 6, 1)], [2, 1]),
        ("export", [("proposed", 9, None), APPROVED], [2, 1]),
        ("export", [("cancelled", 9, 6), APPROVED], [2]),
    ],
)
def test_the_rounds_that_a_command_could_mean(subcommand, there, meant):
    assert [round_.id for round_ in candidates(rounds(*there), subcommand, NOW)] == meant


def test_a_command_about_a_series_means_the_round_that_holds_it():
    (meant,) = candidates(rounds((*APPROVED, "repeats"), OPEN), "repeat", NOW, about_a_series=True)
    assert meant.id == 1


@pytest.mark.parametrize(
    ("user", "is_admin", "meant"), [("Alder", False, [1]), ("Oak", True, [2, 1]), ("Oak", False, [2])]
)
def test_no_one_is_offered_a_round_that_they_cannot_steer(user, is_admin, meant):
    newer, older = there = rounds(OPEN, OPEN)
    newer.organiser, older.organiser = "Birch", "Alder"
    assert [round_.id for round_ in open_to(Actor(user, NOW, is_admin=is_admin), there, "cancel")] == meant
