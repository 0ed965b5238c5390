"""`python -m benchmarks.coq_kinds`: as `benchmarks.coq`, for signed influence, games, graphs and chosen groups."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from random import Random

from algorithms import nash, vertex_cover
from algorithms.partition.certificates import choose
from algorithms.signed.certificates import signed
from benchmarks import exact
from benchmarks.coq import print_times
from verifier.format.certificate import Certificate
from verifier.kinds.nash.game import Game
from verifier.model.instance import Instance


def rivals(size: int) -> Instance:
    """Each agent hears eight others, for good or ill."""
    draw = Random(size)
    pairs = sorted({tuple(draw.sample(range(size), 2)) for _ in range(8 * size)})
    influences = [(source, target, Fraction(draw.randint(-9, 9), 100)) for source, target in pairs]
    return Instance.build([(Fraction(0), Fraction(1))] * size, influences)


def game(strategies: int) -> Game:
    draw, each = Random(strategies), range(strategies)
    a, b = (tuple(tuple(Fraction(draw.randint(0, 99)) for _ in each) for _ in each) for _ in "AB")
    return Game.numbered(a, b)


def graph(order: int) -> tuple[list[str], list[tuple[int, int]]]:
    draw = Random(order)
    return list(map(str, range(order))), [edge for edge in combinations(range(order), 2) if draw.random() < 0.2]


def certificates() -> Iterator[tuple[str, Certificate]]:
    yield "signed, 10,000 agents", signed(rivals(10_000), Fraction(1, 2))
    yield "nash, a 20 x 20 game", nash.certificate(game(20), Fraction(1, 100))
    yield "vertex-cover, 50 vertices", vertex_cover.certificate(*graph(50))
    for size in 12, 100:
        yield f"partition, 3 groups of {size} agents", choose(exact.attached(size), 3, False)[0]


def main() -> None:
    print_times(certificates())


if __name__ == "__main__":
    main()
