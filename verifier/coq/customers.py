"""Trusted: the instance, and a vector of probabilities, in the terms of NetworkSpec.v."""

from fractions import Fraction

from verifier.coq.generated.network_spec import Customer, Profile
from verifier.coq.network import Network
from verifier.coq.records import Record


def customers_of(network: Network) -> tuple[Customer, ...]:
    """Each agent's interval, and those who influence it."""
    return tuple(
        Customer(least_value=agent.low, greatest_value=agent.high, heard=heard)
        for agent, heard in zip(network.agents, network.inflow(), strict=True)
    )


def profile_of(record: Record, network: Network) -> Profile:
    """The probabilities that a `profile` record lists."""
    vector = record.vector("probabilities", len(network.agents))
    return Profile(numerators=vector.values, common_denominator=vector.over)


def probabilities_of(profile: Profile) -> tuple[Fraction, ...]:
    """Each agent's probability."""
    return tuple(Fraction(numerator, profile.common_denominator) for numerator in profile.numerators)
