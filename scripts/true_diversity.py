# SPDX-License-Identifier: GPL-3.0-or-later
"""The Hill numbers that random samples of a known community have on average. Unseen has no part in these."""

import math
from collections import Counter

from communities import Census

# A binomial count is summed over this many standard deviations each way, and as many counts more.
REACH = 10


def list_shares(census: Census) -> list[tuple[float, int]]:
    """Each share of the individuals, with the number of species that have it."""
    total = sum(census)
    return [(count / total, species) for count, species in Counter(census).items()]


def coverage_at(census: Census, size: int) -> float:
    return 1 - sum(species * share * (1 - share) ** size for share, species in list_shares(census))


def size_for(census: Census, coverage: float) -> float:
    """Interpolated between the two whole sizes around it."""
    low, high = 0, 1
    while coverage_at(census, high) < coverage:
        low, high = high, 2 * high

    while high - low > 1:
        middle = (low + high) // 2
        if coverage_at(census, middle) < coverage:
            low = middle
        else:
            high = middle

    below = coverage_at(census, low)
    return low + (coverage - below) / (coverage_at(census, high) - below)


def mean_entropy_term(share: float, size: int) -> float:
    """The mean of −(k/size)·log(k/size), where k is binomial."""
    mean = size * share
    reach = REACH * (math.sqrt(mean) + 1)

    total = 0.0
    for k in range(max(1, int(mean - reach)), min(size, int(mean + reach)) + 1):
        log_ways = math.lgamma(size + 1) - math.lgamma(k + 1) - math.lgamma(size - k + 1)
        chance = math.exp(log_ways + k * math.log(share) + (size - k) * math.log1p(-share))
        total -= chance * k / size * math.log(k / size)
    return total


def hill_at_whole_size(census: Census, size: int) -> list[float]:
    shares = list_shares(census)
    richness = sum(species * (1 - (1 - share) ** size) for share, species in shares)
    entropy = sum(species * mean_entropy_term(share, size) for share, species in shares)
    concentration = sum(species * share**2 for share, species in shares)
    return [richness, math.exp(entropy), 1 / (1 / size + (1 - 1 / size) * concentration)]


def hill_at(census: Census, size: float) -> list[float]:
    """Of the orders 0, 1 and 2."""
    whole = max(math.floor(size), 1)
    below = hill_at_whole_size(census, whole)
    above = hill_at_whole_size(census, whole + 1)
    return [low + max(size - whole, 0) * (high - low) for low, high in zip(below, above)]
