"""Reads bounds records in order and hands each step to an engine.

The order of records is what makes the steps cover every price, so it is checked here, once for all engines.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from verifier.errors import InputError
from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.among.steps import Choice, Line, headlines
from verifier.kinds.among.walk import read_choice
from verifier.kinds.bounds.steps import Conclusion, Engine, Move, Span
from verifier.kinds.bounds.vectors import (
    EXACT_UPDATE,
    ONE,
    UPDATE,
    Entries,
    Integers,
    Prices,
    demand,
    exact_vectors,
    probability,
    read_update,
    rounded,
)
from verifier.kinds.sweep.setting import Setting, require_non_negative
from verifier.kinds.sweep.walk import CurveWalk, EngineFactory, walk_point
from verifier.model.instance import Instance
from verifier.model.numbers import Vector, is_decimal, show
from verifier.model.price_list import PriceList
from verifier.model.terms import ERRORS, TERMS, Terms


@dataclass(frozen=True)
class BoundsFacts:
    """`spans` rise from the price 0, or from the range's start. Above the last, nobody buys or the range ends."""

    optimistic: bool
    spans: list[Span]
    conclusion: Conclusion
    choice: Choice | None = None

    def headlines(self) -> dict[str, object]:
        names = "recommended_price", "guaranteed_revenue", "revenue_bound"
        return {name: getattr(self.conclusion, name) for name in names} | headlines(self.choice)


@dataclass(frozen=True)
class EnclosureFacts:
    """The extreme equilibrium at `prices` lies between `lower` and `upper`, which share their denominator.

    Each sale costs `cost`.
    """

    optimistic: bool
    prices: Prices
    lower: Vector
    upper: Vector
    cost: Fraction

    def headlines(self) -> dict[str, object]:
        return {"lower": tuple(self.lower.fractions()), "upper": tuple(self.upper.fractions())}


def walk(
    certificate: Certificate, make_engine: Callable[[Instance, bool], Engine], make_point_engine: EngineFactory
) -> BoundsFacts | EnclosureFacts:
    require_non_negative(certificate.instance, certificate.header.where)
    engine = make_engine(certificate.instance, certificate.header.flag("optimistic"))
    if certificate.kind == "bounds":
        return _walk_best_price(certificate, engine, make_point_engine)
    return _walk_enclosure(certificate, engine, make_point_engine)


def walk_lower(reader: Reader, engine: Engine, prices: Prices) -> Integers:
    """A vector, in units of 1/ONE, proved ≤ the extreme equilibrium at `prices`. Other kinds embed this proof.

    The caller has checked that no influence is negative.
    """
    return rounded(_walk_proof(reader, engine, prices, upper=False), up=False)


def walk_upper(reader: Reader, engine: Engine, prices: Prices) -> Integers:
    """As `walk_lower`, but ≥."""
    return rounded(_walk_proof(reader, engine, prices, upper=True), up=True)


def _walk_proof(reader: Reader, engine: Engine, prices: Prices, upper: bool) -> Entries:
    return (_walk_climbs if upper == engine.optimistic else _walk_barrier)(reader, engine, prices)


def _origin(engine: Engine) -> Integers:
    return np.full(len(engine.instance), ONE if engine.optimistic else 0, np.int64)


def _walk_climbs(reader: Reader, engine: Engine, prices: Prices) -> Entries:
    vector: Entries = _origin(engine)
    while reader.peek().type == "climb":
        record, vector = _take_at_prices(reader, "climb", engine, vector)
        engine.climb(_move(record, engine, vector, falling=engine.optimistic), prices)
    reader.take("reached")
    return vector


def _walk_barrier(reader: Reader, engine: Engine, prices: Prices) -> Entries:
    record, vector = _take_at_prices(reader, "barrier", engine, _origin(engine))
    agents, values = read_update(record, len(vector))
    vector[agents] = values
    engine.barrier(record.where, vector, prices)
    return vector


def _take_at_prices(reader: Reader, type: str, engine: Engine, vector: Entries) -> tuple[Record, Entries]:
    """The next step, and the vector in a form that can hold its update. Only distributions allow an exact one."""
    if engine.instance.distributions and "exact" in reader.peek().fields:
        return reader.take(type, *EXACT_UPDATE), vector.astype(object, copy=False)
    return reader.take(type, *UPDATE), vector


def _next_barrier(record: Record, engine: Engine, prices: Prices, vector: Integers) -> None:
    """Among the spans of the pessimistic side, where the vector is a barrier already."""
    agents, values = read_update(record, len(vector))
    was, vector[agents] = vector[agents], values
    engine.barrier(record.where, vector, prices, agents[values < was] if (values <= was).all() else None)


def _move(record: Record, engine: Engine, vector: Entries, falling: bool) -> Move:
    agents, values = read_update(record, len(vector))
    was = vector[agents]
    for k in np.flatnonzero(values > was if falling else values < was)[:1]:
        record.refuse(
            f"{engine.instance.name(agents[k])} moves the wrong way, "
            f"from {show(probability(was[k]))} to {show(probability(values[k]))}"
        )
    vector[agents] = values
    moved = values != was
    return Move(record.where, agents[moved], was[moved], vector)


def _walk_enclosure(certificate: Certificate, engine: Engine, make_point_engine: EngineFactory) -> EnclosureFacts:
    instance, reader = certificate.instance, certificate.reader()
    key = "price" if "price" in certificate.header.fields else "prices"
    header = certificate.claim("optimistic", key, terms=("cost", *ERRORS))
    try:
        prices = Prices.of(instance, header.number(key) if key == "price" else header.named_numbers(key))
    except InputError as error:
        header.refuse(str(error))
    if reader.peek().type in ("lift", "pivot", "point"):
        if instance.distributions:
            reader.peek().refuse("the steps of a point are about value intervals, but the instance has distributions")
        setting = Setting.at_prices(instance, engine.optimistic, [prices[i] for i in range(len(instance))])
        lower = upper = walk_point(reader, setting, make_point_engine(setting))
    else:
        least = _walk_proof(reader, engine, prices, upper=False)
        most = _walk_proof(reader, engine, prices, upper=True)
        lower, upper = exact_vectors(least, most)
    reader.conclusion()
    return EnclosureFacts(engine.optimistic, prices, lower, upper, certificate.terms.cost)


def _walk_best_price(certificate: Certificate, engine: Engine, make_point_engine: EngineFactory) -> BoundsFacts:
    certificate.claim("optimistic", terms=TERMS)
    reader, terms = certificate.reader(), certificate.terms
    cover = spans = walk_spans(reader, engine, terms.between)
    price = _read_offer(reader, terms)
    sold = demand(walk_lower(reader, engine, Prices.of(engine.instance, price)))
    if terms.between:
        first = terms.between[0]
        most = demand(walk_upper(reader, engine, Prices.of(engine.instance, first)))
        cover = [Span(first, first, most, most), *spans]
    choice = None
    if terms.among:
        exact = _walk_windows(reader, engine, make_point_engine)
        choice = walk_choice(reader, engine, terms.among, terms.cost, cover, exact, has_floor=True)
    claim = _read_conclusion(reader, price, terms.cost)
    engine.revenues(cover, sold, claim)
    return BoundsFacts(engine.optimistic, spans, claim, choice)


def _walk_windows(reader: Reader, engine: Engine, make_point_engine: EngineFactory) -> list[Line]:
    """The exact demand at some prices, if the certificate has any."""
    lines: list[Line] = []
    while reader.peek().type == "start":
        if engine.instance.distributions:
            reader.peek().refuse("a window is about value intervals, but the instance has distributions")
        setting = Setting.uniform(engine.instance, engine.optimistic)
        window = CurveWalk(reader, setting, make_point_engine(setting))
        window.window()
        lines += [segment.line for segment in window.segments]
    return lines


def walk_choice(
    reader: Reader,
    engine: Engine,
    among: PriceList,
    cost: Fraction,
    spans: list[Span],
    exact: list[Line],
    has_floor: bool,
) -> Choice:
    """The records about a price list. Above the last of `spans`, nobody buys or the list has ended."""
    ceilings, floor = [], None
    while reader.peek().type == "ceiling":
        record = reader.take("ceiling", "price", "to")
        price, to = record.number("price"), record.number("to")
        if not cost <= price <= to:
            record.refuse(f"the prices from {show(price)} to {show(to)} fall, or start below the cost")
        # Demand never rises with the price.
        most = demand(walk_upper(reader, engine, Prices.of(engine.instance, price)))
        ceilings.append(Line(price, to, most, most, True, True))
    if has_floor:
        record = reader.take("floor", "price")
        if (price := record.number("price")) < cost:
            record.refuse(f"the price {show(price)} is below the cost")
        least = demand(walk_lower(reader, engine, Prices.of(engine.instance, price)))
        floor = Line(price, price, least, least, True, True)
    nobody = Line(spans[-1].high if spans else Fraction(0), None, Fraction(0), Fraction(0), False, False)
    lines = [*(span.line for span in spans), nobody]
    choice = read_choice(reader, among, cost, exact=exact, spans=lines, ceilings=ceilings, floor=floor)
    engine.choice(choice)
    return choice


def walk_spans(reader: Reader, engine: Engine, between: tuple[Fraction, Fraction] | None = None) -> list[Span]:
    """Bounds on demand at every price above 0, or at every price of the range but its first.

    Throughout, `vector` is ≥ the extreme equilibrium at every price above `price`.
    The caller has checked that no influence is negative.
    """
    price, vector, spans = between[0] if between else Fraction(0), np.full(len(engine.instance), ONE, np.int64), []
    while True:
        prices = Prices.of(engine.instance, price, above=True)
        if engine.optimistic:
            while reader.peek().type == "climb":
                engine.climb(_move(reader.take("climb", *UPDATE), engine, vector, falling=True), prices)
        elif reader.peek().type == "barrier":
            _next_barrier(reader.take("barrier", *UPDATE), engine, prices, vector)
        if reader.peek().type != "span":
            break
        record, at_low = reader.take("span", "to", *UPDATE), demand(vector)
        end = record.number("to")
        if between and end > between[1]:
            record.refuse(f"the price {show(end)} is past the end of the range, {show(between[1])}")
        if end <= price:
            record.refuse(f"the price must rise, but goes from {show(price)} to {show(end)}")
        engine.slide(_move(record, engine, vector, falling=True), price, end)
        spans.append(Span(price, end, at_low, demand(vector)))
        price = end
    if between and price == between[1]:
        return spans
    for agent in np.flatnonzero(vector)[:1]:
        reader.peek().refuse(
            f"the spans end at the price {show(price)}, above which {engine.instance.name(agent)} "
            f"may still buy with probability {show(probability(vector[agent]))}"
        )
    return spans


def _read_offer(reader: Reader, terms: Terms) -> Fraction:
    offer = reader.take("offer", "price")
    price, lowest = offer.number("price"), terms.lowest_price
    if price < lowest or not (is_decimal(price) or price in (lowest, *(terms.between or ()))):
        offer.refuse(f"the recommended price, {show(price)}, is not a decimal that is ≥ {show(lowest)}")
    if terms.between and price > terms.between[1]:
        offer.refuse(f"the recommended price, {show(price)}, is past the end of the range, {show(terms.between[1])}")
    return price


def _read_conclusion(reader: Reader, price: Fraction, cost: Fraction) -> Conclusion:
    record = reader.conclusion("guaranteed_revenue", "revenue_bound", "gap", "widened")
    earned, bound, gap = map(record.number, ("guaranteed_revenue", "revenue_bound", "gap"))
    if not 0 <= earned <= bound:
        record.refuse(f"the guaranteed revenue, {show(earned)}, is not between 0 and the bound, {show(bound)}")
    if not 0 < gap < 1:
        record.refuse(f"the gap, {show(gap)}, is not between 0 and 1")
    if record.flag("widened") != (earned < (1 - gap) * bound):
        record.refuse(
            f"the guaranteed revenue, {show(earned)}, is {'' if record.flag('widened') else 'not '}"
            f"within the gap of {show(bound)}, so 'widened' is wrong"
        )
    return Conclusion(record.where, price, earned, bound, gap, record.flag("widened"), cost)
