"""What one call of a user's function comes to: probabilities, or a way of failing."""

import math
import numbers
import operator
import traceback
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

from pricecert.api.instance import Instance
from verifier.errors import quote

Solver = Callable[[Instance, Fraction], Any]


@dataclass(frozen=True)
class Answer:
    """`exact` says that the function answered in fractions, with no float among them."""

    probabilities: list[Fraction]
    exact: bool


@dataclass(frozen=True)
class Failure:
    """`kind` is wrong-answer, wrong-shape, exception, crash or timeout."""

    kind: str
    description: str


class _Malformed(Exception):
    pass


def call(solver: Solver, instance: Instance, price: Fraction) -> Answer | Failure:
    """Whatever the function raises passes through."""
    try:
        values = _entries(solver(instance, price), instance)
        read = [_number(value, instance.name(agent)) for agent, value in enumerate(values)]
    except _Malformed as error:
        return Failure("wrong-shape", f"the function returned {error}")
    # Whole numbers tell nothing: float code that clips with min and max returns them too.
    types = {type(value) for value in read} - {int}
    return Answer([Fraction(value) for value in read], exact=types == {Fraction})


def describe(error: BaseException, source: Path) -> str:
    """The exception, and the last line of `source` that it passed through."""
    text = traceback.format_exception_only(error)[-1].strip()[:500]
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(source)]
    if isinstance(error, SyntaxError) and error.filename == str(source):
        lines.append(error.lineno)
    return f"{text} (line {lines[-1]})" if lines else text


def _entries(returned: Any, instance: Instance) -> list[Any]:
    size = len(instance)
    if isinstance(returned, Mapping):
        if set(returned) != set(instance.ids):
            raise _Malformed("a mapping whose keys are not the agents' ids")
        return [returned[name] for name in instance.ids]
    dimensions = getattr(returned, "ndim", 1)
    if dimensions != 1:
        raise _Malformed(f"an array of {dimensions} dimensions, not 1")
    if isinstance(returned, str | bytes | Set) or not isinstance(returned, Iterable):
        raise _Malformed(f"{quote(returned)}, not a sequence of probabilities")
    values = list(islice(returned, size + 1))
    if len(values) != size:
        count = len(values) if len(values) < size else f"more than {size}"
        raise _Malformed(f"a sequence of length {count}, not {size}")
    return values


def _number(value: Any, agent: str) -> Fraction | float | int:
    if hasattr(value, "dtype") and getattr(value, "ndim", None) == 0:
        value = value.item()
    if isinstance(value, numbers.Integral):
        return int(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return Fraction(operator.index(value.numerator), operator.index(value.denominator))
    if not isinstance(value, numbers.Real | Decimal):
        raise _Malformed(f"{quote(value)} for {agent}, not a number")
    if not math.isfinite(value):
        raise _Malformed(f"{float(value)} for {agent}")
    return float(value)
