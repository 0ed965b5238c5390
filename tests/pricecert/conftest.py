from fractions import Fraction

import pytest

from pricecert.api.pages import best_price


@pytest.fixture
def wide_band(monkeypatch):
    """The real band takes hundreds of proofs, however small the instance is."""
    monkeypatch.setattr(best_price, "_BAND", Fraction(1, 4))


@pytest.fixture
def no_charts(monkeypatch):
    """Drawing is most of a small page's time."""
    monkeypatch.setattr("pricecert.report.images.Chart.inline_svg", lambda chart, key: "")
