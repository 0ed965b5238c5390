"""Random damage to JSON documents and to bytes. Most of it stays well-formed, so that it reaches the deep checks."""

import copy
import json
import re
from fractions import Fraction as F

_NUMBER = re.compile(r"-?\d{1,60}(/0*[1-9]\d{0,60})?")
_JUNK = [
    None,
    True,
    False,
    0,
    -1,
    1,
    2**31,
    2**64,
    0.5,
    "",
    "0",
    "-1",
    "1/0",
    "1e9",
    "0x",
    "0x00",
    "\ud800",
    "9" * 5000,
]
_JUNK += [[], [[]], [0], [-1], ["1"], {}, {"values": [], "over": "1"}]


def _places(node):
    """(container, key) for everything under a list or an object."""
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from _places(node[key])


def _nearby(value, draw):
    """Another value of the same form."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return value + draw.choice([-1, 1, 2])
    if isinstance(value, str) and _NUMBER.fullmatch(value):
        x, step = F(value), draw.choice([1, 1, F(1, 2), F(1, 10), F(1, 10**12)])
        return str(draw.choice([x + step, x - step, x * 2, x / 2, x // 2, x * 9 // 10, -x, 0, 1]))
    if isinstance(value, str) and value:
        place = draw.randrange(len(value))
        return value[:place] + draw.choice("ZWO01f") + value[place + 1 :]
    if isinstance(value, list) and value:
        return draw.choice([value[::-1], value[1:], value[:-1], [*value, value[-1]], value[1:] + value[:1]])
    return value


def _damage(document, draw):
    places = list(_places(document))
    if not places:
        return
    (node, key), (other, other_key), roll = draw.choice(places), draw.choice(places), draw.random()
    if roll < 0.7:
        node[key] = _nearby(node[key], draw)
    elif roll < 0.8:
        alike = [n[k] for n, k in places if type(n[k]) is type(node[key])]
        node[key] = copy.deepcopy(draw.choice(alike))
    elif roll < 0.9:
        node[key] = copy.deepcopy(draw.choice(_JUNK))
    elif roll < 0.95:
        del node[key]
    elif isinstance(node, list):
        node.insert(key, copy.deepcopy(draw.choice(node)))
    else:
        node[str(other_key)] = copy.deepcopy(other[other_key])


def mutated_json(document, draw):
    document = copy.deepcopy(document)
    for _ in range(draw.choice([1, 1, 1, 2, 3])):
        _damage(document, draw)
    return document


def mutated_bytes(data, draw):
    start = draw.randrange(len(data))
    end, source = start + draw.choice([0, 1, 1, 5, 100]), draw.randrange(len(data))
    patch = draw.choice([b"", draw.randbytes(1), data[source : source + 20], b"\n", b"0", b"-", b'"', b"e9", b"\\"])
    return data[:start] + patch + data[end:]


def damaged_certificate(data, draw):
    if draw.random() < 0.1:
        return mutated_bytes(data, draw)
    records = mutated_json([json.loads(line) for line in data.splitlines()], draw)
    return "".join(json.dumps(record) + "\n" for record in records).encode()
