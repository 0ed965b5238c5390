"""Which format a text has: by the way it starts, or else by the file's name."""

import re
from pathlib import PurePath

from pricecert.reading.graphs.dimacs import is_dimacs
from pricecert.reading.graphs.lists import is_lgl
from pricecert.reading.problems import Problem

_COMMENTS = r"(\s*+[%#][^\n]*+)*+\s*+"
_SIGNATURES = {
    "json": r'\s*(\{\s*["}]|\[\s*[\[{])',
    "graphml": r"\s*(?=<[?!]|<(\w+:)?graphml).*?<(\w+:)?graphml\b",
    "gexf": r"\s*(?=<[?!]|<gexf).*?<gexf\b",
    "mtx": r"\s*%%?MatrixMarket",
    "pajek": _COMMENTS + r"\*(vertices|network|partition|vector|permutation|cluster|hierarchy)\b",
    "gml": r'(\s*+(#[^\n]*+|(creator|version)\s++("[^"]*+"|\S++)))*+\s*+graph\s*+\[',
    "gdf": _COMMENTS + r"nodedef\s*>",
    "dl": r"\s*dl[\s,]++(?=(n|nr|nc|nm|format|labels|row)\b).*?\bdata\s*:",
    "dot": r'(\s*+(?>/\*.*?\*/|(//|#)[^\n]*+))*+\s*+(strict\s+)?(di)?graph\s*+("[^"]*+"|\w++)?\s*+\{(?![}\'])',
    "leda": _COMMENTS + r"LEDA\.GRAPH",
    "graph6": r">>(graph|sparse)6<<",
    # NetworkX opens an adjacency list with the command that wrote it, the time, and the graph's name.
    "adjacency": r"\s*#.{0,2000}?\n#\s+GMT\s+\w{3}\s+\w{3}\s+[0-9]+\s+[0-9:]{8}\s+[0-9]{4}\s+#",
}
_SUFFIXES = {".adjlist": "adjacency", ".multiline_adjlist": "adjacency"}
_SUFFIXES |= {f".{form}": form for form in ("json", "graphml", "gexf", "mtx", "gml", "dl", "gdf", "dot", "lgl", "sif")}
_SUFFIXES |= {".gv": "dot", ".g6": "graph6", ".s6": "graph6"}
_NOT_READ = {  # a name, how the text starts, and the suffixes
    "digraph6": (r">>digraph6<<", ".d6"),
    "Netdraw's VNA": (r"\s*\*(node|tie) (data|properties)", ".vna"),
    "Tulip's TLP": (r"\s*\(tlp\b", ".tlp"),
    "the Trivial Graph Format": (r"([0-9]++[^\n]*+\n)++#[ \t]*\n[0-9]+ [0-9]+", ".tgf"),
    "METIS": (r"(?!)", ".metis"),
    "a drawing of a network in text": (r"\s*[╙╟]──", ""),
    "XML or HTML that is neither GraphML nor GEXF": (r"\s*<(\?xml|!doctype|html|table|graph\b)", ""),
}
_SNIFFED = 65_536


def detect(text: str, origin: str) -> str | None:
    """A value of --format, or None for a table."""
    start = text[:_SNIFFED]
    suffix = PurePath(origin.lower().removesuffix(".gz")).suffix
    for form, signature in _SIGNATURES.items():
        if re.match(signature, start, re.IGNORECASE | re.DOTALL):
            return form
    for name, (signature, suffixes) in _NOT_READ.items():
        if suffix in suffixes.split() or re.match(signature, start, re.IGNORECASE | re.DOTALL):
            raise Problem(f"this is {name}, which is not read; save the network as an edge list or as GraphML")
    if is_dimacs(start):
        return "dimacs"
    return _SUFFIXES.get(suffix) or ("lgl" if is_lgl(start) else None)
