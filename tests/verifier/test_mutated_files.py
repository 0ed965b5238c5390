"""Damaged certificates and instance files: no crash, and nothing false is accepted.

PRICECERT_MUTANTS sets how many of each are tried, and PRICECERT_MUTANT_ENGINE the engine.
"""

import json
import os
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

import pricecert
from pricecert.reading.text import read_text
from tests.helpers.mutants import damaged_certificate, mutated_bytes, mutated_json
from tests.helpers.support import CASES, SAMPLES
from tests.helpers.truth import CHECKS

MUTANTS = int(os.environ.get("PRICECERT_MUTANTS", 2000))
ENGINE = os.environ.get("PRICECERT_MUTANT_ENGINE", "exact")


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("kind", CHECKS)
def test_a_damaged_certificate_is_refused_or_true(kind, tmp_path):
    samples = [path.read_bytes() for path in sorted(SAMPLES.glob(f"v*/{kind}*.cert")) if "long" not in path.name]
    draw, path, outcomes, known_true = random.Random(kind), tmp_path / "damaged.cert", Counter(), set()
    for _ in range(MUTANTS // len(CHECKS)):
        path.write_bytes(damaged_certificate(draw.choice(samples), draw))
        try:
            result = pricecert.verify(path, engine=ENGINE)
        except pricecert.Error as error:
            outcomes[type(error).__name__] += 1
            continue
        outcomes["verified"] += 1
        if (claim := json.dumps([result.to_dict(), result.instance.to_dict(), str(result)])) not in known_true:
            CHECKS[result.kind](result)
            known_true.add(claim)
    print(kind, dict(outcomes))
    assert outcomes["Refuted"] > outcomes["verified"] > 0


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_damaged_instance_file_is_refused_or_read_as_written(tmp_path):
    samples = [(CASES / f"{name}.json").read_bytes() for name in ("cascade", "three-values", "single")]
    draw, path, read = random.Random(0), tmp_path / "damaged.json", 0
    for _ in range(MUTANTS):
        data = draw.choice(samples)
        data = (
            mutated_bytes(data, draw)
            if draw.random() < 0.3
            else json.dumps(mutated_json(json.loads(data), draw)).encode()
        )
        path.write_bytes(data)
        try:
            instance = pricecert.load(path)
        except pricecert.InputError as error:
            assert "damaged.json" in str(error)
            continue
        read += 1
        written = json.loads(read_text(path), parse_float=str, parse_int=str)
        assert list(instance.ids) == [agent["id"] for agent in written["agents"]]
        assert list(instance.high) == [exact(agent["high"]) for agent in written["agents"]]
        assert list(instance.low) == [exact(agent["low"]) for agent in written["agents"]]
        assert {(instance.ids[a], instance.ids[b], weight) for a, b, weight in instance.influences() if weight} == {
            (edge["source"], edge["target"], exact(edge["weight"]))
            for edge in written.get("influences", [])
            if edge["source"] != edge["target"] and exact(edge["weight"])
        }
    assert read > MUTANTS // 20


def exact(text):
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
