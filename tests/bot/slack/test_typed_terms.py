import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.rounds.options import read_options
from bot.rounds.refusal import RefusalError
from bot.slack.listeners.typed_terms import read_request
from tests.support.team import MONDAY_MORNING

EUR_1000 = {"pot": "1000 EUR"}


def read(text):
    """As typed by @A. Returns the terms as text, and the doubts."""
    escaped = re.sub(r"@([A-Z])\b", r"<@U\1|name>", text.replace("&", "&amp;"))
    request = read_request(escaped, "UA", MONDAY_MORNING, "Europe/Berlin")
    terms = dict(request.options)
    for name in ("named", "excepted", "added"):
        if ids := getattr(request, name):
            terms[name] = "".join(id_[1:] for id_ in ids)
    return terms, list(map(str, request.doubts))


def cases(*groups):
    return [(text, terms) for terms, *texts in groups for text in texts]


@pytest.mark.parametrize(
    ("words", "terms"),
    cases(
        (EUR_1000, "*pot:1000EUR*", "`pot:1000EUR`", "[pot:1000EUR]", "*pot:* 1000EUR", "pot:_1000EUR_", ",pot:€1k"),
        (EUR_1000, "pot : 1000 EUR", "pot：１０００EUR", "\u200epot:1000 euros.", "--pot=1000EUR", "with pot:1 000 €"),
        (EUR_1000 | {"deadline": "friday"}, "pot:1000EUR, deadline:friday", "(deadline:friday and pot:1000EUR)"),
        (EUR_1000 | {"deadline": "friday"}, "\n• pot: 1000 EUR\n• deadline: friday"),
        (EUR_1000, "<!channel> pot:1000EUR", "pot:1000EUR for everyone"),
        ({"repeat": "monthly", "approval": "all"}, "repeat:every month approval:unanimous"),
        ({"deadline": "2 Wochen"}, "deadline:2 Wochen"),
        ({"deadline": "30 Feb"}, "deadline:30 Feb"),
        ({"pot": "500 points"}, "pot:500 points"),
        ({"pot": "2.5 ETH"}, "pot:2.5 ETH"),
        ({"pot": "12 pizzas"}, "pot:“12 pizzas”"),
        ({"deadline": "2027-01-15 17:00 CET", "self_ratings": "off"}, "deadline: 2027-01-15 17:00 CET SELF:Off."),
        ({"base": "30 %", "brief": "the $5 plan"}, "base:30 % about:'the $5 plan'"),
        ({"brief": "work on sales", "pot": "5"}, "about:work on sales pot:5"),
        ({"excepted": "BCE"}, "except:@B; @C; @E", "except:@B or @C @E", "except for @B, @C & @E."),
        ({"excepted": "AB"}, "except me and @B", "except:me, @B"),
        ({"excepted": "A"}, "except me"),
        ({"named": "ABC"}, "@A, @B and @C", "- @A @B @C"),
    ),
)
def test_a_plain_command_leaves_no_doubt(words, terms):
    assert read(f"Q4 bonus {words}") == ({"title": "Q4 bonus"} | terms, [])


@pytest.mark.parametrize(
    ("words", "terms"),
    cases(
        ({"excepted": "BC"}, "without @B @C", "excluding @B, @C", "exclude: @B @C", "everyone but @B and @C"),
        ({"excepted": "BC"}, "-@B -@C", "ohne @B und @C", "кроме @B и @C", "except:@B and also @C", "except:@B +@C"),
        ({"excepted": "AB"}, "without me and @B", "without @A @B", "not including @A @B"),
        ({"named": "ABC"}, "between me, @B and @C", "@A @B y @C", "@A @B - @C", "members: @A @B @C"),
        ({"named": "BCA"}, "@B & @C & I"),
        ({"excepted": "AB"}, "utan @A @B", "除了@A @B", "excpet @A @B", "excpet:@A @B", "ohne mich @B", "χωρίς @A @B"),
        ({"excepted": "AB"}, "@A @B 以外", "@A @B hariç", "@A and @B excluded", ":x: @A @B"),
        ({"named": "AC"}, "@A ~@B~ @C"),
        (EUR_1000, "~pot:5EUR~ pot:1000EUR", "pot:1000EUR/person", "pot:1000 EUR/head"),
        ({"added": "AF"}, "@channel @A @F", "everyone and @A @F"),
        ({"pot": "50"}, "50", "of 50"),
        ({"pot": "84.50"}, "84.50"),
        ({"brief": "the $5 plan"}, 'description:"the $5 plan"'),
        ({"added": "F"}, "plus @F"),
        ({"pot": "$1000"}, "$1000", "Amount: $1000", "of $1,000", "($1k)"),
        (EUR_1000, "pot 1000 EUR", "budget: 1000EUR", "EUR 1000", "pott:1000EUR", "pot:1,000EUR", "pot:5 pot:1000EUR"),
        (EUR_1000, "pot:1000EUR each", "pot:1000EUR per person", "pot:1000EUR + 500EUR", "pot:1000 EUR k"),
        (EUR_1000, "pot:about 1000 EUR", "pot1000EUR", "1000,- €", "pot:~1000EUR", "pto:1000EUR", "Betrag:€1000"),
        (EUR_1000 | {"deadline": "friday"}, "1000EUR by Friday", "1000 Euro bis Freitag", "pot:€1000 friday"),
        (EUR_1000 | {"repeat": "monthly"}, "pot:1000EUR monthly", "1000EUR every month"),
        ({"pot": "1000", "method": "impartial"}, "pot:1000 impartial"),
        ({"pot": "1000"}, "1000", "pot:1000 each", "pot:1000 for all"),
        ({"pot": "100000 JPY"}, "10万円"),
        ({"pot": "12 pizzas"}, "pot:12 pizzas"),
        ({"deadline": "3d"}, "3d", "dedline:3d", "deadline 3d", "deadline:3d or sooner", "until:3d"),
        ({"deadline": "2 weeks"}, "in 2 weeks", "2 Wochen"),
    ),
)
def test_a_doubtful_command_gets_its_best_reading_and_a_doubt(words, terms):
    found, doubts = read(f"Q4 bonus {words}")
    assert found == {"title": "Q4 bonus"} | terms
    assert doubts


@pytest.mark.parametrize(
    "title",
    [
        *("Sprint 42", "Sprint 142", "2026 bonus", "Bonus 2026/27", "Release 2.5 bonus", "Top 3 award", "1st prize"),
        *("Post: launch bonus", "Q4 bonus:tada:", "Monthly bonus", "End of year bonus", "Bonus for March 2027"),
        *("3D printing prize", "Project “Atlas” (phase 2)", "Alder's and Birch's prize", "R&D *stars*", "Премия"),
        *(".NET migration", "奖金，第四季度（开发）！", "Release 2.0 credit", "JIRA-1234 fix", "Launch: “Atlas”"),
        *("Bonus :(", "1:1 coaching", "~Old~ new", "奖金：第四季度"),
    ],
)
def test_an_ordinary_title_stays_as_typed(title):
    assert read(f"{title} pot:1000EUR") == ({"title": title} | EUR_1000, [])


@pytest.mark.parametrize(
    "title",
    [
        "Friday demo prize",
        "Knowledge base prize",
        "Bonus except Birch",
        "A thousand dollars",
        "Tip 5€/head",
        "Room 101 prize",
    ],
)
def test_a_title_that_could_hold_a_term_is_in_doubt_unless_quoted(title):
    terms, doubts = read(title)
    assert terms == {"title": title}
    assert doubts
    assert read(f'"{title}"') == ({"title": title}, [])


@pytest.mark.parametrize(
    "title", ["Hackathon 12", "Week 50", "Day 2 prize", "Bonus 2", "Bonus 2026", "Share 50 stories"]
)
def test_a_small_number_is_no_pot_unless_it_ends_a_phrase_about_money(title):
    assert read(title) == ({"title": title}, [])


@pytest.mark.parametrize("text", ['Bonus Frist:"Freitag"', 'Bonus budget: "5 EUR"', 'name:"Bonus"', "name:Bonus"])
def test_a_label_that_is_no_option_is_in_doubt(text):
    assert read(text)[1]


def test_an_emoji_may_end_a_title_before_the_people():
    assert read("Launch :tada: @A @B") == ({"title": "Launch :tada:", "named": "AB"}, [])


def test_an_option_that_was_named_properly_leaves_a_title_whole():
    terms, doubts = read("Top $50 customers by Friday pot:1000EUR deadline:3d")
    assert terms == {"title": "Top $50 customers by Friday", "deadline": "3d"} | EUR_1000
    assert len(doubts) == 2


@pytest.mark.parametrize("text", ["Bonus bila: @A @B", "pot:100EUR each", "deadline:3d Q4 bonus", "@A nor @B"])
def test_words_after_a_value_or_between_mentions_are_no_sure_title(text):
    assert read(text)[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Q4 pot: deadline:3d", "needs a value"),
        ("Q4 pot:lots", "“lots”"),
        ("Q4 pot:10.5 JPY", "more decimals"),
        ("Q4 base:130%", "below 100%"),
        ("Q4 except:", "whom to leave out"),
        ("Q4 except:@cedar", "“@cedar”"),
        ("Q4 repeat:daily", "weekly, 2w, monthly, quarterly"),
    ],
)
def test_what_has_no_reading_is_refused(text, cause):
    with pytest.raises(RefusalError, match=cause):
        read_options(read(text)[0])


PLAIN_TERMS = ["pot:1000EUR", "deadline:friday 17:00", "@A @B", "except:@C", "method:aaip", "base:30%", 'about:"sales"']


@given(st.permutations(PLAIN_TERMS), st.integers(1, len(PLAIN_TERMS)), st.text("qxzжю字", min_size=2, max_size=8))
def test_a_stray_word_after_any_term_is_quoted_in_a_doubt(terms, place, word):
    _, doubts = read(" ".join(["Q4 bonus", *terms[:place], word, *terms[place:]]))
    assert word in "".join(doubts)


PIECES = [*PLAIN_TERMS, "pot", "pot:", "title:", "about:", "except", "me", "by", "$", "5", "1,500", "k", *'"*(-:%']


@given(st.lists(st.sampled_from(PIECES), max_size=8), st.sampled_from(["", " "]))
def test_any_words_give_a_reading_or_a_refusal_and_lose_no_mention(pieces, space):
    text = space.join(pieces)
    try:
        request = read_request(re.sub("@(.)", r"<@U\1>", text), "UZ", MONDAY_MORNING, "UTC")
    except RefusalError:
        return
    if text.count('"') < 2:
        people = [id_ for id_ in request.named + request.excepted + request.added if id_ != "UZ"]
        assert len(people) == text.count("@")


@pytest.mark.parametrize("word", ["criteria", "floor", "cap", "step", "show", "language", "reference"])
def test_a_title_can_hold_a_word_that_later_became_an_option(word):
    title = f"Talent {word}: finale"
    assert read(f"{title} pot:1000EUR") == ({"title": title} | EUR_1000, [])
    assert read(f"self:off {title}") == ({"title": title, "self_ratings": "off"}, [])
    assert read(f"{word}: finale") == ({"title": f"{word}: finale"}, [])
    assert read(f"Prize about:{title}") == ({"title": "Prize", "brief": title}, [])


@pytest.mark.parametrize("words", ["show: own", "cap: 30%", "language: pl", "reference: 10.1000/x", 'criteria: "A, B"'])
def test_such_a_word_with_a_fitting_value_is_asked_about_unless_the_title_has_ended(words):
    terms, doubts = read(f"Bonus {words}")
    assert (terms["title"], len(terms), len(doubts)) == ("Bonus", 2, 1)
    assert read(f'"Bonus" {words}') == (terms, [])
    assert read(f"Bonus pot:1000EUR {words}") == (terms | EUR_1000, [])
