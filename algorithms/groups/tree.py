"""The tree of cuts. Its leaves' proofs wait in a temporary file until the certificate is written."""

import pickle
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from tempfile import SpooledTemporaryFile

from algorithms.bounds.records import Fields
from algorithms.groups.box_bounds import Survey
from verifier.errors import Undecided
from verifier.model.numbers import number_text

_IN_MEMORY_BYTES = 32 * 2**20


@dataclass
class Node:
    """A leaf, whose survey is at `offset` in the file, until it is cut."""

    offset: int = 0
    cut: "tuple[int, Fraction, Node, Node] | None" = None


class Tree:
    def __init__(self) -> None:
        self.root, self.leaves, self.bytes = Node(), 1, 0
        self._file = SpooledTemporaryFile(_IN_MEMORY_BYTES)  # noqa: SIM115
        weakref.finalize(self, self._file.close)

    def store(self, leaf: Node, survey: Survey) -> None:
        try:
            leaf.offset = self._file.seek(self.bytes)
            self.bytes += self._file.write(pickle.dumps(survey))
            self._file.flush()
        except OSError as error:
            raise Undecided(f"no room for the boxes in the temporary folder: {error.strerror}") from None

    def load(self, leaf: Node) -> Survey:
        self._file.seek(leaf.offset)
        return pickle.load(self._file)

    def cut(self, leaf: Node, axis: int, at: Fraction) -> tuple[Node, Node]:
        halves = Node(), Node()
        leaf.cut = (axis, at, *halves)
        self.leaves += 1
        return halves

    def records(self) -> Iterator[Fields]:
        waiting = [self.root]
        while waiting:
            node = waiting.pop()
            if node.cut is None:
                yield from self.load(node).records()
            else:
                axis, at, below, above = node.cut
                yield {"type": "cut", "axis": axis, "at": number_text(at)}
                waiting += above, below
