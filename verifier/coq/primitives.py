"""Trusted: the types and the primitives of the generated code that need more than a line of Extract.v."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Generic, TypeVar

Value = TypeVar("Value")
Natural = Annotated[int, "never negative"]  # Coq's nat
Change = tuple[Natural, int]  # a position in a vector, and its next value
Seen = tuple[Change, int]  # a position with the value that it had, and what was seen there


@dataclass(frozen=True, slots=True)
class Some(Generic[Value]):
    """Coq's `Some`. Its `None` is Python's."""

    value: Value


def cascade(
    look: Callable[[Sequence[int], Change], int],
    test: Callable[[Sequence[int], Seen], bool],
    start: Sequence[int],
    batches: Sequence[Sequence[Change]],
) -> Some[tuple[int, ...]] | None:
    """`cascade` of Primitives.v: makes each batch of changes in turn, if each change then passes the test."""
    vector = list(start)
    for batch in batches:
        seen = [((position, vector[position]), look(vector, (position, value))) for position, value in batch]
        for position, value in batch:
            vector[position] = value
        if not all(test(vector, each) for each in seen):
            return None
    return Some(tuple(vector))


def totals(size: Natural, entries: Sequence[tuple[int, Fraction]]) -> tuple[Fraction | int, ...]:
    """`totals` of Entries.v: for each position below `size`, the sum of the amounts that the entries give it."""
    sums: list[Fraction | int] = [0] * size
    for position, amount in entries:
        if 0 <= position < size:
            sums[position] += amount
    return tuple(sums)
