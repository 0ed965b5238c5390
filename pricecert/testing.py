"""The check that `pricecert fuzz` makes, for your own pytest suite.

@given(instances())
def test_my_solver(instance):
    assert_correct(my_solver, instance)
"""

import json
from fractions import Fraction
from functools import partial

from hypothesis import strategies as st

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Solver, call
from pricecert.judging.fuzzing.judging import Judge, certified_curve, probe_prices
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.values import Number, exact
from proofs_checks import strategies

__all__ = ["assert_correct", "instances", "prices"]


def instances(
    family: strategies.Family = "all", *, min_agents: int = 1, max_agents: int = 6
) -> st.SearchStrategy[Instance]:
    """Small instances with non-negative influence, rich in ties and jumps.

    `continuous` has no fixed valuations; `dominant` is also strictly diagonally dominant.
    """
    return strategies.instances(family, min_agents=min_agents, max_agents=max_agents).map(Instance.adopt)


def prices(instance: Instance, *, optimistic: bool = False) -> st.SearchStrategy[Fraction]:
    """The prices at, just beside and between the instance's breakpoints."""
    return st.sampled_from(probe_prices(certified_curve(Instance.adopt(instance), bool(optimistic))))


def assert_correct(
    solver: Solver,
    instance: Instance,
    *,
    price: Number | None = None,
    optimistic: bool = False,
    tolerance: Number = DEFAULT_TOLERANCE,
) -> None:
    """Raise AssertionError unless `solver(instance, price)` gives the certified probabilities.

    Without `price`, it is tried at all that `prices` draws from. The solver runs in this process.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    judge = Judge(bool(optimistic), read_tolerance(tolerance))
    chosen = None if price is None else [exact(price, "price")]
    if finding := judge.examine(partial(call, solver), Instance.adopt(instance), chosen):
        raise AssertionError(f"{finding}\nThe instance: {json.dumps(finding.instance.to_dict())}")
