"""Writing an instance file."""

import json
from collections.abc import Iterator
from itertools import islice

from verifier.format.files import atomic_output
from verifier.model.instance import Instance
from verifier.model.numbers import number_text


def save_instance(instance: Instance, path: str) -> None:
    with atomic_output(path) as file:
        file.writelines(map(str.encode, instance_text(instance)))


def instance_text(instance: Instance) -> Iterator[str]:
    """`to_dict` as ASCII JSON, a record on each line, without holding it all in memory."""
    ids = list(map(json.dumps, instance.ids))
    weights = list(map(number_text, instance.weights))
    yield '{"agents": ['
    yield from _joined(
        f'{{"id": {name}, "low": "{number_text(low)}", "high": "{number_text(high)}"'
        + ("}" if group is None else f', "group": {json.dumps(group)}}}')
        for name, low, high, group in zip(ids, instance.low, instance.high, instance.groups, strict=True)
    )
    yield '],\n "influences": ['
    yield from _joined(
        f'{{"source": {ids[source]}, "target": {ids[target]}, "weight": "{weights[code]}"}}'
        for source, target, code in zip(instance.sources, instance.targets, instance.codes, strict=True)
    )
    yield "]}\n"


def _joined(records: Iterator[str]) -> Iterator[str]:
    separator = "\n  "
    while batch := list(islice(records, 10_000)):
        yield separator + ",\n  ".join(batch)
        separator = ",\n  "
