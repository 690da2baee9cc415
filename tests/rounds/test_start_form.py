import json
from datetime import timedelta

import pytest

from tests.support.marks import sqlite_only
from tests.support.team import MONDAY_MORNING


def form(team, name="Alder"):
    return team.workspace.modal(team.ids[name])


def field_names(team):
    return [block["block_id"].removeprefix("start:") for block in form(team)["blocks"] if block["type"] == "input"]


def members(record):
    return {member["name"] for member in record["members"]}


def test_the_bare_command_opens_a_form_with_the_same_choices(team):
    assert team.say("") == ""
    assert "4 members" in team.modal("Alder")
    team["Alder"].click(team.workspace.modal(team.ids["Alder"]), "More options")
    deadline = MONDAY_MORNING + timedelta(hours=5)
    fields = {"title": "Prize", "pot": "$1,500.50", "deadline": int(deadline.timestamp()), "except": [team.ids["Elm"]]}
    fields |= {"method": "apdam", "self_ratings": "off", "approval": "majority"}
    assert team["Alder"].submit({f"start:{name}": value for name, value in fields.items()}) == {}
    (record,) = team.records
    assert (record["title"], record["pot"], record["deadline"]) == ("Prize", "1500.50", deadline.isoformat())
    assert (record["method"], record["self_ratings"], record["approval"]) == ("apdam", False, "majority")
    assert len(record["members"]) == 3
    assert "0 of 3 have answered" in team.say("")


@sqlite_only
@pytest.mark.parametrize(("field", "value"), [("title", "  "), ("pot", "lots"), ("deadline", 1), ("people", "Elm")])
def test_a_form_error_shows_on_its_field(team, field, value):
    team.say("start")
    value = [team.ids[value]] if field == "people" else value
    assert list(team["Alder"].submit({"start:title": "Prize", f"start:{field}": value})) == [f"start:{field}"]
    assert team.records == []


@sqlite_only
def test_start_without_a_title_opens_the_form_with_what_was_typed(team):
    team.say(f"start pot:1500JPY method:aaip except:{team.at('Elm')}")
    assert team["Alder"].submit({"start:title": "Prize"}) == {}
    (record,) = team.records
    assert (record["pot"], record["currency"], record["method"], len(record["members"])) == ("1500", "JPY", "aaip", 3)


@sqlite_only
def test_a_doubtful_command_sends_nothing_until_its_reading_is_confirmed(team):
    assert team.say(f"start split $1000 by Friday without {team.at('Birch')}") == ""
    assert all(words in team.modal("Alder") for words in ("“$1000”", "“by Friday”", "“without”", "3 members"))
    assert team.calls("chat.postMessage") == []
    team["Alder"].submit()
    (record,) = team.records
    assert (record["pot"], record["deadline"]) == ("1000.00", "2027-01-15T23:59:00+00:00")
    assert members(record) == {"Alder", "Cedar", "Elm"}
    assert "Alder, Cedar and Elm" in team.read(team.workspace.ephemerals(team.ids["Alder"])[-1])


@sqlite_only
def test_what_only_the_channel_or_the_calendar_puts_in_doubt_opens_the_form_too(team):
    robot = team.hire("Robot", is_bot=True)
    for words, doubt in {
        f"bila {team.at('Birch')} {team.at('Cedar')}": "you would get no share",
        f"{team.at('Alder')} {team.at('Birch')} {robot}": "I left out 1 of those you named",
        "deadline:2m": "minutes or months",
        "deadline:Freitag": "“Freitag”",
    }.items():
        assert team.say(f"start Q4 bonus {words}") == ""
        assert doubt in team.modal("Alder")
    assert team.records == []


@sqlite_only
def test_the_short_form_shows_what_was_chosen_and_opens_out_without_losing_anything(team):
    team.say("start pot:5EUR approval:majority")
    assert field_names(team) == ["title", "pot", "deadline", "people", "approval"]
    team["Alder"].fill({"start:title": "Prize", "start:pot": None})
    team["Alder"].click(form(team), "More options")
    assert len(field_names(team)) == 18
    title, pot = [block["element"] for block in form(team)["blocks"] if block["type"] == "input"][:2]
    assert (title.get("initial_value"), pot.get("initial_value")) == ("Prize", None)
    assert list(team["Alder"].submit({"start:base": "a third"})) == ["start:base"]
    team["Alder"].submit({"start:base": "30%"})
    (record,) = team.records
    assert (record["title"], record["pot"], record["approval"], record["base"]) == ("Prize", None, "majority", "30")


@sqlite_only
@pytest.mark.slow
def test_the_bare_form_starts_from_the_last_choices_and_not_from_what_became_of_them(team):
    team.propose("pot:500 points deadline:5d method:aaip")
    team.say("recount impartial")
    team.react()
    team.say("start Mistake pot:1")
    team.say("cancel")
    team.say("start")
    assert "as for “Q4 bonus”" in team.modal("Alder")
    team["Alder"].submit({"start:title": "Q1 bonus"})
    record = team.records[-1]
    assert (record["pot"], record["currency"], record["method"]) == ("500.00", "points", "aaip")
    assert record["deadline"].startswith("2027-01-16")


@sqlite_only
def test_a_form_that_the_release_before_opened_still_starts_its_round(team):
    team.say("start")
    team["Alder"].click(form(team), "More options")
    request = team["Alder"].prepare_submit({"start:title": "Prize", "start:except": [team.ids["Elm"]]})
    view = request.payload["view"]
    del view["state"]["values"]["start:about"], view["state"]["values"]["start:base"]
    stamp = {"channel": team.channel, "head_count": 4, "beyond_menus": {"named": [], "excepted": []}}
    view["private_metadata"] = json.dumps(stamp)
    assert team["Alder"].send(request) == {}
    assert members(team.records[0]) == {"Alder", "Birch", "Cedar"}


@sqlite_only
def test_a_form_that_could_not_open_in_time_is_offered_by_a_button(team):
    request = team["Alder"].prepare_command(team.channel, "start Q4 bonus $1000")
    team.clock.advance(seconds=4)
    team["Alder"].send(request)
    team["Alder"].click(team.workspace.ephemerals(team.ids["Alder"])[-1], "Open the form")
    team["Alder"].submit()
    assert team.records[0]["pot"] == "1000.00"


@sqlite_only
def test_a_starting_point_sets_the_terms_which_more_options_then_shows(team):
    team.say("start")
    assert field_names(team) == ["title", "kind", "pot", "deadline", "people"]
    team["Alder"].fill({"start:kind": "bonus"})
    team["Alder"].click(form(team), "More options")
    assert "kind" not in field_names(team)
    assert "Each member their own" in team.modal("Alder")
    elm = [team.ids["Elm"]]
    both = {"start:title": "Bonus", "start:people": list(team.ids.values()), "start:except": elm}
    assert list(team["Alder"].submit(both)) == ["start:except"]
    assert list(team["Alder"].submit({"start:except": [], "start:cap": "20%"})) == ["start:cap"]
    assert team["Alder"].submit({"start:cap": "40%"}) == {}
    assert (team.records[0]["method"], team.records[0]["approval"]) == ("impartial", "no-objection")


@sqlite_only
def test_a_starting_point_holds_without_more_options(team):
    team.say("start")
    team["Alder"].submit({"start:title": "Paper", "start:kind": "paper"})
    assert "steps of 1%" in team.read(team.last_reply())
