"""Agents that influence nobody and are otherwise alike count as one.

Such an agent's group changes only its own payment, so the group that is best for one is best for all.
"""

from dataclasses import dataclass
from typing import Self

from verifier.model.instance import Instance


@dataclass(frozen=True)
class Merged:
    """Agent k of `instance` stands for `counts[k]` agents. The original agent i became `places[i]`."""

    instance: Instance
    counts: list[int]
    places: list[int]

    @property
    def all_fixed(self) -> bool:
        return self.instance.low == self.instance.high

    @classmethod
    def of(cls, whole: Instance) -> Self:
        influences = [influence for influence in whole.influences() if influence[2]]
        speakers = {source for source, _, _ in influences}
        heard: dict[int, list[object]] = {}
        for source, target, weight in influences:
            if target not in speakers:
                heard.setdefault(target, []).append((source, weight))
        place_of: dict[object, int] = {}
        kept: list[int] = []
        counts, places = [], []
        for agent, (low, high) in enumerate(zip(whole.low, whole.high, strict=True)):
            traits = low.as_integer_ratio(), high.as_integer_ratio(), *heard.get(agent, ())
            place = place_of.setdefault(agent if agent in speakers else traits, len(kept))
            if place == len(kept):
                kept.append(agent)
                counts.append(0)
            counts[place] += 1
            places.append(place)
        instance = Instance.build(
            [(whole.low[agent], whole.high[agent]) for agent in kept],
            [(places[j], places[i], weight) for j, i, weight in influences if kept[places[i]] == i],
            ids=[whole.ids[agent] for agent in kept],
        )
        return cls(instance, counts, places)
