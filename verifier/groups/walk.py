"""Reads group-bounds records in order and hands each claim to an engine.

The boxes are the leaves of a tree of cuts, so they cover every price vector. That is checked here, once for
all engines. Other kinds embed `walk_offer` and `walk_cover`.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from verifier.certificate import Certificate
from verifier.errors import InputError
from verifier.groups.boxes import MAX_GROUPS, Box, Grouping, Prices, group_names
from verifier.groups.steps import Engine, GroupFacts, Leaf, Offer
from verifier.numbers import Vector, is_decimal, show
from verifier.record import Record
from verifier.spool import Reader
from verifier.sweep.setting import by_group, require_non_negative


@dataclass(frozen=True)
class Cover:
    """Proved, with this many boxes: no price vector earns more than `bound`."""

    bound: Fraction
    boxes: int


def walk(certificate: Certificate, engine: Engine) -> GroupFacts:
    header, reader = certificate.claim("optimistic", "epsilon", "prices"), certificate.reader()
    grouping, prices = _read_claim(certificate, header)
    epsilon = header.number("epsilon")
    if not 0 < epsilon < 1:
        header.refuse(f"epsilon, {show(epsilon)}, is not between 0 and 1")
    offer = walk_offer(reader, grouping, prices, engine)
    cover = walk_cover(reader, grouping, engine)
    record = reader.conclusion("revenue")
    revenue = record.number("revenue")
    engine.earns(record.where, offer, revenue)
    engine.within(record.where, revenue, cover.bound, epsilon)
    return GroupFacts(offer, revenue, cover.bound, epsilon, cover.boxes)


def _read_claim(certificate: Certificate, header: Record) -> tuple[Grouping, Prices]:
    instance, named = certificate.instance, header.named_numbers("prices")
    require_non_negative(instance, header.where)
    try:
        by_group(instance, named, "price")
    except InputError as error:
        header.refuse(str(error))
    prices = tuple(named[name] for name in group_names(instance))
    for price in prices:
        if not is_decimal(price):
            header.refuse(f"the price {show(price)} is not a decimal")
    return Grouping.by_name(instance, header.flag("optimistic")), prices


def walk_offer(reader: Reader, grouping: Grouping, prices: Prices, engine: Engine) -> Offer:
    """Who buys at these prices, at least."""
    exact = reader.take("offer", "exact").flag("exact")
    return Offer(grouping, prices, engine.equilibrium(reader, grouping, prices), exact)


def walk_cover(reader: Reader, grouping: Grouping, engine: Engine) -> Cover:
    """A bound on what any prices ≥ 0 earn. The caller has checked that no influence is negative."""
    record = reader.take("cover", "bound")
    if len(grouping) > MAX_GROUPS:
        record.refuse(f"there are {len(grouping):,} groups; the limit is {MAX_GROUPS}")
    bound, boxes = record.number("bound"), 0
    uncovered = [Box.whole(len(grouping))]
    while uncovered:
        box = uncovered.pop()
        if reader.peek().type == "cut":
            uncovered += reversed(_read_cut(reader, box))
        else:
            engine.leaf(_read_leaf(reader, grouping, box, bound, engine))
            boxes += 1
    return Cover(bound, boxes)


def _read_cut(reader: Reader, box: Box) -> tuple[Box, Box]:
    record = reader.take("cut", "group", "price")
    group, price = record.index("group", len(box.low)), record.number("price")
    high = box.high[group]
    if price <= box.low[group] or (high is not None and price >= high):
        record.refuse(f"the price {show(price)} of group {group} is not inside the box {box}")
    return box.halves(group, price)


def _read_leaf(reader: Reader, grouping: Grouping, box: Box, bound: Fraction, engine: Engine) -> Leaf:
    record = reader.take("box", "exact")
    record.flag("exact")
    upper = engine.equilibrium(reader, grouping, box.low)
    spans, drops = grouping.spans(box), dict[int, Vector]()
    while reader.peek().type == "drop":
        drop = reader.take("drop", "group", "by")
        group = drop.index("group", len(spans))
        if group <= max(drops, default=-1) or not spans[group]:
            drop.refuse("drops come in the order of the groups, and only where the price can rise")
        drops[group] = drop.vector("by", len(grouping.instance))
    if drops:
        _require_room(record, grouping, upper, list(drops.values()))
    return Leaf(record.where, grouping, box, spans, upper, drops, bound)


def _require_room(record: Record, grouping: Grouping, upper: Vector, drops: list[Vector]) -> None:
    one = lcm(upper.denominator, *(drop.denominator for drop in drops))
    scale = one // upper.denominator
    room = [x * scale for x in upper.numerators]
    for drop in drops:
        scale = one // drop.denominator
        room = [x - u * scale for x, u in zip(room, drop.numerators, strict=True)]
    if (least := min(room)) < 0:
        name = grouping.instance.name(room.index(least))
        record.refuse(f"the drops take {name} to the probability {show(Fraction(least, one))}")
