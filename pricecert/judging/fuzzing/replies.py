"""What one call of a user's solver comes to: numbers, or a way of failing."""

import inspect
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
from pricecert.reading.values import exact
from verifier.errors import InputError, quote

Solver = Callable[[Instance, Fraction], object]
PriceSolver = Callable[[Instance], object]


@dataclass(frozen=True)
class Reply:
    """The probabilities; or a price, and maybe its revenue. `exact` says that there was no float among them."""

    numbers: list[Fraction]
    exact: bool


@dataclass(frozen=True)
class Failure:
    """`kind` is wrong-answer, wrong-shape, exception, crash or timeout."""

    kind: str
    description: str


# With no price, the question is which price is best.
Ask = Callable[[Instance, Fraction | None], Reply | Failure]


class Malformed(Exception):
    """Its text completes "the solver returned"."""


def call(solver: Callable[..., object], instance: Instance, price: Fraction | None) -> Reply | Failure:
    """Whatever the function raises passes through."""
    try:
        if price is None:
            return read_price(solver(instance))
        return read_probabilities(solver(instance, price), instance)
    except Malformed as error:
        return Failure("wrong-shape", f"the function returned {error}")


def read_probabilities(returned: object, instance: Instance, text: bool = False) -> Reply:
    """`text` says that a number may be given as text."""
    values = _entries(returned, instance)
    read = [_number(value, instance.name(agent), text) for agent, value in enumerate(values)]
    # Whole numbers tell nothing: float code that clips with min and max returns them too.
    types = {type(value) for value in read} - {int}
    if any(isinstance(value, str) and "." in value for value in values):  # that is how floats are printed
        types.add(float)
    return Reply([Fraction(value) for value in read], exact=types == {Fraction})


def read_price(returned: Any, text: bool = False) -> Reply:
    """A price, a pair of a price and its revenue, or a mapping with those keys. A float means its shortest text."""
    if isinstance(returned, Mapping):
        if "price" not in returned:
            raise Malformed("no 'price'")
        values = [returned["price"], returned.get("revenue")]
    elif isinstance(returned, tuple | list) or getattr(returned, "ndim", 0) == 1:
        if not 1 <= len(values := list(returned)) <= 2:
            raise Malformed(f"a sequence of length {len(values)}, not a price or a price and its revenue")
    else:
        values = [returned]
    read = [_number(values[0], "the price", text)]
    read += [_number(value, "the revenue", text) for value in values[1:] if value is not None]
    return Reply(list(map(exact, read)), exact=float not in map(type, read))


def signature_trouble(solver: Callable[..., object], best_price: bool) -> str | None:
    """Why the function cannot be called for this target, if its signature shows that."""
    try:
        signature = inspect.signature(solver, follow_wrapped=False)
    except (TypeError, ValueError):  # compiled functions may have none
        return None

    def takes(count: int) -> bool:
        try:
            signature.bind(*range(count))
        except TypeError:
            return False
        return True

    if takes(1 if best_price else 2):
        return None
    wanted, other = ("(instance)", "probabilities") if best_price else ("(instance, price)", "best-price")
    hint = f"; if it solves the other problem, give --target {other}" if takes(2 if best_price else 1) else ""
    return f"the function must take {wanted}, but takes ({', '.join(signature.parameters)}){hint}"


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
            raise Malformed("a mapping whose keys are not the agents' ids")
        return [returned[name] for name in instance.ids]
    dimensions = getattr(returned, "ndim", 1)
    if dimensions != 1:
        raise Malformed(f"an array of {dimensions} dimensions, not 1")
    if isinstance(returned, str | bytes | Set) or not isinstance(returned, Iterable):
        raise Malformed(f"{quote(returned)}, not a sequence of probabilities")
    values = list(islice(returned, size + 1))
    if len(values) != size:
        count = len(values) if len(values) < size else f"more than {size}"
        raise Malformed(f"a sequence of length {count}, not {size}")
    return values


def _number(value: Any, agent: str, text: bool) -> Fraction | float | int:
    if text and isinstance(value, str):
        try:
            return exact(value)
        except InputError:
            raise Malformed(f"{quote(value)} for {agent}, not a number") from None
    if hasattr(value, "dtype") and getattr(value, "ndim", None) == 0:
        value = value.item()
    if text and isinstance(value, bool):
        raise Malformed(f"{str(value).lower()} for {agent}, not a number")
    if isinstance(value, numbers.Integral):
        return int(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return Fraction(operator.index(value.numerator), operator.index(value.denominator))
    if not isinstance(value, numbers.Real | Decimal):
        raise Malformed(f"{quote(value)} for {agent}, not a number")
    if not math.isfinite(value):
        raise Malformed(f"{float(value)} for {agent}")
    return float(value)
