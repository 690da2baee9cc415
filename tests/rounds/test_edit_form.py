import json

import pytest

from tests.support.marks import sqlite_only

pytestmark = sqlite_only


def terms(team, *names):
    return tuple(team.records[0][name] for name in names)


def test_a_plain_edit_is_made_at_once_in_the_rounds_unit_and_read_back(team):
    team.start("pot:100EUR base:20%")
    reply = team.say("edit Q5 bonus pot:1k base:off about:'the launch' deadline:friday")
    assert "€1,000.00 (was €100.00)" in reply
    assert terms(team, "title", "pot", "currency", "base") == ("Q5 bonus", "1000.00", "EUR", None)
    assert terms(team, "deadline") == ("2027-01-15T23:59:00+00:00",)


def test_a_doubtful_edit_goes_to_the_form_and_its_stray_words_are_no_new_title(team):
    team.start("pot:100EUR")
    for words in ("50", "deadline soon", "pot:500 each", "the pot to 500"):
        assert team.say(f"edit {words}") == ""
        assert "Please check" in team.modal("Alder")
    assert terms(team, "pot") == ("100.00",)
    assert team["Alder"].submit() == {}
    assert terms(team, "title", "pot", "currency") == ("Q4 bonus", "500.00", "EUR")


def test_a_guessed_deadline_is_confirmed_first(team):
    team.start()
    assert "Friday 15 January" in team.say("edit deadline:Freitag")
    assert terms(team, "deadline") == ("2027-01-14T09:00:00+00:00",)
    team["Alder"].click(team.workspace.ephemerals(team.ids["Alder"])[-1], "Yes")
    assert terms(team, "deadline") == ("2027-01-15T23:59:00+00:00",)


def test_what_cannot_be_edited_gets_the_command_that_does_it(team):
    team.start()
    assert "add, remove" in team.say(f"edit except:{team.at('Elm')}")
    team.answer("Cedar")
    assert "recount" in team.say("edit method:impartial")
    assert "Only the organiser" in team.say("edit", by="Birch")
    assert team.modal("Birch") == ""


def test_an_open_form_changes_only_what_was_changed_in_it(team):
    team.hire("Admin", is_admin=True, in_channel=False)
    team.start()
    team.say("edit")
    team.say("edit pot:2000EUR deadline:5d", by="Admin")
    request = team["Alder"].prepare_submit({"start:title": "Q5 bonus"})
    assert [team["Alder"].send(request) for _ in range(2)] == [{}, {}]
    assert terms(team, "title", "pot") == ("Q5 bonus", "2000.00")
    assert terms(team, "deadline")[0].startswith("2027-01-16")
    assert len(team.records[0]["acts"]) == 2


@pytest.mark.slow
def test_a_field_that_both_changed_is_asked_about_and_the_others_change_is_kept(team):
    team.hire("Admin", is_admin=True, in_channel=False)
    team.start()
    team.say("edit")
    team.say("edit Renamed pot:2000EUR", by="Admin")
    team["Alder"].submit({"start:pot": "3000 EUR"})
    assert "“Pot” was changed while this form was open" in team.modal("Alder")
    assert terms(team, "pot") == ("2000.00",)
    team["Alder"].submit()
    assert terms(team, "title", "pot") == ("Renamed", "3000.00")


@pytest.mark.slow
def test_a_form_does_not_replace_a_table_that_it_never_saw_or_loosen_the_rule(team):
    team.hire("Admin", is_admin=True, in_channel=False)
    team.start()
    team.say("edit", by="Admin")
    team.answer()
    team["Admin"].submit({"start:pot": "2000 EUR"})
    assert "A new table was posted" in team.modal("Admin")
    assert list(team["Admin"].submit({"start:approval": "majority"})) == ["start:approval"]
    assert terms(team, "pot") == ("1000.00",)
    team["Admin"].submit({"start:approval": "all"})
    assert team.amounts["Alder"] == "750.00"


def test_words_on_what_to_change_never_become_the_title(team):
    team.start()
    for words in ("my answers", "remove Birch", "new pot:800", "the new pot:700", "pot", "people"):
        team.say(f"edit {words}")
        assert team["Alder"].submit() == {}
        assert team.records[0]["title"] == "Q4 bonus", words
    for words, title in (("title to Q1 bonus", "Q1 bonus"), ('name "Q2 bonus"', "Q2 bonus")):
        team.say(f"edit {words}")
        team["Alder"].submit()
        assert team.records[0]["title"] == title
    team.say("edit «$5» （一） *Q2* round:1")
    assert team.records[0]["title"] == "«$5» （一） *Q2*"


def test_more_time_counts_from_the_present_deadline(team):
    team.start("deadline:friday 17:00")
    for command, day in (("edit deadline:+2d", 17), ("edit deadline:another day", 18), ("extend round 1 by 1d", 19)):
        team.say(command)
        assert team.records[0]["deadline"].startswith(f"2027-01-{day}T17:00")


def test_a_form_that_the_release_before_opened_changes_only_what_was_changed_in_it(team):
    team.start("pot:100EUR approval:majority base:10%")
    team.say("edit")
    request = team["Alder"].prepare_submit({"start:pot": "200 EUR"})
    view = request.payload["view"]
    stamp = json.loads(view["private_metadata"])
    stamp["terms"] = {name: stamp["terms"][name] for name in ("title", "pot", "deadline", "base", "brief")}
    stamp["terms"]["majority_approves"] = "True"
    view["private_metadata"] = json.dumps(stamp)
    team.say("edit approval:all cap:50%")
    assert team["Alder"].send(request) == {}
    assert terms(team, "pot", "approval", "cap") == ("200.00", "all", {"percent": "50", "amount": None})


def test_more_options_offers_the_further_terms(team):
    team.start()
    team.say("edit")
    team["Alder"].click(team.workspace.modal(team.ids["Alder"]), "More options")
    assert team["Alder"].submit({"start:criteria": "Delivery, Helping", "start:show_own": "own"}) == {}
    assert list(team.records[0]["acts"][-1]["after"]) == ["criteria", "show_own"]
