"""The packed columns of a large instance; see docs/formats/envelope.md."""

import binascii
import sys
from array import array
from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain, count, pairwise, repeat
from typing import Any, TypeGuard

from verifier.format.record import Record
from verifier.model.decimals import Decimals
from verifier.model.numbers import number_text

MAX_FACTOR_DIGITS = 200  # it multiplies every entry, so a long one would make a short file a huge instance
_WORD = 8


def can_pack(numbers: Sequence[Fraction]) -> TypeGuard[Decimals]:
    """Given that none is negative."""
    return isinstance(numbers, Decimals) and len(number_text(numbers.times)) <= MAX_FACTOR_DIGITS


def pack_integers(values: Sequence[int]) -> dict[str, Any]:
    width, words = max(max(values).bit_length() + 7, 8) // 8, array("q", values)
    if sys.byteorder == "big":
        words.byteswap()
    wide, data = words.tobytes(), bytearray(len(words) * width)
    for byte in range(width):
        data[byte::width] = wide[byte::_WORD]
    return {"bytes": width, "values": _text(data)}


def pack_decimals(numbers: Decimals) -> dict[str, Any]:
    return pack_integers(numbers.digits) | {"places": _text(numbers.places), "times": number_text(numbers.times)}


def pack_runs(agents: Sequence[int]) -> dict[str, Any]:
    """The agents do not fall."""
    ends = [bisect_left(agents, agent) for agent in range(agents[0], agents[-1] + 2)]
    return {"from": agents[0], "counts": [end - start for start, end in pairwise(ends)]}


def read_integers(column: Record, end: int, *keys: str) -> "array[int]":
    """From 0 to end − 1. `keys` are the column's other fields."""
    column.expect(column.type, "bytes", "values", *keys)
    width, data = column.index("bytes", _WORD + 1), column.binary("values")
    if not width or len(data) % width:
        column.refuse(f"'values' does not hold a whole number of {width}-byte entries")
    wide = bytearray(len(data) // width * _WORD)
    for byte in range(width):
        wide[byte::_WORD] = data[byte::width]
    words = array("q", wide)
    if sys.byteorder == "big":
        words.byteswap()
    if words and not 0 <= min(words) <= max(words) < end:
        column.refuse(f"'values' must hold integers from 0 to {end - 1}")
    return words


def read_decimals(column: Record, length: int) -> Decimals:
    digits, places = read_integers(column, 2**63, "places", "times"), column.binary("places")
    if not len(digits) == len(places) == length:
        column.refuse(f"there are {len(digits)} values and {len(places)} places, not {length}")
    if len(column.text("times")) > MAX_FACTOR_DIGITS or column.number("times") < 0:
        column.refuse(f"'times' must not be negative, or longer than {MAX_FACTOR_DIGITS} characters")
    return Decimals(digits, places, column.number("times"))


def read_runs(column: Record, size: int, length: int) -> "array[int]":
    column.expect(column.type, "from", "counts")
    first, counts = column.index("from", size), column.indices("counts", length + 1)
    if sum(counts) != length or first + len(counts) > size:
        column.refuse(f"'counts' must add up to {length}, and end by agent {size - 1}")
    return array("i", chain.from_iterable(map(repeat, count(first), counts)))


def _text(data: bytes | bytearray) -> str:
    return binascii.b2a_base64(data, newline=False).decode()
