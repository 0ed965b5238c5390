"""Writes the files of `analyst/`. The customers, their friendships and the answers are all synthetic."""

import csv
import random
from collections.abc import Iterable
from itertools import combinations
from math import log
from pathlib import Path

SEED = 1
CUSTOMERS = {"student": 36, "family": 30, "professional": 14}
TYPICAL_VALUE = {"student": 9, "family": 15, "professional": 24}
ANSWERS = 40  # in each segment
FRIENDS_WITHIN, FRIENDS_ACROSS = 0.12, 0.02  # the chance that two customers are friends


def write(path: Path, headings: tuple[str, ...], rows: Iterable[tuple[object, ...]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([headings, *rows])


def answer(draw: random.Random, segment: str) -> int:
    """People name whole amounts, and about half of them a multiple of 5."""
    value = draw.lognormvariate(log(TYPICAL_VALUE[segment]), 0.45)
    return 5 * round(value / 5) if draw.random() < 0.5 else round(value)


def main(folder: Path) -> None:
    draw = random.Random(SEED)
    segments = [segment for segment, count in CUSTOMERS.items() for _ in range(count)]
    customers = [(f"c{number:02}", segment) for number, segment in enumerate(segments, 1)]
    friends = [
        (one, other)
        for (one, segment), (other, others_segment) in combinations(customers, 2)
        if draw.random() < (FRIENDS_WITHIN if segment == others_segment else FRIENDS_ACROSS)
    ]
    answers = [(segment, f"${answer(draw, segment)}") for segment in CUSTOMERS for _ in range(ANSWERS)]
    write(folder / "customers.csv", ("id", "segment"), customers)
    write(folder / "friends.csv", ("source", "target"), friends)
    write(folder / "survey.csv", ("segment", "value"), answers)
    guesses = [(name, max(answer(draw, segment), 3)) for name, segment in customers]
    ranges = [(name, f"${guess - 3}", f"${guess + 5}") for name, guess in guesses]
    write(folder / "estimates.csv", ("id", "low", "high"), ranges)


if __name__ == "__main__":
    main(Path(__file__).parent / "analyst")
