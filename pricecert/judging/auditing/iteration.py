"""Recognises an iterate of the transfer function. Floats will do: this names a mistake already proved."""

from fractions import Fraction

import numpy as np

from pricecert.api.instance import Instance

_ROUNDS = 200
_FLOAT_NOISE = 1e-12


def is_iterate(instance: Instance, price: Fraction, claim: list[Fraction], start: int, tolerance: Fraction) -> bool:
    """Whether one of the first rounds of iteration from all 0, or from all 1, gives the claim."""
    try:
        surplus = np.array([float(high - price) for high in instance.high])
        width = np.array([float(high - low) for low, high in zip(instance.low, instance.high, strict=True)])
        weights = np.array([float(weight) for weight in instance.weights])[np.asarray(instance.codes)]
        target = np.array([float(x) for x in claim])
    except OverflowError:
        return False
    sources, targets = np.asarray(instance.sources), np.asarray(instance.targets)
    q, allowed = np.full(len(claim), float(start)), max(float(tolerance), _FLOAT_NOISE)
    with np.errstate(all="ignore"):
        for _ in range(_ROUNDS):
            total = surplus + np.bincount(targets, weights * q[sources], len(q))
            q, previous = np.where(width > 0, np.clip(total / width, 0, 1), total >= 0), q
            overshoot = target - q if start else q - target
            if np.array_equal(q, previous) or overshoot.max() > allowed:
                return False  # iterates only move on, so no later one comes back to the claim
            if overshoot.min() >= -allowed:
                return True
    return False
