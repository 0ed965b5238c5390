"""The exact sweep beside one FLINT solve for each event, and its checkers. Times are processor seconds."""

import random
from dataclasses import dataclass
from fractions import Fraction
from time import process_time

import networkx

import pricecert
from algorithms.sweep import certificates
from algorithms.sweep.linear import solve_with_flint
from algorithms.sweep.market import Market
from verifier.check import Checking, verify
from verifier.instance import Instance
from verifier.sweep.facts import CurveFacts


@dataclass(frozen=True)
class Curve:
    solve_seconds: float
    check_seconds: float
    certificate_bytes: int
    facts: CurveFacts


def with_three_digits(size: int, influences: list[tuple[int, int, Fraction]], seed: int = 0) -> Instance:
    """Synthetic valuations: lows from 0.00 to 5.00 and widths from 1.00 to 9.99."""
    draw = random.Random(seed)
    lows = [Fraction(draw.randint(0, 500), 100) for _ in range(size)]
    return Instance.build([(low, low + Fraction(draw.randint(100, 999), 100)) for low in lows], influences)


def attached(size: int, seed: int = 0) -> Instance:
    """Preferential attachment with 8 influences on an agent on average, each from 0.001 to 0.200."""
    draw, graph = random.Random(seed), networkx.barabasi_albert_graph(size, 4, seed).to_directed()
    return with_three_digits(size, [(a, b, Fraction(draw.randint(1, 200), 1000)) for a, b in graph.edges], seed)


def from_file(path: str, scale: float, undirected: bool) -> Instance:
    read = pricecert.load(path, valuation=(0, 1), scale=scale, undirected=undirected)
    return with_three_digits(len(read), list(read.influences()))


def solve_and_check(instance: Instance, engine: str = "exact") -> Curve:
    started = process_time()
    certificate = certificates.curve(instance)
    size = sum(map(len, certificate.records.lines()))
    solved = process_time()
    facts = verify(certificate, Checking(engine)).facts
    return Curve(solved - started, process_time() - solved, size, facts)


def flint_seconds(facts: CurveFacts) -> float:
    """The solves alone, on the working sets of a known curve: less than any sweep built on them would take."""
    market, started = Market(facts.setting), process_time()
    for piece in facts.segments[2:-1:2]:
        solve_with_flint(market, {i: market.rate[i] for i, state in enumerate(piece.structure) if state == "W"})
    return process_time() - started
