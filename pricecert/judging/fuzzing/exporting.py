"""Test cases with their certified answers, for a test suite that never calls us."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from pricecert.api.instance import Instance
from pricecert.api.results.curve import CurveResult
from pricecert.judging.fuzzing.judging import Judge, certified_curve, probe_prices, range_for_floats
from pricecert.judging.fuzzing.program import request
from verifier.format.files import PathLike, atomic_output
from verifier.format.progress import Progress
from verifier.model.numbers import decimal_text, number_text


def export(
    path: PathLike, instances: Iterable[Instance], judge: Judge, total: int, progress: Progress
) -> tuple[int, int]:
    """Returns how many instances and how many cases were written. A case is a request and its answer in one object."""
    count = cases = 0
    with atomic_output(path) as file:
        for count, instance in enumerate(instances, 1):
            for case in _cases(certified_curve(instance, judge.optimistic), judge):
                file.write(json.dumps(case | {"optimistic": judge.optimistic}).encode() + b"\n")
                cases += 1
            progress(f"{cases:,} cases", count / total)
    return count, cases


def best_price_answer(curve: CurveResult) -> dict[str, Any]:
    return {
        "price": number_text(curve.price),
        "revenue": number_text(curve.profit),
        "attained": curve.attained,
        "recommended_price": decimal_text(curve.recommended_price),
        "guaranteed_revenue": number_text(curve.guaranteed_profit),
    }


def _cases(curve: CurveResult, judge: Judge) -> Iterator[dict[str, Any]]:
    if judge.target == "best-price":
        floats = {"price_float": float(curve.price), "revenue_float": float(curve.profit)}
        yield request(curve.instance, None) | best_price_answer(curve) | floats
        return
    for price in probe_prices(curve):
        truth = curve.at(price).values()
        least, most = range_for_floats(curve, price)
        yield request(curve.instance, price) | {
            "probabilities": list(map(number_text, truth)),
            "probabilities_float": list(map(float, truth)),
            "safe_for_floats": all(high - low <= judge.tolerance for low, high in zip(least, most, strict=True)),
        }
