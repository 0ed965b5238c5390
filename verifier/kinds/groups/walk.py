"""Reads group-bounds records in order and hands each claim to an engine.

The boxes are the leaves of a tree of cuts, so they cover every price vector. That is checked here, once for
all engines.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction

from verifier.errors import InputError
from verifier.format.certificate import Certificate
from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.kinds.bounds.steps import Move
from verifier.kinds.bounds.vectors import ONE, UPDATE, Integers, Prices, read_update
from verifier.kinds.bounds.walk import walk_lower, walk_upper
from verifier.kinds.groups.boxes import ZERO, Box, Numbers, Tariff, reaching
from verifier.kinds.groups.cases import MAX_SPLITS, Case, rounded_up, with_stand_ins
from verifier.kinds.groups.steps import Engine, Fan, GroupFacts, Leaf
from verifier.kinds.sweep.setting import require_non_negative
from verifier.kinds.sweep.walk import walk_point
from verifier.model.numbers import Vector, is_decimal, show


def walk(certificate: Certificate, make_engine: Callable[[Tariff], Engine]) -> GroupFacts:
    header = certificate.header
    try:
        tariff = _read_tariff(certificate)
        point = _read_point(header, tariff)
    except InputError as error:
        header.refuse(str(error))
    if not 0 < (epsilon := header.number("epsilon")) < 1:
        header.refuse(f"epsilon, {show(epsilon)}, is not between 0 and 1")
    reader, engine = certificate.reader(), make_engine(tariff)
    buying = _walk_corner(reader, engine, point, reader.take("offer", "exact").flag("exact"), walk_lower)
    most = buying
    if not isinstance(buying, Vector) and min(tariff.margins(point)) < 0:
        most = walk_upper(reader, engine.fixed_point, tariff.prices(point))
    bound = reader.take("cover", "bound").number("bound")
    boxes = _walk_cover(reader, engine, bound)
    record = reader.conclusion("revenue")
    probabilities = buying if isinstance(buying, Vector) else None
    facts = GroupFacts(tariff, point, probabilities, record.number("revenue"), bound, epsilon, boxes)
    engine.conclusion(record.where, facts, tariff.demand(buying), tariff.demand(most))
    return facts


def _read_tariff(certificate: Certificate) -> Tariff:
    instance, header = certificate.instance, certificate.header
    require_non_negative(instance, header.where)
    family = [key for key in ("offsets", "ratios") if key in header.fields][:1]
    optimistic = certificate.claim("optimistic", "epsilon", "prices", *family, terms=["cost"]).flag("optimistic")
    if family:
        return Tariff.family(instance, optimistic, family[0], header.named_numbers(family[0]), certificate.terms.cost)
    return Tariff.free(instance, optimistic, certificate.terms.cost)


def _read_point(header: Record, tariff: Tariff) -> Numbers:
    """The point at which the tariff charges the header's prices."""
    prices = Prices.of(tariff.instance, header.named_numbers("prices")).values
    terms = zip(prices, tariff.offsets, tariff.rates, tariff.axes, strict=True)
    found = {axis: (price - offset) / rate for price, offset, rate, axis in terms if rate}
    point = tuple(found[axis] for axis in range(tariff.dimension))
    if tariff.prices(point).values != prices:
        header.refuse("the prices do not keep the offsets or ratios")
    for x in point:
        if not is_decimal(x):
            header.refuse(f"the price or parameter {show(x)} is not a decimal")
    return point


def _walk_corner(
    reader: Reader, engine: Engine, point: Numbers, exact: bool, walk_side: Callable[..., Integers]
) -> Vector | Integers:
    if exact:
        setting = engine.tariff.setting(point)
        return walk_point(reader, setting, engine.exact_point(setting))
    return walk_side(reader, engine.fixed_point, engine.tariff.prices(point))


def _walk_cover(reader: Reader, engine: Engine, bound: Fraction) -> int:
    """No point of the engine's tariff earns more than `bound`. Returns the number of boxes."""
    uncovered, boxes = [Box.whole(engine.tariff.dimension)], 0
    while uncovered:
        box = uncovered.pop()
        if reader.peek().type == "cut":
            uncovered += reversed(_read_cut(reader, box))
            continue
        for leaf in _read_leaves(reader, engine, box):
            engine.bounded(leaf, bound)
        boxes += 1
    return boxes


def _read_cut(reader: Reader, box: Box) -> tuple[Box, Box]:
    record = reader.take("cut", "axis", "at")
    axis, at = record.index("axis", len(box.low)), record.number("at")
    high = box.high[axis]
    if at <= box.low[axis] or (high is not None and at >= high):
        record.refuse(f"{show(at)} on axis {axis} is not inside the box {box}")
    return box.halves(axis, at)


def _read_leaves(reader: Reader, engine: Engine, box: Box) -> Iterator[Leaf]:
    """The box, or each of its cases that is not empty."""
    record, tariff = reader.take("box", "exact"), engine.tariff
    upper = _walk_corner(reader, engine, box.low, record.flag("exact"), walk_upper)
    demand = tariff.demand(upper)
    spans = tariff.spans(box, demand)
    axes = [axis for axis, span in enumerate(spans) if span]
    drops = (
        {}
        if isinstance(upper, Vector)
        else _walk_fan(reader, engine, Fan(record.where, box.low, spans, {}), upper, axes)
    )
    leaf = Leaf(record.where, box, spans, (ZERO,) * len(demand), demand, drops)
    if not tariff.cost or reader.peek().type != "far":
        yield leaf
        return
    where, far = reader.take("far").where, tariff.far_corner(box)
    lower = walk_lower(reader, engine.fixed_point, tariff.prices(far))
    if reader.peek().type != "split":
        fan = Fan(where, far, tuple(-span for span in spans), {}, sign=-1)
        rises = _walk_fan(reader, engine, fan, lower, reaching(box, spans))
        yield replace(leaf, least=tariff.demand(lower), rises=rises)
        return
    for case in _read_cases(reader, engine, box, Case(lower, rounded_up(upper)), depth=0):
        yield replace(leaf, least=tariff.demand(case.lower), demand=tariff.demand(case.upper), drops={})


def _read_cases(reader: Reader, engine: Engine, box: Box, case: Case, depth: int) -> Iterator[Case]:
    if reader.peek().type != "split":
        if not case.is_empty:
            yield case
        return
    record, tariff = reader.take("split", "agent", "at"), engine.tariff
    agent, at = record.index("agent", len(tariff.instance)), record.number("at") * ONE
    if at.denominator != 1 or not 0 <= at <= ONE:
        record.refuse("'at' must be a probability, and a multiple of 2^-60")
    if depth == MAX_SPLITS:
        record.refuse(f"splits are nested more than {MAX_SPLITS} deep")
    below, above = case.halves(tariff.instance, agent, int(at))
    pinned = engine.fixed_point_of(with_stand_ins(tariff.instance, below.split))
    upper = walk_upper(reader, pinned, below.pinning(tariff.prices(box.low), below.upper))
    yield from _read_cases(reader, engine, box, below.under(upper), depth + 1)
    lower = walk_lower(reader, pinned, above.pinning(tariff.prices(tariff.far_corner(box)), above.lower))
    yield from _read_cases(reader, engine, box, above.over(lower), depth + 1)


def _walk_fan(reader: Reader, engine: Engine, fan: Fan, vector: Integers, axes: list[int]) -> dict[int, Move]:
    """Fills the empty fan with moves of the vector at its corner, along some of these axes, and has it checked."""
    while reader.peek().type == fan.verb:
        record = reader.take(fan.verb, "axis", *UPDATE)
        axis = record.index("axis", len(fan.spans))
        if axis <= max(fan.moves, default=-1) or axis not in axes:
            record.refuse(f"{fan.verb}s come in the order of the axes, and only where the price can rise")
        agents, values = read_update(record, len(vector))
        for agent in agents[fan.sign * (values - vector[agents]) > 0][:1]:
            record.refuse(f"{engine.tariff.instance.name(agent)} {'rises' if fan.sign > 0 else 'falls'}")
        after, moving = vector.copy(), agents[values != vector[agents]]
        after[agents] = values
        fan.moves[axis] = Move(record.where, moving, vector[moving], after)
    if fan.moves:
        engine.fan(fan)
    return fan.moves
