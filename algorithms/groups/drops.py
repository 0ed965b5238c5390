"""How far each agent is sure to fall as one group's price rises across a box."""

from fractions import Fraction

import numpy as np
from scipy.sparse import csr_array

from verifier.groups.boxes import Grouping, Prices
from verifier.numbers import Vector

_ROUNDS = 200
_SAFE = Fraction(10**100)
# Every term is ≥ 0, so rounding errors are relative, and this outweighs those of the longest row.
_SHRINK = 1 - 2.0**-23


class Drops:
    """Iterates u ← (rise + Tᵀu) / width from 0, rounding down, so that every iterate is a valid answer."""

    def __init__(self, grouping: Grouping, epsilon: Fraction) -> None:
        instance, size = grouping.instance, len(grouping.instance)
        widths = [high - low for low, high in zip(instance.low, instance.high, strict=True)]
        self.usable = all(not x or 1 / _SAFE < x < _SAFE for x in {*widths, *instance.weights})
        if not self.usable:
            return
        self.one = 2 ** min(50, 12 + int(1 / epsilon).bit_length())
        self.tolerance = float(epsilon) / 64
        self.members = np.array(grouping.members)
        self.reciprocal = np.array([_SHRINK / float(width) if width else 0.0 for width in widths])
        sources, targets = np.asarray(instance.sources), np.asarray(instance.targets)
        weights = np.array(instance.weights, dtype=float)[np.asarray(instance.codes)]
        self.spread = csr_array((weights * self.reciprocal[targets], (targets, sources)), (size, size))

    def across(self, upper: Vector, spans: Prices) -> dict[int, Vector]:
        """Agents at 1 stay there. The others have no slack to spare in any proof that we make."""
        groups = [group for group, span in enumerate(spans) if span]
        if not self.usable or not groups:
            return {}
        full, share = upper.denominator, upper.denominator * len(groups)
        room = np.array([x * self.one // share if x < full else 0 for x in upper.numerators], dtype=float)
        enough = self.tolerance * room.sum()
        drops = {}
        for group in groups:
            rise = (self.members == group) * self.reciprocal * float(min(spans[group], _SAFE) * self.one)
            drop = np.zeros_like(room)
            for _ in range(_ROUNDS):
                before, drop = drop, np.minimum(room, np.floor(rise + self.spread @ drop))
                if (drop - before).sum() <= enough:
                    break
            if drop.any():
                drops[group] = Vector(drop.astype(np.int64).tolist(), self.one)
        return drops
