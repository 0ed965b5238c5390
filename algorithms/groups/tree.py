"""The tree of cuts and tables. Its proofs wait in a temporary file until the certificate is written."""

import pickle
import weakref
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from tempfile import SpooledTemporaryFile
from typing import Any

from algorithms.bounds.records import Fields
from algorithms.groups.box_bounds import BoxBound
from verifier.errors import Undecided
from verifier.model.numbers import number_text

_IN_MEMORY_BYTES = 32 * 2**20


@dataclass
class Node:
    """What is at `offset` in the file: a leaf's bound, or the records that lead to the `parts`.

    `lookup` is the bound that the last table above the node gives it, if there is one.
    """

    lookup: Fraction | None = None
    offset: int = 0
    parts: "list[Node]" = field(default_factory=list)


class Tree:
    def __init__(self) -> None:
        self.root, self.leaves, self.bytes = Node(), 1, 0
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def store(self, node: Node, proof: BoxBound | list[Fields]) -> None:
        try:
            node.offset = self._file.seek(self.bytes)
            self.bytes += self._file.write(pickle.dumps(proof))
            self._file.flush()
        except OSError as error:
            raise Undecided(f"no room for the boxes in the temporary folder: {error.strerror}") from None

    def load(self, node: Node) -> Any:
        self._file.seek(node.offset)
        return pickle.load(self._file)

    def cut(self, leaf: Node, axis: int, at: Fraction) -> list[Node]:
        self.store(leaf, [{"type": "cut", "axis": axis, "at": number_text(at)}])
        leaf.parts = [Node(), Node()]
        self.leaves += 1
        return leaf.parts

    def tabulate(self, leaf: Node, records: list[Fields]) -> Node:
        """The same box, under this table."""
        self.store(leaf, records)
        leaf.parts = [Node()]
        return leaf.parts[0]

    def records(self, bound: Fraction) -> Iterator[Fields]:
        """All that this bound needs."""
        waiting = [self.root]
        while waiting:
            node = waiting.pop()
            if node.lookup is not None and node.lookup <= bound:
                yield {"type": "lookup"}
            else:
                yield from self.load(node) if node.parts else self.load(node).records()
                waiting += reversed(node.parts)
