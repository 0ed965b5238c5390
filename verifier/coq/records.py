"""Trusted: reads the lines of a certificate, and the fields of each, as docs/formats/envelope.md specifies them.

Every getter returns a value that cannot be changed, or a copy. So the hints may read the very records that state the
claims. A field of the wrong form is a refutation, and is raised as one: nothing is left to fail by accident.
"""

import binascii
import json
import re
import struct
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, NoReturn, TypeVar

from verifier.errors import InputError, Refuted, quote

MAX_LINE_BYTES = 2**28
MAX_DIGITS = 10**6
NUMBER = re.compile(r"(-?)([0-9]+)(?:/(0*[1-9][0-9]*))?")
Value = TypeVar("Value")


def require(condition: object, cause: str) -> None:
    """Refutes the certificate unless the condition holds."""
    if not condition:
        raise Refuted(cause)


def integer_of(digits: str) -> int:
    """Decimal digits as an integer. CPython may refuse more than 640 at once, so a long row is halved."""
    if len(digits) < 600:
        return int(digits)
    half = len(digits) // 2
    return integer_of(digits[:-half]) * 10**half + integer_of(digits[-half:])


@lru_cache(2**12)
def number_of(text: str) -> Fraction:
    """A number such as "-3/2"."""
    found = NUMBER.fullmatch(text) if len(text) <= MAX_DIGITS else None
    if found is None:
        raise Refuted(f"{quote(text)} is no exact number")
    sign, numerator, denominator = found.groups("1")
    size = Fraction(integer_of(numerator), integer_of(denominator))
    return -size if sign else size


def natural_of(text: str) -> int:
    """A natural number, in decimal digits or as "0x" and whole bytes."""
    if len(text) <= MAX_DIGITS and text.isascii():
        if text.isdigit():
            return integer_of(text)
        if text.startswith("0x") and len(text) > 2:
            try:
                return int.from_bytes(binascii.a2b_hex(text[2:]))
            except binascii.Error:
                pass
    raise Refuted(f"{quote(text)} is no natural number")


class Vector(NamedTuple):
    """Fractions over one denominator, which is above 0."""

    values: tuple[int, ...]
    over: int


class Record:
    """One line of a certificate, or an object inside one."""

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    @property
    def keys(self) -> frozenset[str]:
        """The names of its fields."""
        return frozenset(self._fields)

    def require_keys(self, required: Iterable[str], optional: Iterable[str] = ()) -> None:
        """Refuses a record that lacks a required field, or has a field that is neither required nor optional."""
        needed = frozenset(required)
        for key in sorted(needed - self.keys):
            raise Refuted(f"the field {quote(key)} is missing")
        for key in sorted(self.keys - needed - frozenset(optional)):
            raise Refuted(f"the field {quote(key)} is not allowed")

    def holds(self, key: str, form: type) -> bool:
        """Whether the field is there, and of exactly this type. A bool is no int."""
        return key in self._fields and type(self._fields[key]) is form

    def _single(self, key: str, form: type[Value]) -> Value:
        """A field of exactly this type."""
        require(key in self._fields, f"the field {quote(key)} is missing")
        require(self.holds(key, form), f"{quote(key)} must be of type {form.__name__}")
        return self._fields[key]

    def _list(self, key: str, length: int | None, *forms: type) -> tuple[Any, ...]:
        """A list, of this length if one is given, whose entries have these types."""
        entries = self._single(key, list)
        require(length in (None, len(entries)), f"{quote(key)} has {len(entries)} entries, not {length}")
        require(set(map(type, entries)) <= set(forms), f"each entry of {quote(key)} must be a {forms[0].__name__}")
        return tuple(entries)

    def flag(self, key: str) -> bool:
        """`true` or `false`."""
        return self._single(key, bool)

    def integer(self, key: str) -> int:
        """A JSON integer."""
        return self._single(key, int)

    def index(self, key: str, size: int) -> int:
        """A position from 0 to size − 1."""
        position = self.integer(key)
        require(0 <= position < size, f"{quote(key)} is outside 0 to {size - 1}")
        return position

    def text(self, key: str) -> str:
        """A string."""
        return self._single(key, str)

    def number(self, key: str) -> Fraction:
        """An exact number."""
        return number_of(self.text(key))

    def number_or_zero(self, key: str) -> Fraction:
        """An exact number that writers leave out when it is 0."""
        return self.number(key) if key in self._fields else Fraction(0)

    def binary(self, key: str) -> bytes:
        """Bytes, written in base64."""
        text = self.text(key)
        try:
            return binascii.a2b_base64(text, strict_mode=True)
        except ValueError:
            raise Refuted(f"{quote(key)} is not base64") from None

    def packed(self, key: str, width: int) -> tuple[int, ...]:
        """Unsigned little-endian integers of `width` bytes each, written in base64."""
        data = self.binary(key)
        require(1 <= width <= 8 and len(data) % width == 0, f"{quote(key)} holds no whole entries of 1 to 8 bytes")
        count = len(data) // width
        padded = bytearray(8 * count)  # each entry is filled up with zeros to the 8 bytes of struct's "Q"
        for byte in range(width):
            padded[byte::8] = data[byte::width]
        return struct.unpack(f"<{count}Q", padded)

    def part(self, key: str) -> "Record":
        """An object, whose fields are read like a record's."""
        return Record(self._single(key, dict))

    def integers(self, key: str, length: int | None = None) -> tuple[int, ...]:
        """A list of JSON integers."""
        return self._list(key, length, int)

    def indices(self, key: str, size: int, length: int | None = None) -> tuple[int, ...]:
        """A list of positions from 0 to size − 1."""
        positions = self.integers(key, length)
        inside = not positions or (min(positions) >= 0 and max(positions) < size)
        require(inside, f"{quote(key)} must hold integers from 0 to {size - 1}")
        return positions

    def agents(self, key: str, size: int) -> tuple[int, ...]:
        """A set of agents, as increasing positions."""
        agents = self.indices(key, size)
        require(list(agents) == sorted(set(agents)), f"{quote(key)} must be strictly increasing")
        return agents

    def texts(self, key: str, length: int | None = None) -> tuple[str, ...]:
        """A list of strings."""
        return self._list(key, length, str)

    def optionals(self, key: str, form: type[Value], length: int | None = None) -> tuple[Value | None, ...]:
        """A list of strings or of integers, in which an entry may be `null`."""
        return self._list(key, length, form, type(None))

    def numbers(self, key: str, length: int | None = None) -> tuple[Fraction, ...]:
        """A list of exact numbers."""
        return tuple(map(number_of, self.texts(key, length)))

    def number_rows(self, key: str, rows: int, columns: int) -> tuple[tuple[Fraction, ...], ...]:
        """A matrix of exact numbers, as a list of its rows."""
        return tuple(Record({key: row}).numbers(key, columns) for row in self._list(key, rows, list))

    def named_numbers(self, key: str) -> dict[str, Fraction]:
        """An object that gives each name an exact number."""
        part = self.part(key)
        return {name: part.number(name) for name in part._fields}

    def vector(self, key: str, length: int) -> Vector:
        """Natural numbers over one denominator."""
        part = self.part(key)
        part.require_keys(["values", "over"])
        over = natural_of(part.text("over"))
        require(over > 0, f"{quote(key)} has a zero denominator")
        return Vector(tuple(map(natural_of, part.texts("values", length))), over)

    @property
    def type(self) -> str:
        """What sort of record it is."""
        return self.text("type")


def object_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object. With a repeated key, two readers might see two different certificates."""
    fields = dict(pairs)
    if len(fields) != len(pairs):
        raise ValueError("a key is repeated")
    return fields


def refuse_float(text: str) -> NoReturn:
    """No field is a JSON float."""
    raise ValueError(f"{quote(text)} is a float; exact numbers are strings")


DECODER = json.JSONDecoder(object_pairs_hook=object_of, parse_float=refuse_float, parse_constant=refuse_float)


def record_of(line: bytes) -> Record:
    """A line that holds a JSON object with a type. Any other, such as `null`, is an error."""
    if len(line) > MAX_LINE_BYTES:
        raise InputError(f"past the limit of {MAX_LINE_BYTES:,} bytes in a line")
    try:
        fields = DECODER.decode(line.decode("utf-8-sig"))
    except json.JSONDecodeError as error:
        raise InputError(f"not a certificate record: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"not a certificate record: {error}") from None
    if type(fields) is not dict or type(fields.get("type")) is not str:
        raise InputError('not a certificate record: expected an object with a "type"')
    return Record(fields)


class Records:
    """The records of a certificate, in order. `place` names the last one, for a message."""

    def __init__(self, lines: Iterable[bytes]) -> None:
        self._lines = iter(lines)
        self._count = 0
        self.place = "line 1"

    def _next_line(self) -> bytes | None:
        """The next line, or None at the end of the file."""
        self._count += 1
        self.place = f"line {self._count}"
        return next(self._lines, None)

    def take(self) -> Record:
        """The next record, which must be there."""
        line = self._next_line()
        if line is None and self._count == 1:
            raise InputError("the file is empty, not a certificate")
        if line is None:
            raise Refuted("the certificate ends before its conclusion")
        record = record_of(line)
        self.place += f" ({quote(record.type)[1:-1]})"
        return record

    def require_end(self) -> None:
        """Refuses a file that has another line, whatever is on it."""
        require(self._next_line() is None, "nothing may follow the conclusion")
