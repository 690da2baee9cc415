import io
from datetime import timedelta
from decimal import Decimal

import pytest
from pypdf import PdfReader

from bot.documents.declaration import declaration
from bot.documents.lettering import BLANK, legible
from bot.documents.verifying import fingerprint
from bot.rounds.collecting import notes
from bot.rounds.upkeep.schedule import delete_old_ballots
from storage.values import Approval, Route


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def test_one_page_has_each_share_how_each_voted_and_only_the_notes_that_may_be_published(make_play):
    team = {"Żółć": 3, "Ελένη": 2, "Дмитрий": 2, "山田": 1, "دانا": 1, "Elm": 1}
    terms = {"title": "**Q4** {nb} <b>", "reference": "doi:10.1/x", "approval": Approval.MAJORITY}
    play = make_play(team, organiser="Elm", **terms)
    notes.write(play.round, "Żółć", "Wrote it", play.now, "AGH")
    notes.write(play.round, "Elm", "From an earlier form", play.now)
    play.answer().vote("Żółć", "دانا").vote("Ελένη", route=Route.LINK).react("Дмитрий").vote("山田", approves=False)
    made = declaration(play.wait(hours=25).table)
    (page,) = pages_of(made.pdf)
    for expected in (
        "**Q4** {nb} <b> Reference: doi:10.1/x Approved on 2027-01-12.",
        "Żółć AGH 30.0% €300.00 Approved: Slack button 2027-01-11 09:00 UTC",
        "Ελένη 20.0% €200.00 Approved: personal link",
        "Дмитрий 20.0% €200.00 Approved: Slack reaction",
        "山田 10.0% €100.00 Objected",
        "Elm 10.0% €100.00 Did not approve",
        f"{BLANK} 10.0%",
        "Żółć: Wrote it",
        "Kułakowski",
        "not electronic signatures",
        fingerprint(play.table),
    ):
        assert expected in page
    assert "earlier form" not in page
    assert "دانا" in str(made.caveat)


def test_retention_takes_the_notes_and_leaves_the_affiliations_and_the_fingerprint(make_play):
    play = make_play(pot=None)
    notes.write(play.round, "Elm", "Wrote it", play.now, "AGH")
    before = fingerprint(play.answer().react().table)
    play.database.wipe_old_pages = lambda: None  # it has no file
    delete_old_ballots(play.database, play.now, timedelta())
    made = declaration(play.table)
    (page,) = pages_of(made.pdf)
    assert play.table.ballots is None
    assert made.caveat is None
    assert [text in page for text in (before, "Elm AGH 12.5% Approved", "Wrote it")] == [True, True, False]


def test_the_fingerprint_changes_with_what_is_signed(play):
    seen = {fingerprint(play.answer().react().table)}
    changes = [
        (play.round, "title", "Q3 bonus"),
        (play.round, "reference", "doi:10.1/x"),
        (play.share("Elm"), "amount", Decimal("125.01")),
        (play.share("Elm"), "fraction", 0.126),
        (play.share("Elm"), "name", "Yew"),
        (play.round.votes[0], "approves", False),
    ]
    for change in changes:
        setattr(*change)
        seen.add(fingerprint(play.table))
    assert len(seen) == 1 + len(changes)


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("Nguyễn Thị Hạnh ゆり", "Nguyễn Thị Hạnh ゆり"),
        ("Z\u0307o\u0301łc\u0301", "Żółć"),
        ("Elm 🌴👍🏽 \u202eOak\nAsh", "Elm Oak Ash"),
        ("Dana דנה", f"Dana {BLANK}"),  # the font has these, but they would run backwards
        ("ສົມ", BLANK),
        ("अर्जुन 김민준", f"{BLANK} {BLANK}"),
    ],
)
def test_a_word_is_drawn_right_or_left_blank(typed, drawn):
    text, lost = legible(typed)
    assert (text, len(lost)) == (drawn, drawn.count(BLANK))
