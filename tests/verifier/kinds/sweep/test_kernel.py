"""Each of the kernel's rules refuses by itself, and names the rule, the agent and the price."""

from contextlib import contextmanager
from fractions import Fraction as F

import pytest

from verifier.kinds.sweep.kernel import Bound, Broken, Row
from verifier.model.numbers import Vector

NO_EQUILIBRIUM = "not an equilibrium"
UNPUSHED = "it moves though nothing pushes it, so the equilibrium may not be extreme"
NONE, ALL = Vector([0], 1), Vector([1], 1)


def alone(high, width=1):
    return Row(high, 1, width, [], [])


def pair(base=1, rate=1):
    return [Row(base, rate, 1, [1], [2]), Row(base, rate, 1, [0], [2])]


def bound_at(t, rows, q=None, ties_buy=True):
    bound = Bound(rows, ties_buy, F(t))
    if q:
        bound.lift(q)
    return bound


@contextmanager
def breaking(rule, t):
    with pytest.raises(Broken) as caught:
        yield
    assert (caught.value.rule, caught.value.agent, caught.value.state.t) == (rule, 0, t)


def test_zero_slack_pushes_only_below_the_price_and_only_those_who_pay():
    bound, both = bound_at(1, pair()), Vector([1, 1], 1)
    with breaking(UNPUSHED, 1):
        bound.lift(both)
    bound.point()
    bound.lift(both)
    unpaying = bound_at(1, pair(base=0, rate=0))
    unpaying.point()
    with breaking(UNPUSHED, 1):
        unpaying.lift(both)


def test_a_piece_ends_at_its_price_and_not_below_it():
    bound = bound_at(2, pair())
    bound.point()
    assert bound.piece(F(1), Vector([0, 0], 1)) == [0, 1]
    with breaking(UNPUSHED, 1):
        bound.lift(Vector([1, 1], 1))


def test_a_lift_stops_where_the_slack_does():
    with breaking("it moves further than its slack allows", F(1, 2)):
        bound_at(F(1, 2), [alone(1)], ALL)


@pytest.mark.parametrize(
    ("start", "end", "q", "blamed"),
    [
        (1, 0, NONE, 0),  # slack 0, then positive
        (0, -1, NONE, 0),  # positive from the start
        (2, 0, ALL, 2),  # negative, then 0
        (1, F(1, 2), ALL, F(1, 2)),  # 0, then negative
    ],
)
def test_either_end_of_a_piece_can_break_the_equilibrium(start, end, q, blamed):
    with breaking(NO_EQUILIBRIUM, blamed):
        bound_at(start, [alone(1)]).piece(F(end), q)


def test_a_fixed_valuation_follows_the_tie_rule():
    bound_at(1, [alone(1, 0)], ties_buy=False).point()
    with breaking("not an equilibrium, because a fixed valuation buys at a tie", 1):
        bound_at(1, [alone(1, 0)]).point()


def test_a_ray_needs_everyone_who_pays_at_its_end():
    with breaking("the curve is not yet constant", 1):
        bound_at(1, [alone(1)]).stay(beyond=1)


def test_a_vector_of_another_length_is_never_measured():
    with pytest.raises(ValueError, match="zip"):
        bound_at(0, [alone(1)], Vector([0, 0], 1))
