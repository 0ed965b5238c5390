"""GraphML and GEXF."""

from collections.abc import Iterator
from dataclasses import replace
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from pricecert.reading.cells import is_number
from pricecert.reading.graphs.nodes import MAX_NESTING, Node, fill, gather
from pricecert.reading.headings import WEIGHT_NAMES, choose_relations, plain
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, counted, listed
from verifier.errors import quote

_LINE = "line number"  # no XML attribute can have this name
_IS_UNDIRECTED = {"directed": False, "undirected": True, "mutual": True}
_IS_FALSE = {"true": False, "1": False, "false": True, "0": True}


def read_graphml(text: str, origin: str, options: Options) -> Network:
    root = _parse(text, "graphml")
    graph = _only_graph(root)
    for hyperedge in graph.iter("hyperedge"):
        raise Problem("a hyperedge joins more than two nodes, which an influence cannot", _line(hyperedge))
    network = Network(origin, "GraphML", options)
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for key in root.findall("key"):
        name, title = key.get("id", ""), key.get("attr.name", key.get("id", ""))
        for tag in titles:  # some programs give a node's key and an edge's key the same id
            if key.get("for", "all") not in (tag, "all"):
                titles[tag].setdefault(name, title)
                continue
            titles[tag][name] = title
            if (default := key.findtext("default")) is not None:
                defaults[tag][title] = default.strip()

    def attributes(element: Element) -> dict[str, str]:
        data = ((item.get("key", ""), (item.text or "").strip()) for item in element.findall("data"))
        own = gather(((titles[element.tag].get(key, key), value) for key, value in data), options, _line(element))
        drawn = (label.text or "" for label in element.iterfind(f"data//{element.tag.title()}Label"))
        if (label := next(filter(None, map(str.strip, drawn)), "")) and not own.get("label"):
            own["label"] = label  # yEd keeps labels among its drawing instructions
        return defaults[element.tag] | own

    def edges() -> Iterator[Edge]:
        for part in graph.iter("graph"):  # a node may hold a graph of its own
            usual = _choice(part, "edgedefault", _IS_UNDIRECTED, _choice(graph, "edgedefault", _IS_UNDIRECTED, True))
            for edge in part.findall("edge"):
                yield _edge(edge, attributes(edge), _choice(edge, "directed", _IS_FALSE, usual))

    nodes = [_node(node, attributes(node), node.find("graph") is not None) for node in graph.iter("node")]
    listed_edges = list(edges())
    if graph.find(".//EdgeLabel") is not None:
        _weigh_by_labels(network, listed_edges)
    _warn_of_arrows(network, graph)
    network.takes_either_names = graph.find(".//NodeLabel") is not None  # yEd makes its ids up
    return fill(network, nodes, listed_edges, "label" if network.takes_either_names else "id")


def _weigh_by_labels(network: Network, edges: list[Edge]) -> None:
    """In a drawing, the numbers written beside the edges are their weights."""
    options, attributes = network.options, [edge[2] for edge in edges]
    if options.unweighted or options.weight is not None:
        return
    weighed = any(plain(name) in WEIGHT_NAMES for named in attributes for name in named)
    if not weighed and all(is_number(named.get("label")) for named in attributes):
        network.options = replace(options, weight="label")
        network.warn("the edges' labels are read as their weights; if they are not, give --unweighted")


def _warn_of_arrows(network: Network, graph: Element) -> None:
    odd = [a for a in graph.iter("Arrows") if a.get("source", "none") != "none" or a.get("target") == "none"]
    if odd and graph.get("edgedefault") == "directed" and not network.options.undirected:
        found = f"{counted(len(odd), 'edge')} drawn with other arrowheads (the first: line {_line(odd[0])})"
        network.warn(f"read {found} from source to target only, as the file declares")


def read_gexf(text: str, origin: str, options: Options) -> Network:
    network, graph = Network(origin, "GEXF", options), _only_graph(_parse(text, "gexf"))
    if graph.get("mode") == "dynamic":
        network.warn("the graph changes with time; every node and edge is read, whenever it exists")
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for tag in titles:
        for declared in graph.findall(f"attributes[@class='{tag}']/attribute"):
            title = titles[tag][declared.get("id", "")] = declared.get("title", "")
            if (default := declared.findtext("default")) is not None:
                defaults[tag][title] = default.strip()

    def attributes(element: Element) -> dict[str, str]:
        pairs = [(name, value) for name, value in element.items() if name == "label"]
        for item in element.findall("attvalues/attvalue"):
            key = item.get("for", item.get("id", ""))
            pairs.append((titles[element.tag].get(key, key), item.get("value", "")))
        own = gather(pairs, options, _line(element))
        if (weight := element.get("weight")) is not None:
            if "weight" in own:  # so that --weight can tell the two apart
                own.setdefault("Weight", own["weight"])
            own["weight"] = weight
        return defaults[element.tag] | own

    usual = _choice(graph, "defaultedgetype", _IS_UNDIRECTED, True)
    nodes = [_node(node, attributes(node), False) for node in graph.iter("node")]
    parents = [node.get("id", "") for node in graph.iterfind(".//node[nodes]")]
    parents += [node.attrib["pid"] for node in graph.iterfind(".//node[@pid]")]
    if parents := parents + [parent.get("for", "") for parent in graph.iter("parent")]:
        network.warn(f"nodes that hold other nodes are read as agents: {listed(dict.fromkeys(parents))}")
    relations = {kind: kind for kind in (edge.get("kind") for edge in graph.iter("edge")) if kind}
    chosen = {None, "", *choose_relations(relations, options)}
    edges = (
        _edge(edge, attributes(edge), _choice(edge, "type", _IS_UNDIRECTED, usual))
        for edge in graph.iter("edge")
        if edge.get("kind") in chosen
    )
    return fill(network, nodes, edges, "id", default_weight="1")


def _node(element: Element, attributes: dict[str, str], holds_nodes: bool) -> Node:
    return Node(element.get("id", ""), attributes, _line(element), holds_nodes or "yfiles.foldertype" in element.attrib)


def _line(element: Element) -> int:
    return int(element.attrib[_LINE])


def _edge(element: Element, attributes: dict[str, str], undirected: bool) -> Edge:
    return element.get("source", ""), element.get("target", ""), attributes, undirected, _line(element)


def _choice(element: Element, name: str, meanings: dict[str, bool], default: bool) -> bool:
    if (value := element.get(name)) is None:
        return default
    if value.strip().lower() not in meanings:
        raise Problem(f"{name} is {quote(value)}, not one of {listed(meanings)}", _line(element))
    return meanings[value.strip().lower()]


def _only_graph(root: Element) -> Element:
    graphs = root.findall("graph")
    if len(graphs) != 1:
        raise Problem(f"expected one <graph>, but there are {len(graphs)}", _line([root, *graphs][-1]))
    return graphs[0]


def _parse(text: str, root_tag: str) -> Element:
    """The tree, without namespace prefixes and with line numbers. No entity is ever expanded or fetched."""
    builder, parser, depth = TreeBuilder(), expat.ParserCreate(), 0
    skipped = text[: len(text) - len(text.lstrip())].count("\n")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            refuse(f"the XML is nested deeper than the limit of {MAX_NESTING} levels")
        builder.start(tag.rpartition(":")[2], attributes | {_LINE: str(parser.CurrentLineNumber + skipped)})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag.rpartition(":")[2])

    def doctype(_name: str, _system: str | None, _public: str | None, has_declarations: bool) -> None:
        if has_declarations:
            refuse("the DOCTYPE declares entities or defaults of its own, which are not read")

    def refuse(cause: str) -> None:
        raise Problem(cause, parser.CurrentLineNumber + skipped)

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = builder.data, doctype
    parser.SkippedEntityHandler = lambda name, _: refuse(f"the entity {quote(name)} is not defined")
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code) + (" (is the file cut off?)" if depth else "")
        raise Problem(f"not valid XML: {cause}", error.lineno + skipped) from None
    root = builder.close()
    if root.tag != root_tag:
        raise Problem(f"expected <{root_tag}>, but found {quote(root.tag)}", _line(root))
    return root
