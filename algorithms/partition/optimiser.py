"""With fixed valuations: ask z3 for a better pricing until it says that there is none."""

from itertools import pairwise
from typing import Any

import z3

from algorithms.partition.local import Incumbent
from algorithms.partition.market import Market

_MAX_VALUE_BITS = 1000


def optimise(incumbent: Incumbent, effort: int) -> bool:
    """Whether z3 says that the incumbent is now optimal. `effort` is in z3's own resource units."""
    market = incumbent.market
    if max(market.full).bit_length() > _MAX_VALUE_BITS:
        return False
    solver = z3.Solver(ctx=z3.Context())
    levels = [z3.Real(f"level{group}", solver.ctx) for group in range(incumbent.count)]
    payments = _describe(solver, market, levels)
    revenue = z3.Sum([copies * payment for copies, payment in zip(market.counts, payments, strict=True)])
    while effort > _spent(solver):
        solver.set(rlimit=effort - _spent(solver))
        solver.add(revenue >= incumbent.best.revenue + 1)  # an optimum is a whole number of ticks
        if (answer := solver.check()) != z3.sat:
            if "interrupted from keyboard" in solver.reason_unknown():
                raise KeyboardInterrupt
            return answer == z3.unsat
        model = solver.model()
        paid = [max(_ticks(model, payment), _ticks(model, levels[0])) for payment in payments]
        incumbent.consider(paid)
    return False


def _describe(solver: Any, market: Market, levels: list[Any]) -> list[Any]:
    """What each agent pays. In the least equilibrium a buyer is influenced only by those before it."""
    context, agents = solver.ctx, range(market.size)
    buys = [z3.Bool(f"buys{i}", context) for i in agents]
    turns, payments = ([z3.Real(f"{name}{i}", context) for i in agents] for name in ("turn", "pays"))
    zero = z3.RealVal(0, context)
    values = [[z3.RealVal(high, context)] for high in market.high]
    for j in agents:
        for i, weight in market.listeners[j]:
            felt = buys[j] if market.optimistic else z3.And(buys[j], turns[j] < turns[i])
            values[i].append(z3.If(felt, z3.RealVal(weight, context), zero))
    solver.add([low <= high for low, high in pairwise([zero, *levels])])
    for i, payment in enumerate(payments):
        solver.add(payment >= 0, payment <= z3.Sum(values[i]))
        solver.add(z3.If(buys[i], z3.Or([payment == level for level in levels]), payment == 0))
    return payments


def _ticks(model: Any, price: Any) -> int:
    """Rounded up, which loses no buyer, since values are whole ticks."""
    value = model.eval(price, model_completion=True)
    return -(-value.numerator_as_long() // value.denominator_as_long())


def _spent(solver: Any) -> int:
    statistics = solver.statistics()
    return statistics.get_key_value("rlimit count") if "rlimit count" in statistics.keys() else 0  # noqa: SIM118
