"""Bounding the revenue in a box from its corners: with drops, rises and cases."""

from dataclasses import dataclass, replace
from fractions import Fraction
from operator import add, neg

from algorithms.bounds.records import Fields
from algorithms.groups.corners import Corner, Corners
from algorithms.groups.jumps import Cases
from verifier.kinds.bounds.vectors import Integers
from verifier.kinds.groups.boxes import ZERO, Box, Numbers, moved, reaching, stretch
from verifier.kinds.groups.cases import Case
from verifier.model.numbers import is_decimal

# Demand seems to jump in a box if its bound exceeds its corner's revenue by this many times what its prices can add.
_JUMP = 8


@dataclass(frozen=True)
class BoxQuestion:
    """`upper` is the proof at the box's low corner, if there is one already. The best offer earns `to_beat`."""

    box: Box
    upper: Corner | None
    to_beat: Fraction


@dataclass(frozen=True)
class BoxBound:
    """No point of the box earns more than `bound`. `gains` say how much is at stake along each axis."""

    box: Box
    upper: Corner
    proof: list[Fields]
    bound: Fraction
    gains: list[Fraction]
    splits: int = 0

    def records(self) -> list[Fields]:
        return [{"type": "box", "exact": self.upper.exact}, *self.upper.records, *self.proof]


_Proved = tuple[list[Fields], list[Fraction]]  # records, and a figure for each axis
BoxAnswer = tuple[BoxBound, Corner | None]  # with the box's corner, if that is a better offer


class CornerBounder:
    def __init__(self, corners: Corners) -> None:
        self.tariff, self.corners = corners.tariff, corners

    def answer(self, question: BoxQuestion) -> BoxAnswer:
        box, upper, to_beat, offers = question.box, question.upper, question.to_beat, []
        if upper is None:
            lower, upper = self.corners.around(box.low, to_beat)
            offers.append(lower)
        bounded = self._bound(box, upper, to_beat)
        if bounded.bound > to_beat and (point := self._without_losses(box, upper)) != box.low:
            offers.append(self.corners.around(point, to_beat)[0])
        offers = [offer for offer in offers if offer.revenue > to_beat and all(map(is_decimal, offer.point))]
        return bounded, max(map(self.corners.guaranteed, offers), key=lambda offer: offer.revenue, default=None)

    def _without_losses(self, box: Box, upper: Corner) -> Numbers:
        """The corner, with a higher price for a group that buys at a loss on an axis that is never cut."""
        tariff, point = self.tariff, box.low
        spans = tariff.spans(box, upper.demand)
        for margin, buyers, axis in zip(tariff.margins(box.low), upper.demand, tariff.axes, strict=True):
            if margin < 0 and buyers and not spans[axis]:
                point = moved(point, axis, box.high[axis] or box.low[axis] + 1)
        return point

    def _bound(self, box: Box, upper: Corner, to_beat: Fraction) -> BoxBound:
        """Each stage tightens the bound, and runs only if the box may still beat the best offer by too much."""
        tariff, corners, most = self.tariff, self.corners, upper.demand
        spans, nobody = tariff.spans(box, most), (ZERO,) * len(most)
        enough = to_beat / (1 - corners.epsilon if to_beat > 0 else 1 + corners.epsilon)
        at_corner, gains = corners.rise(box.low, spans, most, nobody)
        if at_corner + sum(gains) <= enough:
            return BoxBound(box, upper, [], at_corner + sum(gains), gains)
        if not corners.doubt(box.low, most, nobody):
            drops, gains = self._drops(upper, spans, gains, [axis for axis, gain in enumerate(gains) if gain])
            gains = [max(gain, ZERO) for gain in gains]
            return BoxBound(box, upper, drops, at_corner + sum(gains), gains)
        lower = corners.bracket(tariff.prices(tariff.far_corner(box))).lower()
        least, far = tariff.demand(lower.vector), [{"type": "far"}, *lower.records]
        at_corner, gains = corners.rise(box.low, spans, most, least)
        if at_corner + sum(gains) <= enough:
            return BoxBound(box, upper, far, at_corner + sum(gains), gains)
        # What the higher prices would add if nobody left.
        stakes = corners.rise(box.low, spans, most, most)[1]
        drops, gains = self._drops(upper, spans, gains, [axis for axis, stake in enumerate(stakes) if stake])
        rises, at_low_ends = self._rises(box, spans, lower.vector) if least != most else ([], [ZERO] * len(spans))
        bound = at_corner + sum(map(max, gains, at_low_ends))
        bounded = BoxBound(box, upper, drops + far + rises, bound, stakes)
        if bound <= enough or bound - corners.paid(box.low, most, most) <= _JUMP * sum(stakes):
            return bounded
        cases = Cases(corners, box, spans, Case(lower.vector, upper.vector))
        cases.grow(enough, blur=sum(stakes, ZERO))
        if cases.bound < bound:
            bounded = replace(bounded, proof=far + cases.records(), bound=cases.bound)
        return replace(bounded, splits=cases.splits)

    def _drops(self, upper: Corner, spans: Numbers, gains: list[Fraction], axes: list[int]) -> _Proved:
        """With the gains less what the drops lose."""
        paid, nobody = self.corners.paid, (ZERO,) * len(upper.demand)
        records, gains, before = [], list(gains), paid(upper.point, upper.demand, nobody)
        if before and not upper.exact:
            for axis, (demand, record) in self.corners.fan(upper.point, upper.vector, spans, axes).items():
                if lost := (before - paid(upper.point, demand, nobody)) / stretch(spans):
                    gains[axis] -= lost
                    records.append(record)
        return records, gains

    def _rises(self, box: Box, spans: Numbers, lower: Integers) -> _Proved:
        """With the change in revenue, at the low end of each axis, from the further losses that they prove."""
        paid, top, nobody = self.corners.paid, tuple(map(add, box.low, spans)), (ZERO,) * len(self.tariff.names)
        records, changes, before = [], [ZERO] * len(spans), paid(top, nobody, self.tariff.demand(lower))
        fan = self.corners.fan(self.tariff.far_corner(box), lower, tuple(map(neg, spans)), reaching(box, spans))
        for axis, (demand, record) in fan.items():
            if change := (paid(top, nobody, demand) - before) / stretch(spans):
                changes[axis] = change
                records.append(record)
        return records, changes
