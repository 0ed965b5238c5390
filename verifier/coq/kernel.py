"""Trusted: makes the calls of `accepts` in Machine.v, for each claim of a certificate.

The problem and the claims come from trusted readers. The steps and the advice come from hints, which may be anything.
Each is first copied into plain values of the type that Coq expects, so the theorem applies to it.
"""

import gc
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from types import NoneType, UnionType
from typing import Any, Protocol, Union, get_args, get_origin

from verifier.coq.families import statement_class
from verifier.coq.network import Network, read_header, read_network
from verifier.coq.primitives import Natural, Some
from verifier.coq.records import Record, Records, require
from verifier.coq.statement import Statement
from verifier.errors import InputError, Refuted, Undecided


def plain(value: Any, shape: Any) -> Any:
    """A copy of a hint, with exactly the type `shape`. A hint that does not fit is our own fault, and raises."""
    if shape is int or shape is bool:
        return shape(value)
    if shape is Fraction:
        return value if type(value) is Fraction else Fraction(int(value))
    if shape == Natural and type(value) is int and value >= 0:
        return value
    if shape is NoneType and value is None:
        return None
    if is_dataclass(shape) and type(value) is shape:
        return type(value)(*[plain(getattr(value, field.name), field.type) for field in fields(shape)])
    outer, inner = get_origin(shape), get_args(shape)
    if outer is Some and type(value) is Some:
        return Some(plain(value.value, inner[0]))
    if outer is tuple and inner == (int, ...) and type(value) is tuple and set(map(type, value)) <= {int}:
        return value  # it is plain already, and cannot be changed
    if outer is tuple and inner[1:] == (...,):  # a list
        return tuple([plain(entry, inner[0]) for entry in value])
    if outer is tuple:  # a pair, or the unit
        return tuple([plain(entry, part) for entry, part in zip(value, inner, strict=True)])
    if outer is UnionType or outer is Union:  # a type with several constructors
        for constructor in inner:
            if type(value) is (get_origin(constructor) or constructor):
                return plain(value, constructor)
    raise TypeError(f"a hint of type {type(value).__name__} does not fit {shape}")


class Machine:
    """A family's checker at work on one problem. Its state changes only by the checker's own `advance`."""

    def __init__(self, statement: Statement[Any]) -> None:
        self._checker = statement.checker
        prepared = self._checker.prepare(statement.problem())
        require(prepared is not None, statement.ill_formed)
        self._setting = prepared.value
        first = self._checker.start(self._setting)
        require(first is not None, statement.ill_formed)
        self._state = first.value
        _, _, self._step_type, _ = self._checker.advance.__annotations__.values()
        _, _, self._advice_type, _, _ = self._checker.confirms.__annotations__.values()

    @property
    def setting(self) -> Any:
        """What `prepare` made of the problem. It cannot be changed."""
        return self._setting

    @property
    def state(self) -> Any:
        """The state after the steps so far. It cannot be changed."""
        return self._state

    def advance(self, step: object) -> None:
        """Takes one step."""
        self._state = self._checker.advance(self._setting, self._state, plain(step, self._step_type))

    def confirms(self, advice: object, claim: object) -> bool:
        """Whether the state shows the claim."""
        return self._checker.confirms(self._setting, self._state, plain(advice, self._advice_type), claim)


class Hints(Protocol):
    """The untrusted side of a family. It refuses a certificate by raising Refuted."""

    def read(self, record: Record) -> None:
        """Sees the next record after the instance, and may take steps."""

    def lead_to(self, claim: Any) -> object:
        """Takes the steps that a claim needs, and returns the advice for it."""

    def failure(self, claim: Any) -> str:
        """What to say if the claim is not confirmed."""

    def offers(self, record: Record) -> Iterable[object]:
        """Further claims to prove after this record, of the sorts that the statement leaves to the hints."""


FindHints = Callable[[Record, Network, Machine], Hints]


@dataclass(frozen=True)
class Proof:
    """Every claim of the statement was confirmed. `proved` are those that it keeps, and `headlines` their figures."""

    statement: Statement[Any]
    proved: tuple[Any, ...]
    headlines: dict[str, object]


@contextmanager
def collector_paused() -> Iterator[None]:
    """The checker makes millions of objects and no cycle. Python's search for cycles would take a third of its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def prove(name: str, lines: Iterable[bytes], find_hints: FindHints) -> Proof:
    """Checks the certificate with these lines. A refusal names its place. Any other exception is no verdict."""
    records = Records(lines)
    try:
        with collector_paused():
            return prove_records(records, find_hints)
    except (Refuted, InputError) as refusal:
        place = f"{name}, {records.place}" if name else records.place
        raise type(refusal)(f"{place}: {refusal}") from None
    except MemoryError:
        raise Undecided("out of memory") from None


def prove_records(records: Records, find_hints: FindHints) -> Proof:
    """Reads the statement, and confirms the claims of each record up to the conclusion, which must be the last."""
    statement = read_statement(records)
    machine = Machine(statement)
    hints = find_hints(statement.header, statement.network, machine)
    proved = []

    def confirm(claim: object) -> None:
        advice = hints.lead_to(claim)
        if not machine.confirms(advice, claim):
            raise Refuted(hints.failure(claim))
        if statement.is_headline(claim):
            proved.append(claim)

    while True:
        record = records.take()
        require(record.type not in ("header", "distribution", "agents", "influences"), "the instance is over")
        hints.read(record)
        for claim in statement.claims(record):
            confirm(claim)
        for claim in hints.offers(record):
            if type(claim) not in statement.offered:
                raise TypeError(f"the hints may not offer a claim of the sort {type(claim).__name__}")
            confirm(plain(claim, type(claim)))
        if record.type == "conclusion":
            headlines = statement.headlines(proved)
            records.require_end()
            return Proof(statement, tuple(proved), headlines)


def read_statement(records: Records) -> Statement[Any]:
    """The header and the instance, as the family of their kind reads them."""
    header = read_header(records)
    header_place = records.place
    reader = statement_class(header.text("kind"))
    network = read_network(header, records)
    records.place = header_place  # what is refused from here to the next record is the header's question
    if network.has_distributions() and not reader.reads_distributions:
        raise Undecided(f"the Coq checker does not cover distributions in the kind {header.text('kind')}")
    return reader(header, network)
