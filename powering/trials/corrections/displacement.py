"""Power at a slightly different displacement, by the Admiralty formula."""


def power_factor(trial_volume: float, reference_volume: float) -> float:
    """At the same speed. It is meant for differences of up to 2 %."""
    return (reference_volume / trial_volume) ** (2 / 3)
