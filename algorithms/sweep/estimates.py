"""Estimates of what exact work will cost, so that hopeless work is refused before it starts.

They rest on counts and never on a clock, so every machine refuses the same instances.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import log2

import numpy as np
from numpy.typing import NDArray

from verifier.errors import Undecided
from verifier.format.certificate import MAX_LINE_BYTES
from verifier.kinds.sweep.setting import Setting
from verifier.model.instance import Instance

MOST_SECONDS = 1_000  # by the estimate, which tends to be low
MOST_VECTOR_BITS = 4 * MAX_LINE_BYTES  # a vector is one line of hexadecimal digits
_QUICK_OPTIMUM_SECONDS, _QUICK_POINT_SECONDS = 60, 10
_PIECES_IN_AN_OPTIMUM = 4
_HALVINGS = 12
_PROBE_CHANGES = 4
_OFF_CENTRE = Fraction(4_142_135_623, 10**10)  # samples should miss the round prices at which ties fall

Range = tuple[Fraction, Fraction]
States = NDArray[np.int8]  # 0, 1 and 2 for at the origin, working and at the far end


def optimum_is_quick(instance: Instance) -> bool:
    """Whether the exact optimum should take less than about a minute, even if every agent is undecided there."""
    return _is_quick(instance, _QUICK_OPTIMUM_SECONDS / _PIECES_IN_AN_OPTIMUM)


def point_is_quick(instance: Instance) -> bool:
    """Whether the exact equilibrium at any price should take less than about ten seconds."""
    return _is_quick(instance, _QUICK_POINT_SECONDS)


def _is_quick(instance: Instance, seconds: float) -> bool:
    if instance.distributions:
        return False
    if _piece_seconds(instance, len(instance)) > seconds:  # at one bit for each agent, without reading a number
        return False
    return _piece_seconds(instance, _row_bits(instance).sum()) <= seconds


def _piece_seconds(instance: Instance, bits: float) -> float:
    """To find and check one piece whose denominator has so many bits. Fitted to `benchmarks/exact.py`."""
    return (len(instance.codes) + 20 * len(instance)) * (3e-7 + 4e-10 * bits)


def _row_bits(instance: Instance) -> NDArray[np.float64]:
    """What each working agent adds to a denominator: about the length of its width, once its row is whole."""
    widths = [high - low for low, high in zip(instance.low, instance.high, strict=True)]
    own, top = np.array([(log2(width.denominator), log2(width.numerator or 1)) for width in widths]).T
    scale = own.copy()
    weights = np.array([log2(weight.denominator) for weight in instance.weights])
    np.maximum.at(scale, np.asarray(instance.targets), weights[np.asarray(instance.codes)])
    return np.where([bool(width) for width in widths], top + scale - own, 0)


def require_within_reach(setting: Setting, ranges: list[Range] | None, what: str, instead: str) -> None:
    """Undecided if a sweep of these ranges of t, or of all t, is plainly too large."""
    instance, bits = setting.instance, _row_bits(setting.instance)
    most_pieces = 2 * len(instance) if any(setting.rates) else 1
    fits = len(instance) * bits.sum() <= MOST_VECTOR_BITS
    if fits and most_pieces * _piece_seconds(instance, bits.sum()) <= MOST_SECONDS:
        return
    sampler, seconds = _Sampler(setting), 0.0
    for states, pieces in sampler.stretches(ranges or [(Fraction(0), _top(setting))]):
        working = states == 1
        length = sampler.floats.heaviest_part(working, bits)
        seconds += pieces * _piece_seconds(instance, length)
        if working.sum() * length > MOST_VECTOR_BITS:
            cause = f"{working.sum():,} probabilities would have about {length * 0.3:,.0f} digits each"
        elif seconds > MOST_SECONDS:
            cause = "it has too many breakpoints, and each needs exact work on every agent"
        else:
            continue
        raise too_large(what, cause, instead)


def too_large(what: str, cause: str, instead: str) -> Undecided:
    return Undecided(f"{what} is out of reach on this network: {cause}; {instead}")


def _top(setting: Setting) -> Fraction:
    """Above it, nobody who pays buys."""
    instance = setting.instance
    influence = max(instance.weights, default=0) * int(np.bincount(np.asarray(instance.targets), minlength=1).max())
    return (max(instance.high) + influence) / min(filter(None, set(setting.rates)))


class _Sampler:
    """Counts breakpoints roughly, from the states of the agents at a few dozen prices in floating point.

    It passes over prices at which floating point does not settle quickly, so it errs towards trying.
    """

    def __init__(self, setting: Setting) -> None:
        from algorithms.floating.setting import Floating

        self.floats = Floating(setting)

    def stretches(self, ranges: Iterable[Range]) -> Iterator[tuple[States, float]]:
        """The states at some price, and about how many pieces resemble it."""
        for low, high in ranges:
            if (at_low := self.floats.states(low)) is not None:
                yield at_low, 1
                if low < high and (at_high := self.floats.states(high)) is not None:
                    yield from self._halve(low, at_low, high, at_high, _HALVINGS)

    def _halve(
        self, low: Fraction, at_low: States, high: Fraction, at_high: States, halvings: int
    ) -> Iterator[tuple[States, float]]:
        if not (changes := int(abs(at_low - at_high).sum())):
            return
        middle = low + (high - low) * _OFF_CENTRE
        if (states := self.floats.states(middle)) is None:
            return
        if halvings and changes > len(states) // 4:
            yield states, 0
            yield from self._halve(low, at_low, middle, states, halvings - 1)
            yield from self._halve(middle, states, high, at_high, halvings - 1)
        else:
            # Agents that change together make one breakpoint. A narrow probe then meets none of them, or too many.
            steps = max(changes // _PROBE_CHANGES, 2)
            probe = self.floats.states(middle + (high - low) / steps)
            met = 0 if probe is None else int((probe != states).sum())
            yield states, steps * min(met, _PROBE_CHANGES**2 / max(met, 1))
