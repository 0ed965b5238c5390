from fractions import Fraction
from itertools import product

import pytest

from algorithms.examples import many_structures, slow_iteration
from proofs_checks.oracle import transfer
from tests.helpers.support import case
from verifier.errors import InputError


def iterate(instance, prices):
    """The fixed point that iteration from 0 reaches, and after how many steps."""
    q, steps = [0] * len(instance), 0
    while (following := transfer(instance, prices, q)) != q:
        q, steps = following, steps + 1
    return tuple(q), steps


@pytest.mark.parametrize("n", [3, 4, 7])
def test_slow_iteration_takes_exponentially_many_steps(n):
    q, steps = iterate(slow_iteration(n), Fraction(1))
    assert steps == 2**n + n - 2
    assert q == (*(Fraction(1, 2**i) for i in range(1, n - 1)), 1, 1)


def test_slow_iteration_is_the_stored_case():
    assert slow_iteration(40) == case("slow-iteration-40")


@pytest.mark.parametrize("n", [2, 4, 6])
@pytest.mark.parametrize("as_printed", [False, True])
def test_the_number_of_structures(n, as_printed):
    instance = many_structures(n, as_printed)
    # All thresholds are integers, so integer prices meet every structure.
    pairs = product(range(2 ** (n // 2) + 2), repeat=2)
    found = {iterate(instance, pair * (n // 2))[0] for pair in pairs}
    assert len(found) == (3 * n // 2 + 1 if as_printed else 3 * 2 ** (n // 2) - 2)


@pytest.mark.parametrize(
    ("make", "n"),
    [(slow_iteration, 2), (slow_iteration, 10**9), *((many_structures, n) for n in (0, 3, 10**9))],
)
def test_impossible_sizes_are_refused(make, n):
    with pytest.raises(InputError, match="agents"):
        make(n)


def test_generate_prints_or_saves_an_instance_file(cli, tmp_path):
    assert cli("generate", "slow-iteration", 5).json == slow_iteration(5).to_dict()
    assert cli("generate", "many-structures", 4, "--as-printed").json == many_structures(4, True).to_dict()
    assert cli("generate", "many-structures", 4, "-o", tmp_path / "d.json").code == 0
    run = cli("groups", tmp_path / "d.json", "--prices", "odd=3", "--prices", "even=1", "--json")
    assert run.json["revenue"] == "5"
    assert cli("generate", "many-structures", 5).code == 2
