"""What GraphML, GEXF, GML and Pajek share: nodes with attributes, and edges that name them by id.

NetworkX's readers of these formats round numbers to floats, merge or refuse parallel edges and mixed
directions, and keep no line numbers. So the formats are read here, and tested against NetworkX's writers.
"""

from collections.abc import Iterable
from typing import NamedTuple

from pricecert.reading.network import WEIGHT_NAMES, Edge, Network, plain
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from verifier.errors import quote

MAX_NESTING = 100
_USED = {"id", "source", "target", "directed", "low", "high", "group", *WEIGHT_NAMES}


class Node(NamedTuple):
    id: str
    attributes: dict[str, str]
    line: int


def gather(pairs: Iterable[tuple[str, str]], options: Options, line: int) -> dict[str, str]:
    """Attributes by name. One that matters to us may not have two values."""
    attributes: dict[str, str] = {}
    for name, value in pairs:
        if attributes.setdefault(name, value) != value and plain(name) in {*_USED, plain(options.weight)}:
            raise Problem(f"{quote(name)} has two values, {quote(attributes[name])} and {quote(value)}", line)
    return attributes


def fill(
    network: Network, nodes: list[Node], edges: Iterable[Edge], usual_names: str, default_weight: str | None = None
) -> Network:
    """`usual_names` says whether this format names its nodes by "id" or by "label"."""
    name_of: dict[str, str] = {}
    for node, name in zip(nodes, _names(network, nodes, usual_names), strict=True):
        if node.id in name_of:
            raise Problem(f"the node id {quote(node.id)} is listed twice", node.line)
        name_of[node.id] = name
        network.add_node(name, node.attributes, node.line)

    def named(end: str, line: int) -> str:
        if end not in name_of:
            cause = f"an edge names {quote(end)}, which is no node's id" if end else "an edge lacks an end"
            raise Problem(cause, line)
        return name_of[end]

    network.add_edges_with_attributes(
        ((named(source, line), named(target, line), more, both, line) for source, target, more, both, line in edges),
        default_weight,
    )
    return network


def _names(network: Network, nodes: list[Node], usual: str) -> list[str]:
    ids, asked = [node.id for node in nodes], network.options.names
    labels = [node.attributes.get("label") or node.attributes.get("name", "") for node in nodes]
    if asked == "label" or (asked is None and usual == "label" and any(labels)):
        seen = {""}
        for label, node in zip(labels, nodes, strict=True):
            if label in seen:
                fault = f"repeats the label {quote(label)}" if label else "has no label"
                if asked:
                    raise Problem(f"node {quote(node.id)} {fault}; give --names id", node.line)
                network.warn(f"agents are named by id, since the node on line {node.line} {fault}")
                break
            seen.add(label)
        else:
            network.form += " (nodes named by label)"
            return labels
    network.form += " (nodes named by id)"
    return ids
