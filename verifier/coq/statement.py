"""Trusted: reads a certificate's problem and claims, as the tuples that stand for those of Spec.v."""

import json
import re
from base64 import b64decode
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any

AT_A_POINT = ("point", "enclosure")
COVERED = ("curve", "family", "bounds", "optimum", *AT_A_POINT)
SELLER = ("cost", "value_error", "weight_error")
ENVELOPE = ("type", "format", "version", "kind", "agents", "influences", "optimistic", "between", *SELLER)
CHARGES = {"family": [["offsets"], ["ratios"]]} | {kind: [["price"], ["prices"]] for kind in AT_A_POINT}
LETTERS = {"Z": ("AtZero",), "W": ("Working",), "O": ("AtOne",)}


def need(condition: object, cause: str, value: Any = None) -> Any:
    if not condition:
        raise ValueError(cause)
    return value


def parse_record(line: bytes) -> dict[str, Any]:
    def unique(pairs: list[Any]) -> dict[str, Any]:
        return need(len(dict(pairs)) == len(pairs), "a key is repeated", dict(pairs))

    return json.loads(line.decode("utf-8-sig"), object_pairs_hook=unique)


def whole(digits: str) -> int:
    half = len(digits) // 2  # CPython may refuse to convert more than 640 digits at once
    return int(digits) if half < 300 else whole(digits[:-half]) * 10**half + whole(digits[-half:])


@lru_cache(2**12)
def number(text: str) -> Fraction:
    need(len(text) <= 10**6 and re.fullmatch("-?[0-9]+(/0*[1-9][0-9]*)?", text), f"{text[:40]!a} is no exact number")
    return Fraction(*map(whole, text.removeprefix("-").split("/"))) * (-1 if text[0] == "-" else 1)


def natural(text: str) -> int:
    if text[:2] == "0x" and len(digits := bytes.fromhex(text[2:])) * 2 + 2 == len(text) <= 10**6 and digits:
        return int.from_bytes(digits)
    return number(need(text.isdigit(), f"{text[:40]!a} is no natural number", text)).numerator


def typed(value: Any, kind: type) -> Any:
    return need(type(value) is kind, f"expected a value of type {kind.__name__}", value)


def column(field: Any, exact: bool = False) -> list[Any]:
    """Integers, or with `exact` numbers, from a list or from its packed form."""
    if type(field) is not dict:
        return [number(each) if exact else typed(each, int) for each in typed(field, list)]
    if "counts" in field and not exact:
        return [typed(field["from"], int) + k for k, count in enumerate(field["counts"]) for _ in range(count)]
    data, width = b64decode(field["values"], validate=True), typed(field["bytes"], int)
    need(0 < width <= 8 and len(data) % width == 0, "the packed entries are not whole, or not of 1 to 8 bytes")
    values = [int.from_bytes(data[k : k + width], "little") for k in range(0, len(data), width)]
    pairs = zip(values, b64decode(field["places"], validate=True), strict=True) if exact else ()
    return [Fraction(value, 10**places) * number(field["times"]) for value, places in pairs] if exact else values


class Statement:
    def __init__(self, header: dict[str, Any]) -> None:
        self.header, self.kind, self.charges = header, header["kind"], list(header.keys() - ENVELOPE)
        need(self.kind in COVERED and self.charges in CHARGES.get(self.kind, [[]]), "the fields do not fit the kind")
        self.side = ("Optimistic",) if typed(header["optimistic"], bool) else ("Pessimistic",)
        self.terms = [number(header.get(key, "0")) for key in SELLER]
        self.low, self.high = list[Any](column(header["between"], True) if "between" in header else (0, None))
        self.whole = self.kind in ("curve", "family") and self.high is None
        self.price, self.opening, self.agents = Fraction(0), self.whole, list[Any]()

    def add(self, record: dict[str, Any]) -> None:
        """An `agents` or `influences` record."""
        header, by_group = self.header, self.header.keys() & {"offsets", "prices"}
        if record["type"] == "agents":
            rows = column(record["low"], True), column(record["high"], True), typed(record["group"], list)
            for low, high, group in zip(*rows, strict=True):
                offset = header[min(by_group)][group] if by_group else header.get("price", "0")
                rate = header["ratios"][group] if "ratios" in header else "0" if self.kind in AT_A_POINT else "1"
                self.agents.append((low, high, number(offset), number(rate), []))
        else:
            rows = column(record["source"]), column(record["target"]), column(record["weight"], True)
            for source, target, weight in zip(*rows, strict=True):
                need(0 <= target < len(self.agents), "a target is no agent")
                self.agents[target][4].append((source, weight))

    def problem(self) -> tuple[Any, ...]:
        agents = tuple((*agent[:4], tuple(agent[4])) for agent in self.agents)
        return agents, self.side, *self.terms, self.low, ("None",) if self.high is None else ("Some", self.high)

    def claims(self, record: dict[str, Any]) -> Iterator[tuple[Any, ...]]:
        """`price` is the one that the records have reached. Records that claim nothing are only hints."""
        kind, size = record["type"], len(self.agents)
        behind, ahead = ("Below", "Above") if self.header["optimistic"] else ("Above", "Below")
        need(kind not in ("header", "agents", "influences"), "the instance is over")
        if kind in ("start", "offer"):
            self.price = number(record["price"])
        if kind in ("point", "rest", "piece"):
            letters = typed(record["structure"], str)
            need(len(letters) == size and set(letters) <= set("ZWO"), "each agent needs one letter: Z, W or O")
            structure = tuple(map(LETTERS.__getitem__, letters))
        if kind in ("point", "rest"):
            for stretch in [behind] * self.opening + ["At" if kind == "point" else ahead]:
                yield "Constant", (stretch, self.price), structure
            self.opening = False
        if kind == "piece":
            start, self.price, events = self.price, number(record["to"]), set(column(record["events"]))
            need(abs(start - self.price) == number(record["epsilon"]), "epsilon is not the length of the piece")
            over, ends = natural(record["end"]["over"]), list(map(natural, typed(record["end"]["values"], list)))[::-1]
            flags = tuple([i in events for i in range(size)])
            need(len(ends) == letters.count("W") and sum(flags) == len(events), "the end or the events do not fit")
            end = tuple([0 if letter == "Z" else over if letter == "O" else ends.pop() for letter in letters])
            yield "Piece", start, self.price, structure, end, over, flags, not self.whole
        if kind == "conclusion" and self.kind == "point":
            yield "Earns", Fraction(0), number(record["revenue"])
        elif kind == "conclusion" and self.kind == "bounds":
            yield "Guarantee", self.price, number(record["guaranteed_revenue"])
            yield "Bound", number(record["revenue_bound"])
        elif kind == "conclusion" and self.kind != "enclosure":
            yield "Best", number(record["price"]), number(record["revenue"]), typed(record["attained"], bool)
            for sort in ("Earns", "Guarantee") if any(self.terms[1:]) else ("Earns",):
                yield sort, number(record["recommended_price"]), number(record["guaranteed_revenue"])
