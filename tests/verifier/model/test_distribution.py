import json
from dataclasses import replace
from fractions import Fraction as F

import pytest

from verifier.check import verify
from verifier.errors import InputError, Refuted
from verifier.format.certificate import Certificate
from verifier.kinds.table import KINDS
from verifier.model import distribution
from verifier.model.distribution import Band, Distribution
from verifier.model.instance import Instance

ANSWERS = Distribution.mixture("answers", [(1, 1, 1), (4, 4, 2)])
PLAIN = Instance.build([(0, 1), (0, 2)], [(0, 1, 2)], ids="ab")
MIXED = PLAIN.with_distributions([ANSWERS, None])


def test_a_mixture_is_cut_at_every_end_and_its_counts_become_shares():
    mixture = Distribution.mixture("m", [(2, 6, 4), (0, 4, 4), (3, 3, 1), (9, 9, 2), (3, 3, 1), (7, 8, 0)])
    counts = [(0, 2, 2), (2, 3, 2), (3, 3, 2), (3, 4, 2), (4, 6, 2), (9, 9, 2)]
    assert mixture.bands == tuple((low, high, F(count, 12)) for low, high, count in counts)
    assert mixture.knots == tuple(F(k, 6) for k in range(7))


@pytest.mark.parametrize(
    ("bands", "cause"),
    [
        ([], "no band"),
        ([(-1, 1, 1)], "negative value"),
        ([(2, 1, 1)], "above high"),
        ([(0, 1, 2), (1, 2, -1)], "negative share"),
        ([(0, 1, 1), (1, 2, 0)], "share 0"),
        ([(0, 2, "1/2"), (1, 3, "1/2")], "overlap"),
        ([(1, 1, "1/2"), (1, 1, "1/2")], "overlap"),
        ([(2, 3, "1/2"), (0, 1, "1/2")], "do not rise"),
        ([(0, 1, "1/2")], "sum to 0.5"),
    ],
)
def test_bands_must_be_canonical(bands, cause):
    with pytest.raises(InputError, match=cause):
        Distribution("d", tuple(Band(*map(F, band)) for band in bands))


def test_a_mixture_is_refused_past_its_limits(monkeypatch):
    monkeypatch.setattr(distribution, "MAX_BANDS", 30)
    monkeypatch.setattr(distribution, "MAX_DENOMINATOR_DIGITS", 5)
    assert len(Distribution.mixture("m", [(k % 30, k % 30, 1) for k in range(90)]).bands) == 30
    for bands, cause in [
        ([(k, k, 1) for k in range(31)], "limit of 30"),
        ([(0, k, 1) for k in range(1, 20)], "more than 5 digits"),
        ([(0, 0, 2), (0, 0, -1)], "negative share"),
    ]:
        with pytest.raises(InputError, match=cause):
            Distribution.mixture("m", bands)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"drawn_from": (0,)}, "differ in length"),
        ({"drawn_from": (None, None)}, "belongs to no agent"),
        ({"drawn_from": (0, -1)}, "does not exist"),
        ({"drawn_from": (0, 0)}, "'b' has a low or high"),
        ({"drawn_from": (0, 1), "distributions": (ANSWERS, ANSWERS)}, "two distributions are named"),
    ],
)
def test_an_instance_checks_its_distributions(change, cause):
    with pytest.raises(InputError, match=cause):
        replace(MIXED, **change)


def test_a_distribution_differs_from_its_hull_and_from_other_shares():
    hull = Instance.build([(1, 4), (0, 2)], [(0, 1, 2)], ids="ab")
    other = PLAIN.with_distributions([Distribution.mixture("answers", [(1, 1, 1), (4, 4, 1)]), None])
    assert MIXED.difference(hull) == other.difference(MIXED) == "agent 'a' has different distributions of value"
    assert PLAIN.with_distributions([replace(ANSWERS, name="renamed"), None]) == MIXED


def test_scaling_moves_every_band():
    assert MIXED.scaled(F(1, 2), F(1)).bands(0) == ((F(1, 2), F(1, 2), F(1, 3)), (2, 2, F(2, 3)))
    assert MIXED.scaled(F(0), F(1)).bands(0) == ((0, 0, 1),)


def test_the_instance_file_names_the_distribution_in_place_of_an_interval():
    data = MIXED.to_dict()
    assert data["agents"] == [{"id": "a", "distribution": "answers"}, {"id": "b", "low": "0", "high": "2"}]
    assert data["distributions"]["answers"][1] == {"low": "4", "high": "4", "share": "2/3"}


@pytest.mark.parametrize("kind", [name for name, kind in KINDS.items() if not kind.distributions])
def test_other_kinds_refuse_distributions(kind):
    with pytest.raises(InputError, match="does not take the distribution 'answers'"):
        verify(Certificate.make(kind, {}, MIXED, []))


@pytest.mark.parametrize(
    ("line", "change", "error", "cause"),
    [
        (0, {"version": 2}, Refuted, "version 2 has no such"),
        (0, {"distributions": 0}, Refuted, "left out"),
        (0, {"distributions": 2}, Refuted, "expected a record of type 'distribution'"),
        (1, {"share": ["1"]}, Refuted, "1 entries, not 2"),
        (1, {"share": ["1", "1"]}, InputError, "line 2.*sum to 2"),
        (2, {"distribution": [-1, None]}, Refuted, "null or integers"),
        (2, {"distribution": [False, None]}, Refuted, "null or integers"),
        (2, {"high": ["5", "2"]}, InputError, "not its distribution's"),
    ],
)
def test_a_certificate_holds_distributions(tmp_path, line, change, error, cause):
    path = tmp_path / "mixed.cert"
    Certificate.make("bounds", {}, MIXED, []).save(path)
    assert Certificate.open(path).stated.to_dict() == MIXED.to_dict()
    records = list(map(json.loads, path.read_text().splitlines()))
    records[line] |= change
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    with pytest.raises(error, match=cause):
        Certificate.open(path)
