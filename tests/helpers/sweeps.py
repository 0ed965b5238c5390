"""Instances, terms and known answers for the tests of the exact method."""

import json
import random
from fractions import Fraction as F

from hypothesis import strategies as st

from tests.helpers.support import CASES
from verifier.model.instance import Instance
from verifier.model.terms import Terms

ANSWERS = json.loads((CASES / "answers.json").read_text())


def algorithms_for(instance):
    widths = [high - low for low, high in zip(instance.low, instance.high, strict=True)]
    dominant = all(sum(w for _, w in row) < width for row, width in zip(instance.inflows, widths, strict=True))
    return ["sweep", "recursive"] + ["constrained"] * dominant


def optimum(curve):
    return curve.conclusion.price, curve.conclusion.revenue, curve.conclusion.attained


def random_network(size, top, seed):
    draw = random.Random(seed)
    lows = [F(draw.randint(0, 50), 10) for _ in range(size)]
    pairs = {(draw.randrange(size), draw.randrange(size)) for _ in range(4 * size)}
    influences = [(a, b, F(draw.randint(1, top), 100)) for a, b in sorted(pairs) if a != b]
    return Instance.build([(low, low + F(draw.randint(10, 99), 10)) for low in lows], influences)


prices = st.builds(F, st.integers(0, 12), st.sampled_from([1, 2, 3, 4]))
shares = st.sampled_from([F(0), F(0), F(0), F(1, 10), F(1, 2), F(1)])


@st.composite
def some_terms(draw):
    cost = draw(st.just(F(0)) | prices) / 2
    low, high = sorted([draw(prices), draw(prices)])
    return Terms(cost, draw(shares), draw(shares), draw(st.sampled_from([None, (low, max(high, cost))])))
