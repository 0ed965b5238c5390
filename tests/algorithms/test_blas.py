"""BLAS has one thread while we work, and the caller's count afterwards."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy  # noqa: F401
import pytest
from threadpoolctl import threadpool_info, threadpool_limits

from algorithms.blas import one_blas_thread

SOLVE = """
import pricecert, sys, threadpoolctl
from algorithms.sweep import linear

def counts():
    return {each["num_threads"] for each in threadpoolctl.threadpool_info() if each["user_api"] == "blas"}

def solve_part(*arguments, real=linear.Systems._solve_part):
    found = real(*arguments)
    seen.update(counts())
    return found

seen, linear.Systems._solve_part, linear.REFINE_FROM_AGENTS = set(), solve_part, 2
assert "scipy.linalg" not in sys.modules
pricecert.solve(pricecert.Instance.build([(0, 4)] * 2, [(0, 1, 1), (1, 0, 1)]))
assert "scipy.linalg" in sys.modules
print(seen, counts())
"""


def counts():
    return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}


pytestmark = pytest.mark.skipif(not counts() or os.cpu_count() == 1, reason="needs a BLAS with threads")


def test_a_library_that_loads_during_a_solve_is_limited_too():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    run = subprocess.run([sys.executable, "-c", SOLVE], env=environment, capture_output=True, text=True, check=False)
    assert run.stdout == "{1} {2}\n", run.stderr


def test_the_count_returns_after_an_error():
    with threadpool_limits(3):
        with pytest.raises(KeyError), one_blas_thread():
            raise KeyError(counts())
        assert counts() == {3}


def test_the_count_returns_when_the_last_of_two_threads_leaves():
    def set_count(count):
        with ThreadPoolExecutor(1) as passing:  # some versions of threadpoolctl obey one living thread only
            passing.submit(threadpool_limits, count).result()

    before, early, late = max(counts()), one_blas_thread(), one_blas_thread()
    set_count(3)
    with ThreadPoolExecutor(1) as first, ThreadPoolExecutor(1) as second:
        first.submit(early.__enter__).result()
        second.submit(late.__enter__).result()
        first.submit(early.__exit__, None, None, None).result()
        between = counts()
        second.submit(late.__exit__, None, None, None).result()
    after = counts()
    set_count(before)
    assert (between, after) == ({1}, {3})
