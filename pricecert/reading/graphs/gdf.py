"""GDF, as Gephi writes it: a table of nodes under `nodedef>`, and one of edges under `edgedef>`."""

import re

from pricecert.reading.graphs.nodes import Node, fill
from pricecert.reading.network import Edge, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.text import numbered_lines

_HEADING = re.compile(r"\s*(node|edge)def\s*>(.*)", re.IGNORECASE)
_CELL = re.compile(r"""\s*+(?:"((?:[^"]|"")*+)"\s*+|'([^']*+)'\s*+|([^,]*+)),""")
_COLUMN = re.compile(
    r"\s*(.*?)(?:\s(?:varchar|boolean|double|float|tinyint|int|integer|bigint)\S*(?:\s+default\s+(.*))?)?",
    re.IGNORECASE,
)


def read_gdf(text: str, origin: str, options: Options) -> Network:
    nodes, edges, table, defaults = list[Node](), list[Edge](), "", dict[str, str]()
    for line, content in numbered_lines(text):
        if heading := _HEADING.match(content):
            columns = (_COLUMN.fullmatch(column.strip()[:200]) for column in heading[2].split(","))
            table = heading[1].lower()
            defaults = {found[1].strip("'\""): (found[2] or "").strip("'\"") for found in columns if found}
        elif content.strip() and not content.startswith("#"):
            cells = ["".join(parts).replace('""', '"').strip() for parts in _CELL.findall(content + ",")]
            if len(cells) > len(defaults) or len(cells) < (2 if table == "edge" else 1):
                raise Problem(f"the row has {len(cells)} cells, but its GDF heading has {len(defaults)}", line)
            named = defaults | {name: value for name, value in zip(defaults, cells, strict=False) if value}
            attributes = dict(list(named.items())[2 if table == "edge" else 1 :])
            attributes.pop("color", None)  # '0,0,0' would pass for a number
            if table == "node":
                nodes.append(Node(cells[0], attributes, line))
            else:
                edges.append((cells[0], cells[1], attributes, attributes.pop("directed", "").lower() != "true", line))
    return fill(Network(origin, "GDF", options), nodes, edges, "id")
