"""Output files appear whole or not at all."""

import gzip
import os
import secrets
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryFile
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
    with _explained(name), _stream(name) if is_stream(name) else _replacement(Path(os.path.realpath(name))) as file:
        if name.lower().endswith(".gz"):
            # No name and no time in the header: the same input gives the same bytes.
            with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield file


def require_writable(path: PathLike) -> None:
    """Refuses a name that `atomic_output` could not open, and changes nothing."""
    name = os.fspath(path)
    final = Path(os.path.realpath(name))
    with _explained(name):
        if not is_stream(name):
            if final.is_dir() or not final.parent.is_dir():
                raise OSError("it must name a file in a folder that exists")
            TemporaryFile(dir=final.parent).close()
        elif not os.access(name, os.W_OK):  # to open a pipe would wait for its reader, and then end its input
            raise OSError("it is not open for writing")


def is_stream(name: str) -> bool:
    """Whether it is a device, a pipe or an open descriptor."""
    is_special = os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)
    return is_special or _descriptor(name) is not None


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{name}: cannot write: {error.strerror or error}") from None


def _descriptor(name: str) -> Path | None:
    """The entry of a folder of descriptors, such as /dev/fd/1, that the name leads to."""
    for _ in range(_MAX_LINKS):
        folder, last = Path(os.path.realpath(os.path.dirname(name))), os.path.basename(name)
        if last.isdecimal() and folder.name == "fd" and folder.parts[1] in ("dev", "proc"):
            return folder / last
        if not os.path.islink(name):
            break
        name = os.path.join(folder, os.readlink(name))
    return None


def _stream(name: str) -> BinaryIO:
    entry = _descriptor(name)
    if entry and (entry.parts[1] == "dev" or entry.parts[2] == str(os.getpid())):
        # Our own descriptor keeps its position, so what is printed next follows what is written here.
        return open(os.dup(int(entry.name)), "wb")
    return open(name, "ab")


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
