"""What a round costs a member, and that their newest DM and their Home are always true."""

import json
import random
import re
from dataclasses import replace

import pytest

from bot.rounds.consent import stances
from bot.sandbox.inputs import elements_in
from storage.models import Round
from storage.values import OPEN_STATES, State
from tests.support.marks import sqlite_only
from tests.support.team import TRUTH

pytestmark = sqlite_only

SIX = TRUTH | {"Fir": 2, "Hazel": 2}
SHRUNK = "Q4 bonus: see my newer message."


def buttons(blocks):
    return [element["text"]["text"] for _, element in elements_in(blocks) if element["type"] == "button"]


def count_words(team, surface):
    """Leaving out figures and dates, the names of people and of the round, and the questions' menus."""
    blocks = surface["blocks"] if isinstance(surface, dict) else surface.blocks
    text = team.read({"type": "home", "blocks": [block for block in blocks if block["type"] != "input"]})
    text = re.sub(
        rf"Q4 bonus|\b({'|'.join(SIX)})\b|(Today|Tomorrow|Jan \d+\w*(, 2027)?)( at [\d:]+( [AP]M)?)?", "", text
    )
    return len(re.findall(r"[^\W\d_][\w'’-]*", text))


def test_a_members_way_through_a_round_of_six_takes_at_most_250_words_and_tells_all_they_need(make_team):
    team, seen = make_team(*SIX), {}

    def look(name, surface):
        seen[name] = (count_words(team, surface), team.read(surface))

    team.start()
    look("announcement", team.announcement)
    look("DM", team.dm("Birch"))
    team.open_form("Birch")
    look("first page", team.workspace.modal(team.ids["Birch"]))
    team.answer("Birch", opinion=SIX)
    look("receipt", team.workspace.modal(team.ids["Birch"]))
    team.answer(*SIX.keys() - {"Birch"}, opinion=SIX)
    look("table", team.table)
    look("table's DM", team.dm("Birch"))
    team.vote()
    look("final DM", team.dm("Birch"))

    needed = {
        "DM": [
            "@Alder",
            "€1,000.00",
            "Please answer by",
            "weigh more",
            "Everyone must approve",
            "your answers",
            "silent",
        ],
        "table": ["€166.67", "may be chance", "everyone's approval by"],
        "table's DM": ["16.7% (€166.6", "your approval by", "See the table", "[Approve]", "[Object]"],
        "final DM": ["Approved", "16.7% (€166.6"],
    }
    assert [words for name in needed for words in needed[name] if words not in seen[name][1]] == []
    assert sum(count for count, _ in seen.values()) <= 250, seen


@pytest.mark.slow
def test_with_typed_numbers_that_round_takes_a_dozen_taps(make_team):
    team = make_team(*SIX)
    team.start()
    birch, taps = team["Birch"], []

    def tap(act, *arguments):
        taps.append(arguments)
        assert not act(*arguments)
        team.settle()

    def form():
        return team.workspace.modal(birch.user_id)

    taps.append("the notification")
    tap(birch.click, team.dm("Birch"), "Compare colleagues")
    tap(birch.click, form(), "Type the numbers instead")
    for block in [block for block in form()["blocks"] if block["type"] == "input"]:
        taps += ["a field"] * (not block["element"].get("focus_on_load"))
        birch.fill({block["block_id"]: "10"})
    tap(birch.submit)
    tap(birch.close_modal)
    team.answer(*SIX.keys() - {"Birch"}, opinion=SIX)
    taps.append("the notification")
    tap(birch.click, team.dm("Birch"), "Approve")
    team.vote(*SIX.keys() - {"Birch"})
    assert team.ballot("Birch")
    assert (team.state, len(taps)) == ("approved", 12)


def test_the_dm_links_to_the_table_and_its_buttons_vote(team):
    team.propose()
    assert f"/p{team.table.ts.replace('.', '')}|See the table>" in json.dumps(team.dm("Birch").blocks)
    assert team.table.reactions.keys() == {"white_check_mark"}
    stale = team.dm("Birch").blocks

    team.vote("Birch", label="Object")
    assert "To withdraw, press Approve." in team.dms("Birch")[-1]
    assert "@Birch objected" in team.dms("Alder")[-1]
    team.vote("Birch")
    assert "@Birch withdrew their objection." in team.dms("Alder")[-1]
    assert team.dms("Alder")[:-1] == [SHRUNK] * 3

    team.say(f"adjust {team.at('Elm')} 20%")
    assert "no longer under discussion" in team.press(replace(team.dm("Birch"), blocks=stale), "Approve", by="Birch")
    assert "You approved" not in team.dms("Birch")[-1]


@pytest.mark.slow
def test_a_vote_from_home_redraws_home_and_the_dm_and_no_home_that_was_never_opened(team):
    team.propose()
    team["Birch"].click(team.home("Birch"), "Object")
    team.settle()
    assert "You object." in team.read(team.workspace.home(team.ids["Birch"]))
    assert "You object." in team.dms("Birch")[-1]
    assert [name for name, user in team.ids.items() if team.workspace.home(user)] == ["Birch"]


@pytest.mark.slow
def test_a_change_is_still_told_when_its_dm_is_followed_at_once_by_a_new_table(team):
    team.propose()
    team.say("edit pot:2000EUR")
    *older, newest = team.dms("Birch")
    assert set(older) == {SHRUNK}
    assert "€2,000.00 (was €1,000.00)" in newest
    assert "25.0% (€500.00)" in newest


@pytest.mark.slow
def test_going_away_asks_first_if_it_would_drop_a_draft_or_close_the_answers(team):
    team.start()
    team.open_form("Birch")
    first = next(block for block in team.workspace.modal(team.ids["Birch"])["blocks"] if block["type"] == "input")
    team["Birch"].fill({first["block_id"]: "equal"})
    team["Birch"].close_modal()
    team.settle()
    assert "1 of 6 chosen, not submitted." in team.dms("Birch")[-1]
    assert "aren't submitted" in team.press(team.dm("Birch"), "I'm away", by="Birch")

    team.answer("Alder", "Cedar", "Elm")
    team["Birch"].click(team.dm("Birch"), "Say what I did")
    assert "No colleague is left to answer" in team.modal("Birch")
    assert "answers would close now" in team.press(team.dm("Birch"), "I'm away", by="Birch")
    assert team.state == "collecting"
    team.press(team.last_reply("Birch"), "Yes, go ahead", by="Birch")
    assert team.state == "proposed"


COMMANDS = [
    *("close", "extend 2d", "remind", "reopen", "recount impartial", "add @", "remove @", "excuse @", "excuse @ off"),
    *("adjust @ 15%", "edit pot:1200EUR", "edit base:30%", "handover @"),
]
SAYS = {
    State.STALLED: "Stalled.",
    State.APPROVED: "Approved.",
    State.EXPIRED: "ran out of time",
    State.CANCELLED: "was cancelled",
}


def organiser_of(team):
    return next(name for name, user in team.ids.items() if user == team.records[0]["organiser"])


def act_at_random(team, rng):
    name, kind = rng.choice(team.names), rng.choices(["answer", "button", "react", "steer", "wait"], [3, 5, 2, 4, 1])[0]
    offered = set(buttons(team.dm(name).blocks))
    if kind == "answer":
        for each in rng.sample(team.names, 3):
            if "Compare colleagues" in buttons(team.dm(each).blocks):
                team.answer(each)
    elif kind == "button" and (
        acts := offered & {"Approve", "Object", "Withdraw my objection", "I'm away", "I'm back"}
    ):
        team.vote(name, label=rng.choice(sorted(acts)))
    elif kind == "react" and team.tables:
        emoji, person = rng.choice(["white_check_mark", "x"]), team[name]
        (person.unreact if person.user_id in team.table.reactions.get(emoji, []) else person.react)(team.table, emoji)
    elif kind == "steer":
        command = rng.choice(COMMANDS).replace("@", team.at(name))
        assert "went wrong" not in team.confirm(command, by=organiser_of(team))
    elif kind == "wait":
        team.jump(days=rng.choice([1, 4, 8]))
    team.wait(seconds=40)


def check_true(text, offered, round_, member):
    """Judged from the stored rows, and not by the rule that draws them."""
    table, state = round_.proposal, round_.state
    vote = stances(round_.votes, table and table.id).get(member.user)
    amounts = [f"€{share.amount:,}" for share in (table.shares if table else ()) if share.user == member.user]
    can_vote = state is State.PROPOSED and (not member.removed or member.removed_late)
    can_answer = state is State.COLLECTING and not member.removed

    assert ("removed from this round" in text) == member.removed
    for each, sentence in SAYS.items():
        assert (sentence in text) == (state is each and not (member.removed and each is State.STALLED))
    assert ("Compare colleagues" in offered) == (can_answer and not member.answered_all)
    assert ("Your answers are in." in text) == (can_answer and member.answered_all)
    assert ("I'm back" in offered) == (state in OPEN_STATES and not member.removed and bool(member.excused_by))
    assert ("You approved." in text) == (can_vote and vote is True)
    if can_vote:
        assert ("You object" in text) == (vote is False) == ("Object" not in offered)
        assert vote is False or ("Approve" in offered) == (vote is None)
    else:
        assert "Approve" not in offered
        assert member.removed or "Object" not in offered
    assert all((amount in text) == (state in (State.PROPOSED, State.APPROVED)) for amount in amounts)


def check_everyone(team):
    with team.database.read() as session:
        round_ = session.get(Round, 1)
        for member in round_.roster:
            *older, newest = team.workspace.messages(member.user)
            check_true(team.read(newest), buttons(newest.blocks), round_, member)
            home = team.workspace.home(member.user)  # as it was last published, without their opening it again
            check_true(team.read(own := own_part(home)), buttons(own["blocks"]), round_, member)
            for dm in (dm for dm in older if "the share table" not in dm.text):
                assert not buttons(dm.blocks)
                assert not re.search("[€%]", team.read(dm))


def own_part(home):
    blocks, heading = [], None
    for block in home["blocks"]:
        heading = block["text"]["text"] if block["type"] == "header" else heading
        blocks += [block] * (heading != "Rounds that you organise")
    return home | {"blocks": blocks}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_after_any_acts_each_members_newest_dm_and_home_agree_with_the_round(team, seed, caplog):
    rng = random.Random(seed)
    for name in team.names:
        team.home(name)
    team.start("pot:1000EUR " + rng.choice(["", "approval:majority", "approval:no-objection show:own"]))
    for _ in range(30):
        act_at_random(team, rng)
        check_everyone(team)
    team.confirm("cancel", by=organiser_of(team))
    check_everyone(team)
    assert not [record for record in caplog.records if record.exc_info]
