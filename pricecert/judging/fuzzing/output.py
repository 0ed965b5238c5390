"""What `fuzz` writes: the account of a finding with its instance, or certified cases for another test suite."""

import hashlib
import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from pricecert.answers.best_price import ExactBestPrice
from pricecert.answers.figures import as_json
from pricecert.answers.words import counted, label
from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.examining import Finding, Judge, certified_curve, probe_prices, range_for_floats
from pricecert.judging.fuzzing.generating import SMALL_AGENTS
from pricecert.judging.fuzzing.solvers import request
from pricecert.report.summary import Listing
from verifier.format.files import PathLike, atomic_output
from verifier.format.progress import Progress
from verifier.model.numbers import number_text, show

_INFLUENCES_SHOWN = 20
_CAVEATS = {
    "price": [],
    "instance": ["The failure needs the calls at the prices before it: the solver keeps state."],
    "run": ["The failure did not recur on this instance alone: it depends on earlier calls, or on chance."],
}


def save_instance(instance: Instance, path: str | None) -> str:
    """Returns the file's name. Ours is made from the content, so it replaces no other finding."""
    content = json.dumps(instance.to_dict(), indent=1).encode() + b"\n"
    if path is None:
        folder = "" if os.access(".", os.W_OK) else tempfile.gettempdir()
        path = os.path.join(folder, f"fuzz-{hashlib.sha256(content).hexdigest()[:8]}.json")
    with atomic_output(path) as file:
        file.write(content)
    return path


@dataclass(frozen=True)
class Refutation:
    """`needs` is as from `Hunt.reduce`; `replay` is a shell command."""

    finding: Finding
    optimistic: bool
    needs: str
    file: str
    replay: str

    def to_dict(self) -> dict[str, Any]:
        finding, instance = self.finding, self.finding.instance
        return {
            "verdict": "refuted",
            "reason": " ".join([f"{finding}.", *self._caveats()]),
            "failure": finding.failure.kind,
            "instance": instance.to_dict(),
            "price": None if finding.price is None else number_text(finding.price),
            "expected": self._expected(),
            "file": self.file,
            "replay": self.replay,
        }

    def _caveats(self) -> list[str]:
        large = len(self.finding.instance) > SMALL_AGENTS and self.finding.failure.kind != "wrong-answer"
        return _CAVEATS[self.needs] + ["If the solver is not meant for so many agents, give --max-agents."] * large

    def _expected(self) -> dict[str, Any]:
        finding = self.finding
        if finding.price is None:
            return best_price_answer(certified_curve(finding.instance, self.optimistic))
        return dict(zip(finding.instance.ids, map(number_text, finding.expected), strict=True))

    def __str__(self) -> str:
        finding, instance = self.finding, self.finding.instance

        def row(agent: int) -> str:
            interval = f"[{show(instance.low[agent])}, {show(instance.high[agent])}]"
            buys = f", buys with probability {show(finding.expected[agent])}" if finding.expected else ""
            return f"values {interval}{buys}"

        influences = [
            f"  {label(instance.ids[source])} influences {label(instance.ids[target])} by {show(weight)}"
            for source, target, weight in instance.influences()
        ]
        return "\n".join(
            [
                f"Refuted: {finding}.",
                *self._caveats(),
                f"The instance, in {self.file}, has {counted(len(instance), 'agent')} and "
                f"{counted(len(influences), 'influence')}:",
                *Listing.of("", instance.ids, row).lines(),
                *(influences if len(influences) <= _INFLUENCES_SHOWN else []),
                f"Replay: {self.replay}",
            ]
        )


def export(
    path: PathLike, instances: Iterable[Instance], judge: Judge, total: int, progress: Progress
) -> tuple[int, int]:
    """Returns how many instances and how many cases were written. A case is a request and its answer in one object."""
    count = cases = 0
    with atomic_output(path) as file:
        for count, instance in enumerate(instances, 1):
            for case in _cases(instance, judge):
                file.write(json.dumps(case | {"optimistic": judge.optimistic}).encode() + b"\n")
                cases += 1
            progress(f"{cases:,} cases", count / total)
    return count, cases


def best_price_answer(best: ExactBestPrice) -> dict[str, Any]:
    optimum = {"price": best.best, "revenue": best.ceiling, "attained": best.attained}
    return as_json(optimum | {"recommended_price": best.price, "guaranteed_revenue": best.guarantee})


def _cases(instance: Instance, judge: Judge) -> Iterator[dict[str, Any]]:
    best = certified_curve(instance, judge.optimistic)
    if judge.target == "best-price":
        floats = {"price_float": float(best.best), "revenue_float": float(best.ceiling)}
        yield request(instance, None) | best_price_answer(best) | floats
        return
    for price in probe_prices(best.curve):
        truth = best.curve.at(price).values()
        least, most = range_for_floats(best.curve, price)
        yield request(instance, price) | {
            "probabilities": list(map(number_text, truth)),
            "probabilities_float": list(map(float, truth)),
            "safe_for_floats": all(high - low <= judge.tolerance for low, high in zip(least, most, strict=True)),
        }
