"""The generated checker of one price, given problems, steps and claims that no certificate would lead to."""

from dataclasses import replace
from fractions import Fraction as F
from random import Random

import pytest

from verifier.coq.generated import one_price, packing, spec
from verifier.coq.generated.steps import Move, NoteBehind, NoteHere, Pass, Restart
from verifier.coq.one_price.hints import NO_ADVICE
from verifier.coq.one_price.tours import plan_list
from verifier.coq.primitives import Some


def agent(low, high, *inflow, drawn_from=None):
    return spec.Agent(F(low), F(high), F(0), F(1), inflow, drawn_from)


def problem(*agents, distributions=()):
    return spec.Problem(agents, spec.Pessimistic(), F(0), F(0), F(0), F(0), None, distributions)


def after(setting, *steps):
    state = one_price.start(setting).value
    for step in steps:
        state = one_price.advance(setting, state, step)
    return state


ALONE = one_price.prepare(problem(agent(0, 4))).value  # it buys with the probability 1 − t/4
TO_ONE = Restart(F(4), 1), NoteBehind(), NoteHere(), Pass(), Move(F(0), 1, (1,), (0,))


@pytest.mark.parametrize(
    ("bands", "position", "is_formed"),
    [
        ([(0, 1, "1/2"), (1, 1, "1/2")], 0, True),
        ([(0, 2, "1/2"), (1, 3, "1/2")], 0, False),
        ([(2, 3, "1/2"), (0, 1, "1/2")], 0, False),
        ([(0, 1, "1/2"), (1, 2, "1/3")], 0, False),
        ([(0, 1, "3/2"), (1, 2, "-1/2")], 0, False),
        ([(1, 0, 1)], 0, False),
        ([(-1, 0, 1)], 0, False),
        ([], 0, False),
        ([(0, 1, 1)], 1, False),
        ([(0, 1, 1)], -1, False),
    ],
)
def test_only_a_sorted_distribution_that_is_there_is_prepared(bands, position, is_formed):
    stated = tuple(spec.StatedBand(*map(F, band)) for band in bands)
    prepared = one_price.prepare(problem(agent(0, 1, drawn_from=Some(position)), distributions=(stated,)))
    assert (prepared is not None) == is_formed


def test_a_constant_is_confirmed_only_with_its_own_vector():
    state = after(ALONE, Restart(F(1), 1), Move(F(1), 4, (3,), (0,)), NoteHere())
    for value, over, is_true in (3, 4, True), (6, 8, True), (1, 2, False), (0, 0, False):
        claim = spec.Constant(spec.At(F(1)), (spec.Working(),), (value,), over)
        assert one_price.confirms(ALONE, state, NO_ADVICE, claim) == is_true


def test_a_piece_is_confirmed_only_with_its_own_first_vector():
    state = after(ALONE, *TO_ONE)
    piece = spec.Segment(F(4), (0,), 1, F(0), (1,), 1, (spec.Working(),), (True,), False)
    assert one_price.confirms(ALONE, state, NO_ADVICE, spec.Piece(piece))
    assert not one_price.confirms(ALONE, state, NO_ADVICE, spec.Piece(replace(piece, first_values=(1,), first_over=9)))


@pytest.mark.parametrize(
    ("choices", "best", "unlisted"),
    [
        (spec.Listed((F(3), F(1, 2), F(5), F(4))), F(3), F(2)),
        (spec.Ladder(F(1, 4), F(9), F(1)), F(9, 4), F(5, 2)),
        (spec.Ladder(F(1, 10**9), F(10**9), F(3, 10**9)), F(1999999999, 10**9), F(2)),
        (spec.Ladder(F(0), F(3, 2), F(1)), F(1), F(2)),
    ],
)
def test_a_list_is_bounded_by_its_best_price_and_by_no_less(choices, best, unlisted):
    state, most = after(ALONE, *TO_ONE, NoteHere()), best * (1 - best / 4)
    advice = one_price.Advice(plan_list(ALONE, state.arcs, choices), F(0))

    def confirms(price, amount, stops=advice.stops):
        return one_price.confirms(ALONE, state, replace(advice, stops=stops), spec.Among(choices, price, amount))

    assert confirms(best, most)
    assert not confirms(unlisted, F(1))
    less = most - F(1, 10**30)
    assert not confirms(best, less)
    assert not confirms(best, less, tuple(stop for stop in advice.stops if stop.cut != best))


def test_packed_worths_are_the_plain_ones_and_a_lane_that_is_too_narrow_is_not_used():
    random, size = Random(0), 6
    agents = [agent(1, 3, *((j, F(random.randint(0, 9), 7)) for j in range(size) if j != i)) for i in range(size)]
    setting = one_price.prepare(problem(*agents)).value
    vectors = tuple((over, tuple(random.choices([0, 1, over], k=size))) for over in (1, 5, 16, 16))
    bits = (16 * max(row.fullest for row in setting.rows)).bit_length()
    forecast = packing.foresee(setting, bits, vectors)
    assert forecast.foreseen == vectors
    for over, values in (*vectors, (3, (2,) * size)):
        assert packing.find_worths(setting, forecast, over, values).value == packing.all_worths(setting, over, values)
    assert packing.foresee(setting, bits - 1, vectors) == packing.no_forecast()
    assert packing.foresee(setting, bits, (*vectors, (1, (-1,) * size))) == packing.no_forecast()
