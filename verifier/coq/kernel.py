"""Trusted: makes the calls of `accepts` in Checker.v. Hints reach the checker only as tuples of exact numbers."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from verifier.coq.generated import advance, confirms, prepare, start
from verifier.coq.statement import AT_A_POINT, Statement, need, parse_record

STEPS: dict[str, Any] = dict.fromkeys(("Pass", "NoteHere", "NoteAhead", "NoteBehind"), ())
STEPS |= {"Restart": (Fraction, int), "Move": (Fraction, int, [int], [int]), "Cascade": ([[(int, int)]],)}


def plain(value: Any, shape: Any) -> Any:
    """A fresh copy in this shape: [s] is a list of s, and a tuple has a shape for each field."""
    if type(shape) is list:
        return tuple(map(int, value)) if shape == [int] else tuple([plain(each, shape[0]) for each in value])
    return tuple(plain(*pair) for pair in zip(value, shape, strict=True)) if type(shape) is tuple else shape(value)


def proved(lines: Iterable[bytes], guide: Any) -> tuple[Statement, dict[str, Any]]:
    """What the lines state, and the last claim of each sort. Raises unless the checker confirms every claim."""
    records = (parse_record(line) for line in lines if guide.see(line) or True)
    statement, claims = Statement(next(records)), {}
    while (record := next(records))["type"] in ("agents", "influences"):
        statement.add(record)
    setting = need((made := prepare(statement.problem()))[1:], "a weight, source or error is out of range", made)[1]
    state = start(setting)[1]

    def step(rule: str, *fields: Any) -> Any:
        nonlocal state
        return (state := advance(setting, state, (rule, *plain(fields, STEPS[rule]))))

    hints = guide.hints(setting, state, step)
    while True:
        hints.read(guide.record)
        for claim in statement.claims(record):
            stops, beside = plain(hints.lead_to(claim), ([(Fraction, int, int)], Fraction))
            claims[claim[0]] = need(confirms(setting, state, stops, beside, claim), hints.failure(claim), claim)
        vectors = [(sort, state[0][2], state[0][1]) for sort in ("AtLeast", "AtMost") if statement.kind in AT_A_POINT]
        claims |= {claim[0]: claim for claim in vectors if confirms(setting, state, (), 0, claim)}
        if record["type"] == "conclusion":
            need(all(claim[0] in claims for claim in vectors), "a bound is missing")
            return need(next(records, None) is None, "nothing may follow the conclusion", (statement, claims))
        record = next(records)
