"""What the graph formats share: nodes with attributes, and edges that name them by id.

NetworkX's readers of these formats round numbers to floats, merge or refuse parallel edges and mixed
directions, and keep no line numbers. So the formats are read here, and tested against NetworkX's writers.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from pricecert.reading.headings import WEIGHT_NAMES, plain
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, counted, listed
from verifier.errors import quote

MAX_NESTING = 100
_USED = {"id", "source", "target", "directed", "low", "high", "group"}


class Node(NamedTuple):
    id: str
    attributes: dict[str, Any]
    line: int
    is_folder: bool = False  # a frame that a drawing program puts around other nodes


def tokens(text: str, pattern: re.Pattern[str], comments: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    """The matches with their lines, but for those that start as comments do."""
    line, offset = 1, 0
    for match in pattern.finditer(text):
        line, offset = line + text.count("\n", offset, match.start()), match.start()
        if not match[0].startswith(comments):
            yield line, match[0]


def gather(pairs: Iterable[tuple[str, str]], options: Options, line: int) -> dict[str, str]:
    """Attributes by name. One that matters to us may not have two values."""
    attributes: dict[str, str] = {}
    for name, value in pairs:
        if attributes.setdefault(name, value) != value and _matters(plain(name), options):
            raise Problem(f"{quote(name)} has two values, {quote(attributes[name])} and {quote(value)}", line)
    return attributes


def _matters(name: str, options: Options) -> bool:
    if options.unweighted or options.weight is not None:
        return name in _USED or name == plain(options.weight)
    return name in _USED or name in WEIGHT_NAMES


def fill(
    network: Network, nodes: list[Node], edges: Iterable[Edge], usual_names: str, default_weight: str | None = None
) -> Network:
    """`usual_names` says whether this format names its nodes by "id" or by "label"."""
    edges, name_of = list(edges), dict[str, str]()
    nodes = _without_folders(network, nodes, edges)
    for node, name in zip(nodes, _names(network, nodes, usual_names), strict=True):
        if node.id in name_of:
            raise network.problem(f"the node id {quote(node.id)} is listed twice", node.line)
        name_of[node.id] = name
        network.add_node(name, node.attributes, node.line)

    def named(end: str, line: int) -> str:
        if end not in name_of:
            cause = f"an edge names {quote(end)}, which is no node's id" if end else "an edge lacks an end"
            raise network.problem(cause, line)
        return name_of[end]

    network.add_edges_with_attributes(
        ((named(source, line), named(target, line), more, both, line) for source, target, more, both, line in edges),
        default_weight,
    )
    return network


def _without_folders(network: Network, nodes: list[Node], edges: list[Edge]) -> list[Node]:
    """A folder is an agent only if it has an edge or a valuation."""
    if not (folders := [node for node in nodes if node.is_folder]):
        return nodes
    ends = {end for edge in edges for end in edge[:2]}
    kept = [node.id for node in folders if node.id in ends or "low" in map(plain, node.attributes)]
    dropped = dict.fromkeys(sorted({node.id for node in folders} - set(kept)))
    if dropped:
        network.warn(f"dropped {counted(len(dropped), 'group node')} drawn around other nodes: {listed(dropped)}")
    if kept:
        network.warn(f"a group node with an edge or a valuation is read as an agent: {listed(kept)}")
    return [node for node in nodes if not (node.is_folder and node.id in dropped)]


def _label(node: Node) -> str:
    named = {plain(key): value for key, value in node.attributes.items()} | node.attributes
    label = named.get("label") or named.get("name", "")
    return label if isinstance(label, str) else ""


def _names(network: Network, nodes: list[Node], usual: str) -> list[str]:
    ids, labels, asked = [node.id for node in nodes], list(map(_label, nodes)), network.options.names
    by_label = asked == "label" or (asked is None and usual == "label" and any(labels))
    seen = {""}
    for label, node in zip(labels, nodes, strict=True):
        if label in seen:
            fault = f"repeats the label {quote(label)}" if label else "has no label"
            if asked == "label":
                raise network.problem(f"node {quote(node.id)} {fault}; give --names id", node.line)
            if by_label:
                network.warn(f"agents are named by id, since the node on line {node.line} {fault}")
            by_label = False
            break
        seen.add(label)
    else:
        network.other_names = ("id", ids) if by_label else ("label", labels)
    network.form += f" (nodes named by {'label' if by_label else 'id'})"
    return labels if by_label else ids
