"""An instance to and from the records that open a certificate."""

from array import array
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from verifier.errors import quote
from verifier.format.packing import (
    can_pack,
    pack_decimals,
    pack_integers,
    pack_runs,
    read_decimals,
    read_integers,
    read_runs,
)
from verifier.format.record import Record
from verifier.model.decimals import joined, picked
from verifier.model.instance import MAX_AGENTS, MAX_INFLUENCES, Instance, Numbers
from verifier.model.numbers import number_text

_ROWS_PER_RECORD = 10_000
_MOST_PLAIN_INFLUENCES = 500_000


def is_packed(instance: Instance) -> bool:
    """Whether the instance is written in the packed columns of version 2."""
    large = len(instance.codes) > _MOST_PLAIN_INFLUENCES
    return large and can_pack(instance.numbers.weights) and not instance.negative_influence()


def instance_records(instance: Instance) -> Iterator[dict[str, Any]]:
    packed, (low, high, weights) = is_packed(instance), instance.numbers

    def column(numbers: Sequence[Fraction]) -> Any:
        return pack_decimals(numbers) if packed and can_pack(numbers) else list(map(number_text, numbers))

    for rows in _slices(len(instance)):
        values = {"low": column(low[rows]), "high": column(high[rows])}
        yield {"type": "agents", "id": instance.ids[rows], **values, "group": instance.groups[rows]}
    for rows in _slices(len(instance.codes)):
        sources, targets, codes = instance.sources[rows], instance.targets[rows], instance.codes[rows]
        if packed:
            columns: list[Any] = [pack_runs(sources), pack_integers(targets), column(picked(weights, codes))]
        else:
            texts = {code: number_text(weights[code]) for code in set(codes)}
            columns = [sources.tolist(), targets.tolist(), [texts[code] for code in codes]]
        yield {"type": "influences", **dict(zip(("source", "target", "weight"), columns, strict=True))}


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, start + _ROWS_PER_RECORD) for start in range(0, length, _ROWS_PER_RECORD))


class InstanceReader:
    """Takes as many rows from the records as the header announces."""

    def __init__(self, header: Record, records: Iterator[Record]) -> None:
        self._may_pack = header.fields["version"] > 1
        self._ids: list[str] = []
        self._groups: list[str | None] = []
        self._low: list[Sequence[Fraction]] = []
        self._high: list[Sequence[Fraction]] = []
        self._weights: list[Sequence[Fraction]] = []
        self._sources, self._targets, self._codes = array("i"), array("i"), array("i")
        self._next_code = 0
        for type, limit, read in ("agents", MAX_AGENTS, self._agents), ("influences", MAX_INFLUENCES, self._influences):
            remaining = header.index(type, limit + 1)
            while remaining:
                if not 0 < (rows := read(record := next(records))) <= remaining:
                    record.refuse(f"the rows do not add up to the header's count of {type}")
                remaining -= rows

    def instance(self) -> Instance:
        numbers = Numbers(joined(self._low), joined(self._high), joined(self._weights))
        return Instance.lazy(
            tuple(self._ids), tuple(self._groups), numbers, (self._sources, self._targets, self._codes)
        )

    def _packed(self, record: Record, key: str) -> Record | None:
        return record.part(key) if self._may_pack and isinstance(record.fields[key], dict) else None

    def _agents(self, record: Record) -> int:
        record.expect("agents", "id", "low", "high", "group")
        names = record.items("id")
        labels = record.items("group", len(names))
        for name in chain(names, (label for label in labels if label is not None)):
            if not isinstance(name, str):
                record.refuse(f"ids and groups are text, not {quote(name)}")
        self._ids += names
        self._groups += labels
        for key, parts in ("low", self._low), ("high", self._high):
            column = self._packed(record, key)
            parts.append(read_decimals(column, len(names)) if column else record.numbers(key, len(names)))
        return len(names)

    def _influences(self, record: Record) -> int:
        record.expect("influences", "source", "target", "weight")
        size, first = len(self._ids), self._next_code
        source, target, weight = (self._packed(record, key) for key in ("source", "target", "weight"))
        targets = read_integers(target, size).tolist() if target else record.indices("target", size)
        self._targets.fromlist(targets)
        rows = len(targets)
        self._sources.extend(read_runs(source, size, rows) if source else record.indices("source", size, rows))
        if weight:
            self._weights.append(read_decimals(weight, rows))
            self._codes.extend(range(first, first + rows))
        else:
            weights: list[Fraction] = []
            code_of: dict[str, int] = {}
            for text in record.items("weight", rows):
                if not isinstance(text, str) or text not in code_of:
                    weights.append(record.exact("weight", text))
                    code_of[text] = first + len(code_of)
                self._codes.append(code_of[text])
            self._weights.append(weights)
        self._next_code += len(self._weights[-1])
        return rows
