"""What a user is told of a finding, and the file that keeps it."""

import hashlib
import json
import os
import tempfile
from dataclasses import dataclass
from typing import Any

from pricecert.api.instance import Instance
from pricecert.judging.fuzzing.exporting import best_price_answer
from pricecert.judging.fuzzing.generating import SMALL_AGENTS
from pricecert.judging.fuzzing.judging import Finding, certified_curve
from pricecert.report.phrases import counted, label, table
from verifier.format.files import atomic_output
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
class Report:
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
                *table(instance.ids, row),
                *(influences if len(influences) <= _INFLUENCES_SHOWN else []),
                f"Replay: {self.replay}",
            ]
        )
