"""The Coq checker alone, on damaged certificates of every kind, beside the exact engine and a brute-force oracle.

PRICECERT_COQ_MUTANTS sets how many are tried in all.
"""

import os
import random
from collections import Counter
from io import BytesIO

import pytest

from tests.helpers.coq_truth import ORACLES, assert_true
from tests.helpers.mutants import damaged_certificate
from tests.helpers.support import SAMPLES, accepted
from verifier.coq.families import COVERED, FAMILIES
from verifier.coq.hinting import find_hints
from verifier.coq.kernel import prove
from verifier.errors import Error
from verifier.format.certificate import Certificate
from verifier.kinds.table import KINDS

MUTANTS = int(os.environ.get("PRICECERT_COQ_MUTANTS", 330))


def exact_accepts(path):
    try:
        return accepted(Certificate.open(path)) is not None
    except Error:
        return False


def test_each_kind_has_a_family_and_each_family_an_oracle():
    assert COVERED.keys() == KINDS.keys()
    assert ORACLES.keys() == FAMILIES.keys()


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_certificate_is_refused_or_true(kind, tmp_path):
    draw, path, outcomes, known_true = random.Random(kind), tmp_path / "damaged.cert", Counter(), set()
    samples = [each.read_bytes() for each in sorted(SAMPLES.glob(f"v*/{kind}*.cert")) if "long" not in each.name]
    seen = set()
    # A small change often gives a file that was tried before, which does not count.
    while len(seen) * len(KINDS) < MUTANTS:
        data = damaged_certificate(draw.choice(samples), draw)
        if (digest := hash(data)) in seen:
            continue
        seen.add(digest)
        try:
            proof = prove("", BytesIO(data), find_hints)
        except Error as refusal:  # any other exception is a crash
            path.write_bytes(data)
            assert not exact_accepts(path), f"only the Coq checker refuses {path}: {refusal}"
            outcomes["refused"] += 1
        else:
            outcomes["accepted"] += 1
            if (claimed := (proof.statement.problem(), proof.proved)) not in known_true:
                path.write_bytes(data)
                assert_true(Certificate.open(path), proof)
                known_true.add(claimed)
    print(kind, dict(outcomes))
    assert outcomes["refused"] > outcomes["accepted"]
