"""The trusted reader's columns, and what a check leaves behind."""

import gc
from base64 import b64encode
from fractions import Fraction as F

import pytest

from verifier.coq.hinting import find_hints
from verifier.coq.kernel import prove
from verifier.coq.network import Column, Network
from verifier.coq.records import Record
from verifier.errors import InputError


@pytest.mark.parametrize("width", range(1, 9))
def test_packed_entries_are_unsigned_and_little_endian(width):
    entries = (0, 1, 256**width - 1, 256**width // 2 + 3)
    data = b"".join(entry.to_bytes(width, "little") for entry in entries)
    assert Record({"values": b64encode(data).decode()}).packed("values", width) == entries


@pytest.mark.parametrize("repeats", [1, 5])
def test_a_column_gives_the_same_fractions_whether_or_not_they_repeat(repeats):
    column = Column((5, 2, 9, 5) * repeats, (10, 3, 10, 100) * repeats)
    assert column.fractions() == (F(1, 2), F(2, 3), F(9, 10), F(1, 20)) * repeats
    assert (min(column.extremes()), max(column.extremes())) == (F(1, 20), F(9, 10))


@pytest.mark.parametrize("repeats", [False, True])
def test_each_weight_goes_to_its_target_with_its_source(monkeypatch, repeats):
    monkeypatch.setattr(Column, "repeats", lambda self: repeats)
    network = Network((None,) * 3, (0, 1, 2), (2, 2, 0), Column((1, 2, 3), (2, 8, 1)))
    assert network.inflow() == [((2, F(3)),), (), ((0, F(1, 2)), (1, F(1, 4)))]


def test_the_collector_runs_again_after_a_refusal():
    with pytest.raises(InputError, match="empty"):
        prove("", [], find_hints)
    assert gc.isenabled()
