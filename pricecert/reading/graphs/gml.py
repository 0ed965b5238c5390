"""GML: nested lists of keys and values."""

import html
import re
from typing import NamedTuple

from pricecert.reading.graphs.nodes import MAX_NESTING, Node, fill, gather, tokens
from pricecert.reading.network import Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from verifier.errors import quote

_TOKEN = re.compile(r'"[^"]*"?|#[^\n]*|[\[\]]|[^\s\[\]"]+')


class _Block(NamedTuple):
    key: str
    line: int
    values: list[tuple[str, str]]
    blocks: list["_Block"]

    def called(self, key: str) -> list["_Block"]:
        return [block for block in self.blocks if block.key.lower() == key]


def read_gml(text: str, origin: str, options: Options) -> Network:
    graphs = _parse(text).called("graph")
    if len(graphs) != 1:
        raise Problem(f"expected one graph [ ... ], but there are {len(graphs)}")
    graph, nodes, edges = graphs[0], [], []
    usual = gather(graph.values, options, graph.line).get("directed", "0")
    for block in graph.called("node"):
        attributes = gather(block.values, options, block.line)
        nodes.append(Node(attributes.get("id", ""), attributes, block.line, attributes.get("isGroup") == "1"))
    for block in graph.called("edge"):
        attributes = gather(block.values, options, block.line)
        if (directed := attributes.pop("directed", usual)) not in ("0", "1"):
            raise Problem(f"directed is {quote(directed)}, not 0 or 1", block.line)
        source, target = attributes.pop("source", ""), attributes.pop("target", "")
        edges.append((source, target, attributes, directed == "0", block.line))
    return fill(Network(origin, "GML", options), nodes, edges, "label")


def _parse(text: str) -> _Block:
    open_blocks, words = [_Block("", 1, [], [])], tokens(text, _TOKEN, ("#",))
    for line, key in words:
        if key == "]" and len(open_blocks) > 1:
            open_blocks.pop()
            continue
        if not re.match(r"[^\W\d]", key):
            raise Problem(f"not valid GML: expected a key, but found {quote(key)}", line)
        _, value = next(words, (line, "]"))
        if value == "]":
            raise Problem(f"not valid GML: {quote(key)} has no value", line)
        if value != "[":
            # Only references that end in a semicolon count: "R&D" is plain text.
            value = re.sub(r"&#?\w{1,32};", lambda match: html.unescape(match[0]), value.strip('"'))
            open_blocks[-1].values.append((key, value))
        elif len(open_blocks) > MAX_NESTING:
            raise Problem(f"the GML is nested deeper than the limit of {MAX_NESTING} levels", line)
        else:
            open_blocks[-1].blocks.append(block := _Block(key, line, [], []))
            open_blocks.append(block)
    if len(open_blocks) > 1:
        raise Problem("not valid GML: this [ is never closed (is the file cut off?)", open_blocks[-1].line)
    return open_blocks[0]
