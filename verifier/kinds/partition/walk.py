"""Reads a partition certificate in order and hands each claim to an engine.

That the leaves of the search cover every pricing follows from the order of records, so it is checked here.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import ceil

from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.partition.merging import Merged
from verifier.kinds.partition.region import Region, read_twins
from verifier.kinds.partition.steps import ChosenPrices, Engine, PartitionFacts
from verifier.kinds.quadratic import walk as quadratic
from verifier.kinds.sweep.setting import Setting, require_non_negative
from verifier.kinds.sweep.walk import walk_point
from verifier.model.numbers import Vector, show

VERSION_WITH_COST = 3  # and with the quadratic bound
MAX_GROUPS = 10**9
MAX_RESOLUTION = 10**15
_REMEMBERED = 50_000


def walk(certificate: Certificate, make_engine: Callable[[Merged], Engine]) -> PartitionFacts:
    header = certificate.claim("optimistic", "groups", "epsilon", terms=["cost"])
    optimistic, epsilon = header.flag("optimistic"), header.number("epsilon")
    count = _positive(header, "groups", MAX_GROUPS)
    if not 0 <= epsilon < 1:
        header.refuse(f"epsilon, {show(epsilon)}, is not at least 0 and below 1")
    require_non_negative(certificate.instance, header.where)
    reader, engine = certificate.reader(), make_engine(Merged.of(certificate.instance))
    cost = certificate.terms.cost
    if "cost" in header.fields:
        certificate.require_version(VERSION_WITH_COST)
    offer = walk_offer(reader, engine, optimistic, count, cost)
    if reader.peek().type == "quadratic":
        certificate.require_version(VERSION_WITH_COST)
        bound = quadratic.walk_bound(reader, engine.quadratic, certificate.instance, cost, optimistic)
    else:
        bound = walk_bound(reader, engine, optimistic, count, cost)
    record, within = reader.conclusion("within_epsilon"), offer.revenue >= (1 - epsilon) * bound
    if record.flag("within_epsilon") != within:
        record.refuse(
            f"the revenue, {show(offer.revenue)}, is {'' if within else 'not '}"
            f"within {show(epsilon)} of the bound, {show(bound)}"
        )
    return PartitionFacts(engine.merged, optimistic, count, epsilon, offer, bound)


def walk_offer(
    reader: Reader, engine: Engine, optimistic: bool, count: int, cost: Fraction = Fraction(0)
) -> ChosenPrices:
    """At most `count` prices, who pays which, and what that earns. No influence may be negative."""
    instance, record = engine.merged.instance, reader.take("offer", "prices", "groups")
    prices = record.numbers("prices")
    if not 0 < len(prices) <= count or prices[0] < 0 or any(p >= q for p, q in pairwise(prices)):
        record.refuse(f"there must be 1 to {count} prices, rising and none below 0")
    groups = record.indices("groups", len(prices), len(instance))
    if len(set(groups)) != len(prices):
        record.refuse("a price is offered to nobody")
    paid, exact = [prices[group] for group in groups], reader.peek().type != "floor"
    if exact:
        q = _equilibrium(reader, engine, optimistic, paid)
    else:
        record = reader.take("floor", "resolution", "agents", "to")
        q = Vector([0] * len(instance), _positive(record, "resolution", MAX_RESOLUTION))
        for agent, value in _moves(record, engine.merged, q, rising=True, at_once=optimistic):
            engine.buys_at_least(record.where, agent, q, paid[agent], value)
    record = reader.take("earns", "revenue")
    # A floor does not limit the sales at a loss, so those count as certain.
    sold = (q[agent] if exact or price >= cost else Fraction(1) for agent, price in enumerate(paid))
    buyers = (copies * share for copies, share in zip(engine.merged.counts, sold, strict=True))
    engine.total(record.where, zip((price - cost for price in paid), buyers, strict=True), record.number("revenue"))
    return ChosenPrices(prices, groups, record.number("revenue"), exact)


def walk_bound(reader: Reader, engine: Engine, optimistic: bool, count: int, cost: Fraction = Fraction(0)) -> Fraction:
    """What no pricing with at most `count` groups exceeds. No influence may be negative."""
    if reader.peek().type == "pairs":
        return _pairs(reader.take("pairs", "bound"), engine, optimistic, cost)
    record, size = reader.take("search", "bound", "resolution"), len(engine.merged.instance)
    bound, twins = record.number("bound"), read_twins(reader, engine.merged)
    pending = [Region.everything(size, min(count, size), _positive(record, "resolution", MAX_RESOLUTION))]
    known: dict[object, Fraction] = {}
    while pending:
        region = pending.pop()
        if reader.peek().type == "ceiling":
            region = _lower_ceiling(reader.take("ceiling", "agents", "to"), engine, optimistic, region)
        elif reader.peek().type == "corner":
            region = _corner_ceiling(reader, engine, optimistic, region)
        if reader.peek().type == "split-price":
            pending += reversed(region.split_price(reader.take("split-price", "group", "at")))
        elif reader.peek().type == "split-agent":
            pending += reversed(region.split_agent(reader.take("split-agent", "agent", "group"), twins))
        else:
            where = reader.take("leaf").where
            payments = zip(engine.merged.counts, _most_paid(where, engine, region, cost, known), strict=True)
            engine.total(where, payments, bound, at_most=True)
    return bound


def _most_paid(
    where: str, engine: Engine, region: Region, cost: Fraction, known: dict[object, Fraction]
) -> Iterator[Fraction]:
    """Neighbouring leaves differ in few agents, so what the engine has established is remembered for a while."""
    if len(known) > _REMEMBERED:
        known.clear()
    q, inflows = region.ceiling, engine.merged.instance.inflows
    for agent, spans in enumerate(region.choices()):
        situation = agent, spans, *[q.numerators[source] for source, _ in inflows[agent]]
        if (most := known.get(situation)) is None:
            most = known[situation] = engine.most_paid(where, agent, q, spans, cost)
        yield most


def _pairs(record: Record, engine: Engine, optimistic: bool, cost: Fraction) -> Fraction:
    """Buyers come one after another, so of two who influence each other only one can be charged for it."""
    instance, counts = engine.merged.instance, engine.merged.counts
    if optimistic or cost or not engine.merged.all_fixed:
        record.refuse("this bound holds only for the least equilibrium with fixed valuations, and no cost")
    links: dict[tuple[int, int], Fraction] = {}
    for source, target, weight in instance.influences():
        pair = min(source, target), max(source, target)
        links[pair] = max(links.get(pair, weight), weight * counts[target])
    products = [*zip(counts, instance.high, strict=True), *((1, weight) for weight in links.values())]
    engine.total(record.where, products, record.number("bound"))
    return record.number("bound")


def _lower_ceiling(record: Record, engine: Engine, optimistic: bool, region: Region) -> Region:
    q = Vector(region.ceiling.numerators.copy(), region.ceiling.denominator)
    for agent, value in _moves(record, engine.merged, q, rising=False, at_once=not optimistic):
        engine.buys_at_most(record.where, agent, q, region.spans[region.first[agent]], value)
    return replace(region, ceiling=q)


def _corner_ceiling(reader: Reader, engine: Engine, optimistic: bool, region: Region) -> Region:
    """Demand falls as prices rise, so the equilibrium at the region's lowest prices, rounded up, is a ceiling."""
    reader.take("corner")
    q = _equilibrium(reader, engine, optimistic, [region.spans[group].low for group in region.first])
    known, steps = region.ceiling.numerators, region.ceiling.denominator
    return replace(region, ceiling=Vector([min(old, ceil(q[i] * steps)) for i, old in enumerate(known)], steps))


def _equilibrium(reader: Reader, engine: Engine, optimistic: bool, paid: list[Fraction]) -> Vector:
    setting = Setting.at_prices(engine.merged.instance, optimistic, paid)
    return walk_point(reader, setting, engine.at_prices(setting))


def _moves(record: Record, merged: Merged, q: Vector, rising: bool, at_once: bool) -> Iterator[tuple[int, Fraction]]:
    """Moves q, and yields each new value while q is the vector that must justify it.

    That is the final vector if `at_once`; otherwise the vector as the earlier moves left it.
    """
    agents = record.indices("agents", len(merged.instance))
    for agent, to in zip(agents, record.indices("to", q.denominator + 1, len(agents)), strict=True):
        if to == q.numerators[agent] or (to > q.numerators[agent]) != rising:
            record.refuse(f"{merged.instance.name(agent)} must {'rise' if rising else 'fall'} from {show(q[agent])}")
        if not at_once:
            yield agent, Fraction(to, q.denominator)
        q.numerators[agent] = to
    if at_once:
        yield from ((agent, q[agent]) for agent in dict.fromkeys(agents))


def _positive(record: Record, key: str, limit: int) -> int:
    if record.index(key, limit + 1) == 0:
        record.refuse(f"{key!r} must be positive")
    return record.fields[key]
