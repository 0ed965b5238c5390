"""Trusted: the program check.py. It opens the files that it is given, and prints what was proved of them."""

import argparse
import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from typing import TextIO

from verifier.coq.evidence import Evidence
from verifier.coq.hinting import find_hints
from verifier.coq.kernel import prove
from verifier.coq.network import Network
from verifier.coq.records import MAX_LINE_BYTES
from verifier.coq.statement import shown_range
from verifier.coq.tables import exact_number, read_table
from verifier.errors import InputError, Refuted, Undecided

EXIT_CODES = "Exit codes: 0 verified, 1 refuted, 2 wrong input, 3 undecided, 4 our own fault."


def options(arguments: list[str]) -> argparse.Namespace:
    """The command line. A wrong one ends the program with the exit code 2."""
    parser = argparse.ArgumentParser(
        prog="python check.py",
        description="Check a pricecert certificate with the checker that is proved in Coq.",
        epilog=EXIT_CODES,
        add_help=False,
        allow_abbrev=False,
    )
    parser.add_argument("certificate", metavar="CERT", help="the certificate, plain or gzipped")
    parser.add_argument("--influences", metavar="FILE", help="demand these influences: source, target, weight")
    parser.add_argument("--agents", metavar="FILE", help="demand these agents: id, low, high, and maybe group")
    parser.add_argument("--survey", metavar="FILE", help="the values of the agents that have none in their table")
    parser.add_argument("--scale", metavar="X", help="multiply every weight of the table by X")
    parser.add_argument("--undirected", action="store_true", help="each row of influences works both ways")
    parser.add_argument("--list-agents", action="store_true", help="also print what is proved of each agent")
    if "-h" in arguments or "--help" in arguments:
        parser.exit(2, parser.format_help())  # the exit code 0 means "verified", and nothing else
    return parser.parse_args(arguments)


def evidence_of(given: argparse.Namespace) -> Evidence | None:
    """The tables that the command line names, if it names any."""
    if [given.influences, given.agents, given.survey, given.scale] == [None] * 4 and not given.undirected:
        return None
    if given.influences is None or given.agents is None:
        raise InputError("to compare the certificate with tables, give both --influences and --agents")
    return Evidence(
        influences=read_table(given.influences),
        agents=read_table(given.agents),
        survey=None if given.survey is None else read_table(given.survey),
        scale=exact_number("1" if given.scale is None else given.scale, "--scale"),
        undirected=given.undirected,
    )


def lines_of(name: str) -> Iterator[bytes]:
    """The lines of a file, which may be gzipped. A line past the limit is cut there, and then refused."""
    try:
        with open(name, "rb") as raw:
            file = gzip.GzipFile(fileobj=raw) if raw.peek(2)[:2] == b"\x1f\x8b" else raw
            while line := file.readline(MAX_LINE_BYTES + 1):
                yield line
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError("the gzip data is cut off or damaged") from None
    except OSError as error:
        raise InputError(f"cannot read: {error.strerror}") from None


def described(network: Network) -> Iterator[str]:
    """The size of the instance, and the range of each of its figures."""
    yield f"Agents: {len(network.agents):,}. Influences: {len(network.targets):,}."
    columns = {
        "low": [agent.low for agent in network.agents],
        "high": [agent.high for agent in network.agents],
        "weight": network.weight_column.extremes(),
    }
    for heading, figures in columns.items():
        if figures:
            yield f"Each {heading} is {shown_range(min(figures), max(figures))}."
    if network.has_distributions():
        count = sum(agent.distribution is not None for agent in network.agents)
        yield f"Agents whose value has a distribution between its low and its high: {count:,}."


def checked(given: argparse.Namespace) -> list[str]:
    """What a run prints. Raises unless the certificate holds, and is about the tables if there are any."""
    evidence = evidence_of(given)
    proof = prove(given.certificate, lines_of(given.certificate), find_hints)
    statement = proof.statement
    if evidence is None:
        comparison = ["It was not compared with your files. For that, give --influences and --agents."]
    else:
        evidence.require_same(statement.network)
        files = [name for name in (given.influences, given.agents, given.survey) if name is not None]
        comparison = [f"It is the one in {' and '.join(files)}.", *evidence.remarks]
    lines = [f"Verified: a certificate of the kind {statement.kind}."]
    lines += [f"  {line}" for line in statement.summary(proof.proved, given.list_agents)]
    lines += ["The instance:"]
    lines += [f"  {line}" for line in [*comparison, *described(statement.network)]]
    if any("[" in line for line in lines):
        lines.append("[a, b] stands for one number that lies from a to b.")
    return lines


def outcome(given: argparse.Namespace) -> tuple[int, list[str]]:
    """The exit code, and the lines. Only a finished proof gives 0, only a refusal 1, and a crash is no verdict."""
    try:
        return 0, checked(given)
    except Refuted as refusal:
        return 1, [f"Refuted: {refusal}"]
    except InputError as error:
        return 2, [f"Error: {error}"]
    except Undecided as limit:
        return 3, [f"Undecided: {limit}"]
    except MemoryError:
        return 3, ["Undecided: out of memory"]
    except KeyboardInterrupt:
        return 130, ["Error: interrupted; nothing is claimed"]
    except BaseException as crash:
        return 4, [f"Error: our own fault, and no verdict: {crash!r}"]


def printable(line: str) -> str:
    """Escapes line breaks and a terminal's commands. The audited party names the files, and could forge a verdict."""
    return "".join(character if character.isprintable() else repr(character)[1:-1] for character in line)


def show(text: str, stream: TextIO | None) -> OSError | None:
    """Prints the text, unless the stream was never open. Returns the error if that fails."""
    if stream is None:
        return None
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="backslashreplace")
    try:
        print(text, file=stream, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or Python tries again as it ends
        return error
    return None


def main(arguments: list[str]) -> int:
    """Runs the program, and returns its exit code. A verdict that cannot be printed does not give its own code."""
    code, lines = outcome(options(arguments))
    text = "\n".join(map(printable, lines))
    if text.startswith("Error"):
        show(text, sys.stderr)
        return code
    failure = show(text, sys.stdout)
    if failure is None:
        return code
    if isinstance(failure, BrokenPipeError):
        return 141
    show(f"Error: standard output: cannot write: {failure.strerror}", sys.stderr)
    return 2
