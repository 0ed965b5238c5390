"""Seeded batches of generated instances."""

from collections.abc import Iterator
from tempfile import TemporaryDirectory

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.strategies import SearchStrategy

from pricecert.api.instance import Instance

BATCH = 100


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
