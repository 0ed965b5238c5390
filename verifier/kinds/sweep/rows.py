"""Each agent's numbers as integers."""

from collections.abc import Iterator
from math import lcm
from typing import NamedTuple

from verifier.kinds.sweep.setting import Setting


class WholeRow(NamedTuple):
    """All multiplied by one positive number of the agent's own. No weight is 0."""

    low: int
    high: int
    offset: int
    rate: int
    sources: list[int]
    weights: list[int]


def whole_rows(setting: Setting) -> Iterator[WholeRow]:
    instance = setting.instance
    ratios = [weight.as_integer_ratio() for weight in instance.weights]
    inflows: list[tuple[list[int], list[int]]] = [([], []) for _ in range(len(instance))]
    for source, target, code in zip(instance.sources, instance.targets, instance.codes, strict=True):
        if ratios[code][0]:
            inflows[target][0].append(source)
            inflows[target][1].append(code)
    for (sources, codes), *own in zip(
        inflows, instance.low, instance.high, setting.offsets, setting.rates, strict=True
    ):
        used = {code: ratios[code] for code in set(codes)}
        scale = lcm(*(number.denominator for number in own), *(bottom for _, bottom in used.values()))
        whole = {code: top * (scale // bottom) for code, (top, bottom) in used.items()}
        low, high, offset, rate = (number.numerator * (scale // number.denominator) for number in own)
        yield WholeRow(low, high, offset, rate, sources, list(map(whole.__getitem__, codes)))
