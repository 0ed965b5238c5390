"""Reads group-bounds records in order and hands each claim to an engine.

The boxes are the leaves of a tree of cuts, so they cover every price vector. That is checked here, once for
all engines.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from operator import mul

import numpy as np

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
from verifier.kinds.groups.tables import Cell, Table, meeting, read_cells
from verifier.kinds.sweep.setting import require_non_negative
from verifier.kinds.sweep.walk import walk_point
from verifier.model.numbers import Vector, is_decimal, show
from verifier.model.terms import ERRORS

TABLES_SINCE = 3  # the first version of the format with tables, and with errors or an aim for this kind
_SUMMANDS_OF_AN_AXIS = 8  # for each agent of a box


def walk(certificate: Certificate, make_engine: Callable[[Tariff], Engine]) -> GroupFacts:
    header = certificate.header
    try:
        tariff = _read_tariff(certificate)
        point = _read_point(header, tariff)
    except InputError as error:
        header.refuse(str(error))
    epsilon, aim = _read_epsilon(header)
    reader, engine = certificate.reader(), make_engine(tariff)
    offer = reader.take("offer", "exact")
    buying = _walk_corner(reader, engine, point, offer, walk_lower)
    losing = _walk_losses(certificate, reader, engine, point, buying)
    bound = reader.take("cover", "bound").number("bound")
    boxes, summands = _walk_cover(certificate, reader, engine, bound)
    record, least, most = reader.conclusion("revenue"), tariff.demand(buying), tariff.demand(losing)
    sales = zip(tariff.margins(point), least, most, strict=True)
    vector = buying if isinstance(buying, Vector) else Vector(buying.tolist(), ONE)
    facts = GroupFacts(
        tariff=tariff,
        point=point,
        probabilities=vector if offer.flag("exact") and losing is buying else None,
        revenue=record.number("revenue"),
        bound=bound,
        epsilon=epsilon,
        aim=aim,
        boxes=boxes,
        summands=summands,
        buyers=tuple(many if margin < 0 else few for margin, few, many in sales),
        vector=vector,
    )
    engine.conclusion(record.where, facts, least, most)
    return facts


def _read_tariff(certificate: Certificate) -> Tariff:
    instance, header = certificate.instance, certificate.header
    require_non_negative(instance, header.where)
    family = [key for key in ("offsets", "ratios") if key in header.fields][:1]
    certificate.claim("optimistic", "epsilon", "prices", *family, terms=["cost", "aim", *ERRORS])
    if header.fields.keys() & {"aim", *ERRORS}:
        certificate.require_version(TABLES_SINCE)
    optimistic = header.flag("optimistic")
    if family:
        return Tariff.family(instance, optimistic, family[0], header.named_numbers(family[0]), certificate.terms.cost)
    return Tariff.free(instance, optimistic, certificate.terms.cost)


def _read_epsilon(header: Record) -> tuple[Fraction, Fraction]:
    """What is claimed, and what was asked for. A search that fell short may have proved no more than its bound."""
    epsilon = header.number("epsilon")
    if "aim" not in header.fields:
        if not 0 < epsilon < 1:
            header.refuse(f"epsilon, {show(epsilon)}, is not between 0 and 1")
        return epsilon, epsilon
    if not 0 < (aim := header.number("aim")) < epsilon <= 1:
        header.refuse(
            f"with the aim {show(aim)} and epsilon {show(epsilon)}, it is not true that 0 < aim < epsilon ≤ 1"
        )
    return epsilon, aim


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
    reader: Reader, engine: Engine, point: Numbers, record: Record, walk_side: Callable[..., Integers]
) -> Vector | Integers:
    if record.flag("exact"):
        if engine.tariff.instance.distributions:
            record.refuse("an exact proof does not hold for distributions")
        setting = engine.tariff.setting(point)
        return walk_point(reader, setting, engine.exact_point(setting))
    return walk_side(reader, engine.fixed_point, engine.tariff.prices(point))


def _walk_losses(
    certificate: Certificate, reader: Reader, engine: Engine, point: Numbers, buying: Vector | Integers
) -> Vector | Integers:
    """A vector for the groups that pay less than the cost. With errors, the highest inputs lose most on them."""
    terms, prices = certificate.terms, engine.tariff.prices(point)
    if min(prices.values) >= terms.cost:
        return buying
    if terms.has_errors:
        return walk_upper(reader, engine.fixed_point_of(terms.best_case(certificate.stated)), prices)
    return buying if isinstance(buying, Vector) else walk_upper(reader, engine.fixed_point, prices)


def _walk_cover(certificate: Certificate, reader: Reader, engine: Engine, bound: Fraction) -> tuple[int, int]:
    """No point of the engine's tariff earns more than `bound`. Returns the number of boxes and of summands.

    Each box that waits has the cells of the last table above it in the tree, or none.
    """
    uncovered: list[tuple[Box, list[list[Cell]]]] = [(Box.whole(engine.tariff.dimension), [])]
    boxes = summands = 0
    while uncovered:
        box, cells = uncovered.pop()
        match reader.peek().type:
            case "cut":
                uncovered += ((half, cells) for half in reversed(_read_cut(reader, box)))
            case "table":
                certificate.require_version(TABLES_SINCE)
                cells = _walk_table(reader, engine, box).cells
                uncovered.append((box, cells))
                summands += sum(map(mul, map(len, cells), engine.tariff.summands_on))
            case "lookup":
                record = reader.take("lookup")
                if not cells:
                    record.refuse(f"no table holds the box {box}")
                engine.looked_up(record.where, box, [meeting(on_axis, box) for on_axis in cells], bound)
                boxes += 1
            case _:
                for leaf in _read_leaves(reader, engine, box):
                    engine.bounded(leaf, bound)
                    summands += _SUMMANDS_OF_AN_AXIS * (len(box.low) + 2) * len(engine.tariff.instance)
                boxes += 1
    return boxes, summands


def _walk_table(reader: Reader, engine: Engine, box: Box) -> Table:
    record, tariff = reader.take("table", "scale", *UPDATE), engine.tariff
    if (scale := record.number("scale")) < 0:
        record.refuse(f"the multipliers' scale, {show(scale)}, is negative")
    agents, entries = read_update(record, len(tariff.instance))
    multipliers, far = np.zeros(len(tariff.instance), np.int64), tariff.far_corner(box)
    multipliers[agents] = entries
    upper = walk_upper(reader, engine.fixed_point, tariff.prices(box.low))
    lower = walk_lower(reader, engine.fixed_point, tariff.prices(far))
    cells = [read_cells(reader, axis, low, far[axis]) for axis, low in enumerate(box.low)]
    table = Table(record.where, box, lower, upper, scale, multipliers, cells)
    engine.table(table)
    return table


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
    if tariff.instance.distributions:
        record.refuse("with distributions, only a table bounds a box")
    upper = _walk_corner(reader, engine, box.low, record, walk_upper)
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
