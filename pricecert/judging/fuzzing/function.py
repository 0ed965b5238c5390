"""A solver that is a Python function. `child` is the other end."""

import hashlib
import os
import pickle
import sys
from base64 import b64decode
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Self

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Answer, Failure
from pricecert.judging.fuzzing.process import NoAnswer, Process
from verifier.errors import InputError, quote

_IMPORT_SECONDS = 30.0
_BOOT = """
import pathlib, sys
sys.path.append(sys.argv[1])
from pricecert.judging.fuzzing.child import serve
serve(pathlib.Path(sys.argv[2]), sys.argv[3], sys.argv[4] == "True")
"""


@dataclass(frozen=True)
class Function:
    """`digest` lets a worker on another machine see that it has the same file."""

    source: Path
    name: str
    best_price: bool
    digest: bytes

    @classmethod
    def parse(cls, text: str, best_price: bool = False) -> Self:
        file, _, name = text.rpartition(":")
        if not file or not all(part.isidentifier() for part in name.split(".")):
            raise InputError(f"name the solver as FILE.py:FUNCTION, not {quote(text)}; for a program, give --command")
        return cls(Path(os.path.abspath(file)), name, best_price, _digest(file))

    def start(self, seconds: float, show_output: bool) -> Process:
        if _digest(self.source) != self.digest:
            raise InputError(f"{self.source}: this is not the file that the run began with")
        arguments = [Path(__file__).parents[3], self.source, self.name, self.best_price]
        words = [sys.executable, "-B", "-P", "-u", "-c", _BOOT, *map(str, arguments)]
        # With a fixed hash seed, a run also repeats the order of sets.
        process = Process(words, show_output, env={"PYTHONHASHSEED": "0", **os.environ})
        try:
            if trouble := _reply(process, max(_IMPORT_SECONDS, seconds), "importing it"):
                raise InputError(f"{self.source}: {trouble.description if isinstance(trouble, Failure) else trouble}")
        except BaseException:
            process.stop()
            raise
        return process

    def ask(self, process: Process, instance: Instance, price: Fraction | None, seconds: float) -> Answer | Failure:
        process.send(pickle.dumps((instance, price)))
        return _reply(process, seconds, "the function")


def _digest(file: str | Path) -> bytes:
    try:
        return hashlib.sha256(Path(file).read_bytes()).digest()
    except OSError as error:
        raise InputError(f"{file}: cannot read: {error.strerror}") from None


def _reply(process: Process, seconds: float, subject: str) -> Any:
    try:
        return pickle.loads(b64decode(process.line(seconds)))
    except NoAnswer as trouble:
        what = {
            "timeout": f"did not finish within {seconds:g} s",
            "crash": f"ended the interpreter with {trouble.ending}",
            "wrong-shape": "returned numbers with millions of digits",
        }
        return Failure(trouble.kind, f"{subject} {what[trouble.kind]}")
