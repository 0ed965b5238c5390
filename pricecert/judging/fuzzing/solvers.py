"""A user's solver in a process of its own: a Python function, whose other end is `child`, or any program."""

import hashlib
import json
import os
import pickle
import re
import shlex
import sys
from base64 import b64decode
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Self

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.process import MAX_LINE_BYTES, NoReply, Process
from pricecert.judging.fuzzing.replies import Failure, Malformed, Reply, read_price, read_probabilities
from verifier.errors import InputError, quote
from verifier.model.numbers import number_text

_IMPORT_SECONDS = 30.0
_BOOT = """
import pathlib, sys
sys.path.append(sys.argv[1])
from pricecert.judging.fuzzing.child import serve
serve(pathlib.Path(sys.argv[2]), sys.argv[3], sys.argv[4] == "True")
"""
_SHOWN = 400
_SCRIPT = re.compile(r"[^\s=-][^\s=]*\.(py|m?js|jl|r|m|sh|rb|pl|jar)", re.IGNORECASE)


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

    def ask(self, process: Process, instance: Instance, price: Fraction | None, seconds: float) -> Reply | Failure:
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
    except NoReply as trouble:
        what = {
            "timeout": f"did not finish within {seconds:g} s",
            "crash": f"ended the interpreter with {trouble.ending}",
            "wrong-shape": "returned numbers with millions of digits",
        }
        return Failure(trouble.kind, f"{subject} {what[trouble.kind]}")


def request(instance: Instance, price: Fraction | None) -> dict[str, Any]:
    charged = {} if price is None else {"price": number_text(price), "price_float": _float(price)}
    return {"instance": instance.to_dict(), **charged}


def _float(price: Fraction) -> float:
    largest = Fraction(sys.float_info.max)
    return float(max(-largest, min(largest, price)))


@dataclass(frozen=True)
class Program:
    """In any language. It reads a JSON object on each line, and answers each on one line."""

    words: tuple[str, ...]
    folder: str

    @classmethod
    def parse(cls, command: str) -> Self:
        """Into words as a shell would, though none is run."""
        try:
            words = shlex.split(command.replace("\\", "\\\\") if sys.platform == "win32" else command)
        except ValueError as error:
            raise InputError(f"--command {quote(command)}: {str(error).lower()}") from None
        if not words:
            raise InputError("--command names no program")
        # An interpreter would start and then die, which is no fault of the solver.
        if len(words) > 1 and _SCRIPT.fullmatch(words[1]) and not os.path.exists(words[1]):
            raise InputError(f"cannot start {quote(command)}: there is no file {quote(words[1])}")
        return cls(tuple(words), os.getcwd())

    def start(self, seconds: float, show_output: bool) -> Process:
        try:
            return Process(self.words, show_output, cwd=self.folder)
        except (OSError, ValueError) as error:
            name, cause = self.words[0], getattr(error, "strerror", None) or error
            here = isinstance(error, FileNotFoundError) and os.sep not in name and os.path.isfile(name)
            hint = f"; for the file in this folder, write {quote('./' + name)}" if here else ""
            raise InputError(f"cannot start {quote(name)}: {cause}{hint}") from None

    def ask(self, process: Process, instance: Instance, price: Fraction | None, seconds: float) -> Reply | Failure:
        process.send(json.dumps(request(instance, price)).encode() + b"\n")
        try:
            line = process.line(seconds)
        except NoReply as trouble:
            what = {
                "timeout": f"did not answer within {seconds:g} s (each answer must end in a newline, and be flushed)",
                "crash": f"ended with {trouble.ending} before it answered",
                "wrong-shape": f"printed more than {MAX_LINE_BYTES:,} bytes on one line",
            }
            return _failure(trouble.kind, what[trouble.kind], trouble.printed, process)
        try:
            answer = _read(line, instance, price)
            if process.surplus().strip():
                raise Malformed("more than one line")
        except Malformed as error:
            process.stop()  # its later lines could no longer be matched with the requests
            printed = b"\n".join([line, process.surplus()]) if process.surplus() else line
            return _failure("wrong-shape", f"answered with {error}", printed, process)
        return answer


def _read(line: bytes, instance: Instance, price: Fraction | None) -> Reply:
    try:
        answer = json.loads(line)
    except (ValueError, RecursionError):
        raise Malformed("a line that is not JSON" if line.strip() else "an empty line") from None
    key = "price" if price is None else "probabilities"
    if not isinstance(answer, dict) or key not in answer:
        raise Malformed(f"JSON that is not an object with the key {key!r}")
    if price is None:
        return read_price(answer, text=True)
    # MATLAB and R write a vector of one number as that number.
    lone = len(instance) == 1 and isinstance(answer[key], int | float | str)
    return read_probabilities([answer[key]] if lone else answer[key], instance, text=True)


def _failure(kind: str, what: str, printed: bytes, process: Process) -> Failure:
    """The start of what it printed, and the end of its errors, with control characters escaped."""
    output, errors = (data.decode(errors="replace").strip() for data in (printed[: 5 * _SHOWN], process.errors))
    sentences = [f"the program {what}"]
    if output:
        sentences.append(f"It printed {output[:_SHOWN]!r}" + " and more" * (len(output) > _SHOWN))
    if errors:
        sentences.append(f"Its standard error {'ends in' if len(errors) > _SHOWN else 'has'} {errors[-_SHOWN:]!r}")
    return Failure(kind, ". ".join(sentences))


class Isolated:
    """Starts on the first call, and again after a hang or a crash. `seconds` is the limit for each call."""

    def __init__(self, solver: Function | Program, seconds: float, *, show_output: bool = False) -> None:
        self.solver, self.seconds, self.show_output = solver, seconds, show_output
        self._process: Process | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stop()

    @property
    def is_running(self) -> bool:
        return self._process is not None

    def __call__(self, instance: Instance, price: Fraction | None, seconds: float | None = None) -> Reply | Failure:
        outcome = self.solver.ask(self.start(), instance, price, seconds or self.seconds)
        if self._process is not None and self._process.stopped:
            self._stop()
        return outcome

    def start(self) -> Process:
        if self._process is None:
            self._process = self.solver.start(self.seconds, self.show_output)
        return self._process

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.stop()
