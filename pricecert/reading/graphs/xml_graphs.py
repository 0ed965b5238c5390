"""GraphML and GEXF."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from pricecert.reading.graphs.nodes import MAX_NESTING, Node, fill, gather
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem, listed
from verifier.errors import quote

_LINE = "line number"  # no XML attribute can have this name
_IS_UNDIRECTED = {"directed": False, "undirected": True, "mutual": True}
_IS_FALSE = {"true": False, "1": False, "false": True, "0": True}


def read_graphml(text: str, origin: str, options: Options) -> Network:
    root = _parse(text, "graphml")
    graph = _only_graph(root)
    for hyperedge in graph.iter("hyperedge"):
        raise Problem("a hyperedge joins more than two nodes, which an influence cannot", _line(hyperedge))
    titles = {key.get("id", ""): key.get("attr.name", key.get("id", "")) for key in root.findall("key")}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    for key in root.findall("key[default]"):
        for tag in {"node", "edge"} if key.get("for", "all") == "all" else {key.get("for")} & defaults.keys():
            defaults[str(tag)][titles[key.get("id", "")]] = key.findtext("default", "").strip()

    def attributes(element: Element) -> dict[str, str]:
        data = ((item.get("key", ""), (item.text or "").strip()) for item in element.findall("data"))
        own = gather(((titles.get(key, key), value) for key, value in data), options, _line(element))
        return defaults[element.tag] | own

    def edges() -> Iterator[Edge]:
        for part in graph.iter("graph"):  # a node may hold a graph of its own
            usual = _choice(part, "edgedefault", _IS_UNDIRECTED, _choice(graph, "edgedefault", _IS_UNDIRECTED, True))
            for edge in part.findall("edge"):
                yield _edge(edge, attributes(edge), _choice(edge, "directed", _IS_FALSE, usual))

    nodes = [Node(node.get("id", ""), attributes(node), _line(node)) for node in graph.iter("node")]
    return fill(Network(origin, "GraphML", options), nodes, edges(), "id")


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
        pairs = [(name, value) for name, value in element.items() if name in ("label", "weight")]
        for item in element.findall("attvalues/attvalue"):
            key = item.get("for", item.get("id", ""))
            pairs.append((titles[element.tag].get(key, key), item.get("value", "")))
        return defaults[element.tag] | gather(pairs, options, _line(element))

    usual = _choice(graph, "defaultedgetype", _IS_UNDIRECTED, True)
    nodes = [Node(node.get("id", ""), attributes(node), _line(node)) for node in graph.iter("node")]
    edges = (_edge(e, attributes(e), _choice(e, "type", _IS_UNDIRECTED, usual)) for e in graph.iter("edge"))
    return fill(network, nodes, edges, "id", default_weight="1")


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
