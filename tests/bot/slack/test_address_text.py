from types import SimpleNamespace

import pytest

from bot.rounds.refusal import RefusalError
from bot.slack.listeners.address_text import read_addressed, take_addressed

WORKSPACE = SimpleNamespace(missing_for_mail=())
LINKED = "<mailto:l.wood@x.org|l.wood@x.org>"


@pytest.mark.parametrize(
    ("typed", "names", "rest"),
    [
        (f"Paper {LINKED}", ["L Wood"], "Paper"),
        ("Paper a@x.org, b@x.org and A@x.org pot:5EUR", ["A", "B"], "Paper pot:5EUR"),
        (f"Our Paper Larch Wood &lt;{LINKED}&gt;", ["Larch Wood"], "Our Paper"),
        (f"Our Paper &lt;{LINKED}&gt;", ["L Wood"], "Our Paper"),
        (f"Paper <@U1> Ana de Paz &lt;{LINKED}&gt;", ["Ana de Paz"], "Paper <@U1>"),
        (f"Paper pot:5EUR Ana Paz ({LINKED}), Bo Li &lt;b@x.org&gt;", ["Ana Paz", "Bo Li"], "Paper pot:5EUR"),
        (f'Paper "Paz, Ana" &lt;{LINKED}&gt;', ["Paz, Ana"], "Paper"),
        (f'Paper about:"ask {LINKED}"', [], f'Paper about:"ask {LINKED}"'),
        ("Paper <https://x.org/a@b.org>", [], "Paper <https://x.org/a@b.org>"),
    ],
)
def test_addresses_are_taken_out_of_a_command(typed, names, rest):
    people, words = take_addressed(WORKSPACE, typed, "UTC", has_title=True)
    assert ([person.name for person in people], " ".join(words.split())) == (names, rest)


def test_an_address_that_slack_linked_in_part_is_read_whole():
    (person,), words = take_addressed(WORKSPACE, f"Paper o'{LINKED}", "UTC", has_title=True)
    assert (person.address, words) == ("o'l.wood@x.org", "Paper")
    with pytest.raises(RefusalError, match="as an address"):
        take_addressed(WORKSPACE, f"Paper josé.{LINKED}", "UTC", has_title=True)


def test_a_form_takes_them_as_a_mail_program_writes_them():
    people = read_addressed(WORKSPACE, '"Paz, Ana" <a@x.org>, Bo <b@x.org>\n\nc@x.org, d@x.org;', "UTC")
    assert [(p.name, p.address[0]) for p in people] == [("Paz, Ana", "a"), ("Bo", "b"), ("C", "c"), ("D", "d")]


@pytest.mark.parametrize("typed", ["Ana", "a@x", "a..b@x.org", "Ana <a@x.org", "é@x.org", "a@x.org\rBcc: b@x.org"])
def test_what_is_no_address_is_refused(typed):
    with pytest.raises(RefusalError, match="as an address"):
        read_addressed(WORKSPACE, typed, "UTC")
