"""The `{'weight': 0.5}` that NetworkX writes after an edge."""

import ast
import re

from pricecert.reading.problems import Problem
from verifier.errors import quote

MAX_ATTRIBUTE_TEXT = 100_000

_ONLY_WEIGHT = re.compile(r"""\{['"]weight['"]: ?([0-9.eE+-]+)\}""")


def parse_attributes(text: str, line: int) -> dict[str, str]:
    """The values of a Python dict display, as they are written. Nothing is evaluated."""
    if usual := _ONLY_WEIGHT.fullmatch(text):
        return {"weight": usual[1]}
    try:
        tree = ast.parse(text, mode="eval").body if len(text) <= MAX_ATTRIBUTE_TEXT else None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict):
        raise Problem(f"cannot read {quote(text)} as attributes such as {{'weight': 0.5}}", line)
    attributes, source = {}, text.encode()
    for key, value in zip(tree.keys, tree.values, strict=True):
        if isinstance(key, ast.Constant) and isinstance(key.value, str):
            if key.value in attributes:
                raise Problem(f"the attribute {quote(key.value)} is repeated", line)
            written = source[value.col_offset : value.end_col_offset].decode()
            wrapped = re.fullmatch(r"(?:np\.\w+|Decimal|Fraction)\((.*)\)", written)
            attributes[key.value] = (wrapped[1].replace(", ", "/") if wrapped else written).strip("'\"")
    return attributes
