"""The proved checker refuses by itself the steps that the hints would never ask for."""

from fractions import Fraction as F

import pytest

from tests.helpers.support import SAMPLES
from verifier.coq import engine as coq
from verifier.coq.generated import partition_checker as checker
from verifier.coq.generated import partition_spec as spec
from verifier.coq.generated.network_spec import Customer, Profile
from verifier.coq.generated.points import Lift
from verifier.coq.generated.spec import Optimistic, Pessimistic
from verifier.errors import Undecided
from verifier.format.certificate import Certificate


def problem(values, heard, side=Pessimistic):
    """Fixed valuations, with weights of 1."""
    customers = [
        Customer(F(value), F(value), tuple((source, F(1)) for source in sources))
        for value, sources in zip(values, heard, strict=True)
    ]
    return spec.Problem(tuple(customers), side(), 2, F(0))


def after(question, *steps):
    state = checker.Unmerged()
    for step in steps:
        state = checker.advance(question, state, step)
    return state


@pytest.mark.parametrize(
    ("values", "heard", "is_taken"),
    [
        ([5, 1, 1], [[], [0], [0]], True),
        ([5, 1, 2], [[], [0], [0]], False),
        ([5, 1, 1], [[], [0], []], False),
        ([5, 1, 1], [[1], [], []], False),
        ([5, 1, 1], [[2], [], []], False),
    ],
    ids=["alike", "another value", "other sources", "the one kept is a source", "the other is a source"],
)
def test_only_customers_who_are_alike_and_influence_nobody_are_merged(values, heard, is_taken):
    state = after(problem(values, heard), checker.Merge(places=(0, 1, 1), kept=(0, 1)))
    assert isinstance(state, checker.Merged) == is_taken


@pytest.mark.parametrize(("places", "kept"), [((0, -1), (0, 1)), ((0, 1), (0, -1)), ((0,), (0,)), ((0, 1), (0, 0))])
def test_a_merging_names_every_customer_by_a_true_position(places, kept):
    assert after(problem([1, 1], [[], []]), checker.Merge(places, kept)) == checker.Unmerged()


@pytest.mark.parametrize(("backs", "bound"), [(((0,), (0,), (0,)), 2), (((-1,), (7,), (0,)), 3)])
def test_a_wrong_hint_of_who_is_mutual_only_weakens_the_bound(backs, bound):
    assert after(problem([0, 0, 0], [[1], [0], [0]]), checker.ByPairs(backs)) == checker.Bounded(bound)


@pytest.mark.parametrize("ranks", [(0, 0), (1, 1), (1, 2)])
def test_no_ranks_lift_two_who_wait_for_each_other(ranks):
    def earns(side, amount, *lifts):
        question = problem([0, 0], [[1], [0]], side)
        state = after(question, checker.Merge((0, 1), (0, 1)))
        return checker.confirms(question, state, checker.Lifts(lifts), spec.Earns((F(1),), (0, 0), F(amount)))

    assert earns(Pessimistic, 0) and earns(Optimistic, 2)
    assert not earns(Pessimistic, 2, Lift(Profile((1, 1), 1), ranks))


def test_twins_among_too_many_agents_are_undecided(monkeypatch):
    monkeypatch.setattr("verifier.coq.partition.pricing.MAX_AGENTS_WITH_TWINS", 3)
    with pytest.raises(Undecided, match="twins among at most 3 merged"):
        coq.check(Certificate.open(SAMPLES / "v1" / "partition.cert"))
