import ast
import re
from pathlib import Path

import bot
from bot.text.sentences import sentences_by_id

NODES = [node for path in Path(bot.__file__).parent.rglob("*.py") for node in ast.walk(ast.parse(path.read_text()))]
SENTENCES = {(type(why).__name__, why.name): text for why, text in sentences_by_id().items()}


def test_every_id_has_a_sentence():
    areas = [node for node in NODES if isinstance(node, ast.ClassDef) and node.name.startswith("Why")]
    ids = {(area.name, line.targets[0].id) for area in areas for line in area.body if isinstance(line, ast.Assign)}
    assert ids
    assert ids - set(SENTENCES) == set()


def test_every_id_is_raised_with_the_values_that_its_sentence_needs():
    checked = 0
    for call in (node for node in NODES if isinstance(node, ast.Call) and node.args):
        key = tuple(ast.unparse(call.args[0]).split(".")[-2:])
        given = {keyword.arg for keyword in call.keywords} - {"topic", "term"}
        if (
            key in SENTENCES
            and None not in given
            and re.search("(?<!Conflict)Error$|Reason$|__init__$", ast.unparse(call.func))
        ):
            text = SENTENCES[key]
            needed = set(re.findall(r"\{(\w+)\}", text.message + (f"{text.plural}{{count}}" if text.plural else "")))
            assert given == needed or (key[0] == "WhyMoney" and given == needed - {"text"}), key
            checked += 1
    assert checked
