"""Vectors to records, undoing the mirror."""

from base64 import b64encode
from fractions import Fraction
from math import lcm
from typing import Any

import numpy as np
from gmpy2 import mpq

from algorithms.floating.system import Floats, System
from verifier.format.record import vector_field
from verifier.kinds.bounds.vectors import AGENT_BYTES, BITS, ONE, Integers, demand

Fields = dict[str, Any]


def entries(system: System, x: Floats) -> Integers:
    """The probabilities that x stands for, in units of 1/ONE. Exact, since x lies on a grid."""
    whole = (x * ONE).astype(np.int64)
    return ONE - whole if system.mirrored else whole


def buyers(system: System, x: Floats) -> Fraction:
    """The demand that x stands for."""
    return demand(entries(system, x))


def change(type: str, system: System, old: Floats, new: Floats) -> Fields:
    return update(type, system, new, np.flatnonzero(old != new))


def update(type: str, system: System, x: Floats, agents: Integers) -> Fields:
    """A record that sets these agents to their values in x. It lists everyone if that is shorter."""
    values = entries(system, x[agents])
    width = _width(values)
    if len(agents) * (width + AGENT_BYTES) > system.size * width:
        everyone = entries(system, x)
        if len(agents) * (width + AGENT_BYTES) > system.size * _width(everyone):
            return _record(type, None, everyone)
    return _record(type, _packed(agents, AGENT_BYTES), values)


def exact_update(type: str, system: System, x: list[mpq], agents: list[int]) -> Fields:
    """As `update`, for entries that lie on no grid."""
    values = [1 - x[agent] if system.mirrored else x[agent] for agent in agents]
    over = lcm(*{int(value.denominator) for value in values})
    return {"type": type, "agents": agents, "exact": vector_field((int(value * over) for value in values), over)}


def exact_entries(system: System, x: list[mpq], up: bool) -> Integers:
    """As `entries`, with x rounded down or up."""
    whole = np.array([int(-(-value * ONE // 1) if up else value * ONE // 1) for value in x], np.int64)
    return ONE - whole if system.mirrored else whole


def whole_vector(type: str, values: Integers) -> Fields:
    """A record that sets every entry, from a vector in units of 1/ONE."""
    return _record(type, None, values)


def _record(type: str, agents: str | None, values: Integers) -> Fields:
    width = _width(values)
    packed = _packed(values >> (BITS + 1 - 8 * width), width)
    return {"type": type, "agents": agents, "bytes": width, "values": packed}


def _width(values: Integers) -> int:
    """The fewest bytes that hold every value exactly."""
    used = int(np.bitwise_or.reduce(values)) | ONE
    return (BITS + 1 - (used & -used).bit_length()) // 8 + 1


def _packed(values: Integers, width: int) -> str:
    return b64encode(values.astype("<i8").view(np.uint8).reshape(-1, 8)[:, :width].tobytes()).decode()
