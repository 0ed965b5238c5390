"""Output files appear whole or not at all."""

import gzip
import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, cast

from verifier.errors import InputError

PathLike = str | os.PathLike[str]
_MAX_LINKS = 40


@contextmanager
def atomic_output(path: PathLike) -> Iterator[BinaryIO]:
    """A file that takes its name only once it is complete; gzipped if the name ends in `.gz`.

    A device, a pipe or an open descriptor, such as /dev/stdout, cannot be replaced, so it is written to directly.
    """
    name = os.fspath(path)
    try:
        with _stream(name) or _replacement(Path(os.path.realpath(name))) as file:
            if name.lower().endswith(".gz"):
                # No name and no time in the header: the same input gives the same bytes.
                with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file, mtime=0) as packed:
                    yield cast(BinaryIO, packed)
            else:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{name}: cannot write: {error.strerror or error}") from None


def _stream(name: str) -> BinaryIO | None:
    """None for the name of an ordinary file."""
    step = name
    for _ in range(_MAX_LINKS):
        folder, last = Path(os.path.realpath(os.path.dirname(step))), os.path.basename(step)
        if last.isdecimal() and folder.name == "fd" and folder.parts[1] in ("dev", "proc"):
            # Our own descriptor keeps its position, so what is printed next follows what is written here.
            ours = folder.parts[1] == "dev" or folder.parts[2] == str(os.getpid())
            return open(os.dup(int(last)), "wb") if ours else open(step, "ab")
        if not os.path.islink(step):
            break
        step = os.path.join(folder, os.readlink(step))
    return open(name, "ab") if os.path.exists(name) and not os.path.isfile(name) else None


@contextmanager
def _replacement(final: Path) -> Iterator[BinaryIO]:
    partial = final.parent / f".pricecert-{secrets.token_hex(8)}.partial"
    old = final.stat() if final.exists() else None
    mode = stat.S_IMODE(old.st_mode) if old else 0o666
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if old:
                _inherit(partial, old)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(partial, final)
    finally:
        with suppress(OSError):
            partial.unlink()


def _inherit(partial: Path, old: os.stat_result) -> None:
    """The group, owner and permissions of the file that is replaced, as far as the system lets us set them."""
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(partial, owner, old.st_gid)
    with suppress(OSError):
        os.chmod(partial, stat.S_IMODE(old.st_mode))
