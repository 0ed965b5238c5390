"""Each engine, and z3 in both of its forms."""

import pytest

from tests.helpers.support import ENGINES


@pytest.fixture(params=[*ENGINES, "z3 in the contact form"])
def engine(request, monkeypatch):
    if request.param not in ENGINES:
        monkeypatch.setattr("verifier.kinds.sweep.smt.FREE_FORM_AGENTS", 0)
    return request.param.split()[0]
