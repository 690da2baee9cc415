import pytest

from bot.sandbox.users.visible_text import plain_text
from tests.bot.sandbox.samples import actions, bar_chart, button, menu, modal, option, plain, question, section, table


@pytest.fixture
def read(workspace, channel):
    return lambda *blocks, **options: plain_text(
        workspace, workspace.post(channel, {"blocks": list(blocks)}), **options
    )


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        ("*bold*, _slanted_, ~struck~ and *_both_*", "bold, slanted, struck and both"),
        ("snake_case_name and 2 * 3 * 4", "snake_case_name and 2 * 3 * 4"),
        ("*type `a *b* :x:` now*", "type a *b* :x: now"),
        ("R&amp;D &lt;!here&gt; &amp;lt;", "R&D <!here> &lt;"),
        ("<!here>", "@here"),
        (":white_check_mark: :+1::skin-tone-3: :unheard_of:", "✅ 👍 :unheard_of:"),
        ("<https://example.com|the manual>", "the manual"),
        ("by *<!date^1800000000^{date_short_pretty} at {time}|soon>*", "by Jan 15, 2027 at 08:00"),
    ],
)
def test_markup_reads_as_slack_shows_it(read, markup, shown):
    assert read(section(markup)) == shown


def test_mentions_read_as_names_with_their_marks_intact(workspace, read, channel):
    starred, group = workspace.add_user("*Birch*"), workspace.add_usergroup("trees", [])
    assert read(section(f"<@{starred}> <!subteam^{group}> <#{channel}>")) == "@*Birch* @trees #grove"


def test_a_date_is_in_the_readers_time_zone(read):
    assert read(section("<!date^1800000000^{time}|soon>"), tz="Asia/Tokyo") == "17:00"


def test_the_fallback_text_is_read_only_without_blocks(workspace, post):
    assert plain_text(workspace, post()) == "Hello"
    assert plain_text(workspace, post(actions(button("Yes"), button("No")))) == "[Yes] [No]"


def test_a_table_lines_up(read, alder):
    spans = [{"type": "user", "user_id": alder}]
    mention = {"type": "rich_text", "elements": [{"type": "rich_text_section", "elements": spans}]}
    shares = table(["Who", "Share"], [mention, "5%"], column_settings=[None, {"align": "right"}])
    assert read(shares).splitlines() == ["Who     Share", "@Alder     5%"]


def test_a_chart_is_drawn_to_scale(read):
    title, *bars = read(bar_chart({"Alder": 60, "Elm": 30})).splitlines()
    assert title == "Shares"
    assert [bar.split() for bar in bars] == [["Alder", "█" * 24, "60"], ["Elm", "█" * 12, "30"]]


def test_a_form_shows_what_each_input_holds(workspace, alder):
    view = modal(
        question("prefilled", menu("oak", initial_option=option("oak"))),
        question("changed", menu("oak", "elm", initial_option=option("oak"))),
        question("blank", menu("oak", placeholder=plain("Pick one"))),
        question("who", {"type": "multi_users_select", "initial_users": [alder]}),
        state={"values": {"changed": {"answer": {"selected_option": option("elm")}}}},
    )
    lines = ["Form", "Prefilled: Oak", "Changed: Elm", "Blank: (Pick one)", "Who: @Alder", "[Send]"]
    assert plain_text(workspace, view).splitlines() == lines
