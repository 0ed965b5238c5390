"""Generated instances that are the same on every run."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from random import Random

from hypothesis import given, settings

from proofs_checks.strategies import Family, instances
from proofs_checks.work import Work
from verifier.model.instance import Instance

_ATTEMPTS = 20_000
_BYTES = 2048


def most_agents(work: Work) -> int:
    return work.size(4, 6)


def described(work: Work, condition: str = "") -> str:
    return f"generated instances of 2 to {most_agents(work)} agents {condition}".strip()


def generated(work: Work, family: Family) -> Iterator[Instance]:
    """Distinct instances, decoded from seeded bytes.

    Hypothesis's own search is not used: it mixes in constants from whatever modules are loaded, and caches
    them in the working directory.
    """
    drawn: list[Instance] = []

    @settings(database=None, deadline=None)
    @given(instances(family, min_agents=2, max_agents=most_agents(work)))
    def keep(instance: Instance) -> None:
        drawn.append(instance)

    source, seen = Random(family), set()
    for _ in range(_ATTEMPTS):
        keep.hypothesis.fuzz_one_input(source.randbytes(_BYTES))  # type: ignore[attr-defined]
        while drawn:
            instance = drawn.pop()
            if (key := (instance.low, instance.high, *instance.influences())) not in seen:
                seen.add(key)
                yield instance


def telling_prices(instance: Instance) -> list[Fraction]:
    """The prices at which an agent starts or finishes, alone or with all its influence, and those between."""
    ends: set[Fraction] = set()
    for low, high, inflow in zip(instance.low, instance.high, instance.inflows, strict=True):
        ends |= {low, high, low + sum(weight for _, weight in inflow)}
    rising = sorted(ends)
    return sorted(ends | {(x + y) / 2 for x, y in pairwise(rising)})


def in_two_groups(instance: Instance) -> Instance:
    return replace(instance, groups=tuple("ab"[agent % 2] for agent in range(len(instance))))


def jump() -> Instance:
    """The paper's example in section 3.4."""
    return Instance.build([(0, 1), (0, 1)], [(0, 1, 2), (1, 0, 2)])


JUMP = "Two agents U[0, 1] who influence each other by 2"
