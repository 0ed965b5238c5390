"""Floating-point solutions of (I − L)·x = r, for a matrix L ≥ 0 and thousands of right-hand sides."""

from collections.abc import Callable
from heapq import heapify, heappop, heappush

import numpy as np
from scipy.linalg.lapack import dgetrf, dgetri
from scipy.sparse import csr_array, eye_array
from scipy.sparse.linalg import splu

from algorithms.blas import one_blas_thread

Solver = Callable[[np.ndarray], np.ndarray]

_DENSE_AGENTS = 300
_ITERATION_ERROR = 2.0**-44
_POWER_STEPS = 40
_MOST_CORE_AGENTS, _CORE_DEGREE = 8_000, 100  # factors that are dense on so many agents take minutes
_MOST_WORK = 10**11  # agents × links × steps, since an exact solution takes some solves for each agent


class FillsIn(Exception):
    """The factors would be too dense to find, and iteration is too slow."""


@one_blas_thread()
def solver(links: csr_array) -> tuple[Solver, float] | None:
    """The fastest of an inverse, factors and iteration, and log₂ |det(I − L)|. None if that matrix is singular.

    Without factors the logarithm is given as 0, which bounds it wherever iteration converges.
    """
    if links.shape[0] <= _DENSE_AGENTS:
        factors, pivots, singular = dgetrf(np.eye(links.shape[0]) - links.toarray())
        return None if singular else (dgetri(factors, pivots)[0].dot, float(np.log2(abs(factors.diagonal())).sum()))
    if _fills_in(links):
        if iteration := _iteration(links, _MOST_WORK // (links.shape[0] * links.nnz)):
            return iteration, 0.0
        raise FillsIn
    matrix = (eye_array(links.shape[0]) - links).tocsc()
    try:
        factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=1e-3, options={"SymmetricMode": True})
    except RuntimeError:
        return None
    affordable = factors.nnz // (links.nnz + 2 * links.shape[0] + 5_000)
    return _iteration(links, affordable) or factors.solve, float(np.log2(abs(factors.U.diagonal())).sum())


def _fills_in(links: csr_array) -> bool:
    """Whether elimination by least degree leaves a large dense core. A factorisation cannot be stopped once begun."""
    if (left := links.shape[0]) <= _MOST_CORE_AGENTS:
        return False
    neighbours = [set(row) for row in (links + links.T).tolil().rows]
    queue = [(len(near), agent) for agent, near in enumerate(neighbours)]
    heapify(queue)
    while left > _MOST_CORE_AGENTS:
        degree, agent = heappop(queue)
        near = neighbours[agent]
        if len(near) > degree:  # it has gained neighbours since it was queued
            heappush(queue, (len(near), agent))
            continue
        if len(near) > _CORE_DEGREE:
            return True
        for other in near:
            neighbours[other] |= near
            neighbours[other] -= {agent, other}
        left -= 1
    return False


def _iteration(links: csr_array, most_steps: int) -> Solver | None:
    """It wins on well-connected networks with weak influence, whose factors fill in."""
    error, steps = np.ones(links.shape[0]), 0
    while not error.max() < _ITERATION_ERROR:
        if (steps := steps + 1) > most_steps:
            return None
        error = links @ error
    # A product is twice as fast when rows of one length stand together.
    order = np.argsort(np.diff(links.indptr), kind="stable")
    links, back = links[order][:, order], np.argsort(order)

    def solve(right: np.ndarray) -> np.ndarray:
        x = right = right[order]
        for _ in range(steps - 1):
            x = links @ x
            x += right
        return x[back]

    return solve


def growing_vector(links: csr_array) -> np.ndarray | None:
    """A vector u ≥ 0 with L·u > u wherever u > 0, by power iteration. It finds one where ρ is well above 1."""
    u = np.ones(links.shape[0])
    for _ in range(_POWER_STEPS):
        u += links @ u
        u /= u.max()
    u[u < 2.0**-20] = 0
    for _ in range(_POWER_STEPS):
        if not (shrinking := links @ u < u * (1 + 2.0**-20)).any():
            return u if u.any() else None
        u[shrinking] = 0
    return None
