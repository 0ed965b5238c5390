"""INPUT and the options become an instance, with a line that says what was read."""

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
from verifier.model.instance import Instance
from verifier.model.numbers import show

ONE_WAY = "no pair runs both ways; if each edge stands for both directions, give --undirected"


class Loaded(NamedTuple):
    instance: Instance
    origin: str
    summary: str
    may_be_undirected: bool = False  # the file does not say, and no pair runs both ways


def read_instance(source: TableSource, options: Options) -> Loaded:
    origin = source_name(source)
    unchanged = options.agents is None and options == Options(warn=options.warn)
    if unchanged and not is_frame(source) and is_certificate(origin):
        instance = stated_instance(origin, options)
        return Loaded(instance, origin, f"Read {origin} as a certificate's instance: {_sizes(instance)}.")
    network = read_network(source, options)
    instance = assemble(network)
    unsaid = not (network.says_direction or options.directed or options.undirected or 1 in network.both_ways.tobytes())
    return Loaded(instance, origin, _summary(network, instance), unsaid and runs_one_way(instance))


def _sizes(instance: Instance) -> str:
    return f"{counted(len(instance), 'agent')}, {counted(len(instance.sources), 'influence')}"


def _summary(network: Network, instance: Instance) -> str:
    undirected_edges = network.both_ways.tobytes().count(1)
    if network.options.undirected or 0 < undirected_edges == len(network.both_ways):
        direction = "undirected (two influences for each edge)"
    else:
        direction = "partly directed" if undirected_edges else "directed"
    unweighted = network.weight_from is None or network.options.unweighted
    weight = "unweighted: every weight 1" if unweighted else f"weight from {network.weight_from}"
    if (scale := network.options.number("scale")) is not None:
        weight += f", times {show(scale)}"
    return f"Read {network.origin} as {network.form}: {_sizes(instance)}, {direction}, {weight}."
