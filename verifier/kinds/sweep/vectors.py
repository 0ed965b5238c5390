"""The probability vector that each record leaves behind. Shape is checked here; truth is not."""

from fractions import Fraction
from math import gcd, lcm

from verifier.format.record import Record
from verifier.kinds.sweep.setting import Setting
from verifier.model.numbers import Vector, show


def first_bound(setting: Setting) -> Vector:
    """All 0 is below every equilibrium, and all 1 is above."""
    return Vector([int(setting.optimistic)] * len(setting.instance), 1)


def structure_of(vector: Vector) -> str:
    return "".join(["Z" if x == 0 else "O" if x == vector.denominator else "W" for x in vector.numerators])


def read_structure(record: Record, size: int) -> str:
    structure = record.text("structure")
    if len(structure) != size or not set(structure) <= set("ZWO"):
        record.refuse(f"the structure must be one of Z, W or O for each of the {size} agents")
    return structure


def _probabilities(record: Record, setting: Setting, numerators: list[int], denominator: int) -> Vector:
    vector = Vector(numerators, denominator)
    if min(numerators) < 0 or max(numerators) > denominator:
        agent = next(i for i, x in enumerate(numerators) if not 0 <= x <= denominator)
        record.refuse(f"{setting.instance.name(agent)} would buy with probability {show(vector[agent])}")
    return vector


def _reduced(record: Record, setting: Setting, numerators: list[int], denominator: int) -> Vector:
    common = gcd(denominator, *numerators)
    return _probabilities(record, setting, [x // common for x in numerators], denominator // common)


def after_lift(record: Record, setting: Setting, before: Vector) -> Vector:
    agents = record.agents("agents", len(setting.instance))
    to = record.vector("to", len(agents))
    numerators = list(before.numerators)
    for agent in agents:
        numerators[agent] = 0
    # Reducing only the entries that stay keeps numbers short, with no gcd of the new ones.
    common = gcd(before.denominator, *numerators)
    denominator = lcm(before.denominator // common, to.denominator)
    old_scale, new_scale = denominator // (before.denominator // common), denominator // to.denominator
    numerators = [x // common * old_scale for x in numerators]
    for agent, x in zip(agents, to.numerators, strict=True):
        numerators[agent] = x * new_scale
    return _probabilities(record, setting, numerators, denominator)


def pivot_direction(record: Record, setting: Setting) -> Vector:
    size = len(setting.instance)
    agents = record.agents("agents", size)
    listed = record.vector("direction", len(agents))
    entries = dict(zip(agents, listed.numerators, strict=True))
    if entries.get(record.index("last", size)) != listed.denominator:
        record.refuse("the direction must be 1 at the agent 'last'")
    if record.index("agent", size) not in entries or 0 in listed.numerators:
        record.refuse("the direction must be positive at the pivot and at every listed agent")
    return Vector([entries.get(agent, 0) for agent in range(size)], listed.denominator)


def after_pivot(record: Record, setting: Setting, before: Vector) -> Vector:
    """Move along the direction until the pivot is at 1 (at 0 on the optimistic side)."""
    direction = pivot_direction(record, setting).numerators
    pivot = record.fields["agent"]
    way = (0 if setting.optimistic else before.denominator) - before.numerators[pivot]
    if way == 0:
        record.refuse(f"the pivot, {setting.instance.name(pivot)}, has nowhere to move")
    length = Fraction(way, direction[pivot])
    moved = [x * length.denominator + length.numerator * u for x, u in zip(before.numerators, direction, strict=True)]
    return _reduced(record, setting, moved, before.denominator * length.denominator)


def after_piece(record: Record, setting: Setting) -> Vector:
    structure = read_structure(record, len(setting.instance))
    end = record.vector("end", structure.count("W"))
    working = iter(end.numerators)
    numerators = [0 if state == "Z" else end.denominator if state == "O" else next(working) for state in structure]
    return _probabilities(record, setting, numerators, end.denominator)
