"""INPUT and the options become an instance, with a line that says what was read."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from pricecert.reading.assembly import assemble
from pricecert.reading.certificates import is_certificate, stated_instance
from pricecert.reading.formats import read_network
from pricecert.reading.influences import runs_one_way
from pricecert.reading.network import Network
from pricecert.reading.options import Options, TableSource
from pricecert.reading.problems import counted
from pricecert.reading.tables.frames import is_frame
from pricecert.reading.tables.opening import source_name
from verifier.errors import quote
from verifier.model.instance import Instance
from verifier.model.numbers import show

ONE_WAY = "no pair runs both ways; if each edge stands for both directions, give --undirected"
_SHOWN = 12  # distributions in a summary


class Loaded(NamedTuple):
    instance: Instance
    origin: str
    summary: str
    may_be_undirected: bool = False  # the file does not say, and no pair runs both ways
    currency: str = ""
    answer_counts: Mapping[str, int] = {}


def read_instance(source: TableSource, options: Options) -> Loaded:
    origin = source_name(source)
    if options.change_nothing() and not is_frame(source) and is_certificate(origin):
        instance = stated_instance(origin, options)
        return Loaded(instance, origin, f"Read {origin} as a certificate's instance: {_sizes(instance)}.")
    return loaded_from(read_network(source, options))


def loaded_from(network: Network) -> Loaded:
    notes: list[str] = []  # on the other tables, which are read on the way
    network.options = options = replace(network.options, note=notes.append)
    instance = assemble(network)
    unsaid = not (network.says_direction or options.directed or options.undirected or 1 in network.both_ways.tobytes())
    summary, one_way = _summary(network, instance), unsaid and runs_one_way(instance)
    lines = [summary + f" Note: {ONE_WAY}." * one_way, *notes, *_distributions(instance, network.answer_counts)]
    return Loaded(instance, network.origin, "\n".join(lines), one_way, network.currency, network.answer_counts)


def _distributions(instance: Instance, answer_counts: Mapping[str, int]) -> Iterator[str]:
    agents = Counter(instance.drawn_from)
    for code, distribution in enumerate(instance.distributions[:_SHOWN]):
        answers = answer_counts.get(distribution.name)
        source = f"{counted(answers, 'answer')} in " if answers else ""
        yield (
            f"  Distribution {quote(distribution.name)}, for {counted(agents[code], 'agent')}: {source}"
            f"{counted(len(distribution.bands), 'band')}, from {show(distribution.low)} to {show(distribution.high)}."
        )
    if len(instance.distributions) > _SHOWN:
        yield f"  And {len(instance.distributions) - _SHOWN:,} more."


def _sizes(instance: Instance) -> str:
    return f"{counted(len(instance), 'agent')}, {counted(len(instance.sources), 'influence')}"


def _summary(network: Network, instance: Instance) -> str:
    undirected_edges = network.both_ways.tobytes().count(1)
    if network.options.undirected or 0 < undirected_edges == len(network.both_ways):
        direction = "undirected (two influences for each edge)"
    else:
        direction = "partly directed" if undirected_edges else "directed"
        direction += " (reversed)" * network.options.reverse
    unweighted = network.weight_from is None or network.options.unweighted
    weight = "unweighted: every weight 1" if unweighted else f"weight from {network.weight_from}"
    if (scale := network.options.number("scale")) is not None:
        weight += f", times {show(scale)}"
    money = f", amounts in {network.currency}" if network.currency else ""
    return f"Read {network.origin} as {network.form}: {_sizes(instance)}, {direction}, {weight}{money}.{network.unread}"
