"""Boxes of group prices by hand, and each engine's check of one."""

from contextlib import contextmanager
from fractions import Fraction as F

import numpy as np

from algorithms.groups.corners import Corners
from verifier.format.certificate import Certificate
from verifier.kinds.bounds.steps import Move
from verifier.kinds.bounds.vectors import ONE
from verifier.kinds.groups.boxes import Box, Tariff
from verifier.kinds.groups.exact import ExactEngine
from verifier.kinds.groups.smt import SmtEngine
from verifier.kinds.groups.steps import Leaf
from verifier.kinds.groups.symbolic import SymbolicEngine
from verifier.smt.prover import Prover

TINY = F(1, 10**30)


def covered(instance, optimistic, cuts, bound):
    """A true offer and true corners for a chain of cuts, each in the last box so far. Only `bound` can be false."""
    corners = Corners(Tariff.free(instance, optimistic), F(1, 2), exactly=True)
    box = Box.whole(2)
    records = [
        {"type": "offer", "exact": True},
        *corners.exact(box.low).records,
        {"type": "cover", "bound": str(bound)},
    ]
    for axis, step in cuts:
        at = box.low[axis] + step
        records += {"type": "cut", "axis": axis, "at": str(at)}, {"type": "box", "exact": True}
        records += corners.exact(box.low).records
        box = box.halves(axis, at)[1]
    records += {"type": "box", "exact": True}, *corners.exact(box.low).records, {"type": "conclusion", "revenue": "0"}
    claim = {"optimistic": optimistic, "epsilon": "1/2", "prices": {"x": "0", "y": "0"}}
    return Certificate.make("group-bounds", claim, instance, records)


@contextmanager
def engine_for(name, instance, optimistic=False, cost=F(0)):
    tariff = Tariff.free(instance, optimistic, cost)
    if name in ("exact", "sympy"):
        yield (ExactEngine if name == "exact" else SymbolicEngine)(tariff)
    else:
        with Prover(name, 60) as prover:
            yield SmtEngine(tariff, prover)


def leaf(engine, low, spans, upper, ends, least=(0, 0)):
    """One box, with vectors in sixteenths. `ends` maps each axis to the vector at its vertex."""
    corner, drops = np.array(upper) * (ONE // 16), {}
    for axis, end in ends.items():
        falling = np.flatnonzero(np.less(end, upper))
        drops[axis] = Move("drop", falling, corner[falling], np.array(end) * (ONE // 16))
    low, spans = tuple(map(F, low)), tuple(map(F, spans))
    box = Box(low, tuple(x + span for x, span in zip(low, spans, strict=True)))
    return Leaf("box", box, spans, tuple(map(F, least)), engine.tariff.demand(corner), drops)
