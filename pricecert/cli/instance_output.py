"""Writing an instance file."""

import json
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath

from pricecert.cli.terminal import warn
from verifier.format.files import atomic_output
from verifier.model.instance import Instance
from verifier.model.numbers import number_text

_OTHER_FORMATS = {".csv", ".tsv", ".xlsx", ".xls", ".parquet", ".feather", ".html", ".cert", ".edges", ".edgelist"}
_OTHER_FORMATS |= {".graphml", ".xml", ".gexf", ".gml", ".gdf", ".net", ".mtx", ".dot", ".gv", ".dl", ".sif", ".col"}


def save_instance(instance: Instance, path: str) -> None:
    suffix = PurePath(path.lower().removesuffix(".gz")).suffix
    if suffix in _OTHER_FORMATS:
        warn(f"{path}: an instance file is JSON, whatever its name; pricecert writes no {suffix} of an instance")
    with atomic_output(path) as file:
        file.writelines(map(str.encode, instance_text(instance)))


def instance_text(instance: Instance) -> Iterator[str]:
    """`to_dict` as ASCII JSON, a record on each line, without holding it all in memory."""
    ids = list(map(json.dumps, instance.ids))
    weights = list(map(number_text, instance.weights))
    yield "{"
    if instance.distributions:
        yield '"distributions": {'
        for at, distribution in enumerate(instance.distributions):
            yield f"{',' * bool(at)}\n {json.dumps(distribution.name)}: ["
            yield from _joined(map(json.dumps, distribution.to_list()))
            yield "]"
        yield "},\n "
    yield '"agents": ['
    yield from _joined(
        f'{{"id": {name}, {values}' + ("}" if group is None else f', "group": {json.dumps(group)}}}')
        for name, values, group in zip(ids, _values(instance), instance.groups, strict=True)
    )
    yield '],\n "influences": ['
    yield from _joined(
        f'{{"source": {ids[source]}, "target": {ids[target]}, "weight": "{weights[code]}"}}'
        for source, target, code in zip(instance.sources, instance.targets, instance.codes, strict=True)
    )
    yield "]}\n"


def _values(instance: Instance) -> Iterator[str]:
    for agent, (low, high) in enumerate(zip(instance.low, instance.high, strict=True)):
        if distribution := instance.distribution(agent):
            yield f'"distribution": {json.dumps(distribution.name)}'
        else:
            yield f'"low": "{number_text(low)}", "high": "{number_text(high)}"'


def _joined(records: Iterator[str]) -> Iterator[str]:
    separator = "\n  "
    while batch := list(islice(records, 10_000)):
        yield separator + ",\n  ".join(batch)
        separator = ",\n  "
