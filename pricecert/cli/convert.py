import json
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Annotated

import typer

from pricecert.cli.network import NetworkOptions
from pricecert.cli.options import Input, Json
from pricecert.cli.outcome import check_output
from pricecert.instance import Instance
from verifier.files import atomic_output
from verifier.numbers import number_text


def run(
    path: Input,
    network: NetworkOptions,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="FILE", help="Write it here; .gz compresses it.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Print the instance file that INPUT means."""
    check_output(output, path, network.agents)
    instance = network.load(path)
    if output is not None:
        with atomic_output(output) as file:
            file.writelines(piece.encode() for piece in _instance_text(instance))
    if output is None or as_json:
        sys.stdout.writelines(_instance_text(instance))
        sys.stdout.flush()


def _instance_text(instance: Instance) -> Iterator[str]:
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
