"""Newton steps for when iteration crawls, as it does near ρ = 1 (section 3.1 of the paper).

On a set of pushed agents the step u solves  u = min(room, gain + L·u)  with gain > 0. That map is concave, so it has
one fixed point whatever ρ(L) is, and policy iteration from above finds it through linear systems that are all stable.
"""

from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_array, eye_array

from algorithms.blas import one_blas_thread
from algorithms.floating.system import Floats, Mask, System

_POLICIES = 25
DENSE_AGENTS = 150
_KRYLOV_STEPS = 300
_BAND_ENTRIES, _BAND_WORK = 5e7, 1e10

Links: TypeAlias = csr_array | Floats  # dense for a few agents


def newton_step(system: System, links: Links, gain: Floats, room: Floats, margin: Floats) -> Floats | None:
    """A step after which each agent short of its room has about `margin` left to gain. None if none was found."""
    accuracy = float(margin.min()) / 2
    free = gain < room
    step = _linear_step(system, links, gain, room, free, np.zeros(len(gain)), accuracy)
    if step is None or step.min() < -accuracy - 1e-3 * step.max():  # ρ ≥ 1 on the free agents
        step = room
    for _ in range(_POLICIES):
        step = np.minimum(step, room)
        for _ in range(4):
            system.spend(links.size)
            step = np.minimum(gain + links @ step, room)
        if np.array_equal(free, step < room):
            break
        free = step < room
        if (step := _linear_step(system, links, gain, room, free, step, accuracy)) is None:
            return None
    return _linear_step(system, links, gain - margin, room, free, step, accuracy)


def _linear_step(
    system: System, links: Links, gain: Floats, room: Floats, free: Mask, guess: Floats, accuracy: float
) -> Floats | None:
    """The free agents respond linearly, and the others use all their room."""
    step = np.where(free, guess, room)
    if not free.any():
        return step
    rows = links[free]
    system.spend(10 * links.size + (50_000 if isinstance(links, np.ndarray) else 500_000))
    residual = gain[free] + rows @ step - step[free]
    correction = _solve(system, rows[:, free], residual, accuracy)
    if correction is None or not np.isfinite(correction).all():
        return None
    step[free] += correction
    return step


def _solve(system: System, links: Links, right: Floats, accuracy: float) -> Floats | None:
    """(I − links)·u = right."""
    if len(right) <= DENSE_AGENTS:
        dense = links if isinstance(links, np.ndarray) else links.toarray()
        try:
            return np.linalg.solve(np.eye(len(right)) - dense, right).astype(float, copy=False)
        except np.linalg.LinAlgError:
            return None
    matrix, size = eye_array(len(right), format="csr") - links, float(np.abs(right).max())
    if size <= accuracy:
        return np.zeros(len(right))
    from scipy.sparse.linalg import bicgstab  # slow to load, and most runs never come here

    solution, failed = bicgstab(
        matrix,
        right / size,
        rtol=1e-13,
        atol=accuracy / size,
        maxiter=_KRYLOV_STEPS,
        callback=lambda _: system.spend(2 * matrix.nnz + 20 * len(right) + 50_000),
    )
    return _solve_banded(system, matrix, right) if failed else solution * size


@one_blas_thread()
def _solve_banded(system: System, matrix: csr_array, right: Floats) -> Floats | None:
    """Paths, rings and grids defeat Krylov methods, but their narrow band bounds the cost of elimination."""
    from scipy.sparse.csgraph import reverse_cuthill_mckee
    from scipy.sparse.linalg import splu

    order = reverse_cuthill_mckee(matrix)
    banded = matrix[order][:, order].tocoo()
    band = int(np.abs(banded.row - banded.col).max()) + 1
    if len(right) * band > _BAND_ENTRIES or len(right) * band**2 > _BAND_WORK:
        return None
    system.spend(len(right) * (band**2 + 500))
    try:
        return splu(banded.tocsc(), permc_spec="NATURAL").solve(right[order])[np.argsort(order)]
    except RuntimeError:  # singular
        return None
