from decimal import Decimal

import pytest

from bot.slack.views.blocks import message, paragraph, strong
from bot.text import OneOf, Percent, Reader, joined, money, reading, say


@pytest.mark.parametrize(
    ("reader", "written"),
    [
        (Reader("en"), "€1,234.50 | 33.3% | A, B or C"),
        (Reader("de"), "1.234,50 € | 33,3 % | A, B oder C"),
        (Reader("pl"), "1 234,50 € | 33,3% | A, B lub C"),
        (Reader("es", region="419"), "€1,234.50 | 33.3% | A, B o C"),
    ],
)
def test_figures_and_lists_follow_the_readers_locale(reader, written):
    text = joined(money(Decimal("1234.50"), "EUR"), Percent(Decimal("33.3")), OneOf(("A", "B", "C")), by=" | ")
    with reading(reader):
        assert str(text).replace("\u00a0", " ") == written


def test_users_text_stays_text_but_its_emoji_show():
    title = "*{x}* <!here> :tada:"
    assert say("{title}", title=title).html() == "*{x}* &lt;!here&gt; :tada:"
    for block in message("", paragraph(say("{title}", title=title)), strong(title)).blocks:
        words, emoji = block["elements"][0]["elements"]
        assert (words["type"], words["text"], emoji) == ("text", "*{x}* <!here> ", {"type": "emoji", "name": "tada"})


def test_japanese_sentences_run_on_and_their_emphasis_has_edges_that_slack_sees():
    sentences = say("Done."), say("*Stalled.*"), say("Done.")
    with reading(Reader("ja")):
        assert str(joined(*sentences)) == "完了しました。停滞中です。 完了しました。"
        assert str(joined("木。", "林")) == "木。 林"
        drawn = paragraph(*sentences).text.text
    assert drawn == "完了しました。\u200b*停滞中です。* 完了しました。"
