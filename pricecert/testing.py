"""The checks that `pricecert fuzz` makes, for your own pytest suite.

@given(instances())
def test_my_solver(instance):
    assert_correct(my_solver, instance)
"""

import json
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Literal, overload
from unittest import SkipTest

from hypothesis import currently_in_test_context
from hypothesis import strategies as st
from hypothesis.errors import FailedHealthCheck, HypothesisException

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.examining import Finding, Judge, certified_curve, probe_prices, read_target
from pricecert.judging.fuzzing.replies import Failure, PriceSolver, Reply, Solver, call
from pricecert.judging.fuzzing.shrinking import smallest
from pricecert.judging.judgement import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.values import Number, exact
from proofs_checks import strategies
from verifier.errors import InputError

__all__ = ["assert_best_price", "assert_correct", "instances", "prices"]

_SHRINK_SECONDS = 8.0


class WrongSolver(AssertionError, FailedHealthCheck):
    """Hypothesis passes this second kind of error straight on. Any other it would shrink again, for minutes."""


def instances(
    family: strategies.Family = "all", *, min_agents: int = 1, max_agents: int | None = None
) -> st.SearchStrategy[Instance]:
    """Instances with non-negative influence, rich in ties and jumps. By default they have up to 6 agents.

    `continuous` has no fixed valuations; `dominant` is also strictly diagonally dominant.
    `large` has long chains and nearly critical cycles, of 30 to 200 agents.
    """
    return strategies.instances(family, min_agents=min_agents, max_agents=max_agents).map(Instance.adopt)


def prices(instance: Instance, *, optimistic: bool = False) -> st.SearchStrategy[Fraction]:
    """The prices at, just beside and between the instance's breakpoints."""
    return st.sampled_from(probe_prices(certified_curve(Instance.adopt(instance), bool(optimistic)).curve))


@overload
def assert_correct(
    solver: Solver,
    instance: Instance,
    *,
    target: Literal["probabilities"] = ...,
    price: Number | None = ...,
    optimistic: bool = ...,
    tolerance: Number = ...,
) -> None: ...
@overload
def assert_correct(
    solver: PriceSolver,
    instance: Instance,
    *,
    target: Literal["best-price"],
    optimistic: bool = ...,
    tolerance: Number = ...,
) -> None: ...
def assert_correct(
    solver: Callable[..., object],
    instance: Instance,
    *,
    target: str = "probabilities",
    price: Number | None = None,
    optimistic: bool = False,
    tolerance: Number = DEFAULT_TOLERANCE,
) -> None:
    """Raise AssertionError unless `solver(instance, price)` gives the certified probabilities.

    Without `price`, it is tried at all that `prices` draws from. The solver runs in this process. Under Hypothesis,
    a failing instance is made smaller first. The target "best-price" makes this `assert_best_price`.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    judge = Judge(bool(optimistic), read_tolerance(tolerance), read_target(target))
    if price is not None and target == "best-price":
        raise InputError("a solver of the best price is given no price")
    chosen = None if price is None else [exact(price, "price")]
    if currently_in_test_context():
        _check_and_shrink(solver, judge, Instance.adopt(instance), chosen)
    elif finding := judge.examine(partial(call, solver), Instance.adopt(instance), chosen):
        raise AssertionError(_described(finding))


def assert_best_price(
    solver: PriceSolver, instance: Instance, *, optimistic: bool = False, tolerance: Number = DEFAULT_TOLERANCE
) -> None:
    """Raise AssertionError unless the price `solver(instance)` really earns the most, within a relative `tolerance`.

    The solver may return a price and its revenue. Then that revenue must be right too.
    """
    __tracebackhide__ = True
    assert_correct(solver, instance, target="best-price", optimistic=optimistic, tolerance=tolerance)


def _described(finding: Finding) -> str:
    return f"{finding}\nThe instance: {json.dumps(finding.instance.to_dict())}"


def _check_and_shrink(
    solver: Callable[..., object], judge: Judge, instance: Instance, chosen: list[Fraction] | None
) -> None:
    __tracebackhide__ = True
    raised: dict[str, Exception] = {}

    def ask(instance: Instance, price: Fraction | None) -> Reply | Failure:
        try:
            return call(solver, instance, price)
        except (HypothesisException, SkipTest):
            raise
        except Exception as error:
            raised[words := f"the function raised {type(error).__name__}: {error}"] = error
            return Failure(f"exception {type(error).__name__}", words)  # so that shrinking keeps to one type

    if (finding := judge.examine(ask, instance, chosen)) is None:
        return
    # Within the narrowest family that holds the instance, since the solver may be meant for no other.
    narrow: tuple[strategies.Family, ...] = ("dominant", "continuous", "all")
    family = next(each for each in narrow if strategies.in_family(instance, each))
    finding = smallest(finding, judge, ask, partial(strategies.in_family, family=family), _SHRINK_SECONDS)
    if (cause := raised.get(finding.failure.description)) is None:
        raise WrongSolver(_described(finding))
    try:  # a caller may still catch the solver's own type of exception
        error = type(WrongSolver.__name__, (WrongSolver, type(cause)), {"__module__": __name__})(_described(finding))
    except TypeError:
        error = WrongSolver(_described(finding))
    raise error from cause
