"""What lies close to a claim: an exact equilibrium, or an iterate of the transfer function."""

from collections.abc import Mapping
from fractions import Fraction

import numpy as np
from flint import fmpq, fmpq_mat

from pricecert.api.instance import Instance
from proofs_checks.oracle import transfer
from verifier.kinds.bounds.bands import band_at, band_of

MAX_UNKNOWNS = 200
_ROUNDS, _GUESSES, _ITERATES = 4, 20, 200
_FLOAT_NOISE = 1e-12
_EXACT_WORK = 10**6  # in influences


def distance(q: list[Fraction], claimed: Mapping[int, Fraction]) -> Fraction:
    return max(abs(q[agent] - x) for agent, x in claimed.items())


def equilibrium_near(
    instance: Instance, price: Fraction, claimed: Mapping[int, Fraction], tolerance: Fraction
) -> list[Fraction] | None:
    """An equilibrium within the tolerance of the claim, checked exactly. None does not mean that there is none."""
    claim = _completed(instance, price, claimed)
    response = transfer(instance, price, claim)
    if response == claim:
        return claim
    # A fixed valuation at a tie responds to the least rounding, so we take the claim's word for it.
    fixed = {i: Fraction(x > Fraction(1, 2)) for i, x in enumerate(claim) if instance.low[i] == instance.high[i]}
    fixed |= _on_knots(instance, claim, tolerance)
    for _ in range(_ROUNDS):
        ends = {i: x for i, x in enumerate(response) if x in (0, 1)} | fixed
        found = _solve(instance, price, ends, claim)
        if found is None:
            return None
        response = transfer(instance, price, found)
        if response == found:
            return found if distance(found, claimed) <= tolerance else None
    return None


def _on_knots(instance: Instance, claim: list[Fraction], tolerance: Fraction) -> dict[int, Fraction]:
    """The agents with a distribution that are claimed to be between two bands, or at either end."""
    knots = {}
    for agent, x in enumerate(claim):
        if distribution := instance.distribution(agent):
            band = band_of(instance, agent, x, rising=True)
            below, above = distribution.knots[band : band + 2]
            nearest = below if x - below < above - x else above
            if abs(nearest - x) <= tolerance:
                knots[agent] = nearest
    return knots


def _completed(instance: Instance, price: Fraction, claimed: Mapping[int, Fraction]) -> list[Fraction]:
    """With a guess for each agent that is left out: a few rounds of its best responses."""
    q = [Fraction(claimed.get(agent, 0)) for agent in range(len(instance))]
    for _ in range(_GUESSES if len(claimed) < len(q) else 0):
        responses = transfer(instance, price, q)
        q = [x if i in claimed else Fraction(float((x + responses[i]) / 2)) for i, x in enumerate(q)]
    return q


def _solve(
    instance: Instance, price: Fraction, ends: dict[int, Fraction], claim: list[Fraction]
) -> list[Fraction] | None:
    """Give zero slack to each agent not in `ends`. Where that leaves a choice, keep the claim."""
    place = {agent: k for k, agent in enumerate(i for i in range(len(claim)) if i not in ends)}
    size = len(place)
    if size > MAX_UNKNOWNS:
        return None
    q = [ends.get(agent, x) for agent, x in enumerate(claim)]
    system = fmpq_mat(size, size + 1)  # for the correction to q
    for agent, row in place.items():
        (low, high, share), knot = band_at(instance, agent, band_of(instance, agent, q[agent], rising=True))
        width, inflow = (high - low) / share, instance.inflows[agent]
        slack = high - price - width * (q[agent] - knot) + sum(w * q[source] for source, w in inflow)
        entries = {place[source]: -weight for source, weight in inflow if source in place}
        for column, value in (entries | {row: width, size: slack}).items():
            system[row, column] = fmpq(value.numerator, value.denominator)
    reduced, rank = system.rref()
    agents = list(place)
    for row in reduced.tolist()[:rank]:
        column = next(k for k, value in enumerate(row) if value)
        if column == size:
            return None
        q[agents[column]] += Fraction(int(row[size].p), int(row[size].q))
    return q


def is_iterate(instance: Instance, price: Fraction, claim: list[Fraction], start: int, tolerance: Fraction) -> bool:
    """Whether one of the first rounds of iteration from all 0, or from all 1, gives the claim.

    Floats will do: this names a mistake that is already proved.
    """
    if instance.distributions:
        return _is_exact_iterate(instance, price, claim, start, tolerance)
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
        for _ in range(_ITERATES):
            total = surplus + np.bincount(targets, weights * q[sources], len(q))
            q, previous = np.where(width > 0, np.clip(total / width, 0, 1), total >= 0), q
            overshoot = target - q if start else q - target
            if np.array_equal(q, previous) or overshoot.max() > allowed:
                return False  # iterates only move on, so no later one comes back to the claim
            if overshoot.min() >= -allowed:
                return True
    return False


def _is_exact_iterate(
    instance: Instance, price: Fraction, claim: list[Fraction], start: int, tolerance: Fraction
) -> bool:
    """As `is_iterate`, under distributions. Each iterate is rounded, so that its numbers stay short."""
    q, allowed = [Fraction(start)] * len(claim), max(tolerance, Fraction(_FLOAT_NOISE))
    for _ in range(min(_ITERATES, _EXACT_WORK // (len(instance.sources) + len(q)))):
        q, previous = [x.limit_denominator(2**53) for x in transfer(instance, price, q)], q
        if q == previous:
            return False
        if distance(q, dict(enumerate(claim))) <= allowed:
            return True
    return False
