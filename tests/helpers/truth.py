"""Whether a verified result of any kind is true, by brute force. `CHECKS[kind](result)` fails if it is not."""

from fractions import Fraction as F
from itertools import combinations, pairwise, product

from proofs_checks.oracle import corner_equilibria, extreme_equilibrium, transfer
from tests.helpers.grouped import mixed_earned
from tests.helpers.mixtures import BruteForce
from verifier.model.instance import Instance


def _worst_case(result):
    instance, value, weight = result.instance, 1 - result.value_error, 1 - result.weight_error
    intervals = [(low * value, high * value) for low, high in zip(instance.low, instance.high, strict=True)]
    return Instance.build(intervals, [(a, b, w * weight) for a, b, w in instance.influences()])


def _in_range(result, prices):
    if result.among:
        return list(result.among)
    low, high = result.between or (0, max(prices))
    return [price for price in [*prices, low, high] if low <= price <= high]


def _truth(result, prices):
    if result.instance.distributions:  # the stored samples that come here have one price
        worst = result.instance.scaled(1 - result.value_error, 1 - result.weight_error)
        return BruteForce(worst).equilibrium(prices, result.optimistic)
    return extreme_equilibrium(_worst_case(result), prices, result.optimistic)


def _earned(result, prices):
    each = prices if isinstance(prices, list) else [prices] * len(result.instance)
    if result.instance.distributions:
        worst = result.instance.scaled(1 - result.value_error, 1 - result.weight_error)
        return mixed_earned(worst, dict(zip(worst.groups, each, strict=True)), result.optimistic, result.cost)
    return sum((price - result.cost) * q for price, q in zip(each, _truth(result, each), strict=True))


def _each(result, prices):
    return [prices[group] for group in result.instance.groups]


def _charged(result):
    return _each(result, result.prices) if result.price is None else result.price


def _grid(result, steps):
    top = max(result.instance.high) + sum(weight for _, _, weight in result.instance.influences())
    return [top * step / steps for step in range(steps)]


def _on_line(result, t):
    figures = result.to_dict()
    if "offsets" in figures:
        return _each(result, {group: F(offset) + t for group, offset in figures["offsets"].items()})
    return _each(result, {group: F(ratio) * t for group, ratio in figures["ratios"].items()})


def _curve(result):
    points = [F(-1), *result.breakpoints, F(1000)]
    for price in filter(result._curve.covers, [*points, *((a + b) / 2 for a, b in pairwise(points))]):
        assert list(result.at(price).values()) == _truth(result, price)
    assert (_earned(result, result.price) == result.profit) == result.attained
    assert _earned(result, result.recommended_price) == result.guaranteed_profit
    near = _in_range(result, [result.price * (1 + F(step, 10**30)) for step in (-1, 0, 1)])
    assert result.profit * (1 - F(1, 10**15)) <= max(_earned(result, p) for p in near) <= result.profit
    assert all(_earned(result, price) <= result.profit for price in _in_range(result, points + _grid(result, 8)))


def _family(result):
    assert _earned(result, _each(result, result.prices)) == result.profit
    assert _earned(result, _each(result, result.recommended_prices)) == result.guaranteed_profit
    for t in _grid(result, 8):
        assert list(result.at(t).values()) == _truth(result, _on_line(result, t))
        assert _earned(result, _on_line(result, t)) <= result.profit_bound


def _point(result):
    assert list(result.probabilities.values()) == _truth(result, _charged(result))
    assert result.profit == _earned(result, _charged(result))


def _bounds(result):
    if result.among and result.proved_best:
        assert _earned(result, result.recommended_price) == max(_earned(result, price) for price in result.among)
    assert _earned(result, result.recommended_price) >= result.guaranteed_profit
    near = [result.recommended_price * (1 + F(step, 1000)) for step in (-1, 0, 1)]
    assert all(_earned(result, price) <= result.profit_bound for price in _in_range(result, near + _grid(result, 16)))


def _enclosure(result):
    for (low, high), q in zip(result.intervals.values(), _truth(result, _charged(result)), strict=True):
        assert low <= q <= high
    assert result.guaranteed_profit <= _earned(result, _charged(result)) <= result.profit_bound


def _figure(result, name):
    """With a cost, a figure is named for profit."""
    return getattr(result, name.replace("revenue", "profit") if result.cost else name)


def _at_most_the_bound(result, offers):
    assert all(_earned(result, prices) <= _figure(result, "revenue_bound") for prices in offers)


def _earns_its_revenue(result, prices):
    earned = _earned(result, prices)
    assert _figure(result, "revenue") <= earned <= _figure(result, "revenue_bound")
    assert earned == _figure(result, "revenue") or not _figure(result, "revenue_is_exact")


def _group_bounds(result):
    _earns_its_revenue(result, _each(result, result.prices))
    if result.family:
        offers = [_on_line(result, t) for t in _grid(result, 16)]
    else:
        vectors = product(_grid(result, 4), repeat=len(result.prices))
        offers = [_each(result, dict(zip(result.prices, vector, strict=True))) for vector in vectors]
    _at_most_the_bound(result, offers)


def _partition(result):
    _earns_its_revenue(result, [result.prices[group] for group in result.partition.values()])
    assert len(result.prices) <= result.to_dict()["max_groups"]
    _at_most_the_bound(result, map(list, product(result.prices.values(), repeat=len(result.instance))))


def _personal(result):
    prices = list(result.prices.values())
    _earns_its_revenue(result, prices)
    _at_most_the_bound(result, map(list, product(*([price / 2, price * F(101, 100)] for price in prices))))


def _signed(result):
    if result.probabilities is None:
        assert not any(corner_equilibria(result.instance, result.price))
        return
    q = list(result.probabilities.values())
    responses = transfer(result.instance, result.price, q)
    assert max(abs(x - y) for x, y in zip(q, responses, strict=True)) == result.residual
    assert result.profit == (result.price - result.cost) * sum(q)


def _nash(result):
    a, b = ([list(map(F, row)) for row in result.to_dict()["game"][name]] for name in "AB")
    regrets = []
    for own, other, payoffs in (result.row, result.column, a), (result.column, result.row, zip(*b, strict=True)):
        assert sum(own) == 1 and min(own) >= 0
        values = [sum(x * y for x, y in zip(row, other, strict=True)) for row in payoffs]
        regrets.append(max(values) - sum(x * value for x, value in zip(own, values, strict=True)))
    assert max(regrets) == result.regret <= result.regret_bound


def _vertex_cover(result):
    graph = result._facts.graph

    def covers(chosen):
        return all(a in chosen or b in chosen for a, b in graph.edges)

    assert covers({graph.vertices.index(name) for name in result.cover})
    assert not result.cover or not any(map(covers, combinations(range(len(graph.vertices)), len(result.cover) - 1)))
    assert result.revenue == len(result.instance) - len(result.cover)


CHECKS = {
    "curve": _curve,
    "optimum": _curve,
    "family": _family,
    "point": _point,
    "bounds": _bounds,
    "enclosure": _enclosure,
    "group-bounds": _group_bounds,
    "partition": _partition,
    "personal": _personal,
    "signed": _signed,
    "nash": _nash,
    "vertex-cover": _vertex_cover,
}
