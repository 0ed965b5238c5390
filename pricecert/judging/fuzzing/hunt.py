"""A fuzz run: search, shrink, and confirm in a fresh process."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Answer, Failure
from pricecert.judging.fuzzing.isolation import Isolated, Target
from pricecert.judging.fuzzing.judging import Finding, Judge
from pricecert.judging.fuzzing.shrinking import shrinks
from proofs_checks.strategies import Family, in_family
from verifier.errors import Undecided

SHRINK_SECONDS = 20.0
_BATCHES_AHEAD = 64

Batch = list[Instance]


class _OutOfTime(Exception):
    pass


@dataclass(frozen=True)
class Hunt:
    """`seconds` is the limit for each call of the function."""

    target: Target
    judge: Judge
    family: Family
    seconds: float

    def search(
        self, batches: Iterable[Batch], executor: Executor | None, progress: Callable[[str], None]
    ) -> tuple[int, Finding | None]:
        """How many instances passed, and the first finding. Neither depends on the executor."""
        if executor is not None:  # a broken file is the user's to mend, not a lost worker
            with Isolated(self.target, self.seconds) as solver:
                solver.start()
        passed = 0
        outcomes = (self._try(batch) for batch in batches) if executor is None else self._spread(batches, executor)
        for count, finding in outcomes:
            passed += count
            if finding:
                return passed, finding
            progress(f"{passed:,} instances passed")
        return passed, None

    def replay(self, instance: Instance, price: Fraction | None, *, show_output: bool = False) -> Finding | None:
        """In a fresh process, at one price or at all the probe prices."""
        with Isolated(self.target, self.seconds, show_output=show_output) as solver:
            return self.judge.examine(solver, instance, None if price is None else [price])

    def reduce(self, finding: Finding) -> tuple[Finding, str]:
        """The smallest finding that recurs in a fresh process, and what it needs in order to recur.

        That is its "price" alone, all the prices of its "instance", or the whole "run" up to it.
        """
        smallest = self._shrink(finding)
        for candidate in [finding] if smallest is finding else [smallest, finding]:
            for needs, price in ("price", candidate.price), ("instance", None):
                if again := self.replay(candidate.instance, price):
                    return again, needs
        if finding.failure.kind == "timeout":  # a busy machine, as likely as a fault
            raise Undecided(f"one call took over {self.seconds:g} s, but not when repeated; raise --timeout")
        return finding, "run"

    def _try(self, batch: Batch) -> tuple[int, Finding | None]:
        self.target.require_unchanged()
        with Isolated(self.target, self.seconds) as solver:
            for count, instance in enumerate(batch):
                if finding := self.judge.examine(solver, instance):
                    return count, finding
        return len(batch), None

    def _spread(self, batches: Iterable[Batch], executor: Executor) -> Iterator[tuple[int, Finding | None]]:
        """The outcomes in the order of the batches."""
        pending: deque[Future[tuple[int, Finding | None]]] = deque()
        try:
            for batch in batches:
                try:
                    pending.append(executor.submit(self._try, batch))
                except RuntimeError as error:
                    raise Undecided(f"the workers take no more work ({type(error).__name__})") from error
                while pending and (pending[0].done() or len(pending) >= _BATCHES_AHEAD):
                    yield _collect(pending.popleft())
            while pending:
                yield _collect(pending.popleft())
        finally:
            for future in pending:
                future.cancel()

    def _shrink(self, finding: Finding) -> Finding:
        # While shrinking a hang we wait less for each call; `reduce` confirms with the full limit.
        seconds = self.seconds / 10 if finding.failure.kind == "timeout" else self.seconds
        deadline = time.monotonic() + SHRINK_SECONDS

        def ask(instance: Instance, price: Fraction) -> Answer | Failure:
            if time.monotonic() > deadline:
                raise _OutOfTime
            return solver(instance, price)

        def examine(instance: Instance) -> Finding | None:
            return self.judge.examine(ask, instance) if in_family(instance, self.family) else None

        smallest = finding
        with Isolated(self.target, seconds) as solver, suppress(_OutOfTime):
            for smaller in shrinks(finding, examine):
                smallest = smaller
        return smallest


def _collect(future: Future[tuple[int, Finding | None]]) -> tuple[int, Finding | None]:
    try:
        return future.result()
    except (Exception, CancelledError) as error:
        raise Undecided(f"a worker gave no answer ({type(error).__name__}: {error})") from error
