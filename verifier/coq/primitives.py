"""Trusted: the types and the primitives of the generated code that need more than a line of Extract.v."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Generic, TypeVar

Value = TypeVar("Value")
Natural = Annotated[int, "never negative"]  # Coq's nat
Change = tuple[Natural, int]  # a position in a vector, and its next value


@dataclass(frozen=True, slots=True)
class Some(Generic[Value]):
    """Coq's `Some`. Its `None` is Python's."""

    value: Value


def cascade(
    before: Callable[[Sequence[int], Change], bool],
    after: Callable[[Sequence[int], Change], bool],
    start: Sequence[int],
    batches: Sequence[Sequence[Change]],
) -> Some[tuple[int, ...]] | None:
    """`cascade` of Primitives.v: makes each batch of changes, if each change passes one test before and one after."""
    vector = list(start)
    for batch in batches:
        if not all(before(vector, change) for change in batch):
            return None
        for position, value in batch:
            vector[position] = value
        if not all(after(vector, change) for change in batch):
            return None
    return Some(tuple(vector))


def totals(size: Natural, entries: Sequence[tuple[int, Fraction]]) -> tuple[Fraction | int, ...]:
    """`totals` of Entries.v: for each position below `size`, the sum of the amounts that the entries give it."""
    sums: list[Fraction | int] = [0] * size
    for position, amount in entries:
        if 0 <= position < size:
            sums[position] += amount
    return tuple(sums)
