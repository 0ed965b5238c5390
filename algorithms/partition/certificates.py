"""The certificate of a chosen partition: the best pricing found, and a bound on all others."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import chain

from algorithms.partition.local import Incumbent, improve
from algorithms.partition.market import Fields, Market, exact_equilibrium
from algorithms.partition.tree import Tree, move_fields
from algorithms.personal.quadratic import profit_bound
from algorithms.sweep.certificates import require_sweepable
from verifier.format.certificate import Certificate
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.walk import MAX_RESOLUTION, VERSION_WITH_COST
from verifier.model.instance import Instance
from verifier.model.numbers import number_text
from verifier.model.terms import Terms

DEFAULT_EPSILON = Fraction(1, 100)
LOCAL_WORK = TREE_WORK = 40_000_000  # arithmetic operations
Z3_AGENTS = 40
Z3_EFFORT = 30_000_000  # in z3's resource units


def choose(
    instance: Instance,
    count: int,
    optimistic: bool,
    epsilon: Fraction | None = None,
    progress: Callable[[str], None] | None = None,
    cost: Fraction = Fraction(0),
) -> tuple[Certificate, bool]:
    """The certificate, and whether z3 said, beyond what that proves, that no pricing is better.

    Without `epsilon`, aims at the optimum if all valuations are fixed, and at DEFAULT_EPSILON if not.
    """
    require_sweepable(instance)
    merged, progress = Merged.of(instance), progress or (lambda stage: None)
    epsilon = epsilon or (Fraction(0) if merged.all_fixed else DEFAULT_EPSILON)
    market = Market(merged, optimistic, 1 if merged.all_fixed else _resolution(epsilon), cost)
    incumbent = Incumbent(market, min(count, market.size))
    progress("local search")
    improve(incumbent, LOCAL_WORK)
    progress("branch and bound")
    spare = Fraction(0) if market.all_fixed else epsilon / 10  # kept back to pay for short prices
    on_all_prices, personal_bound = profit_bound(instance, optimistic, cost)
    steps = market.unit * market.one
    most, proof = _upper_bound(incumbent, (1 - epsilon) / (1 - spare), personal_bound * steps, TREE_WORK)
    bound, since = Fraction(most, steps), VERSION_WITH_COST if cost else 1
    if personal_bound < bound:
        bound, proof, since = personal_bound, iter(on_all_prices), VERSION_WITH_COST
    on_z3s_word, falls_short = False, incumbent.best.revenue < (1 - epsilon) * bound * steps
    if falls_short and market.all_fixed and market.size <= Z3_AGENTS and not cost:
        from algorithms.partition.optimiser import optimise

        progress("z3")
        on_z3s_word = optimise(incumbent, Z3_EFFORT)
    paid = _shortened(incumbent, 1 - spare) if spare else incumbent.best.paid
    offer, revenue = _offer(market, paid)
    if revenue < 0:  # more bought at a loss than the search had counted on
        offer, revenue = _offer(market, [market.cost] * market.size)
    records = chain(offer, proof, [{"type": "conclusion", "within_epsilon": revenue >= (1 - epsilon) * bound}])
    claim = {"optimistic": optimistic, "groups": count, "epsilon": number_text(epsilon)}
    return Certificate.make("partition", claim, instance, records, Terms(cost), since), on_z3s_word


def exact_offer(
    merged: Merged, optimistic: bool, paid: list[Fraction], cost: Fraction = Fraction(0)
) -> tuple[list[Fields], Fraction]:
    """The records that prove exactly what these prices earn, and that revenue."""
    q, proof = exact_equilibrium(merged, optimistic, paid)
    return _offer_records(merged, paid, proof, q, cost)


def _offer(market: Market, ticks: list[int]) -> tuple[list[Fields], Fraction]:
    merged, paid = market.merged, [Fraction(price, market.unit) for price in ticks]
    cost = Fraction(market.cost, market.unit)
    if market.is_small:
        return exact_offer(merged, market.optimistic, paid, cost)
    floor = market.floor(ticks)
    proof = [{"type": "floor", "resolution": market.one, **move_fields(floor.moves)}]
    counted = [
        Fraction(x, market.one) if price >= cost else Fraction(1) for price, x in zip(paid, floor.q, strict=True)
    ]
    return _offer_records(merged, paid, proof, counted, cost)


def _offer_records(
    merged: Merged, paid: list[Fraction], proof: list[Fields], q: list[Fraction], cost: Fraction
) -> tuple[list[Fields], Fraction]:
    groups = {price: group for group, price in enumerate(sorted(set(paid)))}
    offer = {"type": "offer", "prices": list(map(number_text, groups)), "groups": [groups[p] for p in paid]}
    revenue = sum(((p - cost) * x * copies for p, x, copies in zip(paid, q, merged.counts, strict=True)), Fraction(0))
    return [offer, *proof, {"type": "earns", "revenue": number_text(revenue)}], revenue


def _resolution(epsilon: Fraction) -> int:
    one = 10**6
    while one * epsilon < 10**4 and one < MAX_RESOLUTION:
        one *= 10
    return one


def _upper_bound(incumbent: Incumbent, share: Fraction, known: Fraction, work: int) -> tuple[int, Iterator[Fields]]:
    """The lower of the bounds by pairs and by a search, with its records. It stops early if `known` is enough."""
    market, tree = incumbent.market, Tree(incumbent)
    pairs = _pairs_bound(market) if market.all_fixed and not (market.optimistic or market.cost) else tree.bound + 1
    if incumbent.best.revenue < share * min(Fraction(pairs), known):
        tree.grow(share, work)
    if pairs <= tree.bound:
        return pairs, iter([{"type": "pairs", "bound": number_text(Fraction(pairs, market.unit))}])
    return tree.bound, tree.records()


def _pairs_bound(market: Market) -> int:
    """Everyone's full value, less the weaker direction of each mutual influence."""
    weights = [dict(listeners) for listeners in market.listeners]
    mutual = (min(w, weights[i].get(j, 0)) for j, row in enumerate(weights) for i, w in row.items() if j < i)
    return market.revenue(market.full, [1] * market.size) - sum(mutual)


def _shortened(incumbent: Incumbent, share: Fraction) -> list[int]:
    """The prices rounded down to the fewest significant digits that keep this share of the revenue."""
    market, best = incumbent.market, incumbent.best
    for digits in range(2, 8):
        rounded = {price: _round_down(price, market.unit, digits) for price in set(best.paid)}
        paid = [rounded[price] for price in best.paid]
        if market.revenue(paid, market.floor(paid).q) >= share * best.revenue:
            return paid
    return best.paid


def _round_down(ticks: int, unit: int, digits: int) -> int:
    step = unit * Fraction(10) ** ((ticks.bit_length() - unit.bit_length()) * 3 // 10 + 1 - digits)
    return ticks - ticks % step.numerator if step.denominator == 1 else ticks
