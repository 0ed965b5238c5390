"""An instance to and from the records that open a certificate."""

from array import array
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from verifier.errors import InputError, quote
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
from verifier.model.distribution import MAX_BANDS, Band, Distribution
from verifier.model.instance import MAX_AGENTS, MAX_BANDS_IN_ALL, MAX_INFLUENCES, Instance, Numbers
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

    for distribution in instance.distributions:
        bands = {key: [number_text(getattr(band, key)) for band in distribution.bands] for key in Band._fields}
        yield {"type": "distribution", "name": distribution.name, **bands}
    for rows in _slices(len(instance)):
        values = {"low": column(low[rows]), "high": column(high[rows])}
        drawn = {"distribution": instance.drawn_from[rows]} if instance.distributions else {}
        yield {"type": "agents", "id": instance.ids[rows], **values, "group": instance.groups[rows], **drawn}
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


def _read_distributions(header: Record, records: Iterator[Record]) -> tuple[Distribution, ...]:
    if "distributions" not in header.fields:
        return ()
    if not (count := header.index("distributions", MAX_BANDS_IN_ALL + 1)):
        header.refuse("'distributions' is left out where there are none")
    distributions, room = [], MAX_BANDS_IN_ALL
    for record in islice(records, count):
        record.expect("distribution", "name", *Band._fields)
        if (length := len(record.items("low"))) > min(MAX_BANDS, room):
            record.refuse(f"past the limit of {MAX_BANDS:,} bands in a distribution, and {MAX_BANDS_IN_ALL:,} in all")
        room -= length
        bands = tuple(map(Band, *(record.numbers(key, length) for key in Band._fields)))
        try:
            distributions.append(Distribution(record.text("name"), bands))
        except InputError as error:
            raise InputError(f"{record.where}: {error}") from None
    return tuple(distributions)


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
        self._distributions = _read_distributions(header, records)
        self._drawn_from: list[int | None] = []
        for type, limit, read in ("agents", MAX_AGENTS, self._agents), ("influences", MAX_INFLUENCES, self._influences):
            remaining = header.index(type, limit + 1)
            while remaining:
                if not 0 < (rows := read(record := next(records))) <= remaining:
                    record.refuse(f"the rows do not add up to the header's count of {type}")
                remaining -= rows

    def instance(self) -> Instance:
        numbers = Numbers(joined(self._low), joined(self._high), joined(self._weights))
        return Instance.lazy(
            tuple(self._ids),
            tuple(self._groups),
            numbers,
            (self._sources, self._targets, self._codes),
            distributions=self._distributions,
            drawn_from=tuple(self._drawn_from),
        )

    def _packed(self, record: Record, key: str) -> Record | None:
        return record.part(key) if self._may_pack and isinstance(record.fields[key], dict) else None

    def _agents(self, record: Record) -> int:
        record.expect("agents", "id", "low", "high", "group", *(["distribution"] if self._distributions else []))
        names = record.items("id")
        labels = record.items("group", len(names))
        for name in chain(names, (label for label in labels if label is not None)):
            if not isinstance(name, str):
                record.refuse(f"ids and groups are text, not {quote(name)}")
        self._ids += names
        self._groups += labels
        if self._distributions:
            codes, count = record.items("distribution", len(names)), len(self._distributions)
            if not all(code is None or (type(code) is int and 0 <= code < count) for code in codes):
                record.refuse(f"'distribution' must hold null or integers from 0 to {count - 1}")
            self._drawn_from += codes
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
