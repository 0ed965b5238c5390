"""A result on its way to another process. It is not verified again there, so it must arrive as it left."""

import pickle
from hashlib import sha256
from typing import Any

from pricecert.api.version import VERSION
from verifier.errors import InputError

Packed = tuple[str, bytes, bytes]


def pack(state: dict[str, Any]) -> Packed:
    data = pickle.dumps(state)
    return VERSION, sha256(data).digest(), data


def unpack(packed: Packed) -> dict[str, Any]:
    version, digest, data = packed
    if version != VERSION or sha256(data).digest() != digest:
        cause = "is damaged" if version == VERSION else f"is of pricecert {version}, and this is {VERSION}"
        raise InputError(f"this pickled result {cause}; to keep a result, save its certificate and verify that")
    return pickle.loads(data)
