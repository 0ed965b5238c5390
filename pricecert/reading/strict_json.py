"""JSON with exact numbers, no repeated key, no NaN and bounded nesting."""

import json
import re
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import Any, NoReturn

from pricecert.reading.problems import Problem
from pricecert.reading.text import line_at
from verifier.errors import InputError, quote
from verifier.model.numbers import parse_number

MAX_NESTING = 100

Route = tuple[str | int, ...]  # the keys and indices that lead to a value

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_TOKEN = re.compile(rf'{_STRING}|[\[\]{{}},]|[^\s"\[\]{{}},:]+', re.DOTALL)
_ALL_BUT_BRACKETS = re.compile(rf'(?:{_STRING}|[^"\[\]{{}}]++)++', re.DOTALL)
_JSON_LINES = re.compile(r"\s*+\{[^\n]*\}[ \t]*+\n\s*+\{")
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


def parse_json(text: str) -> Any:
    """A number is an `int`, or a `Fraction` if it has a point or an exponent. JSON Lines becomes a list."""
    if _JSON_LINES.match(text):
        text = "[" + re.sub(r"\}(?=[ \t]*\n\s*\{)", "},", text) + "]"
    depths = accumulate(map(_DEPTH_CHANGE.__getitem__, _ALL_BUT_BRACKETS.sub("", text)))
    if any(map(MAX_NESTING.__lt__, depths)):
        raise Problem(f"the JSON is nested deeper than the limit of {MAX_NESTING} levels")

    def refuse(token: str, cause: str) -> NoReturn:
        offset = next(match.start() for match in _TOKEN.finditer(text) if match[0].startswith(token))
        raise Problem(cause, line_at(text, offset))

    @cache
    def number(token: str) -> Any:
        try:
            value = parse_number(token)
        except InputError as error:
            refuse(token, str(error))
        return value.numerator if token.lstrip("-").isdigit() else value

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        fields = dict(pairs)
        if len(fields) < len(pairs):
            _refuse_repeated_key(text)
        return fields

    try:
        return json.loads(text, object_pairs_hook=unique, parse_int=number, parse_float=number, parse_constant=number)
    except json.JSONDecodeError as error:
        cut_off = not text[error.pos :].strip()
        cause = "it ends too soon" if cut_off else f"{error.msg.removesuffix(' at')} at column {error.colno}"
        raise Problem(f"not valid JSON: {cause}", error.lineno) from None


def line_of(text: str, route: Route) -> int:
    """The line of a value. It scans the text again, so it is for messages only."""
    return line_at(text, next((offset for here, offset in _routes(text) if here == route), 0))


def _refuse_repeated_key(text: str) -> None:
    keys_of: dict[int, set[str]] = {}  # for the open object at each depth
    for route, offset in _routes(text):
        keys_of[len(route)] = set()
        if route and isinstance(key := route[-1], str):
            if key in keys_of[len(route) - 1]:
                raise Problem(f"the key {quote(key)} is repeated; keep one", line_at(text, offset))
            keys_of[len(route) - 1].add(key)


def _routes(text: str) -> Iterator[tuple[Route, int]]:
    """The route to each value of valid JSON, and the offset at which the value starts."""
    route: list[Any] = []  # None stands for a key that is yet to come
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token in "]}":
            route.pop()
        elif token == ",":
            route[-1] = route[-1] + 1 if isinstance(route[-1], int) else None
        elif route and route[-1] is None:
            route[-1] = json.loads(token)
        else:
            yield tuple(route), match.start()
            if token in "[{":
                route.append(0 if token == "[" else None)
