"""One line of a certificate. Every field is read through a typed getter that refuses anything else."""

import binascii
import json
import re
from collections.abc import Iterable
from copy import copy
from fractions import Fraction
from typing import Any, NoReturn

from verifier.errors import InputError, Refuted, quote
from verifier.model.numbers import MAX_CERTIFICATE_DIGITS, Vector, parse_number

_EXACT = re.compile(r"-?[0-9]+(/[0-9]+)?")


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) != len(pairs):
        raise ValueError("a key is repeated")
    return fields


def _no_float(text: str) -> NoReturn:
    raise ValueError(f"{quote(text)} is a float; exact numbers are strings")


_DECODER = json.JSONDecoder(object_pairs_hook=_unique_keys, parse_float=_no_float, parse_constant=_no_float)


def encode(fields: dict[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":")).encode() + b"\n"


def integer_field(value: int) -> str:
    """Decimal while short. Long integers go as hexadecimal bytes, which convert in linear time."""
    if value.bit_length() <= 64:
        return str(value)
    return "0x" + value.to_bytes((value.bit_length() + 7) // 8).hex()


def vector_field(numerators: Iterable[int], denominator: int) -> dict[str, Any]:
    """The field that `Record.vector` reads. No entry may be negative."""
    return {"values": [integer_field(int(x)) for x in numerators], "over": integer_field(int(denominator))}


class Record:
    def __init__(self, line: bytes, place: str) -> None:
        try:
            fields = _DECODER.decode(line.decode("utf-8-sig"))
        except RecursionError:
            raise InputError(f"{place}: the JSON is nested too deeply") from None
        except ValueError as error:
            cause = error.msg if isinstance(error, json.JSONDecodeError) else error
            raise InputError(f"{place}: not a certificate record: {cause}") from None
        if not isinstance(fields, dict) or not isinstance(fields.get("type"), str):
            raise InputError(f'{place}: not a certificate record: expected an object with a "type"')
        self.fields: dict[str, Any] = fields
        self.type: str = fields["type"]
        self.where = f"{place} ({quote(self.type)[1:-1]})"

    def refuse(self, cause: str) -> NoReturn:
        raise Refuted(f"{self.where}: {cause}")

    def expect(self, type: str, *keys: str) -> None:
        """The record has this type and exactly these fields, so that none can go unchecked."""
        if self.type != type:
            self.refuse(f"expected a record of type {type!r} here")
        for key in sorted(self.fields.keys() ^ {"type", *keys}):
            self.refuse(f"the field {quote(key)} is {'not allowed' if key in self.fields else 'missing'}")

    def _typed(self, key: str, expected: type) -> Any:
        if type(self.fields.get(key)) is not expected:
            self.refuse(f"{key!r} must be of type {expected.__name__}")
        return self.fields[key]

    def flag(self, key: str) -> bool:
        return self._typed(key, bool)

    def text(self, key: str) -> str:
        return self._typed(key, str)

    def binary(self, key: str) -> bytes:
        try:
            return binascii.a2b_base64(self.text(key), strict_mode=True)
        except ValueError:
            self.refuse(f"{key!r} is not base64")

    def part(self, key: str) -> "Record":
        """The object in this field, to be read like a record of the same type."""
        part = copy(self)
        part.fields, part.where = dict(self._typed(key, dict)), f"{self.where}, in {key!r}"
        if "type" in part.fields:
            part.refuse("the field 'type' is not allowed")
        part.fields["type"] = self.type
        return part

    def items(self, key: str, length: int | None = None) -> list[Any]:
        """A list whose entries the caller checks."""
        values = self._typed(key, list)
        if length is not None and len(values) != length:
            self.refuse(f"{key!r} has {len(values)} entries, not {length}")
        return values

    def exact(self, key: str, text: object) -> Fraction:
        """A value from inside the field `key`, as an exact number."""
        if not isinstance(text, str) or not _EXACT.fullmatch(text):
            self.refuse(f'{key!r} holds {quote(text)}, not an exact number such as "3/2"')
        try:
            return parse_number(text, MAX_CERTIFICATE_DIGITS)
        except InputError as error:
            self.refuse(f"{key!r}: {error}")

    def number(self, key: str) -> Fraction:
        return self.exact(key, self.fields.get(key))

    def numbers(self, key: str, length: int | None = None) -> list[Fraction]:
        return [self.exact(key, text) for text in self.items(key, length)]

    def named_numbers(self, key: str) -> dict[str, Fraction]:
        return {name: self.exact(key, text) for name, text in self._typed(key, dict).items()}

    def index(self, key: str, size: int) -> int:
        value = self._typed(key, int)
        if not 0 <= value < size:
            self.refuse(f"{key!r} is outside 0 to {size - 1}")
        return value

    def indices(self, key: str, size: int, length: int | None = None) -> list[int]:
        """Positions from 0 to size − 1, in any order."""
        values = self.items(key, length)
        if values and (set(map(type, values)) != {int} or min(values) < 0 or max(values) >= size):
            self.refuse(f"{key!r} must hold integers from 0 to {size - 1}")
        return values

    def agents(self, key: str, size: int) -> list[int]:
        """A set of agents, as increasing positions."""
        values = self.indices(key, size)
        if values != sorted(set(values)):
            self.refuse(f"{key!r} must be strictly increasing")
        return values

    def vector(self, key: str, length: int) -> Vector:
        """`length` non-negative integers over one positive denominator."""
        field = self._typed(key, dict)
        if field.keys() != {"values", "over"} or type(field["values"]) is not list:
            self.refuse(f'{key!r} must hold a list "values" and a denominator "over"')
        if len(field["values"]) != length:
            self.refuse(f"{key!r} has {len(field['values'])} values, not {length}")
        denominator = self._natural(key, field["over"])
        if denominator == 0:
            self.refuse(f"{key!r} has a zero denominator")
        return Vector([self._natural(key, text) for text in field["values"]], denominator)

    def _natural(self, key: str, text: object) -> int:
        if isinstance(text, str) and text.isascii() and len(text) <= MAX_CERTIFICATE_DIGITS:
            if text.startswith("0x"):
                try:
                    digits = bytes.fromhex(text[2:])
                except ValueError:
                    digits = b""
                if digits and 2 * len(digits) + 2 == len(text):  # fromhex alone would skip spaces
                    return int.from_bytes(digits)
            elif text.isdigit():
                return int(text) if len(text) < 100 else parse_number(text, len(text)).numerator
        self.refuse(f"{key!r} holds {quote(text)}, not a non-negative integer")
