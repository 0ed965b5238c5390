"""The oracles that the entries lean on refuse wrong answers."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice

import pytest
import sympy

from algorithms.sweep.certificates import curve
from proofs_checks.curves import PRICE, confirm_extreme, judge, judge_facts
from proofs_checks.samples import generated, jump
from proofs_checks.statements.cover import best_partition
from proofs_checks.statements.matrices import radius_below_one
from proofs_checks.work import Work
from verifier.errors import Refuted
from verifier.model.instance import Instance


@pytest.mark.parametrize(
    ("prices", "value", "optimistic"),
    [
        (PRICE < 2, [1, 1], False),  # an equilibrium throughout, but not the least
        (PRICE <= 1, [1, 1], False),  # wrong at one price only
        (PRICE > 1, [0, 0], True),
        (PRICE < 1, [0, 0], False),  # below every equilibrium, but not one itself
    ],
)
def test_a_wrong_extreme_is_refused(prices, value, optimistic):
    with pytest.raises(Refuted, match="is not the"):
        confirm_extreme(Work(), jump(), prices, value, optimistic=optimistic)


def test_the_curve_of_another_instance_is_refused():
    facts = judge(curve(Instance.build([(0, 1), (0, 1)], [(0, 1, Fraction(1, 2))])))
    other = Instance.build([(0, 1), (0, 1)], [(0, 1, Fraction(501, 1000))])
    with pytest.raises(Refuted, match="not the extreme equilibrium"):
        judge_facts(replace(facts, setting=replace(facts.setting, instance=other)))


@pytest.mark.parametrize(
    ("optimistic", "change", "reason"),
    [
        (False, {"revenue": Fraction(199, 100)}, "contradicts the optimum"),
        (False, {"revenue": Fraction(201, 100)}, "not reached"),
        (False, {"attained": True}, "not reached"),
        (True, {"attained": False}, "contradicts the optimum"),
        (True, {"price": Fraction(1)}, "not reached"),
    ],
)
def test_a_wrong_optimum_is_refused(optimistic, change, reason):
    facts = judge(curve(jump(), optimistic))
    with pytest.raises(Refuted, match=reason):
        judge_facts(replace(facts, conclusion=replace(facts.conclusion, **change)))


@pytest.mark.parametrize(
    ("rows", "below"),
    [
        ([[0, 1], [1, 0]], False),
        ([[0, 100], [sympy.Rational(1, 101), 0]], True),
        ([[0, 5], [0, 0]], True),
        ([[0, -1], [1, 0]], False),  # no real eigenvalue: the oracle does not assume Lemma B.2
    ],
)
def test_the_spectral_radius_is_decided_exactly(rows, below):
    assert radius_below_one(sympy.Matrix(rows)) is below


def test_the_partition_search_finds_a_gift_that_pays():
    instance = Instance.build([(1, 1), (0, 0), (3, 3)], [(0, 1, 5)])
    assert [best_partition(instance, groups) for groups in (1, 2, 3)] == [3, 7, 9]


def test_generated_instances_repeat_and_are_distinct_and_reach_the_stated_sizes():
    first, second = (list(islice(generated(Work(), "all"), 10)) for _ in range(2))
    assert first == second
    assert len({str(instance.to_dict()) for instance in first}) == 10
    assert {len(instance) for instance in first} == {2, 3, 4}
