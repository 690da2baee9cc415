"""Figures from the literature. Each case in data/ names its source."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from aggregation import aggregate, aggregate_many, consistency, priorities
from aggregation.pairwise.consistency import random_index


def cases(name):
    found = json.loads((Path(__file__).parent / "data" / f"{name}.json").read_text(encoding="utf-8"))
    return [pytest.param(case, id=case["name"]) for case in found]


@pytest.mark.parametrize("example", cases("paper-examples"))
def test_the_papers_examples_are_reproduced(example):
    W = [[float(Fraction(entry)) for entry in row] for row in example["W"]]
    for method, expected in example["expected"].items():
        assert aggregate(W, method).shares == pytest.approx(expected, abs=1e-6)
        assert aggregate_many([W], method)[0] == pytest.approx(expected, abs=1e-6)
    for method, printed in example.get("printed_in_paper", {}).items():
        assert aggregate(W, method).shares == pytest.approx(printed, abs=1.5e-3)


@pytest.mark.parametrize("case", cases("published-matrices"))
def test_published_priorities_and_consistency_ratios_are_reproduced(case):
    matrix = np.array(case["matrix"], dtype=float)
    assert priorities(matrix, case["method"]) == pytest.approx(case["expected"], abs=case["tolerance"])
    if "expected_cr" in case:
        on_the_sources_index = consistency(matrix).ratio * random_index(len(matrix)) / case["random_index_used"]
        assert on_the_sources_index == pytest.approx(case["expected_cr"], abs=1e-3)
