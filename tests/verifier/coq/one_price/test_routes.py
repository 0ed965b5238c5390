"""The Coq checker alone, on climbs, barriers and spans: at the knots of a distribution, and when steps wait."""

from fractions import Fraction as F
from random import Random

import pytest

from algorithms.bounds.certificates import best_price, enclosure
from tests.helpers.bounds_records import best, enclosed, step
from tests.helpers.coq_truth import assert_true
from tests.helpers.mixtures import mixed, random_mixed
from tests.helpers.support import accepted, sides
from verifier.coq import engine as coq
from verifier.coq.generated.steps import Cascade, Descend, Foresee, Restart
from verifier.coq.kernel import Machine
from verifier.coq.one_price import hints, routes
from verifier.errors import Refuted
from verifier.model.instance import Instance
from verifier.model.terms import Terms

GAPPED = [(0, 0, 1), (3, 3, 1)]


@pytest.fixture(params=[False, True], ids=["whole moves", "a few agents at a time"])
def waiting(request, monkeypatch):
    """With True, a small instance takes the steps that a large one does: changes wait, and are checked later."""
    restart = routes.Route.restart

    def restart_in_bytes(self, t):
        restart(self, t)
        self.held.make_room_for(128)
        self.add(Restart(t, 128))

    if request.param:
        monkeypatch.setattr(routes.Route, "_may_wait", lambda self, agents, entries: self.held.over == entries.over)
        monkeypatch.setattr(routes.Route, "restart", restart_in_bytes)
        monkeypatch.setattr(hints, "SMALL_WORKLOAD", 0)
    return request.param


@pytest.fixture
def taken(monkeypatch):
    """The types of the steps that the checker is asked for."""
    types, advance = [], Machine.advance
    monkeypatch.setattr(Machine, "advance", lambda self, step: (types.append(type(step)), advance(self, step)))
    return types


def pair(bands, weight):
    return mixed([bands] * 2, [(0, 1, weight), (1, 0, weight)])


def refused(certificate, saying):
    with pytest.raises(Refuted, match=saying):
        coq.check(certificate)


def is_accepted(certificate):
    try:
        assert_true(certificate, coq.check(certificate))
    except Refuted:
        return False
    return True


def test_a_lift_that_is_valid_only_at_its_ends_is_refused(waiting):
    refused(enclosed(pair(GAPPED, 3), False, 2, [16, 16], [16, 16]), "nothing pushes it")
    refused(enclosed(pair(GAPPED, 4), True, 5, [0, 0], [0, 0]), "nothing pushes it")


def test_a_tie_at_a_knot_pushes_into_a_point_and_not_into_an_interval(waiting):
    coq.check(enclosed(pair(GAPPED, 4), False, 2, [16, 16], [16, 16]))
    ramp = pair([(0, 1, 1), (3, 3, 1)], 4)
    coq.check(enclosed(ramp, False, 3, [8, 8], [8, 8]))
    refused(enclosed(ramp, False, 3, [16, 16], [16, 16]), "nothing pushes it")


@sides
def test_a_span_that_is_valid_only_at_its_ends_is_refused(optimistic):
    def sliding(bands):
        return best(mixed([bands]), optimistic, [step("span", 16, to="1"), step("span", 0, to="3")], "9")

    coq.check(sliding([(1, 1, 1), (2, 2, 1)]))
    refused(sliding([(1, 1, 1), (3, 3, 1)]), "span is not proved")


@sides
def test_a_roof_falls_only_as_far_as_the_demand(waiting, optimistic):
    def falling(first):
        lower, stay = "climb" if optimistic else "barrier", {"agents": "", "bytes": 1, "values": ""}
        cover = [step("span", 16, to="1"), step(lower, first), {"type": "span", "to": "3", **stay}, step(lower, 0)]
        return best(mixed([[(1, 1, 1), (3, 3, 1)]]), optimistic, cover, "3/2")

    coq.check(falling(8))
    refused(falling(7), "span is not proved|nothing pushes it")
    refused(falling(9), "not every price")


def test_it_agrees_with_the_exact_engine_on_random_steps(waiting):
    random, verdicts = Random(1), []
    for _ in range(40):
        instance, optimistic, price = random_mixed(random), random.random() < 0.5, random.randint(0, 7)
        near = random.choices([0, 4, 8, 12, 16], k=len(instance))
        lower, upper = ([0] * len(near), near) if optimistic else (near, [16] * len(near))
        certificate = enclosed(instance, optimistic, price, lower, upper)
        verdicts.append(is_accepted(certificate))
        assert verdicts[-1] == (accepted(certificate) is not None)
    assert 5 < sum(verdicts) < 35


@sides
def test_it_accepts_what_the_solvers_write_with_a_cost_and_errors(optimistic):
    random, terms = Random(2), Terms(F(1, 2), F(1, 10), F(1, 5))
    for instance in (random_mixed(random) for _ in range(3)):
        assert is_accepted(best_price(instance, optimistic, F(1, 20), terms=terms))
        assert is_accepted(enclosure(instance, optimistic, F(2), terms=terms))


@sides
def test_a_larger_instance_is_checked_in_shared_passes_and_descents(taken, optimistic):
    random, size = Random(3), 120
    ties = [(i, (i + k) % size, F(random.randint(1, 9), 40)) for i in range(size) for k in (1, 2, 5, 11)]
    answers = mixed([[(value, value, 1) for value in range(1, 8)]]).distributions[0]
    instance = Instance.build([(0, 0)] * size, ties).with_distributions([answers] * size)
    coq.check(best_price(instance, optimistic, F(1, 100)))
    assert {Foresee, Descend} <= set(taken)


def test_a_refusal_that_comes_late_says_how_far_back_to_look(waiting, taken, monkeypatch):
    monkeypatch.setattr(hints, "SMALL_WORKLOAD", 0)
    refused(best(pair(GAPPED, 3), False, [], "9", price="2", sold=[16, 16]), "conclusion.*in the last update, an agent")
    assert (Cascade in taken) == waiting
