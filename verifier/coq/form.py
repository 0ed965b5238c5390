"""Untrusted: holds a file to the form that docs/formats specifies.

A mistake here can refuse a true certificate, or pass one that is untidy. It cannot make a claim count as proved.
"""

import re
from itertools import chain, pairwise

from verifier.coq.statement import COVERED, column, need, number, typed
from verifier.coq.views import Fields
from verifier.errors import InputError, Undecided, quote

UPDATE = "agents bytes values"
FIELDS = {
    "agents": "id low high group",
    "influences": "source target weight",
    "start": "price",
    "lift": "agents to",
    "pivot": "agent last agents direction",
    "point": "structure",
    "piece": "structure epsilon to end events",
    "rest": "structure",
    "climb": UPDATE,
    "barrier": UPDATE,
    "span": f"to {UPDATE}",
    "reached": "",
    "offer": "price",
}
PACKED = {"source": {"from", "counts"}, "target": {"bytes", "values"}, "events": None}
PACKED |= {key: {"bytes", "values", "places", "times"} for key in ("low", "high", "weight")}
BEST = "price revenue attained recommended_price guaranteed_revenue gap"
CONCLUSIONS = {"point": "revenue", "enclosure": "", "bounds": "guaranteed_revenue revenue_bound gap widened"}
NO_TERMS = {"family": ("value_error", "weight_error", "between"), "point": ("between",), "enclosure": ("between",)}


def require_covered(kind: str) -> None:
    if kind not in COVERED:
        raise Undecided(f"the Coq checker covers the kinds {', '.join(COVERED)}, and not {quote(kind)}")


def _order(header: Fields) -> str:
    """The records of this kind, as a pattern over their types with a space after each."""
    steps, near, far = "(lift |pivot )*", "(climb )*reached ", "barrier "
    lower, upper, tighter = (far, near, "(climb )*") if header["optimistic"] else (near, far, "(barrier )?")
    window, spans = f"start {steps}point ({steps}piece {steps}point )*", f"({tighter}span )*{tighter}"
    curve = window if "between" in header else f"{window}{steps}rest "
    body = {
        "point": f"{steps}point ",
        "enclosure": f"({lower}{upper}|{steps}point )",
        "bounds": f"{spans}offer {lower}{upper if 'between' in header else ''}",
        "optimum": f"{spans}({window})+",
    }
    return f"header (agents )+(influences )*{body.get(header['kind'], curve)}conclusion "


def _check_gap(conclusion: Fields) -> None:
    gap, most = number(conclusion["gap"]), number(conclusion.get("revenue_bound", conclusion.get("revenue")))
    need(0 < gap < 1, "the gap is not between 0 and 1")
    short = most > 0 and number(conclusion["guaranteed_revenue"]) < (1 - gap) * most
    need(short is conclusion.get("widened", False), f"the guarantee is {'not ' * short}within the gap")


class Form:
    """`check` takes the records in order. It raises ValueError for a fault that refutes the certificate."""

    def __init__(self) -> None:
        self.header: Fields = {}
        self.types: list[str] = []
        self.ids: set[str] = set()
        self.groups: set[str | None] = set()
        self.influences, self.last_pair, self.cut_short = 0, (-1, -1), False

    def check(self, record: Fields) -> None:
        self.types.append(record["type"])
        (self._check_record if self.header else self._check_header)(record)

    def _check_header(self, header: Fields) -> None:
        version, kind = header.get("version"), header.get("kind", "")
        if header["type"] != "header" or header.get("format") != "pricecert":
            raise InputError("not a pricecert certificate")
        if type(version) is not int or version not in (1, 2):
            raise InputError("this checker reads certificates of versions 1 and 2 only")
        require_covered(typed(kind, str))
        terms = header.keys() & {"cost", "value_error", "weight_error", "between"}
        need(version == 2 or not (terms or kind == "optimum"), "version 1 has no such kind or terms")
        need(terms.isdisjoint(NO_TERMS.get(kind, ())), "this kind takes no such terms")
        need(type(header.get("agents")) is type(header.get("influences")) is int, "a count is missing")
        cost = number(header.get("cost", "0"))
        low, high = column(header["between"], True) if "between" in header else (0, cost)
        need(0 <= low <= high and 0 <= cost <= high, "the cost or the range is negative, or leaves no price")
        self.header = header

    def _check_record(self, record: Fields) -> None:
        kind = record["type"]
        need(self.types[-2] != "conclusion", "nothing may follow the conclusion")
        fields = CONCLUSIONS.get(self.header["kind"], BEST) if kind == "conclusion" else FIELDS.get(kind)
        need(fields is not None, "no record of this type belongs here")
        for key in sorted(record.keys() ^ {"type", *str(fields).split()}):
            need(False, f"the field {quote(key)} is {'not allowed' if key in record else 'missing'}")
        for key in record.keys() & PACKED.keys():
            packed = type(record[key]) is dict and self.header["version"] == 2 and record[key].keys() == PACKED[key]
            need(packed or type(record[key]) is list, f"{key!r} is neither a list nor a packed column of version 2")
        if kind == "agents":
            self._check_agents(record)
        elif kind == "influences":
            self._check_influences(record)
        elif self.types[-2] in ("header", "agents", "influences"):
            self._check_counts()
        if kind == "conclusion":
            need(re.fullmatch(_order(self.header), " ".join(self.types) + " "), "the records are out of order")
        if "gap" in record:
            _check_gap(record)
        if kind in ("start", "piece"):
            need(kind == "start" or not self.cut_short, "only a window's last piece may have no event")
            self.cut_short = record.get("events") == []

    def _check_agents(self, record: Fields) -> None:
        ids, groups, known = record["id"], record["group"], len(self.ids)
        need(type(ids) is type(groups) is list and len(ids) == len(groups), "the lists differ in length")
        need({*map(type, ids)} == {str} and {*map(type, groups)} <= {str, type(None)}, "ids and groups are text")
        self.ids.update(ids)
        self.groups.update(groups)
        intervals = zip(column(record["low"], True), column(record["high"], True), strict=True)
        if len(self.ids) != known + len(ids) or not all(0 <= low <= high for low, high in intervals):
            raise InputError("ids must differ, and each agent needs 0 <= low <= high")

    def _check_influences(self, record: Fields) -> None:
        targets = column(record["target"])
        if type(runs := record["source"]) is dict:
            counts = column(typed(runs["counts"], list))
            need(min(counts) >= 0 and sum(counts) == len(targets), "the counts do not add up to the targets")
        sources = column(record["source"])
        need(len(sources) == len(targets) > 0, "the lists are empty, or differ in length")
        need(0 <= min(sources + targets) <= max(sources + targets) < len(self.ids), "a source or target is no agent")
        pairs = pairwise(chain([self.last_pair], zip(sources, targets, strict=True)))
        if not all(first < second and second[0] != second[1] for first, second in pairs):
            raise InputError("influences must be sorted, each pair once, and between two different agents")
        self.last_pair, self.influences = (sources[-1], targets[-1]), self.influences + len(sources)

    def _check_counts(self) -> None:
        counts = self.header["agents"], self.header["influences"]
        need(self.ids and counts == (len(self.ids), self.influences), "the rows do not add up to the header's counts")
        for key in self.header.keys() & {"offsets", "ratios", "prices"}:
            values = list(map(number, self.header[key].values()))
            need(self.header[key].keys() == self.groups and min(values) >= 0, f"each group needs one of {key}, >= 0")
            need({"offsets": not min(values), "ratios": any(values)}.get(key, True), f"these {key} are not allowed")
