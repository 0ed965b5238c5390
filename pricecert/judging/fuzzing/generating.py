"""Seeded batches of generated instances."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.strategies import SearchStrategy, nothing

from pricecert.api.instance import Instance
from proofs_checks.large import FEWEST_AGENTS, MOST_AGENTS, SHAPES
from proofs_checks.strategies import instances, large_instance, read_family
from verifier.errors import InputError

BATCH = 100
DEFAULT_EXAMPLES, DEFAULT_LARGE_EXAMPLES = 400, 40
SMALL_AGENTS, _MIDDLING_AGENTS = 6, 12
_ONE_LARGE_IN, _ONE_LARGE_IN_IF_ASKED = 40, 10


@dataclass(frozen=True)
class Plan:
    """Which instances a run tries: small ones first, then large ones, rising. None leaves the choice to us."""

    family: str = "all"
    seed: int = 0
    examples: int | None = None
    max_agents: int | None = None

    def __post_init__(self) -> None:
        read_family(self.family)
        if self.family == "large" and (self.max_agents or MOST_AGENTS) < FEWEST_AGENTS:
            raise InputError(f"the family large has at least {FEWEST_AGENTS} agents; raise --max-agents")

    @property
    def total(self) -> int:
        return self.examples or (DEFAULT_LARGE_EXAMPLES if self.family == "large" else DEFAULT_EXAMPLES)

    @property
    def insists(self) -> bool:
        """Whether the user asked for large instances. If not, a solver may be too slow for them and still pass."""
        return self.family == "large" or (self.max_agents or 0) >= FEWEST_AGENTS

    def small(self) -> Iterator[list[Instance]]:
        most = _MIDDLING_AGENTS if self.insists else self.max_agents or SMALL_AGENTS
        strategy = instances(read_family(self.family), max_agents=most) if self.family != "large" else nothing()
        return batches(strategy.map(Instance.adopt), self.total - self._large_count, self.seed)

    def large(self) -> Iterator[list[Instance]]:
        count, most = self._large_count, self.max_agents or MOST_AGENTS
        for step in range(count):
            size = FEWEST_AGENTS + (most - FEWEST_AGENTS) * (step + 1) ** 2 // count**2
            random, shape = Random(f"{self.seed}/{step}"), SHAPES[(step + self.seed) % len(SHAPES)]
            yield [Instance.adopt(large_instance(read_family(self.family), shape, size, random))]

    @property
    def _large_count(self) -> int:
        if self.family == "large":
            return self.total
        if self.insists:
            return -(-self.total // _ONE_LARGE_IN_IF_ASKED)
        return self.total // _ONE_LARGE_IN if self.max_agents is None else 0


def batches(strategy: SearchStrategy[Instance], examples: int, seed: int) -> Iterator[list[Instance]]:
    """Each batch is sorted with the smallest first, so that a failure starts out small."""
    with TemporaryDirectory(prefix="pricecert-") as home:
        for start in range(0, examples, BATCH):
            set_hypothesis_home_dir(home)  # or its caches land in the user's folder
            try:
                batch = _draw(strategy, min(BATCH, examples - start), f"{seed}/{start}")
            finally:
                set_hypothesis_home_dir(None)
            yield sorted(batch, key=lambda instance: (len(instance), len(instance.sources)))


def _draw(strategy: SearchStrategy[Instance], count: int, seed: str) -> list[Instance]:
    """Up to `count` different instances. Hypothesis often repeats one, so we ask it for more."""
    drawn: dict[str, Instance] = {}

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=count + count // 2 + 5,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        verbosity=Verbosity.quiet,
        suppress_health_check=list(HealthCheck),
    )
    @hypothesis.given(strategy)
    def collect(instance: Instance) -> None:
        drawn.setdefault(repr(instance.to_dict()), instance)

    collect()
    return list(drawn.values())[:count]
