"""A solver that is a program in any language. It reads a JSON object on each line, and answers each on one line."""

import json
import os
import re
import shlex
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Self

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.answers import Answer, Failure, Malformed, read_offer, read_probabilities
from pricecert.judging.fuzzing.process import MAX_LINE_BYTES, NoAnswer, Process
from verifier.errors import InputError, quote
from verifier.model.numbers import number_text

_SHOWN = 400
_SCRIPT = re.compile(r"[^\s=-][^\s=]*\.(py|m?js|jl|r|m|sh|rb|pl|jar)", re.IGNORECASE)


def request(instance: Instance, price: Fraction | None) -> dict[str, Any]:
    charged = {} if price is None else {"price": number_text(price), "price_float": _float(price)}
    return {"instance": instance.to_dict(), **charged}


def _float(price: Fraction) -> float:
    largest = Fraction(sys.float_info.max)
    return float(max(-largest, min(largest, price)))


@dataclass(frozen=True)
class Program:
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

    def ask(self, process: Process, instance: Instance, price: Fraction | None, seconds: float) -> Answer | Failure:
        process.send(json.dumps(request(instance, price)).encode() + b"\n")
        try:
            line = process.line(seconds)
        except NoAnswer as trouble:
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


def _read(line: bytes, instance: Instance, price: Fraction | None) -> Answer:
    try:
        answer = json.loads(line)
    except (ValueError, RecursionError):
        raise Malformed("a line that is not JSON" if line.strip() else "an empty line") from None
    key = "price" if price is None else "probabilities"
    if not isinstance(answer, dict) or key not in answer:
        raise Malformed(f"JSON that is not an object with the key {key!r}")
    if price is None:
        return read_offer(answer, text=True)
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
