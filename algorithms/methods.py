"""Which method runs: exact arithmetic, or proved bounds."""

from itertools import chain
from typing import Literal

from verifier.errors import InputError, quote
from verifier.model.instance import Instance

METHODS = ("auto", "exact", "bounds")
_EXACT_AGENTS = 300
_ALWAYS_EXACT_AGENTS = 12
_CURVE_WORK, _POINT_WORK = 3 * 10**10, 10**9


def choose_method(instance: Instance, method: str, whole_curve: bool) -> Literal["exact", "bounds"]:
    """`auto` is exact for a few hundred agents, and for fewer where long numbers or many influences make it slow.

    `whole_curve` says whether the work covers every price or just one. Only bounds take distributions.
    """
    if method == "optimum":
        raise InputError("the method 'optimum' finds one best price for all agents; here it is auto, exact or bounds")
    if method not in METHODS:
        raise InputError(
            f"the method is one of {', '.join(METHODS)} or, for a best price, optimum, not {quote(method)}"
        )
    if method == "exact":
        instance.require_intervals("the exact method")
        return "exact"
    if method == "bounds" or instance.distributions or len(instance) > _EXACT_AGENTS:
        return "bounds"
    quick = _vector_work(instance) * (len(instance) if whole_curve else 1) <= (
        _CURVE_WORK if whole_curve else _POINT_WORK
    )
    return "exact" if quick or len(instance) <= _ALWAYS_EXACT_AGENTS else "bounds"


def _vector_work(instance: Instance) -> int:
    """Roughly the bit operations for one exact equilibrium, whose entries are as long as all rows put together."""
    bits = 0
    for low, high, inflow in zip(instance.low, instance.high, instance.inflows, strict=True):
        numbers = set(chain([low, high], (weight for _, weight in inflow)))
        bits += max(number.numerator.bit_length() for number in numbers) + _common_bits(
            {x.denominator for x in numbers}
        )
    return bits * (len(instance.codes) + 20 * len(instance)) * (1 + bits // (64 * len(instance)))


def _common_bits(denominators: set[int]) -> int:
    """About the length of the least common multiple, without the cost of finding it."""
    largest = max(denominators)
    return largest.bit_length() + sum(other.bit_length() for other in denominators if largest % other)
