"""Makes a failing instance smaller, one greedy step at a time.

Hypothesis shrinks the choices behind an instance, and takes hundreds of calls to drop an agent. These steps
act on the network itself and take a few, which matters when each failing call is a hang or a crash.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import permutations

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.examining import Finding, Judge
from pricecert.judging.fuzzing.replies import Ask, Failure, Reply

Intervals = list[tuple[Fraction, Fraction]]
Weights = dict[tuple[int, int], Fraction]
Sketch = tuple[Intervals, Weights]

_FEW_AGENTS, _RUNS_TRIED = 8, 8
_PLAIN = [Fraction(text) for text in ("0", "1", "2", "1/2", "3", "4", "1/4")]


class OutOfTime(Exception):
    """Raised to end the shrinking where it stands."""


def smallest(finding: Finding, judge: Judge, ask: Ask, keep: Callable[[Instance], bool], seconds: float) -> Finding:
    """The last of the `shrinks` that is found in time, among the instances that we may `keep`."""
    deadline = time.monotonic() + seconds

    def in_time(instance: Instance, price: Fraction | None) -> Reply | Failure:
        if time.monotonic() > deadline:
            raise OutOfTime
        return ask(instance, price)

    def examine(instance: Instance) -> Finding | None:
        return judge.examine(in_time, instance, first=found.price) if keep(instance) else None

    found = finding
    with suppress(OutOfTime):
        for smaller in shrinks(finding, examine):
            found = smaller
    return found


def shrinks(finding: Finding, examine: Callable[[Instance], Finding | None]) -> Iterator[Finding]:
    """Ever smaller findings of the same kind.

    Each step drops an agent or an influence, or moves a number up the list of plain ones, so this ends.
    """
    seen: set[str] = set()
    while True:
        for intervals, weights in _simpler(finding.instance):
            edges = sorted((source, target, weight) for (source, target), weight in weights.items() if weight)
            if (key := repr((intervals, edges))) in seen:
                continue
            seen.add(key)
            smaller = examine(Instance.build(intervals, edges))
            if smaller and smaller.failure.kind == finding.failure.kind:
                finding = smaller
                yield finding
                break
        else:
            return


def _simpler(instance: Instance) -> Iterator[Sketch]:
    intervals = list(zip(instance.low, instance.high, strict=True))
    weights = {(source, target): weight for source, target, weight in instance.influences()}
    agents = range(len(intervals))
    if len(agents) > _FEW_AGENTS:
        yield from _much_smaller(intervals, weights)
    if len(agents) > 1:
        yield from (_without(agent, intervals, weights) for agent in agents)
    for edge in weights:
        yield intervals, weights | {edge: Fraction(0)}
    if len(agents) > 1:
        yield from (_as_a_buyer(agent, intervals, weights) for agent in agents)
    for agent, heir in permutations(agents, 2) if len(agents) <= _FEW_AGENTS else weights:
        yield _merged(agent, heir, intervals, weights)
    for agent, (low, high) in enumerate(intervals):
        moved = [(value, value + high - low) for value in _plainer(low)]
        resized = [(low, low + width) for width in _plainer(high - low)]
        for interval in moved + resized:
            yield [*intervals[:agent], interval, *intervals[agent + 1 :]], weights
    for edge, weight in weights.items():
        yield from ((intervals, weights | {edge: value}) for value in _plainer(weight))


def _much_smaller(intervals: Intervals, weights: Weights) -> Iterator[Sketch]:
    """Without half of the agents, then without a quarter, and so on; or with many of its paths shortened."""
    size = len(intervals)
    yield intervals, {}
    count = size // 2
    while count > 1:
        for start in range(0, size, count)[:_RUNS_TRIED]:
            dropped = range(min(start + count, size) - 1, start - 1, -1)
            for drop in _without, _bypassed:
                sketch = intervals, weights
                for agent in dropped:
                    sketch = drop(agent, *sketch)
                yield sketch
        count //= 2


def _bypassed(agent: int, intervals: Intervals, weights: Weights) -> Sketch:
    """Drop the agent, and let one who influenced it influence the others in its place."""
    heir = next((source for source, target in weights if target == agent), None)
    return _without(agent, intervals, weights) if heir is None else _merged(agent, heir, intervals, weights)


def _plainer(value: Fraction) -> list[Fraction]:
    return _PLAIN[: _PLAIN.index(value)] if value in _PLAIN else _PLAIN


def _without(agent: int, intervals: Intervals, weights: Weights) -> Sketch:
    return intervals[:agent] + intervals[agent + 1 :], {
        (source - (source > agent), target - (target > agent)): weight
        for (source, target), weight in weights.items()
        if agent not in (source, target)
    }


def _as_a_buyer(agent: int, intervals: Intervals, weights: Weights) -> Sketch:
    """Drop the agent, and add its influence to the others' values."""
    gains = [weights.get((agent, other), 0) for other in range(len(intervals))]
    raised = [(low + gain, high + gain) for (low, high), gain in zip(intervals, gains, strict=True)]
    return _without(agent, raised, weights)


def _merged(agent: int, heir: int, intervals: Intervals, weights: Weights) -> Sketch:
    """Drop the agent, and hand its influences to `heir`. This shortens a cycle without breaking it."""
    handed = {
        (heir if source == agent else source, heir if target == agent else target): weight
        for (source, target), weight in weights.items()
        if agent in (source, target) and heir not in (source, target)
    }
    return _without(agent, intervals, weights | handed)
