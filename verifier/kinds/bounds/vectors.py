"""Probabilities in fixed point, and the prices that they answer to. Shape is checked here; truth is not."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from verifier.format.record import Record
from verifier.kinds.sweep.setting import by_group
from verifier.model.instance import Instance
from verifier.model.numbers import Vector

Integers = NDArray[np.int64]
Entries = NDArray[Any]  # Integers; or, after an exact update, objects that are each an int or a Fraction

# A vector holds each probability times ONE, so its entries lie in 0..ONE.
BITS = 60
ONE = 1 << BITS
HALF_BITS = BITS // 2
LOW_HALF = (1 << HALF_BITS) - 1
MAX_BYTES = 7
AGENT_BYTES = 4
UPDATE = ("agents", "bytes", "values")
EXACT_UPDATE = ("agents", "exact")


@dataclass(frozen=True, eq=False)
class Prices:
    """Agent i pays values[codes[i]]. With `above`, a claim is about every price higher than that instead."""

    values: Sequence[Fraction]
    codes: Integers
    above: bool = False

    @classmethod
    def of(cls, instance: Instance, price: Fraction | dict[str, Fraction], above: bool = False) -> Self:
        """One price for all, or one for each group; then `values` follows the sorted names of the groups."""
        if not isinstance(price, dict):
            return cls((price,), np.broadcast_to(np.int64(0), len(instance)), above)
        by_group(instance, price, "price")
        code_of = {group: code for code, group in enumerate(sorted(price))}
        codes = np.array([code_of[str(group)] for group in instance.groups], np.int64)
        return cls(tuple(price[group] for group in code_of), codes, above)

    def __getitem__(self, agent: int) -> Fraction:
        return self.values[self.codes[agent]]

    def demands(self, vector: Integers) -> list[Fraction]:
        """The expected number of buyers among those who pay each of `values`."""
        high, low = np.zeros((2, len(self.values)), np.int64)
        np.add.at(high, self.codes, vector >> HALF_BITS)
        np.add.at(low, self.codes, vector & LOW_HALF)
        return list(map(_joined, high, low))


def _joined(high: np.int64, low: np.int64) -> Fraction:
    # Entries are summed in halves of at most 2³⁰ over fewer than 2²⁵ agents, so neither sum overflows.
    return Fraction((int(high) << HALF_BITS) + int(low), ONE)


def demand(vector: Integers) -> Fraction:
    return _joined((vector >> HALF_BITS).sum(), (vector & LOW_HALF).sum())


def order_by(agents: NDArray[np.intc]) -> Integers:
    """A stable argsort, by way of the far quicker sort of keys that hold an agent above its position."""
    keys = agents.astype(np.int64)
    keys <<= 32
    keys |= np.arange(len(agents), dtype=np.intc)
    keys.sort()
    keys &= 2**32 - 1
    return keys


def probability(entry: int | np.int64 | Fraction) -> Fraction:
    return Fraction(entry if isinstance(entry, Fraction) else int(entry), ONE)


def rounded(vector: Entries, up: bool) -> Integers:
    """The nearest integers above, or below."""
    return np.asarray(-(-vector // 1) if up else vector // 1, np.int64) if vector.dtype == object else vector


def exact_vectors(*vectors: Entries) -> list[Vector]:
    """All over one denominator."""
    if all(vector.dtype != object for vector in vectors):
        return [Vector(vector.tolist(), ONE) for vector in vectors]
    lists = [vector.tolist() for vector in vectors]
    over = lcm(*{entry.denominator for entries in lists for entry in entries})
    return [Vector([x.numerator * (over // x.denominator) for x in entries], over * ONE) for entries in lists]


def read_update(record: Record, size: int) -> tuple[Integers, Entries]:
    """The agents that a record lists, rising, and a vector entry for each."""
    if "exact" in record.fields:
        return _read_exact_update(record, size)
    if record.fields["agents"] is None:
        agents = np.arange(size)
    else:
        agents = _unpack(record, "agents", AGENT_BYTES)
        if (agents >= size).any() or (agents[1:] <= agents[:-1]).any():
            record.refuse(f"'agents' must be strictly increasing, from 0 to {size - 1}")
    width = record.index("bytes", MAX_BYTES + 1)
    if not width:
        record.refuse(f"'bytes' is outside 1 to {MAX_BYTES}")
    values, bits = _unpack(record, "values", width), 8 * width - 1
    if len(values) != len(agents):
        record.refuse(f"'values' has {len(values)} entries, not {len(agents)}")
    if (values > 1 << bits).any():
        record.refuse("'values' holds a probability above 1")
    return agents, values << (BITS - bits)


def _read_exact_update(record: Record, size: int) -> tuple[Integers, Entries]:
    agents = record.agents("agents", size)
    vector = record.vector("exact", len(agents))
    if any(numerator > vector.denominator for numerator in vector.numerators):
        record.refuse("'exact' holds a probability above 1")
    entries = [Fraction(numerator * ONE, vector.denominator) for numerator in vector.numerators]
    return np.array(agents, np.int64), np.array(entries, object)


def _unpack(record: Record, key: str, width: int) -> Integers:
    """Base64 of little-endian unsigned integers. At most seven bytes each, so none turns negative."""
    data = record.binary(key)
    if len(data) % width:
        record.refuse(f"{key!r} does not hold a whole number of {width}-byte entries")
    padded = np.zeros((len(data) // width, 8), np.uint8)
    padded[:, :width] = np.frombuffer(data, np.uint8).reshape(-1, width)
    return padded.view("<i8").ravel().astype(np.int64, copy=False)
