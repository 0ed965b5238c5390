"""Untrusted: whether the Coq checker adds so little time that the engine `auto` runs it.

The estimate rests on the certificate's kind and sizes, and never on a clock, so that a run repeats. Its constants are
processor seconds, fitted to the times that `python -m benchmarks.coq` prints beside it.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

BUDGET = 2.0
BYTES_OF_AN_INFLUENCE = 20
BYTES_OF_A_VALUE = 4  # a record of this many bytes for each agent may set the whole vector


class Sizes(NamedTuple):
    """`opening` gives the length of each line up to the end of the instance, and `records` are the lines after it.

    `summands` is how many figures the bounds of group prices add up, which the length of a record does not show.
    """

    kind: str
    agents: int
    influences: int
    opening: Iterable[int]
    records: Iterable[bytes]
    summands: int = 0
    bands: int = 0  # in all distributions together


def seconds(sizes: Sizes) -> Iterator[float]:
    """The time for the instance and the summands, and then that for each record."""
    for_each_influence = 45e-6 if sizes.kind == "personal" else 3.5e-6  # its bound is checked in fractions
    yield 20e-6 * sizes.agents + for_each_influence * sizes.influences + 6e-6 * sizes.summands
    yield sizes.bands * (25e-6 + 0.06e-6 * sizes.agents)  # an agent may cross every knot
    # Long numbers in the instance count as more influences on each agent.
    degree = max(sizes.influences, sum(sizes.opening) / BYTES_OF_AN_INFLUENCE) / sizes.agents
    for line in sizes.records:
        yield pass_seconds(sizes)
        if b'"span"' in line[:20]:  # however few agents it moves, it is checked for all
            yield 0.9e-6 * sizes.agents
        length = len(line)
        agents_moved = min(sizes.agents, length / BYTES_OF_A_VALUE)
        digits = length / sizes.agents
        vectors = agents_moved * (4e-6 + 0.15e-6 * degree) + length * (15e-9 + 3e-9 * degree)
        yield 120e-6 + pace(sizes) * vectors + 0.5e-9 * digits**2


def pace(sizes: Sizes) -> float:
    """The time for a vector, as a multiple of that in a curve. Those of bounds are checked many at a time."""
    if sizes.bands:
        return 1.1
    return 0.35 if sizes.kind in ("bounds", "enclosure") else 1


def pass_seconds(sizes: Sizes) -> float:
    """In these kinds, the checker may go over the whole instance for a record, however short that is."""
    return {
        "signed": 2e-6 * sizes.agents,
        "nash": 10e-6 * sizes.influences,
        "partition": 30e-6 * sizes.agents,
        "vertex-cover": 600e-6,  # the crowd counts as one agent
    }.get(sizes.kind, 0)


def is_quick(sizes: Sizes) -> bool:
    """A large certificate is read no further than the budget lasts."""
    return all(so_far <= BUDGET for so_far in accumulate(seconds(sizes)))
