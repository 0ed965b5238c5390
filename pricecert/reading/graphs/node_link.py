"""Graphs in JSON: the node-link layout of NetworkX and D3, NetworkX's adjacency layout, and Cytoscape's."""

from collections.abc import Callable, Iterator
from typing import Any

from pricecert.reading.graphs.nodes import Node, fill
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Place, Problem
from pricecert.reading.strict_json import Route

_ENDS = (("source", "target"), ("from", "to"))


def is_graph(data: Any) -> bool:
    if not isinstance(data, dict) or "agents" in data:
        return False
    return "elements" in data or ("nodes" in data and not data.keys().isdisjoint(["links", "edges", "adjacency"]))


def read_node_link(data: dict[str, Any], origin: str, options: Options, locate: Callable[[Route], Place]) -> Network:
    network, routes = Network(origin, "node-link JSON", options), list[Route]()
    network.locate = lambda place: locate(routes[place])
    directed = data.get("directed")
    if not isinstance(directed, bool | None):
        raise Problem("'directed' must be true or false", locate(("directed",)))
    network.says_direction = directed is not None
    top: Route = ("elements",) if "elements" in data else ()

    def items(*route: str | int) -> list[Any]:
        found: Any = data
        for step in (*top, *route):
            found = found[step] if isinstance(step, int) else found.get(step) if isinstance(found, dict) else None
        if not isinstance(found, list):
            raise Problem(f"expected a list of {route[0]}", locate((*top, *route)))
        return found

    def records(*route: str | int) -> Iterator[tuple[dict[str, Any], int]]:
        for at, record in enumerate(items(*route)):
            routes.append((*top, *route, at))
            if not isinstance(record, dict):
                raise network.problem("expected an object", len(routes) - 1)
            # Cytoscape and Graphology keep the attributes one level down.
            inner = (record[key] for key in ("data", "attributes") if isinstance(record.get(key), dict))
            yield next(inner, {}) | record, len(routes) - 1

    def name(value: Any, what: str, place: int) -> str:
        # NetworkX writes a tuple as a list.
        return str(tuple(value)) if isinstance(value, list) else network.name(value, what, place)

    nodes = [
        Node(name(next((node[key] for key in ("id", "key", "name") if key in node), at), "id", place), node, place)
        for at, (node, place) in enumerate(records("nodes"))
    ]
    keys = [key for key in ("links", "edges", "adjacency") if key in data] or ["edges"]
    if len(keys) > 1:
        raise Problem(f"the edges are listed twice, under '{keys[0]}' and '{keys[1]}'; keep one")
    if keys == ["adjacency"]:
        if len(items("adjacency")) != len(nodes):
            raise Problem("'adjacency' must have one list for each node", locate(("adjacency",)))
        links: list[tuple[dict[str, Any], int]] = [
            (link | {"source": node.id, "target": link.get("id")}, place)
            for at, node in enumerate(nodes)
            for link, place in records("adjacency", at)
        ]
    else:
        links = list(records(keys[0]))
    ends = next((pair for pair in _ENDS if links and pair[0] in links[0][0]), _ENDS[0])
    by_position = _counts_nodes(network, nodes, [link.get(end) for link, _ in links for end in ends])
    edges, order = list[Edge](), {node.id: at for at, node in enumerate(nodes)}
    for link, place in links:
        source, target = (nodes[link[end]].id if by_position else name(link.get(end), end, place) for end in ends)
        # The adjacency layout lists an undirected edge at both of its ends.
        if not (keys == ["adjacency"] and directed is False and order.get(target, len(order)) < order[source]):
            attributes = {key: value for key, value in link.items() if key not in ends}
            edges.append((source, target, attributes, directed is False, place))
    return fill(network, nodes, edges, "id")


def _counts_nodes(network: Network, nodes: list[Node], ends: list[Any]) -> bool:
    """Whether links name nodes by their position in the list, as early D3 and NetworkX did."""
    if not ends or not all(type(end) is int and 0 <= end < len(nodes) for end in ends):
        return False
    if {node.id for node in nodes}.issuperset(map(str, ends)):
        return False
    if any("id" in node.attributes for node in nodes):
        network.warn("the links do not hold the nodes' ids, so they are read as positions in the list, from 0")
    return True
