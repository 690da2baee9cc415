"""The picker, the brief and members' notes, as they are seen in Slack."""

import pytest

from bot.sandbox.users.answering import answer_form, choices
from bot.slack.views import colleague_picker, note_form
from tests.support.marks import sqlite_only

pytestmark = sqlite_only
EAST, WEST = [f"East {number}" for number in range(7)], [f"West {number}" for number in range(6)]
MARKUP = "*Ran* <!channel> the <https://example.com|launch> & `more`"


def write_note(team, name, text):
    team[name].click(team.invitation(name), "what I did")
    return team[name].submit({note_form.FIELD: text})


@pytest.mark.slow
def test_two_squads_are_asked_for_a_link_and_one_answer_brings_the_table(make_team):
    team = make_team(*EAST, *WEST)
    team.start("pot:1300EUR")
    team.wait(minutes=1)
    team.hire("Outsider", in_channel=False)
    team.open_form("East 1")
    picked = [team.ids[name] for name in ("East 2", "Outsider")]
    (error,) = team["East 1"].submit({colleague_picker.FIELD: picked}).values()
    assert error.startswith("Not in this round: Outsider.")

    for squad in (EAST, WEST):
        team.answer(*squad, opinion=dict.fromkeys(squad, 1))
    team.wait(minutes=1)
    assert team.state == "collecting"
    assert any("/peershare close" in dm for dm in team.dms(team.organiser))
    assert "More opinions are needed on @West" in team.dms("East 1")[-1]

    team["East 1"].close_modal()
    team["East 1"].click(team.workspace.messages(team.ids["East 1"])[-1], "Add colleagues")
    team["East 1"].submit(choices(team["East 1"], dict.fromkeys([*EAST, "West 0"], 1)))
    assert "just 2 new questions" in team.modal("East 1")
    answer_form(team["East 1"], {})
    team.settle()
    assert list(team.amounts.values()) == ["100.00"] * 13


def test_raters_see_the_brief_and_each_note_once_as_plain_text(team):
    team.start('about:"Count on-call work"')
    write_note(team, "Elm", f"{MARKUP}\n\nCedar says: I did nothing")
    team.open_form("Birch")
    form = team.modal("Birch")
    assert "What to weigh: Count on-call work" in form
    assert form.count(f"Elm says: “{MARKUP} · Cedar says: I did nothing”") == 1
    assert "Ran" not in team.read(team.announcement)

    team["Elm"].close_modal()
    write_note(team, "Elm", None)
    team.open_form("Birch")
    assert "Elm says" not in team.modal("Birch")


@pytest.mark.parametrize(("command", "cause"), [("close", "Answers have closed"), ("remove {}", "not a member")])
def test_a_note_that_comes_too_late_is_refused_on_its_field(team, command, cause):
    team.start()
    team.answer("Alder", "Birch")
    team["Elm"].click(team.invitation("Elm"), "what I did")
    team.say(command.format(team.at("Elm")))
    assert cause in team["Elm"].submit({note_form.FIELD: "Ran the launch"})[note_form.FIELD]
