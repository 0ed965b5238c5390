"""Output files appear whole or not at all."""

import gzip
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from verifier.errors import InputError

PathLike = str | os.PathLike[str]


@contextmanager
def atomic_output(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes its name only once it is complete; gzipped if the name ends in `.gz`."""
    final = Path(os.path.realpath(path))
    partial = final.parent / f".pricecert-{secrets.token_hex(8)}.partial"
    try:
        if final.exists() and not final.is_file():
            raise InputError(f"{os.fspath(path)}: cannot write: not a regular file")
        with open(partial, "xb") as file:
            if os.fspath(path).lower().endswith(".gz"):
                # No name and no time in the header: the same input gives the same bytes.
                with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file, mtime=0) as packed:
                    yield cast(BinaryIO, packed)
            else:
                yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, final)
    except OSError as error:
        raise InputError(f"{os.fspath(path)}: cannot write: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            partial.unlink()
