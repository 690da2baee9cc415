import pytest


@pytest.mark.parametrize(
    "content",
    [
        '[{"rater": "Alder", "Alder": 1.125, "Birch": "1/2"}, {"birch": 2, "Rater": "Birch", "Alder": null}]',
        '{"Alder": {"Alder": 1.125, "Birch": 0.5}, "Birch": {"Birch": 2}}',
    ],
)
def test_scores_are_read_from_a_list_or_by_rater(said, content):
    assert said(content, "scores.json") == {"Alder": [1.125, 0.5], "Birch": [None, 2]}


def test_pairs_are_read_from_json_under_any_file_name(said):
    content = '[{"rater": "Alder", "a": "Alder", "b": "Birch", "ratio": 2}]'
    assert said(content, "answers") == {"Alder": [("Alder", "Birch", 2)]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('[{"rater": "Alder", "Alder": 1, "Birch": NaN}]', 'entry 1, column "Birch": "NaN" is not a number'),
        ('[{"rater": "Alder", "Alder": 1, "Birch": true}]', '"True" is not a number'),
        ('[{"rater": "Alder", "Alder": 1, "Birch": [2]}]', 'entry 1: "Birch" holds a list'),
        ('[{"rater": "Alder", "Birch": 1, "Birch": 2}]', 'entry 1: the key "Birch" is there twice'),
        ('{"Alder": {"Alder": 1, "Birch": 2}, "Alder": {"Alder": 2, "Birch": 1}}', "gave other scores in entry 1"),
        ("[[1, 2], [2, 1]]", "entry 1 is not an object"),
        ("[]", 'needs the key "rater"'),
        ('[\n{"rater": }]', "line 2, column 11: not valid JSON"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_wrong_json_is_refused_with_its_place(refusal, content, message):
    assert message in refusal(content, "answers.json")
