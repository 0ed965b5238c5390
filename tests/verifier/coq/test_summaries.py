"""What check.py says of signed influence, games, graphs and chosen groups."""

import pytest

from tests.helpers.support import SAMPLES
from verifier.coq import engine as coq
from verifier.format.certificate import Certificate


@pytest.mark.parametrize(
    ("sample", "opening", "on_request"),
    [
        ("v1/signed", "are an equilibrium, whose expected revenue is 59/92", "'a0' buys with the probability 8/23"),
        ("v2/signed-cost", "whose expected profit is 0.125", "'a1' buys with the probability 0."),
        ("v1/signed-approximate", "probabilities, the expected revenue is 0.641", "the probability 0.347826086957"),
        ("v1/nash", "gains by switching is [0.0565753", "In row 1 the column player gets 0, 3."),
        ("v1/vertex-cover", "has 1 of its 3 vertices: '1'.", "An edge joins '1' and '2'."),
        ("v1/partition-floor", "the expected revenue is at least 1.5.", "'a1' is asked the price 0.75."),
        ("v1/partition-pairs", "the expected revenue is 4.", "'a3' is asked the price 1."),
    ],
)
def test_the_answer_comes_first_and_the_details_on_request(sample, opening, on_request):
    proof = coq.check(Certificate.open(SAMPLES / f"{sample}.cert"))
    short, full = (list(proof.statement.summary(proof.proved, wanted)) for wanted in (False, True))
    assert opening in short[0]
    assert on_request in "\n".join(full) and on_request not in "\n".join(short)


def test_no_equilibrium_is_one_sentence():
    proof = coq.check(Certificate.open(SAMPLES / "v1" / "signed-none.cert"))
    assert list(proof.statement.summary(proof.proved, True)) == ["At the price 1.25 there is no equilibrium."]
