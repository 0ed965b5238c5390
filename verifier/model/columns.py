"""An instance from NumPy arrays, without a step in Python for each influence."""

from array import array
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier.model.decimals import Decimals
from verifier.model.instance import Instance, Numbers

Indices = NDArray[np.integer[Any]]


def decimals(digits: Indices, places: Indices | int, times: Fraction = Fraction(1)) -> Decimals:
    """Entry k is digits[k]·times / 10^places[k]. Raises ValueError past 18 digits or 255 places."""
    each = np.broadcast_to(places, digits.shape)
    if not (_within(digits, 1 - 10**18, 10**18) and _within(each, 0, 256)):
        raise ValueError("a decimal has more than 18 digits, or its places are outside 0 to 255")
    signed = np.negative(digits, dtype=np.int64) if times < 0 else digits
    return Decimals(_array("q", signed), each.astype(np.uint8).tobytes(), abs(times))


def instance_from_columns(
    ids: Sequence[str],
    low: Sequence[Fraction],
    high: Sequence[Fraction],
    groups: Sequence[str | None] | None,
    sources: Indices,
    targets: Indices,
    codes: Indices | None,
    weights: Sequence[Fraction],
) -> Instance:
    """As `Instance(...)`. `groups` is None for no groups, and `codes` if each influence has a weight of its own."""
    codes = np.arange(len(weights), dtype=np.intc) if codes is None else codes
    sound = _are_sound(len(ids), sources, targets, codes, len(weights))
    # Clipping leaves an index that is out of range out of range, for Instance to refuse.
    columns = (part if sound else np.clip(part.astype(np.int64), -1, 2**31 - 1) for part in (sources, targets, codes))
    return Instance.lazy(
        tuple(ids),
        (None,) * len(ids) if groups is None else tuple(groups),
        Numbers(low, high, weights),
        [_array("i", column) for column in columns],
        indices_checked=sound,
    )


def _are_sound(agents: int, sources: Indices, targets: Indices, codes: Indices, weights: int) -> bool:
    """Whether the indices pass Instance's own checks, which are slower but say what is wrong."""
    if not len(sources) == len(targets) == len(codes):
        return False
    if not (_within(sources, 0, agents) and _within(targets, 0, agents) and _within(codes, 0, weights)):
        return False
    used = np.zeros(weights, bool)
    used[codes] = True
    rising = (sources[:-1] < sources[1:]) | ((sources[:-1] == sources[1:]) & (targets[:-1] < targets[1:]))
    return bool(used.all() and rising.all() and (sources != targets).all())


def _within(values: Indices, start: int, end: int) -> bool:
    return not len(values) or start <= int(values.min()) <= int(values.max()) < end


def _array(typecode: str, values: Indices) -> "array[int]":
    column = array(typecode)
    column.frombytes(np.ascontiguousarray(values, typecode).view(np.uint8).data)
    return column
