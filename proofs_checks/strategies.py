"""Hypothesis strategies for small instances that favour the hard cases.

Values come from a coarse grid, so that ties and simultaneous events are common. Each instance may also get
planted cycles whose spectral radius is exactly 1 or above, which make jumps and nested pivots. About a
third are built from powers of two, on which a float solver has no rounding to blame.
"""

from fractions import Fraction
from random import Random
from typing import Literal, get_args

from hypothesis import strategies as st

from proofs_checks.large import FEWEST_AGENTS, MOST_AGENTS, SHAPES, Shape, Weights
from verifier.errors import InputError, quote
from verifier.model.instance import Instance

Family = Literal["all", "continuous", "dominant", "large"]
FAMILIES: tuple[Family, ...] = get_args(Family)

_LOWS = [Fraction(text) for text in ("0", "0", "1", "2", "1/2", "1/4")]
_WIDTHS = [Fraction(text) for text in ("1", "1", "2", "1/2", "3", "4")]
_WEIGHTS = [Fraction(text) for text in ("1", "2", "1/2", "1/4", "3", "3/2", "1/3", "5/2")]
_CYCLE_GAINS = [Fraction(text) for text in ("1", "2", "1", "3/2", "99/100", "1/2")]
# Two short ranges: past 99, Hypothesis mixes in constants from whatever modules are loaded, and a seed would
# not repeat a run.
_FINE = st.builds(lambda whole, cents: whole + Fraction(cents + 1, 100), st.integers(0, 3), st.integers(0, 99))
# A nudge with more digits than CPython converts between int and str.
_TINY = Fraction(1, 10**4400 + 7)


def _powers_of_two(grid: list[Fraction]) -> st.SearchStrategy[Fraction]:
    return st.sampled_from([x for x in grid if (x.numerator * x.denominator).bit_count() <= 1])


def _mostly(grid: list[Fraction]) -> st.SearchStrategy[Fraction]:
    coarse = st.sampled_from(grid)
    return st.integers(0, 5).flatmap(lambda roll: _FINE if roll == 5 else coarse)


@st.composite
def _instances(draw: st.DrawFn, family: Family, sizes: tuple[int, int], long_numbers: bool) -> Instance:
    fixed = [Fraction(0)] * 3 if family == "all" and draw(st.booleans()) else []
    binary = draw(st.integers(0, 2)) == 2
    values = _powers_of_two if binary else _mostly
    agent = st.tuples(values(_LOWS), values(_WIDTHS + fixed))
    size = draw(st.integers(*sizes))
    lows, widths = map(list, zip(*draw(st.lists(agent, min_size=size, max_size=size)), strict=True))
    weights: Weights = {}
    if size > 1:
        index = st.integers(0, size - 1)
        edges = st.lists(st.tuples(index, index, values(_WEIGHTS)), max_size=size * size)
        weights = {(source, target): weight for source, target, weight in draw(edges) if source != target}
        cycles = st.lists(index, min_size=2, max_size=min(size, 3), unique=True)
        for cycle in draw(st.lists(cycles, max_size=3)):
            gain = draw(_powers_of_two(_CYCLE_GAINS) if binary else st.sampled_from(_CYCLE_GAINS))
            for source, target in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
                weights[source, target] = gain * (widths[target] or 1)
    if long_numbers and draw(st.integers(0, 19)) == 19:
        lows[draw(st.integers(0, size - 1))] += _TINY
    if family == "dominant":
        weights = _dominant(weights, widths, draw(st.sampled_from([Fraction(1, 2), Fraction(99, 100)])))
    return _built(lows, widths, weights)


def large_instance(family: Family, shape: Shape, size: int, random: Random) -> Instance:
    """In one of the `SHAPES`, with the agents in an order that says nothing of who follows whom."""
    lows, widths, weights = shape(size, random)
    if family in ("continuous", "dominant"):
        widths = [width or Fraction(1) for width in widths]
    if family == "dominant":
        weights = _dominant(weights, widths, Fraction(1, 2))
    order = random.choice([list(range(size))[::-1], random.sample(range(size), size)])
    place = {agent: at for at, agent in enumerate(order)}
    weights = {(place[source], place[target]): weight for (source, target), weight in weights.items()}
    return _built([lows[agent] for agent in order], [widths[agent] for agent in order], weights)


def _built(lows: list[Fraction], widths: list[Fraction], weights: Weights) -> Instance:
    intervals = [(low, low + width) for low, width in zip(lows, widths, strict=True)]
    return Instance.build(intervals, [(source, target, weight) for (source, target), weight in weights.items()])


def _dominant(weights: Weights, widths: list[Fraction], share: Fraction) -> Weights:
    """Scale the influence on an agent down to `share` of its width wherever it reaches the width."""
    totals = [sum(weight for (_, target), weight in weights.items() if target == i) for i in range(len(widths))]
    return {
        (source, i): weight if totals[i] < widths[i] else weight * share * widths[i] / totals[i]
        for (source, i), weight in weights.items()
    }


def instances(
    family: Family = "all", *, min_agents: int = 1, max_agents: int | None = None, long_numbers: bool = False
) -> st.SearchStrategy[Instance]:
    """Instances with non-negative influence.

    `continuous` has no fixed valuations; `dominant` is also strictly diagonally dominant. They have up to 6 agents
    unless `max_agents` says otherwise. `large` has long chains and nearly critical cycles, of 30 to 200 agents.
    With `long_numbers`, some hold a number of more than 4,300 digits.
    """
    fewest, most = (FEWEST_AGENTS, MOST_AGENTS) if read_family(family) == "large" else (1, 6)
    sizes = max(fewest, min_agents), most if max_agents is None else max_agents
    if min_agents < 1 or sizes[0] > sizes[1]:
        raise InputError(f"the number of agents must be at least {fewest}, and min_agents at most max_agents")
    if family == "large":
        randoms = st.integers(0, 2**32).map(Random)
        return st.builds(large_instance, st.just(family), st.sampled_from(SHAPES), st.integers(*sizes), randoms)
    return _instances(family, sizes, long_numbers)


def read_family(name: str) -> Family:
    for family in FAMILIES:
        if name == family:
            return family
    raise InputError(f"the family is one of {', '.join(FAMILIES)}, not {quote(name)}")


def in_family(instance: Instance, family: Family) -> bool:
    """Whether an instance with non-negative influence belongs to the family. Size does not count."""
    return family in ("all", "large") or all(
        high - low > (sum(weight for _, weight in inflow) if family == "dominant" else 0)
        for low, high, inflow in zip(instance.low, instance.high, instance.inflows, strict=True)
    )
