"""UCINET's DL files that hold one square network: as a full matrix, an edge list or a node list."""

import re
from collections.abc import Iterator

from pricecert.reading.cells import whole_number
from pricecert.reading.network import MAX_DECLARED, Network
from pricecert.reading.options import Options
from pricecert.reading.problems import Problem
from pricecert.reading.tables.table import Row
from pricecert.reading.text import line_at, numbered_lines
from verifier.errors import quote

_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_LABELS = re.compile(r"\b(?:(row|col|column|matrix|level)\s+)?labels\s*:", re.IGNORECASE)
_EMBEDDED = re.compile(r"(?:\b(?:row|col|column)\s+)?\blabels[\s=]+embedded\b:?", re.IGNORECASE)
_SETTING = re.compile(r"\b(n|nm|format|diagonal)\b[\s=,]*(\w+)", re.IGNORECASE)
_LAYOUTS = {"fullmatrix": "matrix", "fm": "matrix", "edgelist1": "edges", "el1": "edges", "edgelist": "edges"}
_LAYOUTS |= {"nodelist1": "nodes", "nl1": "nodes", "nodelist": "nodes"}


def read_dl(text: str, origin: str, options: Options) -> Network:
    if not (data := re.search(r"\bdata\s*:", text, re.IGNORECASE)):
        raise Problem("this UCINET DL file has no 'data:'")
    opening, embedded = _EMBEDDED.subn(" ", text[: data.start()])
    settings, *lists = _LABELS.split(opening)
    size, layout = _settings(settings)
    labels = [_words(part) for kind, part in zip(lists[::2], lists[1::2], strict=True) if _names_agents(kind)]
    if any(names != labels[0] or len(names) != size for names in labels):
        raise Problem(f"this UCINET DL file must list the same {size:,} labels for its rows and its columns")
    network = Network(origin, "UCINET DL", options)
    network.says_direction, network.labelled = False, bool(labels or embedded)
    for name in labels[0] if labels else []:
        network.add_agent(name, 1)
    if not network.labelled:
        network.add_numbered_agents(size, 1, 1)
    above = line_at(text, data.end()) - 1
    rows = [(above + at, words) for at, line in numbered_lines(text[data.end() :]) if (words := _words(line))]
    if layout == "matrix":
        _add_matrix(network, rows, size, bool(embedded))
    else:
        _add_lists(network, rows, size, bool(embedded), layout == "edges")
    if len(network.index) > size:
        raise Problem(f"this UCINET DL file promises {size:,} agents, but names {len(network.index):,}")
    if len(network.index) < size:
        network.warn(f"{size:,} agents are promised, but only {len(network.index):,} are named and read")
    return network


def _words(text: str) -> list[str]:
    return [bare or quoted for quoted, bare in _WORD.findall(text)]


def _names_agents(kind: str | None) -> bool:
    return (kind or "").lower() not in ("matrix", "level")


def _settings(text: str) -> tuple[int, str]:
    settings = {"nm": "1", "format": "fullmatrix", "diagonal": "present"}
    settings |= dict(_SETTING.findall(text.lower()))
    others = _words(_SETTING.sub(" ", text))[1:]
    if others or settings["nm"] != "1" or settings["diagonal"] != "present" or settings["format"] not in _LAYOUTS:
        cause = "of UCINET DL files, only one square network as fullmatrix, edgelist1 or nodelist1 is read"
        raise Problem(f"{cause}, not {quote(' '.join(text.split()))}; export it so", 1)
    size = whole_number(settings.get("n", ""), "n, in a UCINET DL file,", 1, MAX_DECLARED, 1)
    return size, _LAYOUTS[settings["format"]]


def _add_matrix(network: Network, rows: list[Row], size: int, embedded: bool) -> None:
    network.weight_from, count = "the entries", sum(len(words) for _, words in rows)
    if count != size * (size + 2 * embedded):
        raise Problem(f"the UCINET DL matrix has {count:,} values, which is not {size:,} by {size:,}")
    values: Iterator[tuple[str, int]] = ((word, line) for line, words in rows for word in words)
    targets = [network.mention(*next(values)) if embedded else at for at in range(size)]
    for at in range(size):
        source = network.mention(*next(values)) if embedded else at
        for target in targets:
            network.add_entry(source, target, *next(values))


def _add_lists(network: Network, rows: list[Row], size: int, embedded: bool, weighed: bool) -> None:
    for line, words in rows:
        if weighed and len(words) > 3:
            raise Problem("expected two agents and maybe a weight", line)
        source, *targets = (
            network.mention(word, line) if embedded else whole_number(word, "an agent", 1, size, line) - 1
            for word in (words[:2] if weighed else words)
        )
        if weight := words[2] if weighed and words[2:] else "":
            network.weight_from = "the third value"
        for target in targets:
            network.add_edge(source, target, weight or "1", line)
