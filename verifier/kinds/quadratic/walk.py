"""Reads the records of the quadratic bound in order, and hands each claim to an engine.

With m the `mutual` shares, no prices earn more than the greatest value on [0, 1]ⁿ of

    g(q) = Σ_i (high_i − cost)·q_i − ½ Σ_i c_i·q_i² + ½ Σ_ij K_ij·q_i·q_j,

where c_i = width_i·(2 − m_i²) and K_ij = T_ij + T_ji − m_i·m_j·min(T_ij, T_ji). See docs/formats/partition.md.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

from verifier.format.record import Record
from verifier.format.spool import Reader
from verifier.model.instance import Instance
from verifier.model.numbers import show

MAX_RESOLUTION = 10**15


@dataclass(frozen=True)
class Quadratic:
    """The function g. `mutual`, and every vector of probabilities, is in steps of 1 / `resolution`."""

    instance: Instance
    cost: Fraction
    resolution: int
    mutual: list[int]


@dataclass(frozen=True)
class Narrowing:
    """One corner of a box moves inwards from `before`: agent i to `moves[i]`. The lower corner is the `rising` one."""

    where: str
    rising: bool
    before: list[int]
    moves: dict[int, int]


@dataclass(frozen=True)
class Separation:
    """On the box from `lower` to `upper`, g is at most `bound`.

    `balance` shares each product out between two squares, and is positive wherever the box has a length.
    Each agent's greatest term is rounded up to a multiple of `unit`.
    """

    where: str
    lower: list[int]
    upper: list[int]
    balance: list[int]
    unit: Fraction
    bound: Fraction


class Engine(Protocol):
    """Each method raises Refuted unless its claim holds."""

    def narrow(self, step: Narrowing) -> None:
        """With the others at `before`, g does not rise as an agent leaves the new box."""

    def separate(self, claim: Separation) -> None:
        """g at the lower corner and the agents' greatest terms add up to at most the bound."""


EngineFactory = Callable[[Quadratic], Engine]


def walk_bound(
    reader: Reader, make_engine: EngineFactory, instance: Instance, cost: Fraction, optimistic: bool
) -> Fraction:
    """What the extreme equilibrium earns at no prices more than. The caller has checked that no weight is negative."""
    size, record = len(instance), reader.take("quadratic", "resolution", "mutual")
    if not (resolution := record.index("resolution", MAX_RESOLUTION + 1)):
        record.refuse("'resolution' must be positive")
    mutual = [0] * size if record.fields["mutual"] is None else record.indices("mutual", resolution + 1, size)
    if optimistic and any(mutual):
        record.refuse("mutual influence can be charged in full on the optimistic side, so no share is taken off")
    engine = make_engine(Quadratic(instance, cost, resolution, mutual))
    lower, upper = [0] * size, [resolution] * size
    while reader.peek().type == "narrow":
        step = _read_narrowing(reader.take("narrow", "rising", "agents", "to"), instance, lower, upper)
        engine.narrow(step)
        for agent, to in step.moves.items():
            step.before[agent] = to
    claim = _read_separation(reader.take("separate", "balance", "unit", "bound"), instance, lower, upper)
    engine.separate(claim)
    return claim.bound


def _read_narrowing(record: Record, instance: Instance, lower: list[int], upper: list[int]) -> Narrowing:
    agents, rising = record.agents("agents", len(instance)), record.flag("rising")
    moves = dict(zip(agents, record.indices("to", MAX_RESOLUTION + 1, len(agents)), strict=True))
    for agent, to in moves.items():
        if not lower[agent] <= to <= upper[agent]:
            record.refuse(f"{instance.name(agent)} leaves its range, from {lower[agent]} to {upper[agent]}")
    return Narrowing(record.where, rising, lower if rising else upper, moves)


def _read_separation(record: Record, instance: Instance, lower: list[int], upper: list[int]) -> Separation:
    balance, unit = record.indices("balance", MAX_RESOLUTION + 1, len(instance)), record.number("unit")
    for agent, share in enumerate(balance):
        if not share and lower[agent] < upper[agent]:
            record.refuse(f"{instance.name(agent)} is free to move, so its balance must be positive")
    if unit <= 0:
        record.refuse(f"the unit must be positive, but is {show(unit)}")
    return Separation(record.where, lower, upper, balance, unit, record.number("bound"))
