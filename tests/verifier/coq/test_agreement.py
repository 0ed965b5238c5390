"""The Coq checker alone, beside the exact engine and the brute-force oracle.

It tries a tenth of PRICECERT_MUTANTS damaged certificates.
"""

import random
from collections import Counter

import pytest
from hypothesis import given, settings

from algorithms.bounds.certificates import best_price, enclosure
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from proofs_checks.strategies import instances
from tests.algorithms.sweep.test_terms import prices, some_terms
from tests.helpers.coq_truth import assert_true
from tests.helpers.support import SAMPLES, accepted, sides
from tests.verifier.test_mutated_files import MUTANTS, damaged_certificate
from verifier.coq import engine as coq
from verifier.coq.guide import Guide
from verifier.coq.kernel import proved
from verifier.coq.statement import COVERED
from verifier.errors import Error
from verifier.format.certificate import Certificate
from verifier.model.terms import Terms


@sides
@settings(max_examples=max(1, settings.default.max_examples // 8))
@given(instances(), some_terms(), prices)
def test_it_accepts_what_the_solvers_write(optimistic, instance, terms, price):
    for solver in curve, best_price, optimum:
        coq.check(solver(instance, optimistic, terms=terms))
    for solver in point, enclosure:
        coq.check(solver(instance, optimistic, price, terms=Terms(terms.cost, terms.value_error, terms.weight_error)))


def exact_accepts(path):
    try:
        return accepted(Certificate.open(path)) is not None
    except Error:
        return False


@pytest.mark.parametrize("kind", COVERED)
def test_a_damaged_certificate_is_refused_or_true(kind, tmp_path):
    draw, path, outcomes, known_true = random.Random(kind), tmp_path / "damaged.cert", Counter(), set()
    samples = [each.read_bytes() for each in sorted(SAMPLES.glob(f"v*/{kind}*.cert")) if "long" not in each.name]
    for _ in range(MUTANTS // 10 // len(COVERED)):
        path.write_bytes(damaged_certificate(draw.choice(samples), draw))
        guide = Guide()
        try:
            with path.open("rb") as lines:
                statement, claims = proved(lines, guide)
        except Exception as failure:
            assert isinstance(guide.refusal(failure), Error)
            assert not exact_accepts(path), path.read_text()
            outcomes["refused"] += 1
            continue
        outcomes["accepted" if exact_accepts(path) else "accepted, but not by the exact engine"] += 1
        if (key := (statement.problem(), *claims.values())) not in known_true:
            assert_true(Certificate.open(path), claims)
            known_true.add(key)
    print(kind, dict(outcomes))
    assert outcomes["refused"] > outcomes["accepted"] > 0
