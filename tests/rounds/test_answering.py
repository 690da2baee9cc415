import json
import re

import pytest

from bot.sandbox.users.answering import answer_form, choices
from bot.slack import acks
from storage.models import Member
from tests.support.marks import sqlite_only
from tests.support.strict_slack.faults import NamedError
from tests.support.team import TRUTH

EIGHT = [*TRUTH, "Fir", "Hazel", "Larch", "Maple"]  # twelve questions, on two pages


def chosen(team, name):
    values = team.workspace.modal(team.ids[name])["state"]["values"]
    return {block: (state["ratio"]["selected_option"] or {}).get("value") for block, state in values.items()}


def press(team, name, label):
    team[name].click(team.workspace.modal(team.ids[name]), label)


def half_change_a_ballot(make_team):
    team = make_team(*EIGHT)
    team.start()
    team.answer("Birch")
    submitted = team.ballot("Birch")
    team.open_form("Birch")
    team["Birch"].submit(choices(team["Birch"], {"Birch": 9, "Fir": 5}))
    return team, submitted


def test_a_member_finds_their_answers_filled_in_and_can_change_them(team):
    team.start()
    team.open_form("Birch")
    assert set(chosen(team, "Birch").values()) == {None}
    given = choices(team["Birch"], {**TRUTH, "Elm": None})
    team["Birch"].submit(given)
    team.open_form("Birch")
    assert chosen(team, "Birch") == given
    team.answer("Birch", opinion={})
    assert set(team.ballot("Birch").values()) == {1}
    assert "1 of 4 have answered" in team.read(team.announcement)


@sqlite_only
def test_after_submitting_a_member_sees_the_split_that_their_answers_imply(team):
    team.start()
    team.answer("Alder")
    rows = [line.split() for line in team.modal("Alder").splitlines() if "%" in line]
    assert {row[-1]: row[0] for row in rows} == {"You": "37.5%", "Birch": "25.0%", "Cedar": "25.0%", "Elm": "12.5%"}
    assert "doesn't fit" not in team.modal("Alder")


@sqlite_only
def test_the_worst_contradiction_is_shown_with_a_way_to_change_it(team):
    team.start()
    team.open_form("Birch")
    answers = choices(team["Birch"], TRUTH)
    (pair,) = [block for block in answers if team.ids["Alder"] in block and team.ids["Elm"] in block]
    team["Birch"].submit(answers | {pair: choices(team["Birch"], {"Elm": 5})[pair]})
    assert "You chose “Elm, 5× as much”. Your other answers suggest “Alder, 3× as much”." in team.modal("Birch")
    assert team.ballot("Birch") is not None
    team["Birch"].click(team.workspace.modal(team.ids["Birch"]), "Change that answer")
    assert "Elm, 5× as much" in team.modal("Birch")


def test_finished_pages_survive_closing_the_form_and_a_restart(make_team):
    team = make_team(*EIGHT)
    team.start()
    team.open_form("Birch")
    first_page = choices(team["Birch"], TRUTH)
    team["Birch"].submit(first_page)
    assert "questions 11–12 of 12" in team.modal("Birch")
    team["Birch"].close_modal()
    team.harness.stop_bot()
    team.harness.start_bot()
    team.open_form("Birch")
    assert "questions 11–12 of 12" in team.modal("Birch")
    press(team, "Birch", "Back")
    assert chosen(team, "Birch") == first_page
    assert team.ballot("Birch") is None


@sqlite_only
def test_once_all_is_answered_a_change_is_submitted_from_the_first_page(make_team):
    team = make_team(*EIGHT)
    team.start()
    team.open_form("Birch")
    assert "Submit now" not in team.modal("Birch")
    answer_form(team["Birch"], {})
    team.open_form("Birch")
    team["Birch"].fill({next(iter(chosen(team, "Birch"))): "first:2"})
    press(team, "Birch", "Submit now")
    assert sorted(team.ballot("Birch").values()) == [1] * 11 + [2]


@sqlite_only
def test_typed_numbers_correct_the_receipt_and_are_checked_on_their_fields(team):
    team.start()
    team.answer("Birch")
    press(team, "Birch", "Correct the numbers")
    state = team.workspace.modal(team.ids["Birch"])["state"]["values"]
    assert [field["ratio"]["value"] for field in state.values()] == ["25", "37.5", "25", "12.5"]
    fields = list(state)
    assert list(team["Birch"].submit({fields[1]: "-3"})) == [fields[1]]
    team["Birch"].fill(dict(zip(fields, ["1", "1", "1", "0"], strict=True)))
    team["Birch"].close_modal()
    team.open_form("Birch")
    assert "You began to change your answers" in team.modal("Birch")
    assert team["Birch"].submit() == {}
    assert team.modal("Birch").count("33.3%") == 3
    team.open_form("Birch")
    assert team.workspace.modal(team.ids["Birch"])["state"]["values"][fields[3]]["ratio"]["value"] == "0"
    press(team, "Birch", "Compare pairs")
    answer_form(team["Birch"], {})
    assert list(team.ballot("Birch").values()) == [1] * 6


@sqlite_only
def test_the_count_waits_until_the_last_to_answer_closes_the_receipt_of_a_contradiction(team):
    team.start()
    team.answer("Alder", "Cedar", "Elm")
    team.open_form("Birch")
    answers = choices(team["Birch"], {})
    team["Birch"].submit_at_once(answers | {next(iter(answers)): "first:9"})
    team.settle()
    assert (team.state, "[Change that answer]" in team.modal("Birch")) == ("collecting", True)
    team["Birch"].close_modal()
    team.settle()
    assert team.state == "proposed"


def test_a_half_finished_change_leaves_the_ballot_as_it_was(make_team):
    team, submitted = half_change_a_ballot(make_team)
    assert team.ballot("Birch") == submitted
    team.open_form("Birch")
    assert "Your earlier ballot counts until" in team.modal("Birch")


@pytest.mark.parametrize("counted", [True, False], ids=["after the count", "before the scheduler has noticed"])
def test_a_ballot_after_the_close_changes_nothing_and_its_author_is_told(team, counted):
    team.start("deadline:1h")
    team.answer("Alder", "Birch")
    team.open_form("Elm")
    team.jump(hours=1) if counted else team.clock.advance(hours=1)
    answer_form(team["Elm"], {"Elm": 9})
    team.settle()
    assert "nothing new was saved" in team.modal("Elm")
    assert team.records[0]["shares"][team.ids["Elm"]] == pytest.approx(1 / 8)


@sqlite_only
def test_only_a_member_can_answer_and_only_for_themselves(team):
    team.start(f"except:{team.at('Elm')}")
    team["Elm"].click(team.announcement, "Compare")
    assert "not a member" in team.modal("Elm")

    team.open_form("Birch")
    request = team["Birch"].prepare_submit(choices(team["Birch"], TRUTH))
    request.payload["user"]["id"] = team.ids["Elm"]
    assert "not a member" in team.read(team.harness.deliver(request)["view"])
    request.payload["user"]["id"] = team.ids["Cedar"]
    team.harness.deliver(request)
    assert team.ballot("Birch") is None


@sqlite_only
def test_an_answer_that_is_not_on_the_scale_is_an_error_on_its_question(team):
    team.start()
    team.open_form("Birch")
    request = team["Birch"].prepare_submit(choices(team["Birch"], TRUTH))
    block, state = next(iter(request.payload["view"]["state"]["values"].items()))
    state["ratio"]["selected_option"]["value"] = "first:1000"
    assert list(team["Birch"].send(request)["errors"]) == [block]
    assert team.ballot("Birch") is None


@sqlite_only
def test_nothing_posted_depends_on_what_a_member_answered(make_team):
    def all_that_others_see(title, opinion):
        team.start(title)  # a round says so if it has the title of a cancelled one
        first = len(team.workspace.calls)
        team.answer("Birch", opinion=opinion)
        seen = [team.say("status"), team.say("history").splitlines()[0], json.dumps(team.records[-1]["proposals"])]
        seen += [call.method for call in team.workspace.calls[first:]]
        seen += [team.read(team.announcement), team.read(team.invitation("Birch"))]
        team.confirm("cancel")
        return [re.sub(r"(Round |round:|#)\d+|east|west", "", text) for text in seen]

    team = make_team()
    assert all_that_others_see("east", TRUTH) == all_that_others_see("west", {"Birch": 9, "Elm": None})


@sqlite_only
def test_an_abandoned_change_never_counts_unseen_when_someone_is_added(make_team):
    team, submitted = half_change_a_ballot(make_team)
    team.say(f"add {team.hire('Newcomer')}")
    team.open_form("Birch")
    assert "You began to change your answers" in team.modal("Birch")
    answer_form(team["Birch"], TRUTH)
    assert team.ballot("Birch").items() > submitted.items()


@sqlite_only
def test_the_last_to_answer_is_not_promised_a_change(team):
    team.start()
    team.answer("Alder", "Birch", "Cedar")
    assert "You can change your answers" in team.modal("Cedar")
    team.answer("Elm")
    assert "ask the organiser to reopen" in team.modal("Elm")


@sqlite_only
def test_after_a_recount_the_form_says_that_self_ratings_are_left_out(team):
    team.propose()
    team.say("recount")
    team.say("reopen")
    team.open_form("Birch")
    assert "what you say of yourself is not counted" in team.modal("Birch")
    assert "the difference between the two tables can show your answers" in team.modal("Birch")


def test_answers_chosen_on_an_unfinished_page_survive_closing_the_form(make_team):
    team = make_team(*EIGHT)
    team.start()
    team.open_form("Birch")
    team["Birch"].submit(choices(team["Birch"], TRUTH))
    given = dict([choices(team["Birch"], TRUTH).popitem()])
    team["Birch"].fill(given)
    team["Birch"].close_modal()
    team.open_form("Birch")
    press(team, "Birch", "Back")
    team["Birch"].submit(dict([choices(team["Birch"], {"Birch": 9}).popitem()]))
    assert {block: value for block, value in chosen(team, "Birch").items() if value} == given
    assert team.ballot("Birch") is None


@sqlite_only
def test_a_choice_that_arrives_after_its_page_never_replaces_what_was_submitted(make_team):
    team = make_team(*EIGHT)
    team.start()
    team.open_form("Birch")
    late = [team["Birch"].prepare_choose(team.workspace.modal(team.ids["Birch"]), "ratio", "first:9") for _ in range(2)]
    team["Birch"].submit(choices(team["Birch"], {}))
    team["Birch"].send(late[0])
    answer_form(team["Birch"], {})
    team["Birch"].send(late[1])
    team.open_form("Birch")
    assert (set(team.ballot("Birch").values()), set(chosen(team, "Birch").values())) == ({1}, {"equal"})


@sqlite_only
def test_a_numbered_page_of_ten_from_an_earlier_release_still_submits(make_team):
    team = make_team(*(f"{name} Константиновна Лесная-Полевая" for name in EIGHT))
    team.start()
    name = team.names[1]
    request = team.submission(name, {})
    with team.database.read() as session:
        dealt = session.get_one(Member, (1, team.ids[name])).questions
    view = request.payload["view"]
    assert len(view["state"]["values"]) < 10
    view["private_metadata"] = json.dumps(
        {"round": json.loads(view["private_metadata"])["round"], "page": 1, "ballot_version": 0}
    )
    view["state"]["values"] = {
        f"question:{q}": {"ratio": {"selected_option": {"value": "first:2"}}} for q in dealt[:10]
    }
    team[name].send(request)
    answer_form(team[name], {})
    assert [team.ballot(name)[question] for question in dealt] == [2] * 10 + [1] * 2


@sqlite_only
def test_the_receipt_button_of_an_earlier_release_still_shows_the_split(team):
    team.start()
    team.answer("Birch")
    request = team["Birch"].prepare_click(team.invitation("Birch"), "")
    request.payload["actions"][0] |= {"action_id": "receipt"}
    team["Birch"].close_modal()
    team["Birch"].send(request)
    assert "37.5%" in team.modal("Birch")


@sqlite_only
def test_when_slack_does_not_open_the_form_the_member_alone_is_told_to_press_again(team):
    team.start()
    team.workspace.fault = lambda method, _: NamedError("expired_trigger_id") if method == "views.open" else None
    team["Birch"].click(team.announcement, "Compare")
    (reply,) = team.workspace.ephemerals(team.ids["Birch"])
    assert "press the button again" in team.read(reply)
    assert "have answered" in team.read(team.announcement)


@sqlite_only
def test_a_reply_too_long_for_an_ack_arrives_whole(team, monkeypatch):
    monkeypatch.setattr(acks, "LARGEST_ACK", 100)
    assert team["Birch"].send(team["Birch"].prepare_command(team.channel, "help")) == {}
    (reply,) = team.workspace.wait_for(lambda: team.workspace.ephemerals(team.ids["Birch"]))
    monkeypatch.undo()
    assert team.read(reply) == team.say("help")
