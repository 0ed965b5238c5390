"""The Coq checker alone on group prices: it proves what the search writes, and each of its checks refuses something.

PRICECERT_COQ_INSTANCES sets how many instances are tried.
"""

import os
from fractions import Fraction as F
from functools import cache
from random import Random

import pytest

from algorithms.groups.certificates import group_bounds
from tests.helpers.coq_truth import assert_true
from tests.helpers.grouped import mixed_groups, one_each
from tests.helpers.support import SAMPLES, changed, entries, facts, forge, records_of
from verifier.coq import engine as coq
from verifier.coq.generated import group_checker
from verifier.coq.generated.group_checker import Apply, Cover, Empty, Split
from verifier.coq.groups.limits import Limits
from verifier.errors import Refuted
from verifier.format.certificate import Certificate
from verifier.model.terms import Terms

INSTANCES = int(os.environ.get("PRICECERT_COQ_INSTANCES", 12))
TINY = F(1, 10**30)


@cache
def sample(name):
    return Certificate.open(next(SAMPLES.glob(f"v*/group-bounds{name}.cert")))


def refused(certificate, words):
    with pytest.raises(Refuted, match=words):
        coq.check(certificate)


def first(certificate, type):
    return next(record for record in records_of(certificate) if record["type"] == type)


def test_what_the_search_writes_is_proved_and_true():
    draw = Random(0)
    for number in range(INSTANCES // 3):
        instance = mixed_groups(draw)
        if number % 2:
            instance = one_each(list(zip(instance.low, instance.high, strict=True)), instance.influences())
        terms = Terms(F(draw.choice([0, 3, 7]), 2), *[F(draw.choice([0, 1]), 10)] * 2)
        certificate = group_bounds(instance, draw.random() < 0.5, F(1, 10), terms=terms, seconds=60, max_boxes=10)
        proof = coq.check(certificate)
        assert facts(certificate).headlines() == proof.headlines
        assert_true(certificate, proof)


@pytest.mark.parametrize("name", ["", "-offsets", "-ratios", "-cost", "-cost-jump", "-tables", "-survey", "-errors"])
def test_false_figures_are_refused(name):
    honest = sample(name)
    revenue, bound = F(first(honest, "conclusion")["revenue"]), F(first(honest, "cover")["bound"])
    refused(changed(honest, "conclusion", revenue=str(revenue + TINY)), "not proved to earn that much")
    refused(changed(honest, "cover", bound=str(revenue - TINY)), "may earn")
    refused(changed(honest, "cover", bound=str(100 * abs(bound))), "not within epsilon")


def test_an_exact_revenue_is_not_only_a_floor():
    honest = sample("-tables")
    refused(changed(honest, "conclusion", revenue=str(F(first(honest, "conclusion")["revenue"]) - TINY)), "exactly")


@pytest.mark.parametrize(
    ("name", "type", "fields", "words"),
    [
        ("-tables", "table", {"scale": "50"} | entries(16, 0), "a cell may add more"),
        ("-survey", "table", {"scale": "50"} | entries(16, 0), "a cell may add more"),
        ("-tables", "table", {"scale": "-1"}, "is negative"),
        ("-tables", "barrier", entries(0, 0), "passes the barrier"),
        ("-tables", "cells", {"ends": ["1"], "bounds": ["9"]}, "must rise to the far corner"),
        ("-survey", "offer", {"exact": True}, "does not hold for distributions"),
        ("", "drop", entries(0, 0), "too steep"),
        ("", "cut", {"at": "0"}, "not inside the box"),
        ("-cost-jump", "split", {"at": "1/3"}, "multiple of"),
    ],
)
def test_a_forged_record_is_refused(name, type, fields, words):
    refused(changed(sample(name), type, **fields), words)


def test_a_loss_is_proved_on_the_highest_inputs():
    """The sample sells to x below the cost. Who buys on the lowest inputs is no upper bound there."""
    records = records_of(sample("-errors"))
    cover = records.index(first(sample("-errors"), "cover"))
    lowest = {"type": "climb"} | entries(7, 16)
    refused(
        forge(sample("-errors"), [*records[: cover - 1], lowest, *records[cover - 1 :]]), "not proved|without cause"
    )


@pytest.mark.parametrize(("name", "limit", "value"), [("", "ceilings", (F(0), F(0))), ("-floor", "floor", F(10**6))])
def test_the_limits_that_hints_give_are_checked(monkeypatch, name, limit, value):
    def falsify(limits, at_origin):
        setattr(limits, limit, value)
        limits.tops = (F(10**7),) * len(limits.tops)

    monkeypatch.setattr(Limits, "settle_floor", falsify)
    refused(sample(name), "the ceilings or the floor")


@pytest.mark.parametrize("rule", [Empty(), Split(0, 1, 2)], ids=["empty", "split"])
def test_a_rule_that_leaves_points_out_changes_nothing(monkeypatch, rule):
    advance, tried = group_checker.advance, []

    def with_a_try(setting, state, step):
        state = advance(setting, state, step)
        if isinstance(step, Cover):
            tried.append(advance(setting, state, Apply(rule)) is state)
        return state

    with_a_try.__annotations__ = advance.__annotations__
    monkeypatch.setattr(group_checker, "advance", with_a_try)
    coq.check(sample("-tables"))
    assert tried == [True]
